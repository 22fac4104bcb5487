"""`font-smooth: never`, and bitmap fonts."""

import gzip

import numpy as np
import pytest

from compositor import AssetError, Frame, Span
from tests.media.font_files import bdf_font, installed_fonts, otb_font, pcf_font
from tests.painting import assert_art, assert_damage, assert_same_pixels, inked_box, page, repaint, shown

TEXT = "GiB idle, office AVAWAY e\u0301 \u05d0"
AJ = """
    .........
    .#....#..
    #.#......
    ###...#..
    #.#...#..
    ....##...
"""


def ink_of(style, text=TEXT, **settings):
    screen = shown(
        page(Frame(style=f"white-space: pre; {style}", text=text), size=(400, 60), style="overflow: hidden", **settings)
    )
    x, y, width, height = inked_box(screen)
    return screen.pixels[y : y + height, x : x + width]


@pytest.mark.parametrize("scale", [1, 1.25])
@pytest.mark.parametrize(
    "style",
    ["font-size: 9px", "font: italic bold 12.5px Roboto", "letter-spacing: 0.7px", "font-size: 400px; line-height: 0"],
)
def test_glyphs_have_one_bit_and_are_the_same_wherever_they_start(style, scale):
    style += "; -webkit-font-smoothing: none"
    ink = ink_of(f"{style}; padding-left: 3px", scale=scale)
    assert set(np.unique(ink)) == {0, 255}
    for left in (3.2, 3.3, 3.375, 3.5, 3.9) if "400" not in style else ():
        assert_same_pixels(ink_of(f"{style}; padding-left: {left}px", scale=scale), ink)


def test_advances_are_whole_pixels_in_spans_too():
    frame = Frame(style="font-smooth: never; font-size: 11px", text=["GiB ", Span("idle AV", "font-size: 13.3px")])
    page(frame)
    places = [frame.caret_rect(index).x for index in range(12)]
    assert places == sorted({int(x) for x in places})


def test_a_stem_is_a_pixel_wide_at_9_px():
    assert ink_of("font-smooth: never; font-size: 9px", "l").shape[1] == 1


def test_a_transform_enlarges_the_pixels():
    plain = ink_of("font-smooth: never; font-size: 10px")
    enlarged = ink_of("font-smooth: never; font-size: 10px; scale: 2; transform-origin: 0 0")
    assert_same_pixels(enlarged, plain.repeat(2, axis=0).repeat(2, axis=1))


@pytest.mark.parametrize(
    ("name", "write"), [("a.bdf", bdf_font), ("a.pcf", pcf_font), ("a.pcf.gz", pcf_font), ("a.otb", otb_font)]
)
def test_a_bitmap_font_draws_its_own_pixels(tmp_path, name, write):
    write(tmp_path / name)
    scene = page(Frame(style=f'font: 7px "{name}"', text="Aj"), size=(9, 6), base=tmp_path)
    assert_art(shown(scene), AJ)
    assert scene.to_dict()["version"] == 2


def test_an_installed_bitmap_font_is_found_by_name(tmp_path):
    otb_font(tmp_path / "dots.otb")
    with installed_fonts(tmp_path):
        assert_art(shown(page(Frame(style="font: 6px Dots", text="Aj"), size=(9, 6))), AJ)


def test_a_bitmap_font_is_enlarged_by_whole_numbers(tmp_path):
    bdf_font(tmp_path / "a.bdf")
    small, large = (ink_of(f"font: {size}px url(a.bdf)", "Aj A\u0301", base=tmp_path) for size in (1, 17))
    assert_same_pixels(large, small.repeat(3, axis=0).repeat(3, axis=1))


@pytest.mark.parametrize(
    ("style", "text", "art"),
    [
        ("font-weight: bold", "A", "...... .##... ####.. ####.. ####.. ......"),
        ("", "A\u0301", ".#.... .#.... #.#... ###... #.#... ......"),
        ("text-decoration: underline", "A", "...... .#.... #.#... ###... #.#... ####.."),
    ],
)
def test_bold_marks_and_underlines(tmp_path, style, text, art):
    bdf_font(tmp_path / "a.bdf")
    assert_art(shown(page(Frame(style=f"font: 6px url(a.bdf); {style}", text=text), size=(6, 6), base=tmp_path)), art)


def test_what_a_bitmap_font_lacks_has_one_bit_too(tmp_path):
    bdf_font(tmp_path / "a.bdf", registry="KOI8")
    assert set(np.unique(ink_of("font: 12px url(a.bdf)", "A\u0434x", base=tmp_path))) == {0, 255}


def test_a_new_letter_damages_its_own_pixels(tmp_path):
    bdf_font(tmp_path / "a.bdf")
    scene = page(Frame("text", "font: 6px url(a.bdf)", "AA"), base=tmp_path)
    screen = shown(scene)
    scene["text"].text = "AAj"
    assert_damage(repaint(screen), (8, 1, 3, 5))


@pytest.mark.parametrize(
    "spoil", [lambda data: data[:90], lambda data: gzip.compress(data)[:-30], lambda data: b"\1fcp" + data]
)
def test_a_damaged_bitmap_font_is_refused(tmp_path, spoil):
    (tmp_path / "a.bdf").write_bytes(spoil(bdf_font(tmp_path / "a.bdf").read_bytes()))
    with pytest.raises(AssetError, match=r"frame 'text': font .*a\.bdf is damaged"):
        page(Frame("text", "font-family: url(a.bdf)", "A"), base=tmp_path)


@pytest.mark.parametrize(
    ("old", "new", "fault"),
    [
        ("PIXEL_SIZE 6", "PIXEL_SIZE 1025", "at most 1,024 pixels"),
        ("FONT_ASCENT 5", "FONT_ASCENT 1025", "at most 1,024 pixels"),
        ("ENDFONT", "STARTCHAR a\nENCODING -1\nBBX\t  0700x 700 0 0\nBITMAP\nENDCHAR\n" * 510, "250,000,000 pixels"),
    ],
    ids=["size", "ascent", "room for glyphs"],
)
def test_a_bitmap_font_over_a_limit_is_refused(tmp_path, old, new, fault):
    path = bdf_font(tmp_path / "a.bdf")
    path.write_text(path.read_text().replace(old, new))
    with pytest.raises(AssetError, match=fault):
        page(Frame("text", "font-family: url(a.bdf)", "A"), base=tmp_path)


@pytest.mark.parametrize(("rows", "is_drawn"), [(1024, True), (1025, False)])
def test_a_bitmap_glyph_over_the_limit_is_not_drawn(tmp_path, rows, is_drawn):
    path = bdf_font(tmp_path / "a.bdf")
    path.write_text(path.read_text().replace("BBX 3 4 0 0", f"BBX 3 {rows} 0 {4 - rows}"))
    screen = shown(page(Frame(style="font: 6px url(a.bdf)", text="A"), base=tmp_path))
    assert (screen.pixels == 0).any() == is_drawn
