import pytest

from compositor import Frame
from tests.painting import assert_damage, box, page, repaint, shown


def list_page(style="", *extra, **settings):
    rows = [
        Frame(f"row{n}", f"height: 20px; background: {'#eee' if n % 2 else '#cdf'}", text=f"Row {n}")
        for n in range(150)
    ]
    return page(
        box("list", 0, 0, 200, 200, f"overflow: auto; {style}", children=rows), *extra, size=(240, 240), **settings
    )


def scrolled(screen, dy):
    screen.scene["list"].scroll_by(0, dy)
    return repaint(screen)


def test_a_scroll_paints_only_the_new_strip_and_the_scrollbar():
    screen = shown(list_page(scrollbar=15))
    screen.scene["list"].scroll_by(0, 40)
    before = screen.scene.counters
    result = screen.paint()
    work = screen.scene.counters - before
    thumb = sum(cause.rect.width * cause.rect.height for cause in result.causes if cause.reason == "scrollbar")
    assert result.pixels_copied == 185 * 160
    assert 185 * 40 <= result.pixels_painted <= 185 * 40 + thumb < 185 * 40 + 15 * 60
    assert result.items_painted == 6  # two rows and their text, the track and the thumb
    assert (work.frames_laid_out, work.items_indexed) == (0, 0)


def test_a_long_scroll_indexes_each_row_once():
    screen = shown(list_page())
    for _ in range(50):
        scrolled(screen, 40)
    assert screen.scene.counters.items_indexed < 50 * 2 + 30


def test_damage_holds_the_copied_pixels_too():
    assert_damage(scrolled(shown(list_page()), 7), (0, 0, 200, 200))


@pytest.mark.parametrize(
    ("style", "extra", "painted"),
    [
        ("", lambda: [], 0),
        ("opacity: 0.5; background: #f008", lambda: [], 0),
        ("border-radius: 10px", lambda: [], 2 * 100 + 2 * 100),
        ("", lambda: [box(None, 50, 50, 10, 10, "position: fixed; background: red")], 2 * 100),
        ("", lambda: [box(None, 0, 0, 240, 240, "background: #0003")], 0),
        ("background: linear-gradient(red, blue)", lambda: [], 200 * 160),
    ],
    ids=["plain", "translucent", "rounded", "under a fixed box", "under an even tint", "over a gradient"],
)
def test_only_what_does_not_scroll_is_painted_besides_the_strip(style, extra, painted):
    assert scrolled(shown(list_page(style, *extra())), 40).pixels_painted == 200 * 40 + painted


def test_a_sticky_header_is_painted_and_not_indexed_again():
    scene = list_page()
    scene["row0"].set_style(position="sticky", top=0, z_index=1)
    screen = shown(scene)
    scrolled(screen, 5)
    before = scene.counters
    assert scrolled(screen, 30).pixels_painted == 200 * 30 + 200 * 20
    assert (scene.counters - before).items_indexed == 1  # the header's space, as a whole
    assert scene["row0"].bounding_rect.y == 0


@pytest.mark.parametrize("scale", [1.1, 1.25, 1.5])
def test_fractional_scales_still_copy(scale):
    screen = shown(list_page("left: 0.3px; top: 7.7px", scale=scale))
    assert all(scrolled(screen, dy).pixels_copied > 30_000 for dy in (13.3, 0.9, -7.1))


def test_an_edit_in_the_same_paint():
    screen = shown(list_page())
    screen.scene["row5"].set_style(background="red")
    assert scrolled(screen, 40).pixels_painted == 200 * 40 + 200 * 20


def test_spoiled_pixels_are_not_copied():
    screen = shown(list_page())
    screen.pixels[100:105, 10:15] = 77
    screen.invalidate(10, 100, 5, 5)
    assert scrolled(screen, 40).pixels_painted == 200 * 40 + 2 * 25


def test_a_fixed_frame_removed_from_a_large_new_strip_leaves_no_copy():
    toast = box("toast", 100, 700, 50, 50, "position: fixed; background: red")
    screen = shown(page(box("tall", 0, 0, 10, 5000), toast, size=(1000, 800)))
    screen.scene.root.scroll_to(0, 300)
    toast.remove()
    assert repaint(screen).pixels_copied


def test_what_scrolls_out_of_a_clear_scroller_is_not_copied_along_by_the_one_behind():
    behind = box("behind", 0, 0, 100, 100, "overflow: auto", children=[box(None, 0, 0, 5, 500)])
    rows = [box(None, 0, 0, 5, 500), box(None, 0, 0, 20, 10, "background: red")]
    clear = box("clear", 20, 50, 40, 20, "overflow: auto", children=rows)
    screen = shown(page(behind, clear))
    behind.scroll_to(0, 30)
    clear.scroll_to(0, 15)
    assert repaint(screen).pixels_copied


def test_a_frame_that_reaches_past_what_a_scroll_leaves_behind_stays():
    tall = box("tall", 0, 0, 20, 2000, "background: red")
    screen = shown(page(tall, *(box(None, 30, y, 20, 10, "background: blue") for y in range(0, 2000, 50))))
    for _ in range(20):
        screen.scene.root.scroll_by(0, 60)
        assert repaint(screen).pixels_painted == 60 * 100
