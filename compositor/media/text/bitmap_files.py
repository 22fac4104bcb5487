"""BDF and PCF files. HarfBuzz cannot read them, so it is given a font that has their characters and no shapes."""

import re
import struct
from collections.abc import Iterable

from compositor.media.text import sfnt

_PCF, _BDF = b"\x01fcp", b"STARTFONT"
_MAX_GLYPHS = 0xFFFF
_UNITS_PER_EM = 1024
_GLYPH_BOX = re.compile(rb"[\r\n]BBX[^ \r\n]*+ ++0*+(\d{0,5})[^ \r\n]*+ ++0*+(\d{0,5})")  # as FreeType splits it


def is_bitmap_file(data: bytes) -> bool:
    return data.startswith((_PCF, _BDF))


def declared_pixels(data: bytes) -> int:
    """Of all a BDF file's glyphs. FreeType sets aside room for each box, whether or not its rows follow."""
    boxes = _GLYPH_BOX.finditer(data) if data.startswith(_BDF) else ()
    return sum(-(-int(box[1] or 0) // 8) * 8 * int(box[2] or 0) for box in boxes)


def stand_in(characters: Iterable[tuple[int, int]], advance_in_ems: float) -> bytes:
    """An OpenType file that maps each code point to its glyph, all of one advance."""
    groups = [struct.pack(">3I", code, code, glyph) for code, glyph in sorted(characters) if glyph < _MAX_GLYPHS]
    advance = max(1, min(0x7FFF, round(advance_in_ems * _UNITS_PER_EM)))
    tables = {
        b"cmap": struct.pack(">4HI2H3I", 0, 1, 3, 10, 12, 12, 0, 16 + 12 * len(groups), 0, len(groups))
        + b"".join(groups),
        b"head": struct.pack(">I8xI2xH34x", 1 << 16, 0x5F0F3CF5, _UNITS_PER_EM),
        b"hhea": struct.pack(">I30xH", 1 << 16, 1),
        b"hmtx": struct.pack(">H2x", advance) + bytes(2 * _MAX_GLYPHS),
        b"maxp": struct.pack(">IH", 0x5000, _MAX_GLYPHS),
    }
    return sfnt.packed(tables)
