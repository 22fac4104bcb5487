import pytest

from tests.media.font_files import ACUTE, EM, typesetter_for

PRE = {"white_space": "pre"}


@pytest.mark.parametrize(
    ("text", "style", "columns", "rows"),
    [
        ("", {}, [0], "0"),
        ("", {"text_align": "center"}, [2], "0"),
        ("", {"rtl": True}, [4], "0"),
        ("ab", {}, [0, 1, 2], "000"),
        ("a ", {}, [0, 1, 2], "000"),
        (" ", {}, [0, 1], "00"),
        (" a  b", {}, [0, 0, 1, 2, 2, 3], "000000"),
        ("aaa bb", {}, [0, 1, 2, 3, 0, 1, 2], "0000111"),
        ("aaaaa", {"overflow_wrap": "anywhere"}, [0, 1, 2, 3, 0, 1], "000011"),
        ("a\n", PRE, [0, 1, 0], "001"),
        ("a\r\nb", PRE, [0, 1, 1, 0, 1], "00011"),
        ("a\tb", PRE, [0, 1, 8, 9], "0000"),
        ("ffi", {}, [0, 1 / 3, 2 / 3, 1], "0000"),
        ("x" + ACUTE + "a", {}, [0, 1, 1, 2], "0000"),
        ("\U00010400אב", {}, [0, 3, 2, 1], "0000"),
        ("אב ", {"rtl": True}, [4, 3, 2, 1], "0000"),
        ("aאבb", {}, [0, 1, 2, 3, 4], "00000"),
        ("אבa", {}, [2, 1, 0, 3], "0000"),
        ("אabב", {"rtl": True}, [4, 3, 2, 1, 0], "00000"),
    ],
)
def test_caret_at_every_index(face, text, style, columns, rows):
    wrapped = typesetter_for(face, **style).shape(text).wrap(4 * EM)
    expected = [(round(x * EM), int(row) * EM, (int(row) + 1) * EM) for x, row in zip(columns, rows, strict=True)]
    assert [wrapped.caret(index) for index in range(len(text) + 1)] == expected


def test_caret_spans_the_font_and_not_the_line(face):
    assert typesetter_for(face, line_height=3.0).shape("a").wrap(EM).caret(1) == (EM, EM, 2 * EM)


@pytest.mark.parametrize(
    ("text", "style", "x", "y", "index"),
    [
        ("", {}, 2, 2, 0),
        ("ab", {}, 0.4, 0, 0),
        ("ab", {}, 0.6, -5, 1),
        ("aaa bb", {}, 9, 0, 3),
        ("aaa bb", {}, -9, 1, 4),
        ("aaa bb", {}, 9, 9, 6),
        ("x" + ACUTE + "a", {}, 1, 0, 2),
        ("ffi", {}, 0.6, 0, 2),
        ("a\r\nb", PRE, 9, 0, 1),
        ("a\n", PRE, 0, 1, 2),
        ("אב", {"rtl": True}, 0, 0, 2),
    ],
)
def test_index_at(face, text, style, x, y, index):
    assert typesetter_for(face, **style).shape(text).wrap(4 * EM).index_at(int(x * EM), y * EM) == index
