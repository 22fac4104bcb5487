import pytest

from compositor import Frame
from tests.painting import assert_damage, assert_same_pixels, box, inked_box, page, repaint, shown


def test_a_blink_among_ten_thousand_frames_costs_only_the_caret():
    cells = [Frame(style="width: 50px; height: 20px; background: #eee", text=f"cell {n}") for n in range(10_000)]
    scene = page(
        Frame("field", "width: 50px; height: 20px", text="Hi", caret=0),
        *cells,
        size=(800, 600),
        style="flex-flow: row wrap",
    )
    screen, before = shown(scene), scene.counters
    lit = screen.pixels.copy()
    result = screen.paint(500)
    work = scene.counters - before
    assert work.frames_styled == work.frames_laid_out == work.items_built == 0
    assert work.ink_visits == work.glyph_extents_read == 0
    (caret,) = result.damage
    assert (caret.x, caret.width) == (0, 1)
    assert (screen.pixels != lit).any(axis=2).sum() == caret.height >= 16
    assert [(cause.frame.id, cause.reason) for cause in result.causes] == [("field", "caret blink")]
    assert screen.paint(1000).damage == [caret]
    assert_same_pixels(screen.pixels, lit)


@pytest.mark.parametrize(
    ("time", "is_on", "due"), [(0, True, 500), (499.9, True, 500), (500, False, 1000), (1000, True, 1500)]
)
def test_the_caret_shows_in_the_first_half_of_each_second(time, is_on, due):
    screen = shown(page(Frame(text="", caret=0)), time)
    assert ((screen.pixels != 255).any(), screen.next_paint_ms()) == (is_on, due)


def test_a_caret_that_moves_while_dark_damages_nothing():
    screen = shown(page(Frame("field", text="hello", caret=0)), 600)
    screen.scene["field"].caret = 3
    assert not repaint(screen).damage


def test_a_paint_is_due_at_once_after_an_edit_and_never_when_all_is_still():
    screen = shown(page(Frame("a")), 40)
    assert screen.next_paint_ms() is None
    screen.scene["a"].text = "x"
    assert screen.next_paint_ms() == 40


def test_a_step_damages_only_what_it_changed(assets):
    screen = shown(page(box("gif", 10, 20, 16, 12, image="spin.gif"), base=assets))
    assert (inked_box(screen), screen.next_paint_ms()) == ((10, 20, 16, 12), 100)
    assert not repaint(screen, 99).damage
    assert_damage(repaint(screen, 100), (10, 20, 7, 5))


def test_an_animation_that_has_ended_asks_for_no_paint(assets):
    assert shown(page(Frame(image="once.gif"), base=assets), 2100).next_paint_ms() is None


@pytest.mark.parametrize(
    "hide",
    [
        lambda scene: scene["gif"].set_style(visibility="hidden"),
        lambda scene: scene["gif"].set_style(display="none"),
        lambda scene: scene["gif"].set_style(opacity=0),
        lambda scene: scene.root.scroll_to(0, 20),
        lambda scene: scene.root.scroll_to(0, 900),
        lambda scene: scene.root.append(box(None, 0, 0, 16, 12, "background: red")),
    ],
    ids=["hidden", "no box", "transparent", "just scrolled away", "scrolled far away", "covered"],
)
def test_an_unseen_gif_asks_for_no_paint(assets, hide):
    scene = page(Frame("gif", image="spin.gif"), Frame(style="height: 2000px"), base=assets)
    screen = shown(scene)
    hide(scene)
    repaint(screen)
    assert screen.next_paint_ms() is None
    assert not repaint(screen, 150).damage
