import pytest

from compositor import Frame, SceneError, Span
from tests.media.font_files import ACUTE
from tests.painting import assert_damage, page, repaint, shown

FIELD = "white-space: pre; overflow: hidden; color: transparent; caret-color: black"
ALEF_BET = "\u05d0\u05d1"


def caret_columns(screen):
    return (screen.pixels[..., :3] == 0).all(axis=2).any(axis=0).nonzero()[0].tolist()


def test_places_are_in_the_viewport(written):
    style = "margin: 20px; padding: 3px; width: 40px; height: 20px; overflow: hidden; scale: 2; transform-origin: 0 0"
    frame = written("aaa bbb ccc", style)["text"]
    frame.scroll_to(0, 7)
    assert tuple(frame.caret_rect(5)) == (46, 32, 2, 20)
    assert [frame.index_at(x, 40) for x in (-500, 35, 37, 500)] == [4, 4, 5, 7]


@pytest.mark.parametrize("direction", ["ltr", "rtl"])
@pytest.mark.parametrize("text", [f"ab{ALEF_BET}cd", f"{ALEF_BET}ab", f"ab {ALEF_BET}", f"a {ALEF_BET} 12 b", ALEF_BET])
def test_in_mixed_text_each_place_has_one_index(written, text, direction):
    frame = written(text, f"direction: {direction}; width: 120px; rotate: 90deg", caret=0)["text"]
    rects = [frame.caret_rect(index) for index in range(len(text) + 1)]
    assert [frame.index_at(rect.x + 5, rect.y) for rect in rects] == list(range(len(text) + 1))
    from_the_left = sorted(range(len(rects)), key=lambda index: rects[index].y)
    frame.caret = from_the_left[0]
    for index in [*from_the_left[1:], from_the_left[-1]]:
        frame.move_caret("right")
        assert frame.caret == index


def test_a_frame_with_no_text_has_a_place_for_a_caret(written):
    frame = written(None, "padding: 4px; text-align: center")["text"]
    assert (tuple(frame.caret_rect(0)), frame.index_at(9, 9)) == ((50, 4, 1, 10), 0)


@pytest.mark.parametrize(
    ("text", "start", "direction", "by", "stops"),
    [
        (f"ax{ACUTE}\U0001f468\u200d\U0001f469b", 0, "forward", "cluster", [1, 3, 6, 7, 7]),
        ("a\r\nb", 4, "backward", "cluster", [3, 1, 0, 0]),
        ("aaaa bbbb", 3, "right", "cluster", [4, 5, 6]),
        ("aaaa bbbb", 6, "left", "cluster", [5, 4, 3]),
        ("it's, a  3.5 b!", 0, "forward", "word", [4, 7, 12, 14, 15, 15]),
        ("it's, a  3.5 b!", 15, "backward", "word", [13, 9, 6, 0, 0]),
        ("a" + " " * 900 + "b", 1, "forward", "word", [902]),
        ("aaaa\nb\n\ncccc", 3, "forward", "line", [6, 7, 11, 12]),
        ("aaaa\nb\ncccc", 10, "backward", "line", [6, 3, 0]),
        ("aaa bbb\n", 1, "forward", "line-edge", [3, 3]),
        ("aaa bbb\n", 6, "backward", "line-edge", [4, 4]),
        ("aaa bbb\n", 1, "forward", "text", [8]),
    ],
)
def test_moving(written, text, start, direction, by, stops):
    frame = written(text, "width: 50px; white-space: pre-wrap", caret=start)["text"]
    assert [frame.move_caret(direction, by) or frame.caret for _ in stops] == stops


def test_moving_with_a_selection(written):
    frame = written("aa bb cc", caret=3)["text"]
    moves = [("right", "word", True), ("left", "text", True), ("right", "cluster", True), ("right", "cluster", False)]
    assert [
        frame.move_caret(way, by, select=select) or (frame.caret, frame.selection) for way, by, select in moves
    ] == [
        (5, (3, 5)),
        (0, (0, 3)),
        (1, (1, 3)),
        (3, None),
    ]


@pytest.mark.parametrize("spacing", [0, 0.01, 0.03, 0.04])
@pytest.mark.parametrize("left", [0, 0.3, 0.5])
@pytest.mark.parametrize("direction", ["ltr", "rtl"])
def test_the_caret_after_a_long_line_can_be_seen(written, spacing, left, direction):
    text = ("a" if direction == "ltr" else "\u05d0") * 17
    style = f"{FIELD}; width: 100px; margin-left: {left}px; letter-spacing: {spacing}px; direction: {direction}"
    scene = written(text, style, size=(110, 10), caret=17)
    scene["text"].scroll_caret_into_view()
    edge = (99 if direction == "ltr" else 0) + (left >= 0.5)
    assert caret_columns(shown(scene)) in ([[edge]] if not spacing else [[edge - 1], [edge], [edge + 1]])


@pytest.mark.parametrize(
    ("text", "style", "rect"),
    [
        ("aaa      ", "white-space: pre-wrap", (49, 0, 1, 10)),
        ("aaaaa", "", (49, 0, 1, 10)),
        ("a\n", "", (0, 10, 1, 10)),
        ("a ", "white-space: normal; flex-direction: row", (20, 0, 1, 10)),
    ],
)
def test_a_field_does_not_clip_its_caret(written, text, style, rect):
    scene = written(text, f"{FIELD}; width: 50px; {style}", caret=len(text))
    assert tuple(scene["text"].caret_rect()) == rect
    assert caret_columns(shown(scene)) == [rect[0]]


def test_the_caret_is_scrolled_into_view_through_every_scroller(written):
    scene = written("a" * 30 + "\n" * 20, "width: 50px; padding: 5px; overflow: hidden; white-space: pre", caret=20)
    frame = scene["text"]
    offsets = []
    for frame.caret in (20, 19, 50, 0):
        frame.scroll_caret_into_view()
        offsets.append((frame.scroll_offset[0], scene.root.scroll_offset[1]))
    assert offsets == [(161, 0), (161, 0), (0, 115), (0, 5)]


def test_a_caret_that_is_in_view_asks_for_no_paint(written):
    scene = written("a" * 30, f"{FIELD}; width: 50px; padding: 5px", caret=30)
    scene["text"].scroll_caret_into_view()
    screen = shown(scene)
    scene["text"].scroll_caret_into_view()
    assert screen.next_paint_ms() == 500


@pytest.mark.parametrize(
    ("text", "before", "after", "damage"),
    [
        ("aaaa bbbb", None, (1, 3), [(10, 0, 20, 10)]),
        ("aaaa bbbb", (1, 2), (1, 4), [(20, 0, 20, 10)]),
        ("aaaa bbbb", (1, 3), (1, 7), [(30, 0, 20, 10), (0, 10, 20, 10)]),
        ("aaaa bbbb", (1, 7), (2, 7), [(10, 0, 10, 10)]),
        ("a\n\nb", (0, 1), (0, 3), [(10, 0, 10, 10), (0, 10, 10, 10)]),
        (f"a{ALEF_BET}b", (0, 1), (0, 2), [(20, 0, 10, 10)]),
        (f"a{ALEF_BET}b", (3, 4), (2, 4), [(10, 0, 10, 10)]),
        (["a", Span("b", "font-size: 20px"), "c"], (0, 2), (0, 3), [(30, 0, 10, 20)]),
    ],
)
def test_a_selection_damages_only_the_difference(written, text, before, after, damage):
    scene = written(text, "width: 60px; white-space: pre-wrap", selection=before)
    screen, counters = shown(scene), scene.counters
    scene["text"].selection = after
    result = repaint(screen)
    assert_damage(result, *damage)
    assert {cause.reason for cause in result.causes} == {"selection"}
    assert (scene.counters - counters).frames_laid_out == 0


def test_a_selection_lies_between_backgrounds_and_text(written):
    scene = written([Span("a b", "background: blue")], "selection-background-color: red", selection=(0, 2))
    assert shown(scene).pixels[5, 5:30:10, :3].tolist() == [[0, 0, 0], [255, 0, 0], [0, 0, 0]]


def test_a_selection_is_ordered_and_kept_within_the_text():
    frame = Frame(text="abcdef", selection=(5, 2))
    seen = [frame.selection]
    for frame.text in ("abc", "a"):
        seen.append(frame.selection)
    assert seen == [(2, 5), (2, 3), None]


@pytest.mark.parametrize(
    ("act", "words"),
    [
        (lambda frame: setattr(frame, "selection", (0, 4)), "an end of the selection"),
        (lambda frame: setattr(frame, "selection", 1), "two indices"),
        (lambda frame: frame.caret_rect(-1), "index"),
        (lambda frame: frame.caret_rect(), "has no caret"),
        (lambda frame: frame.insert_text("a"), "has no caret"),
        (lambda frame: frame.move_caret("up"), "forward, backward, left, right"),
        (lambda frame: frame.index_at("1", 2), "x"),
    ],
)
def test_bad_input_names_the_frame(act, words):
    with pytest.raises(SceneError, match=f"frame 'text'.*{words}"):
        act(page(Frame("text", text="abc"))["text"])
