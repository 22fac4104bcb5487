"""Font files, and what they say of themselves at no size in particular."""

import io
import struct
from pathlib import Path
from typing import Any

from compositor.errors import AssetError

MAX_FILE_BYTES = 1 << 28
_NEEDED_TABLES = ("head", "hhea", "hmtx", "maxp", "cmap")
_FAMILY_NAME_IDS = (16, 1)  # the typographic family, and the legacy one of at most four styles


class Face:
    """One typeface of a file. Hashed by identity. Its lengths are in font units."""

    def __init__(self, harfbuzz_face: Any) -> None:
        import uharfbuzz as hb

        self.harfbuzz = harfbuzz_face
        self._unscaled = hb.Font(harfbuzz_face)
        self.units_per_em: int = harfbuzz_face.upem
        self.axes: dict[str, tuple[float, float]] = {
            axis.tag: (axis.min_value, axis.max_value) for axis in harfbuzz_face.axis_infos
        }
        self.has_bitmaps: bool = harfbuzz_face.has_color_png
        self.has_color: bool = self.has_bitmaps or harfbuzz_face.has_color_layers or harfbuzz_face.has_color_paint
        weight = self._unscaled.get_style_value(hb.StyleTag.WEIGHT)
        self.weights = self.axes.get("wght", (weight, weight))
        self.stretch: float = self._unscaled.get_style_value(hb.StyleTag.WIDTH)
        self.italic = bool(self._unscaled.get_style_value(hb.StyleTag.ITALIC) or self.fields("head", ">44xH")[0] & 2)

    @property
    def family_names(self) -> list[str]:
        names = (self.harfbuzz.get_name(name_id, "en") for name_id in _FAMILY_NAME_IDS)
        return list(dict.fromkeys(name.casefold() for name in names if name))

    def glyph_of(self, char: str) -> int:
        """0, which is .notdef, when the face lacks the character."""
        return self._unscaled.get_nominal_glyph(ord(char)) or 0

    def fields(self, table: str, layout: str) -> tuple[int, ...]:
        """Numbers from the start of a table. What is missing reads as 0."""
        data = self.harfbuzz.reference_table(table).data or b""
        return struct.unpack_from(layout, data.ljust(struct.calcsize(layout), b"\0"))


def open_font(path: Path) -> Face:
    """The first face of a TTF, OTF, TTC, WOFF or WOFF2 file. Later changes to the file do not reach it."""
    import uharfbuzz as hb

    data = _read(path)
    if data[:4] in (b"wOFF", b"wOF2"):
        data = _unpack_woff(data, path)
    face = hb.Face(hb.Blob(data))
    if not is_usable(face):
        raise AssetError(f"font {path} is damaged, or is not a TTF, OTF, TTC, WOFF or WOFF2 file")
    return Face(face)


def is_usable(harfbuzz_face: Any) -> bool:
    return harfbuzz_face.glyph_count > 0 and all(len(harfbuzz_face.reference_table(tag)) for tag in _NEEDED_TABLES)


def _read(path: Path) -> bytes:
    try:
        if not path.is_file():
            raise AssetError(f"font {path} {'is not a file' if path.exists() else 'does not exist'}")
        if path.stat().st_size > MAX_FILE_BYTES:
            raise AssetError(f"font {path} is larger than {MAX_FILE_BYTES >> 20} MiB")
        return path.read_bytes()
    except OSError as error:
        raise AssetError(f"font {path} cannot be read: {error.strerror}") from error


def unwrapped(data: bytes, index: int = 0) -> bytes:
    """One face as a plain font file, out of a WOFF file or a collection. It needs fontTools."""
    from fontTools.ttLib import TTFont  # type: ignore[import-untyped]

    font, plain = TTFont(io.BytesIO(data), fontNumber=index, recalcBBoxes=False, recalcTimestamp=False), io.BytesIO()
    font.flavor = None
    font.save(plain)
    return plain.getvalue()


def _unpack_woff(data: bytes, path: Path) -> bytes:
    try:
        return unwrapped(data)
    except ImportError as error:
        raise AssetError(f"font {path} is a WOFF file, which needs: pip install 'fonttools[woff]'") from error
    except Exception as error:  # fontTools raises whatever its parsers run into
        raise AssetError(f"font {path} is a damaged WOFF file: {error}") from error
