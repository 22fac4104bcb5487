import pytest

from compositor.geometry.units import Units
from compositor.media.text import font_folders
from compositor.media.text.typesetter import Typesetter
from compositor.style.computed import TextStyle
from tests.media.font_files import ACUTE, EM_BOX, SMILE, build_font, color_font, installed_fonts


@pytest.fixture(autouse=True)
def machine(tmp_path):
    for weight, italic in [(300, False), (500, False), (800, False), (400, True)]:
        build_font(tmp_path / f"many{weight}.ttf", {"A": EM_BOX}, family="Many", weight=weight, italic=italic)
    build_font(tmp_path / "mono.ttf", {"A": EM_BOX}, family="Liberation Mono")
    build_font(tmp_path / "wide.TTF", dict.fromkeys("A中" + SMILE, EM_BOX), family="Wide")
    build_font(tmp_path / "wide-italic.ttf", {"A": EM_BOX}, family="Wide", italic=True)
    color_font(tmp_path / "color.ttf")
    (tmp_path / "broken.ttf").write_bytes(b"junk")
    (tmp_path / "empty.otf").touch()
    with installed_fonts(tmp_path, tmp_path / "missing"):
        yield


def glyphs(text, **style):
    return Typesetter(TextStyle(**style), Units(), {}).shape(text).wrap(10**6).line(0).glyphs


@pytest.mark.parametrize(
    ("families", "text", "used"),
    [
        ((), "A", ["roboto"]),
        (("unknown", "wIDE", "Many"), "A", ["wide"]),
        (("sans-serif", "Wide"), "A", ["roboto"]),
        (("monospace",), "A", ["liberation mono"]),
        (("serif",), "A", ["roboto"]),
        (("Many",), "AB中", ["many", "roboto", "wide"]),
        (("Many",), "AA" + ACUTE, ["many", "roboto"]),
        (("Wide",), SMILE, ["layers"]),
        ((), SMILE + "\ufe0e", ["wide", "wide"]),
    ],
)
def test_which_family_draws(families, text, used):
    assert [font.face.family_names[0] for font, *_ in glyphs(text, font_family=families)] == used


def test_an_upright_stands_in_for_an_italic_that_lacks_the_glyph():
    [(font, glyph_id, _, _)] = glyphs("中", italic=True)
    assert (font.face.family_names, glyph_id > 0) == (["wide"], True)


def test_what_no_font_has_is_the_primary_notdef():
    [(font, glyph_id, _, _)] = glyphs("\u0e01", font_family=("Many",))
    assert (font.face.family_names, glyph_id) == (["many"], 0)


@pytest.mark.parametrize(
    ("weight", "italic", "found"),
    [(100, False, 300), (399, False, 300), (400, False, 500), (501, False, 800), (900, False, 800), (900, True, 400)],
)
def test_weight_and_style_match_as_in_css(weight, italic, found):
    face = glyphs("A", font_family=("Many",), font_weight=weight, italic=italic)[0][0].face
    assert (face.weights[0], face.italic) == (found, italic)


def test_the_default_font_needs_no_scan():
    glyphs("Héllo\u200b, wörld\x00\u2003!", font_family=("Roboto", "system-ui"), font_weight=700)
    font_folders.font_folders.assert_not_called()
