"""Fonts made of rectangles, for tests. An em is 1000 units: 800 above the baseline and 200 below."""

import gzip
import io
import struct
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from unittest import mock

from fontTools.fontBuilder import FontBuilder
from fontTools.pens.ttGlyphPen import TTGlyphPen
from fontTools.ttLib import newTable
from fontTools.ttLib.tables.DefaultTable import DefaultTable
from fontTools.ttLib.tables.sbixGlyph import Glyph as BitmapGlyph
from fontTools.ttLib.tables.sbixStrike import Strike
from fontTools.ttLib.tables.TupleVariation import TupleVariation
from PIL import Image

from compositor.geometry.units import Units
from compositor.media.text import font_folders
from compositor.media.text.faces import Face
from compositor.media.text.typesetter import Typesetter
from compositor.style.computed import TextStyle
from compositor.style.values import Url

Rect = tuple[int, int, int, int]  # left, bottom, right, top, with y running up
EM_BOX: Rect = (0, -200, 1000, 800)
EM = 600  # app units, at the size that `typesetter_for` defaults to
ASCII = "".join(map(chr, range(0x21, 0x7F)))
HEBREW = "אבגד"
ACUTE = "\u0301"
SMILE = "\U0001f600"


def glyph_name(char: str) -> str:
    return f"u{ord(char):04X}"


def _outline(rect: Rect | None):
    pen = TTGlyphPen(None)
    if rect:
        left, bottom, right, top = rect
        pen.moveTo((left, bottom))
        for corner in ((left, top), (right, top), (right, bottom)):
            pen.lineTo(corner)
        pen.closePath()
    return pen.glyph()


def build_font(
    path: Path,
    rects: Mapping[str, Rect | None],
    *,
    family: str = "Test",
    weight: int = 400,
    italic: bool = False,
    finish: Callable[[FontBuilder], object] | None = None,
) -> Path:
    """A font with one rect for each character, and a space. Every advance but the acute's is an em."""
    rects = {" ": None, **rects}
    named = {".notdef": (100, 0, 900, 700)} | {glyph_name(char): rect for char, rect in rects.items()}
    builder = FontBuilder(1000)
    builder.setupGlyphOrder(list(named))
    builder.setupCharacterMap({ord(char): glyph_name(char) for char in rects})
    builder.setupGlyf({name: _outline(rect) for name, rect in named.items()})
    builder.setupHorizontalMetrics(
        {name: (0 if name == glyph_name(ACUTE) else 1000, rect[0] if rect else 0) for name, rect in named.items()}
    )
    builder.setupHorizontalHeader(ascent=800, descent=-200)
    builder.setupNameTable({"familyName": family, "styleName": "Regular"})
    builder.setupOS2(usWeightClass=weight, fsSelection=int(italic), yStrikeoutPosition=300, yStrikeoutSize=100)
    builder.setupPost(underlinePosition=-100, underlineThickness=100)
    builder.updateHead(macStyle=2 * italic)
    if finish:
        finish(builder)
    builder.save(path)
    return path


def square_font(path: Path) -> Path:
    """Em squares for ASCII and four Hebrew letters. "ffi" is one square, and an acute on "x" is three ems up."""
    features = """
        markClass u0301 <anchor 0 0> @TOP;
        feature liga { sub u0066 u0066 u0069 by uFB03; } liga;
        feature mark { pos base u0078 <anchor 0 3000> mark @TOP; } mark;
    """
    rects = dict.fromkeys(ASCII + HEBREW + "\ufb03\U00010400", EM_BOX) | {ACUTE: (0, 0, 200, 200)}
    return build_font(path, rects, finish=lambda builder: builder.addOpenTypeFeatures(features))


def giant_font(path: Path) -> Path:
    """Em squares, but for "W", which is ten ems each way around the same centre."""
    return build_font(path, dict.fromkeys(ASCII, EM_BOX) | {"W": (-4500, -4700, 5500, 5300)})


def lying_font(path: Path, claimed: Rect) -> Path:
    """The giant font, with a false overall box."""

    def lie(builder: FontBuilder) -> None:
        builder.font.recalcBBoxes = False
        builder.updateHead(**dict(zip(("xMin", "yMin", "xMax", "yMax"), claimed, strict=True)))

    return build_font(path, {"A": EM_BOX, "W": (-4500, -4700, 5500, 5300)}, finish=lie)


def color_font(path: Path, family: str = "Layers") -> Path:
    """COLR: "A" and the smile are red on the left half and the text's colour on the right. "L" and "R" are plain."""

    def add_layers(builder: FontBuilder) -> None:
        layers = [(glyph_name("L"), 0), (glyph_name("R"), 0xFFFF)]
        builder.setupCOLR({glyph_name("A"): layers, glyph_name(SMILE): layers})
        builder.setupCPAL([[(1.0, 0.0, 0.0, 1.0)]])

    rects = {"A": None, SMILE: None, "L": (0, -200, 500, 800), "R": (500, -200, 1000, 800)}
    return build_font(path, rects, family=family, finish=add_layers)


def bitmap_font(path: Path, image: Image.Image) -> Path:
    """sbix: "A" is this square image, an em wide, standing on the baseline."""

    def add_strike(builder: FontBuilder) -> None:
        png = io.BytesIO()
        image.save(png, "PNG")
        strike = Strike(ppem=image.width, resolution=72)
        name = glyph_name("A")
        strike.glyphs[name] = BitmapGlyph(glyphName=name, graphicType="png ", imageData=png.getvalue())
        builder.font["sbix"] = newTable("sbix")
        builder.font["sbix"].strikes[image.width] = strike

    return build_font(path, {"A": None}, finish=add_strike)


DOTS = {"A": (".#.", "#.#", "###", "#.#"), "j": ("..#", "...", "..#", "..#", "##."), "\u0301": (".#.", *["..."] * 4)}


def bdf_font(path: Path, registry: str = "ISO10646") -> Path:
    """Six pixels to the em, with five above the baseline. Each glyph is three across, and advances by four."""
    lines = ["STARTFONT 2.1", "FONT dots", "SIZE 6 72 72", "FONTBOUNDINGBOX 3 6 0 -1", "STARTPROPERTIES 6"]
    lines += ['FAMILY_NAME "Dots"', "PIXEL_SIZE 6", "FONT_ASCENT 5", "FONT_DESCENT 1"]
    lines += [f'CHARSET_REGISTRY "{registry}"', 'CHARSET_ENCODING "1"', "ENDPROPERTIES", f"CHARS {len(DOTS) + 1}"]
    for char, rows in {" ": ("...",), **DOTS}.items():
        lines += [f"STARTCHAR {glyph_name(char)}", f"ENCODING {ord(char)}", "SWIDTH 666 0", "DWIDTH 4 0"]
        lines += [f"BBX 3 {len(rows)} 0 {-(char == 'j')}", "BITMAP"]
        lines += [f"{int(row.replace('.', '0').replace('#', '1'), 2) << 5:02X}" for row in rows] + ["ENDCHAR"]
    path.write_text("\n".join([*lines, "ENDFONT", ""]))
    return path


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


def variable_font(path: Path) -> Path:
    """At weight 400 "A" is half an em wide, and at 900 it is an em and a quarter."""

    def add_axis(builder: FontBuilder) -> None:
        builder.setupFvar([("wght", 400, 400, 900, "Weight")], [])
        deltas = [(0, 0), (0, 0), (750, 0), (750, 0), *[(0, 0)] * 4]
        builder.setupGvar({glyph_name("A"): [TupleVariation({"wght": (0, 1, 1)}, deltas)]})

    return build_font(path, {"A": (0, 0, 500, 800)}, finish=add_axis)


@contextmanager
def installed_fonts(*folders: Path) -> Iterator[None]:
    """Makes these the machine's only font folders."""
    with mock.patch.object(font_folders, "font_folders", return_value=list(map(str, folders))):
        yield


def typesetter_for(face: Face, **style) -> Typesetter:
    defaults = {"font_family": (Url("test"),), "font_size": 10.0}
    return Typesetter(TextStyle(**defaults | style), Units(), {"test": face})
