"""Ellipses, clamps, justification, word breaks, case and font features."""

import pytest

from compositor import Frame
from tests.painting import assert_damage, assert_same_pixels, page, repaint, shown

CUT = "overflow: hidden; white-space: pre; text-overflow: ellipsis; width: 65px"


def places(frame):
    """The column and the row of each character, in squares."""
    return [(rect.x / 10, rect.y / 10) for rect in map(frame.caret_rect, range(len(frame.plain_text)))]


def pixels_of(text, style=""):
    return shown(page(Frame(style=style, text=text), size=(140, 60))).pixels


@pytest.mark.parametrize(
    ("text", "style", "shows"),
    [
        ("HHHHHHHHHH", CUT, "HHHH\u2026"),
        ("HHHHH", CUT, "HHHHH"),
        ("HHHHHHHHHH\nHH\nHHHH HHHHH", CUT, "HHHH\u2026\nHH\nHHHH \u2026"),
        ("HHHH\u0301\u0301H\u0301HHHHH", CUT, "HHHH\u0301\u0301\u2026"),
        ("HHHHHHHHHH", f"{CUT}; overflow: visible", "HHHHHHHHHH"),
        ("HHHHHHHHHH", f"{CUT}; flex-direction: row; justify-content: center", "HHHH\u2026"),
        ("HHHHHHHHHH", f"{CUT}; align-items: center", "HHHH\u2026"),
        ("HH HHH HHH HH", "width: 50px; line-clamp: 2", "HH\nHHH\u2026"),
        ("HH HHHH HHH", "width: 50px; display: -webkit-box; -webkit-line-clamp: 2", "HH\nHHH\u2026"),
        ("HH HHH", "width: 50px; line-clamp: 2", "HH\nHHH"),
        ("Stra\xdfe", "text-transform: uppercase", "STRASSE"),
        ("\u039f\u03a3\u039f\u03a3 AB", "text-transform: lowercase", "\u03bf\u03c3\u03bf\u03c2 ab"),
        ("it's (re-do) 1st", "text-transform: capitalize", "It's (Re-Do) 1st"),
        ("\xe9t\xe9 re-do", "text-transform: capitalize", "\xc9t\xe9 Re-Do"),
    ],
)
def test_what_shows(text, style, shows):
    assert_same_pixels(pixels_of(text, style), pixels_of(shows, "white-space: pre"))


def test_an_ellipsis_is_at_the_left_in_rtl(written):
    scene = written(
        "\u05d0" * 9, f"{CUT}; direction: rtl; selection-background-color: red; color: #0000", selection=(0, 9)
    )
    assert [x for x in range(0, 65, 5) if shown(scene).pixels[5, x, 1] == 0] == [35, 40, 45, 50, 55, 60]


def test_text_makes_room_for_a_child_beside_it():
    scene = page(
        Frame(style=f"{CUT}; flex-direction: row; width: 85px", text="H" * 10, children=[Frame(style="width: 20px")]),
        size=(140, 60),
    )
    assert_same_pixels(shown(scene).pixels, pixels_of("HHHH\u2026"))


def test_an_ellipsis_follows_a_scroll_and_makes_way_for_a_caret(written):
    scene = written("a" * 10, CUT)
    screen, frame = shown(scene), scene["text"]
    assert frame.scroll_size == (100, 10)
    frame.scroll_to(10, 0)
    repaint(screen)
    frame.scroll_to(99, 0)
    repaint(screen)
    assert not screen.pixels[:10, :65, :3].any()
    frame.scroll_to(0, 0)
    frame.caret = 0
    repaint(screen)
    assert not screen.pixels[:10, :65, :3].any()


def test_an_edit_to_hidden_text_damages_nothing(written):
    for style in (CUT, "width: 65px; line-clamp: 1"):
        scene = written("aaaa bbbb cccc", style)
        screen = shown(scene)
        scene["text"].text = "aaaa bbbb dddd ee"
        assert_damage(repaint(screen))


def test_a_clamp_sets_the_height_and_can_change(written):
    frame = written("aa bb cc dd", "width: 30px; line-clamp: 2")["text"]
    assert (frame.bounding_rect.height, frame.index_at(0, 90), frame.caret_rect(11).y) == (20, 3, 10)
    frame.set_style(line_clamp=None)
    assert frame.bounding_rect.height == 40


@pytest.mark.parametrize(
    ("text", "style", "columns"),
    [
        ("a b c ddd e", "", [0, 1, 2.5, 3.5, 5, 5.9, 0, 1, 2, 3, 4]),
        ("a b\nc d", "white-space: pre-line", [0, 1, 2, 3, 0, 1, 2]),
        ("aaaa bbbb", "", [0, 1, 2, 3, 4, 0, 1, 2, 3]),
        ("a  b cccc", "", [0, 1, 5, 5, 5.9, 0, 1, 2, 3]),
    ],
)
def test_justify(written, text, style, columns):
    assert [x for x, _ in places(written(text, f"width: 60px; text-align: justify; {style}")["text"])] == columns


@pytest.mark.parametrize(
    ("text", "word_break", "rows"),
    [
        ("a bbbb", "normal", "001111"),
        ("a bbbb", "break-all", "000111"),
        ("a bbbb", "break-word", "001112"),
        ("aaa,b", "break-all", "00111"),
        ("\u4e2d" * 9, "keep-all", "0" * 9),
    ],
)
def test_word_break(written, text, word_break, rows):
    frame = written(text, f"width: 30px; word-break: {word_break}")["text"]
    assert "".join(f"{y:g}" for _, y in places(frame)) == rows


def test_a_letter_that_becomes_two_is_still_one_index():
    frame, spelled = Frame(style="text-transform: uppercase", text="a\xdfe"), Frame(text="ASSE")
    page(frame, spelled)
    assert [frame.caret_rect(index).x for index in range(4)] == [spelled.caret_rect(index).x for index in (0, 1, 3, 4)]


def test_font_features():
    def width(text, style):
        return page(Frame("text", f"align-self: start; {style}", text))["text"].bounding_rect.width

    assert width("111", "font-variant-numeric: proportional-nums") < width("111", "") == width("000", "")
    assert width("111", 'font-variant-numeric: proportional-nums; font-feature-settings: "pnum" 0') == width("111", "")
    assert width("AV", 'font-feature-settings: "kern" off') > width("AV", "")
    assert width("AV", 'font-feature-settings: "kern" off; font: 16px Roboto') == width("AV", "")
