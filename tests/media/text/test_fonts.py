import sys

import numpy as np
import pytest
from fontTools.ttLib import TTCollection, TTFont
from PIL import Image

from compositor.errors import AssetError
from compositor.media.text.font_files import open_font
from compositor.media.text.installed import bundled_face
from compositor.media.text.instances import font_at
from compositor.style.values import BLACK, Color
from compositor.support.counters import Counters
from tests.media import font_files
from tests.media.font_files import ASCII
from tests.painting import empty_caches


@pytest.fixture
def path(tmp_path):
    return tmp_path / "font.ttf"


def box_of(font, char):
    return font.glyph_box(font.face.glyph_of(char), Counters())


def repackaged(path, flavor):
    with TTFont(font_files.square_font(path.with_name("source.ttf"))) as font:
        if flavor == "collection":
            collection = TTCollection()
            collection.fonts = [font]
            collection.save(path)
        else:
            font.flavor = flavor
            font.save(path)
    return path


@pytest.mark.parametrize("flavor", [None, "woff", "collection"])
def test_formats_open(path, flavor):
    assert box_of(font_at(open_font(repackaged(path, flavor)), 1000), "A") == (0, -800, 1000, 200)


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (lambda path: None, "does not exist"),
        (lambda path: path.mkdir(), "is not a file"),
        (lambda path: path.write_bytes(b""), "is damaged"),
        (lambda path: path.write_bytes(b"not a font" * 20), "is damaged"),
        (lambda path: path.write_bytes(font_files.square_font(path).read_bytes()[:200]), "is damaged"),
        (lambda path: path.write_bytes(b"wOFF" + bytes(9)), "damaged WOFF"),
    ],
)
def test_bad_files_are_named(path, make, message):
    make(path)
    with pytest.raises(AssetError, match=rf"font\.ttf.*{message}"):
        open_font(path)


def test_woff_says_what_to_install(path, monkeypatch):
    repackaged(path, "woff")
    monkeypatch.setitem(sys.modules, "fontTools.ttLib", None)
    with pytest.raises(AssetError, match="pip install"):
        open_font(path)


def test_fonts_are_interned(path):
    face = open_font(font_files.square_font(path))
    assert font_at(face, 600, 400) is font_at(face, 600, 500)
    assert font_at(face, 600, 400) is not font_at(face, 600, 700)


def test_extents_are_read_once(path):
    empty_caches()
    font, counters = font_at(open_font(font_files.giant_font(path)), 1000), Counters()
    boxes = [font.glyph_box(font.face.glyph_of(char), counters) for char in "W W "]
    assert boxes == [(-4500, -5300, 5500, 4700), None] * 2
    assert counters.glyph_extents_read == 2


@pytest.mark.parametrize("claimed", [(0, 0, 0, 0), (0, 0, 1, 1), (900, 900, -900, -900)])
def test_a_false_overall_box_cuts_only_what_is_outlandish(path, claimed):
    font = font_at(open_font(font_files.lying_font(path, claimed)), 1000)
    assert box_of(font, "A") == (0, -800, 1000, 200)
    assert box_of(font, "W") == font.box


@pytest.mark.parametrize(("weight", "right"), [(100, 500), (400, 500), (650, 875), (900, 1250)])
def test_variable_weight(path, weight, right):
    font = font_at(open_font(font_files.variable_font(path)), 1000, weight)
    assert box_of(font, "A") == pytest.approx((0, -800, right, 0), abs=0.1)


@pytest.mark.parametrize(("weight", "italic"), [(700, False), (400, True), (700, True)])
def test_synthetic_styles_stay_in_their_bounds(path, weight, italic):
    font = font_at(open_font(font_files.giant_font(path)), 20, weight, italic)
    ink = font.coverage(font.face.glyph_of("W"), 1, 1, 0, (-200, -200, 200, 200))
    rows, columns = np.nonzero(ink)
    drawn = np.array([columns.min(), rows.min(), columns.max() + 1, rows.max() + 1]) - 200
    assert drawn == pytest.approx(box_of(font, "W"), abs=1)
    assert drawn[2] - drawn[0] > (245 if italic else 200)


def test_coverage_is_top_row_first_and_shifts(path):
    font = font_at(open_font(font_files.build_font(path, {"A": (0, 0, 1000, 500)})), 120)
    ink = font.coverage(font.face.glyph_of("A"), 1 / 60, 1 / 30, 0.5, (-1, -2, 3, 1))
    assert ink == pytest.approx(np.array([[0, 128, 255, 128], [0, 128, 255, 128], [0, 0, 0, 0]]), abs=1)


def test_tiles_join_up():
    font = font_at(bundled_face(400, False), 64)
    for glyph_id in map(font.face.glyph_of, ASCII):
        whole = font.coverage(glyph_id, 1, 1, 0.25, (0, -50, 50, 10))
        tile = font.coverage(glyph_id, 1, 1, 0.25, (13, -31, 40, -6))
        assert tile == pytest.approx(whole[19:44, 13:40], abs=2)


@pytest.mark.parametrize(("left", "top", "inked"), [(16000, -16000, 256), (32765, -26200, 48), (40000, -100, 0)])
def test_a_tile_of_a_huge_glyph(path, left, top, inked):
    font = font_at(open_font(font_files.square_font(path)), 32768)
    ink = font.coverage(font.face.glyph_of("A"), 1, 1, 0, (left, top, left + 16, top + 16))
    assert ink.sum() == inked * 255


def test_layers_take_the_palette_and_the_text_colour(path):
    font = font_at(open_font(font_files.color_font(path)), 10)
    assert [font.is_color(font.face.glyph_of(char)) for char in "AL"] == [True, False]
    assert box_of(font, "A") == (0, -8, 10, 2)
    picture = font.picture(font.face.glyph_of("A"), 1, 1, (4, 1, 6, 3), Color(0, 0, 255, 128))
    assert picture.tolist() == [[[255, 0, 0, 255], [0, 0, 128, 128]], [[0, 0, 0, 0], [0, 0, 0, 0]]]


def test_bitmaps_are_averaged_with_premultiplied_alpha(path):
    pixels = np.zeros((40, 40, 4), np.uint8)
    pixels[:20, ::2], pixels[:20, 1::2], pixels[20:] = (255, 0, 0, 255), (0, 255, 0, 0), (0, 0, 255, 255)
    font = font_at(open_font(font_files.bitmap_font(path, Image.fromarray(pixels))), 2)
    assert font.is_color(font.face.glyph_of("A"))
    assert box_of(font, "A") == (0, -2, 2, 0)
    picture = font.picture(font.face.glyph_of("A"), 1, 1, (1, -2, 3, 0), BLACK)
    assert picture.tolist() == [[[128, 0, 0, 128], [0, 0, 0, 0]], [[0, 0, 255, 255], [0, 0, 0, 0]]]
