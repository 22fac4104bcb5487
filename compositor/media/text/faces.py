"""Font files, and what they say of themselves at no size in particular."""

import io
import re
import struct
from collections.abc import Iterable
from pathlib import Path
from typing import TYPE_CHECKING, Any
from weakref import WeakValueDictionary

from compositor.errors import AssetError
from compositor.media.images.formats import GZIP_SIGNATURE
from compositor.media.text import bitmap_files
from compositor.support.forks import cached_property, fork_safe_lock
from compositor.support.overwrites import note_input

if TYPE_CHECKING:
    from compositor.media.text.hinter import Hinter, Strike

MAX_FILE_BYTES = 1 << 28
_MAX_BITMAP_PIXELS = 250_000_000
_FORMATS = "TTF, OTF, TTC, WOFF, WOFF2, BDF, PCF or OTB"
_EMPTY_TABLE = 16  # bytes; some bitmap fonts have a token table of outlines
_NEEDED_TABLES = ("head", "hhea", "hmtx", "maxp", "cmap")
_FAMILY_NAME_IDS = (16, 1)  # the typographic family, and the legacy one of at most four styles
_STYLE_NAME_IDS = (2, 4)  # the subfamily, and the full name
_POSTSCRIPT_NAME_ID = 6

_parsed: "WeakValueDictionary[tuple[tuple[int, int], int], Face]" = WeakValueDictionary()
_parsed_lock = fork_safe_lock()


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
        if not self.italic and self.is_bitmap:  # their converters often leave the flags unset
            self.italic = bool(re.search("(?i)italic|oblique", " ".join(self._names(_STYLE_NAME_IDS))))

    @cached_property
    def hinter(self) -> "Hinter | None":
        """None if FreeType cannot read it."""
        from compositor.media.text.hinter import Hinter

        try:
            return Hinter(self.harfbuzz.blob.data, self.harfbuzz.index)
        except ValueError:
            return None

    @cached_property
    def strikes(self) -> "list[Strike]":
        """The sizes of a font that has bitmaps and no outlines."""
        return self.hinter.strikes() if self.is_bitmap and self.hinter is not None else []

    @cached_property
    def is_bitmap(self) -> bool:
        table = self.harfbuzz.reference_table
        has_bitmaps = any(len(table(tag)) for tag in ("EBDT", "bdat"))
        return has_bitmaps and all(len(table(tag)) < _EMPTY_TABLE for tag in ("glyf", "CFF ", "CFF2"))

    @property
    def family_names(self) -> list[str]:
        return list(dict.fromkeys(name.casefold() for name in self._names(_FAMILY_NAME_IDS)))

    @property
    def postscript_name(self) -> str | None:
        return next(iter(self._names((_POSTSCRIPT_NAME_ID,))), None)

    def _names(self, name_ids: tuple[int, ...]) -> list[str]:
        return [name for name_id in name_ids if (name := self.harfbuzz.get_name(name_id, "en"))]

    def glyph_of(self, char: str) -> int:
        """0, which is .notdef, when the face lacks the character."""
        return self._unscaled.get_nominal_glyph(ord(char)) or 0

    def has_any(self, spellings: Iterable[str]) -> bool:
        """Whether it has every character of one of them."""
        return any(all(map(self.glyph_of, spelling)) for spelling in spellings)

    def fields(self, table: str, layout: str) -> tuple[int, ...]:
        """Numbers from the start of a table. What is missing reads as 0."""
        data = self.harfbuzz.reference_table(table).data or b""
        return struct.unpack_from(layout, data.ljust(struct.calcsize(layout), b"\0"))


class _BitmapFileFace(Face):
    """Of a BDF or a PCF file."""

    def __init__(self, data: bytes) -> None:
        import uharfbuzz as hb

        from compositor.media.text.hinter import MAX_STRIKE_PIXELS, Hinter, Instance

        self.hinter = hinter = Hinter(data)
        self.is_bitmap, self._family = True, hinter.family
        characters = dict(hinter.characters())
        if not self.strikes:
            raise ValueError(f"its size, ascent and descent must be known, and at most {MAX_STRIKE_PIXELS:,} pixels")
        if not characters:
            raise ValueError("it has no character that Unicode has")
        strike = self.strikes[0]
        space = hinter.one_bit(Instance(strike.size, {}, strike), characters.get(0x20, 0))
        advance = space.advance / strike.size if space else 0.5
        super().__init__(hb.Face(hb.Blob(bitmap_files.stand_in(characters.items(), advance))))
        self.weights, self.italic = (700, 700) if hinter.is_bold else (400, 400), hinter.is_italic

    @property
    def family_names(self) -> list[str]:
        return [self._family.casefold()]


def open_font(path: Path) -> Face:
    """The first face of a file. Later changes to the file do not reach it."""
    return parse_font(read_font_file(path), path)


def parse_font(data: bytes, path: Path, index: int = 0) -> Face:
    """Equal bytes share a face, and so its cached glyphs, which would otherwise keep a copy alive for each scene."""
    content = len(data), hash(data)
    with _parsed_lock:
        face = _parsed.get((content, index))
        siblings = [each for (other, _), each in _parsed.items() if other == content] if face is None else []
    if face is None:
        face = _parse(data, path, index, siblings[0].harfbuzz.blob if siblings else None)
        with _parsed_lock:
            face = _parsed.setdefault((content, index), face)
    return face


def _parse(data: bytes, path: Path, index: int, blob: Any) -> Face:
    """`blob` is HarfBuzz's copy of the data, if another face of a collection has one."""
    import uharfbuzz as hb

    if data[:4] in (b"wOFF", b"wOF2"):
        data = _unpack_woff(data, path)
    try:
        if data.startswith(GZIP_SIGNATURE):
            data = bitmap_files.gunzipped(data, MAX_FILE_BYTES)
        if bitmap_files.declared_pixels(data) > _MAX_BITMAP_PIXELS:
            raise ValueError(f"its glyphs claim more than the limit of {_MAX_BITMAP_PIXELS:,} pixels")
        if bitmap_files.is_bitmap_file(data):
            return _BitmapFileFace(data)
    except ValueError as error:
        raise AssetError(f"font {path} is damaged: {error}") from None
    harfbuzz_face = hb.Face(blob or hb.Blob(data), index)
    if not is_usable(harfbuzz_face) or ((face := Face(harfbuzz_face)).is_bitmap and not face.strikes):
        raise AssetError(f"font {path} is damaged, or is not a {_FORMATS} file")
    return face


def is_usable(harfbuzz_face: Any) -> bool:
    return harfbuzz_face.glyph_count > 0 and all(len(harfbuzz_face.reference_table(tag)) for tag in _NEEDED_TABLES)


def read_font_file(path: Path) -> bytes:
    note_input(path)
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
