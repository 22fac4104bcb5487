"""`font-smooth: never`, and bitmap fonts."""

import gzip
import struct

import numpy as np
import pytest
from fontTools.ttLib.tables.DefaultTable import DefaultTable

from compositor import AssetError, Frame, Span
from tests.media.font_files import DOTS, bdf_font, build_font, installed_fonts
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


def pcf_font(path):
    """The glyphs of `bdf_font`, with the most significant bit and byte first, and rows of one byte."""
    order, glyphs = 0b1100, {"A": DOTS["A"], "j": DOTS["j"]}
    metrics = [struct.pack(">5hH", 0, 3, 4, len(rows) - (char == "j"), char == "j", 0) for char, rows in glyphs.items()]
    bits = [bytes(int(row.replace(".", "0").replace("#", "1"), 2) << 5 for row in rows) for rows in glyphs.values()]
    strings = b"PIXEL_SIZE\0CHARSET_REGISTRY\0ISO10646\0CHARSET_ENCODING\x001\0"
    codes = [list(glyphs).index(chr(code)) if chr(code) in glyphs else 0xFFFF for code in range(128)]
    tables = {
        1: struct.pack(">I" + "IBI" * 3 + "xI", 3, 0, 0, 6, 11, 1, 28, 38, 1, 55, len(strings)) + strings,
        2: struct.pack(">8x3i", 5, 1, 0) + metrics[0] + metrics[1],
        4: struct.pack(">I", 2) + b"".join(metrics),
        8: struct.pack(">7I", 2, 0, len(bits[0]), *[len(b"".join(bits))] * 4) + b"".join(bits),
        32: struct.pack(">5H128H", 0, 127, 0, 0, 0, *codes),
    }
    head, body = b"\1fcp" + struct.pack("<I", len(tables)), b""
    for kind, table in tables.items():
        table = struct.pack("<I", order) + table + bytes(-len(table) % 4)
        head += struct.pack("<4I", kind, order, len(table), 8 + 16 * len(tables) + len(body))
        body += table
    path.write_bytes(gzip.compress(head + body) if path.suffix == ".gz" else head + body)


def otb_font(path):
    """Likewise, as one strike of an OpenType file with no outlines."""
    images = [
        struct.pack("5B", len(DOTS[char]), 3, 0, 4, 4)
        + bytes(int(row.replace(".", "0").replace("#", "1"), 2) << 5 for row in DOTS[char])
        for char in "Aj"
    ]
    line = struct.pack("2b10x", 5, -1)
    index = struct.pack(">2HI2HI3I", 2, 3, 8, 1, 1, 4, 0, len(images[0]), len(b"".join(images)))
    tables = {
        "EBDT": struct.pack(">I", 2 << 16) + b"".join(images),
        "EBLC": struct.pack(">6I", 2 << 16, 1, 56, len(index), 1, 0)
        + line * 2
        + struct.pack(">2H4B", 2, 3, 6, 6, 1, 1)
        + index,
    }

    def finish(builder):
        builder.font.recalcBBoxes = False
        del builder.font["glyf"], builder.font["loca"]
        builder.font["maxp"].tableVersion = 0x5000
        for tag, data in tables.items():
            builder.font[tag] = DefaultTable(tag)
            builder.font[tag].data = data

    build_font(path, {"A": None, "j": None}, family="Dots", finish=finish)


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
