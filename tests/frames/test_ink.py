import pytest

from compositor import Frame, Rect
from compositor.public.frame import node_of
from tests.media.font_files import giant_font
from tests.painting import assert_damage, box, empty_caches, inked_box, page, repaint, shown


@pytest.fixture
def unread_font(tmp_path):
    """A font none of whose glyph extents are cached yet. Its "W" is ten ems each way."""
    empty_caches()  # equal files share a face
    return f"font: 10px/10px url({giant_font(tmp_path / 'giant.ttf').as_posix()})"


def test_layout_and_scroll_queries_read_no_glyph_extents(unread_font):
    scene = page(
        box("list", 0, 0, 50, 20, f"overflow: auto; {unread_font}", children=[Frame("text", text="ab cd ef gh W")]),
        scrollbar=15,
    )
    scene["list"].scroll_to(0, 5)
    assert scene["list"].scroll_range[3] > 0
    assert scene["text"].bounding_rect.y == -5
    assert scene["text"].scrollable_overflow.height > 0
    assert (scene.counters.glyph_extents_read, scene.counters.ink_visits) == (0, 0)
    assert scene["text"].ink_overflow.width >= 100
    assert scene.counters.glyph_extents_read > 0


@pytest.mark.parametrize("hiding", ["display: none", "visibility: hidden"])
def test_a_hidden_subtree_computes_no_ink(unread_font, hiding):
    scene = page(Frame("hidden", f"{hiding}; {unread_font}", children=[Frame(text="W") for _ in range(50)]))
    shown(scene)
    assert scene["hidden"].ink_overflow == Rect(0, 0, 0, 0)
    assert (scene.counters.ink_visits, scene.counters.glyph_extents_read) == (1, 0)  # the root's own


def test_a_visible_frame_shows_inside_a_hidden_one():
    scene = page(
        Frame(style="visibility: hidden", children=[Frame(children=[box("a", 3, 4, 5, 6, "background: red")])])
    )
    screen = shown(scene)
    scene["a"].set_style(visibility="visible")
    assert_damage(repaint(screen), (3, 4, 5, 6))


def test_text_far_from_the_damage_is_not_read(unread_font):
    scene = page(box("near", 0, 0, 50, 10, unread_font, text="a"), box("far", 0, 200, 50, 10, unread_font, text="bcd"))
    shown(scene)
    assert scene.counters.glyph_extents_read == 1


def test_ink_is_dropped_only_along_the_ancestors_of_a_change():
    groups = [Frame(children=[Frame(f"{g}.{n}", "height: 1px") for n in range(10)]) for g in range(10)]
    scene = page(Frame("top", children=groups))
    assert scene["top"].ink_overflow == Rect(0, 0, 100, 100)
    before = scene.counters
    scene["3.4"].set_style("outline: 7px solid")
    assert scene["top"].ink_overflow == Rect(-7, 0, 114, 100)
    assert (scene.counters - before).ink_visits == 3


@pytest.mark.parametrize(
    ("style", "ink"),
    [
        ("outline: 5000px solid red", (-5000, -5000, 10020, 10020)),
        ("outline: 2px solid; outline-offset: 3px", (-5, -5, 30, 30)),
        ("box-shadow: 30px 0 10px 1px red", (0, -16, 66, 52)),
        ("box-shadow: inset 30px 0 10px red", (0, 0, 20, 20)),
        ("filter: blur(4px)", (-12, -12, 44, 44)),
    ],
)
def test_ink_adds_no_scroll_range(style, ink):
    scene = page(box("a", 75, 75, 20, 20, style), scrollbar=15)
    assert scene["a"].ink_overflow == Rect(*ink)
    assert scene["a"].scrollable_overflow == Rect(0, 0, 20, 20)
    assert (scene.root.scroll_range, scene.root.client_size) == ((0, 0, 0, 0), (100, 100))


@pytest.mark.parametrize(
    ("style", "child_left", "stored"),
    [
        ("", 0, (False, False)),
        ("outline: 1px solid", 0, (False, True)),
        ("", 30, (True, True)),
        ("overflow: clip", 30, (False, False)),
    ],
)
def test_a_rect_is_stored_only_where_it_differs_from_the_border_box(style, child_left, stored):
    frame = page(box("a", 0, 0, 20, 20, style, children=[box(None, child_left, 0, 5, 5)]))["a"]
    assert frame.ink_overflow.width >= frame.scrollable_overflow.width
    kept = node_of(frame).fragment.overflow
    assert (kept.scrollable is not None, kept.ink is not None) == stored


def test_a_glyph_ten_times_its_em_box_is_repainted_far_from_its_frame(unread_font):
    scene = page(box("a", 100, 100, 10, 10, unread_font, text="W"), size=(200, 200))
    screen = shown(scene)
    assert inked_box(screen) == (55, 55, 100, 100)
    screen.pixels[56, 56] = 77
    screen.invalidate(56, 56, 1, 1)
    assert repaint(screen).items_painted == 1
    scene["a"].text = "a"
    assert_damage(repaint(screen), (55, 55, 100, 100))


def test_a_giant_glyph_shows_though_its_frame_is_far_out_of_view(unread_font):
    scene = page(box("a", 0, 520, 100, 100, f"{unread_font}; font-size: 100px; line-height: 100px", text="W"))
    assert inked_box(shown(scene)) == (0, 70, 100, 30)


def test_an_underline_offset_moves_the_line_and_its_ink(unread_font):
    scene = page(Frame("text", f"{unread_font}; text-decoration: underline red; text-underline-offset: 5px", text="a"))
    screen, before = shown(scene), scene["text"].ink_overflow
    scene["text"].set_style(text_underline_offset=12)
    repaint(screen)
    assert scene["text"].ink_overflow.height == before.height + 7
    assert [tuple(screen.pixels[8 + offset, 2, :3]) for offset in (5, 12)] == [(255, 255, 255), (255, 0, 0)]


@pytest.mark.parametrize(("offset", "scroll"), [(400, 2300), (-400, 0)])
def test_an_underline_shows_though_its_line_is_far_out_of_view(offset, scroll):
    style = f"font: 10px/20px Roboto; white-space: pre; text-decoration: underline; text-underline-offset: {offset}px"
    scene = page(box("text", 0, 400 * (offset < 0), 50, 3000, style, text="aaa\n" * 100))
    scene.root.scroll_to(0, scroll)
    assert (shown(scene).pixels[:, 5, 0] == 0).sum() == 5


@pytest.mark.parametrize("position", ["absolute", "fixed"])
def test_a_hidden_static_parent_has_ink_while_a_frame_that_escapes_it_is_visible(position):
    child = Frame(style=f"position: {position}; width: 5px; height: 5px")
    parent = Frame(style="position: static; visibility: hidden; height: 10px", children=[child])
    page(parent)
    for visibility, ink in (("hidden", (0, 0, 0, 0)), ("visible", (0, 0, 100, 10)), ("hidden", (0, 0, 0, 0))):
        child.set_style(visibility=visibility)
        assert parent.ink_overflow == Rect(*ink)


def test_labels_that_share_a_fragment_each_have_their_own_ink():
    short, long = (Frame(style="width: 90px; height: 2px; font-size: 10px", text=text) for text in ("a", "ajq"))
    shown(page(short, long))
    assert node_of(short).fragment is node_of(long).fragment
    assert short.ink_overflow.height < long.ink_overflow.height
