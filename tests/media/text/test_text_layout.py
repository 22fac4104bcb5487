"""In the square font every character is an em wide, so lines can be written out as pictures."""

import pytest

from compositor.geometry.rects import contains
from compositor.geometry.units import Units
from compositor.media.text.font_files import open_font
from compositor.media.text.typesetter import Typesetter
from compositor.style.computed import TextStyle
from compositor.support.counters import Counters
from tests.media.font_files import ACUTE, ASCII, EM, HEBREW, giant_font, typesetter_for
from tests.painting import empty_caches


def picture(face, text, ems, **style):
    chars = {face.glyph_of(char): char for char in ASCII + HEBREW + "\ufb03 "}
    wrapped = typesetter_for(face, **style).shape(text).wrap(ems * EM)
    rows = []
    for number in range(wrapped.line_count):
        cells = {x // EM: chars[glyph_id] for _, glyph_id, x, _ in wrapped.line(number).glyphs}
        rows.append("".join(cells.get(column, " ") for column in range(max(cells, default=-1) + 1)))
    return "|".join(rows)


@pytest.mark.parametrize(
    ("text", "ems", "style", "expected"),
    [
        ("aa bb cc", 5, {}, "aa bb|cc"),
        ("aa bb cc", 4, {}, "aa|bb|cc"),
        ("  aaa \t\r\n b  ", 9, {}, "aaa b"),
        ("  aaa b", 2, {}, "aaa|b"),
        ("aa\nbb cc", 2, {"white_space": "nowrap"}, "aa bb cc"),
        (" a  b\r\n\nc\n", 2, {"white_space": "pre"}, " a  b||c"),
        ("a\tb\t\tc", 2, {"white_space": "pre"}, "a" + " " * 7 + "b" + " " * 15 + "c"),
        (" a     bb c", 4, {"white_space": "pre-wrap"}, " a|bb c"),
        ("aaaaaaa b\tc", 9, {"white_space": "pre-wrap"}, "aaaaaaa|b       c"),
        (" a  b \n  cc dd", 4, {"white_space": "pre-line"}, "a b|cc|dd"),
        ("aa-bb (cc).", 4, {}, "aa-|bb|(cc)."),
        ("aa\xa0bb", 3, {}, "aa bb"),
        ("aa\u200bbb", 3, {}, "aa|bb"),
        ("aa\xadbb\xadcc", 5, {}, "aabb-|cc"),
        ("a bbbbb c", 3, {"overflow_wrap": "break-word"}, "a|bbb|bb|c"),
        ("abc", 0, {"overflow_wrap": "anywhere"}, "a|b|c"),
        ("a\x00\x7fb", 9, {}, "ab"),
        ("office", 9, {}, "o\ufb03ce"),
        ("ffi", 9, {"letter_spacing": EM}, "f f i"),
        ("a b", 9, {"word_spacing": EM}, "a  b"),
        ("a bbb ", 3, {"text_align": "right"}, "  a|bbb"),
        ("a bbbb", 3, {"text_align": "center"}, " a|bbbb"),
        ("a ", 3, {"text_align": "right", "white_space": "pre-wrap"}, " a"),
        ("ab cd", 6, {"rtl": True}, " ab cd"),
        ("ab!", 4, {"rtl": True, "text_align": "end"}, "!ab"),
        ("a אב גד b", 9, {}, "a דג בא b"),
        ("a אב גד b", 4, {}, "a בא|דג b"),
        ("א(ב] 12", 7, {"rtl": True}, "12 [ב)א"),
    ],
)
def test_lines(face, text, ems, style, expected):
    assert picture(face, text, ems, **style) == expected


@pytest.mark.parametrize(
    ("text", "style", "least", "most"),
    [
        ("", {}, 0, 0),
        ("aa bbb", {}, 3, 6),
        (" aa bbb ", {"white_space": "nowrap"}, 6, 6),
        ("aa bbb  \nc", {"white_space": "pre-wrap"}, 3, 8),
        ("aa bbb", {"overflow_wrap": "break-word"}, 3, 6),
        ("aa bbb", {"overflow_wrap": "anywhere"}, 1, 6),
        ("中文字", {}, 1, 3),
        ("aa bbb", {"font_size": 0.0}, 0, 0),
    ],
)
def test_intrinsic_widths(face, text, style, least, most):
    shaped = typesetter_for(face, **style).shape(text)
    assert (shaped.min_width, shaped.max_width) == (least * EM, most * EM)


@pytest.mark.parametrize(("rtl", "extent"), [(False, (0, 4 * EM)), (True, (-EM, 3 * EM))])
def test_overflow_begins_at_the_start_edge(face, rtl, extent):
    wrapped = typesetter_for(face, rtl=rtl, text_align="center").shape("aaaa b").wrap(3 * EM)
    assert (wrapped.left, wrapped.right) == extent


@pytest.mark.parametrize(
    ("style", "height", "baseline"),
    [({}, 600, 480), ({"line_height": 2.0}, 1200, 780), ({"line_height": 301}, 301, 331), ({"font_size": 0.0}, 0, 0)],
)
def test_half_leading(face, style, height, baseline):
    wrapped = typesetter_for(face, **style).shape("").wrap(0)
    assert (wrapped.line_count, wrapped.height, wrapped.first_baseline) == (1, height, baseline)


def test_decorations_come_from_the_font(face):
    typesetter = typesetter_for(face)
    assert (typesetter.underline, typesetter.line_through) == ((60, 60), (-180, 60))


@pytest.mark.parametrize(
    ("size", "width", "height", "baseline"),
    [(9, 2284, 720, 540), (11, 2794, 900, 690), (13.3, 3377, 1080, 810), (16, 4066, 1260, 960), (24, 6096, 1920, 1470)],
)
def test_the_default_font_measures_as_in_firefox(size, width, height, baseline):
    wrapped = Typesetter(TextStyle(font_size=size), Units(), {}).shape("Hello 123").wrap(10**6)
    assert (wrapped.right, wrapped.height, wrapped.first_baseline) == (width, height, baseline)


def test_two_widths_are_remembered(face):
    shaped = typesetter_for(face).shape("aa bb")
    wide, narrow = shaped.wrap(9 * EM), shaped.wrap(EM)
    assert shaped.wrap(9 * EM) is wide
    assert shaped.wrap(EM) is narrow


def test_a_very_long_word(face):
    wrapped = typesetter_for(face, overflow_wrap="anywhere").shape("a" * 50_000).wrap(10 * EM)
    assert (wrapped.line_count, len(wrapped.line(4999).glyphs)) == (5000, 10)


def test_a_very_long_grapheme():
    wrapped = Typesetter(TextStyle(overflow_wrap="anywhere"), Units(), {}).shape("x" + ACUTE * 20_000).wrap(0)
    assert (wrapped.line_count, len(wrapped.line(0).glyphs)) == (1, 20_001)


def line_reach(wrapped):
    left, top, right, bottom = wrapped.reach
    return wrapped.left + left, wrapped.first_baseline + top, wrapped.right + right, wrapped.first_baseline + bottom


def test_reach_holds_a_giant_glyph_without_reading_extents(tmp_path):
    empty_caches()
    wrapped = typesetter_for(open_font(giant_font(tmp_path / "giant.ttf"))).shape("aW").wrap(9 * EM)
    reach, counters = line_reach(wrapped), Counters()
    assert wrapped.exact_ink(counters) == (-2100, -2700, 3900, 3300)
    assert contains(reach, wrapped.exact_ink(counters))
    assert counters.glyph_extents_read == 2


def test_reach_holds_a_raised_mark(face):
    wrapped = typesetter_for(face).shape("x" + ACUTE).wrap(EM)
    assert wrapped.exact_ink(Counters()) == (0, -1440, EM, EM)
    assert contains(line_reach(wrapped), wrapped.exact_ink(Counters()))
