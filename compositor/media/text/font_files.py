"""Reading a font file of any format."""

import io
from pathlib import Path
from typing import Any
from weakref import WeakValueDictionary

from compositor.errors import AssetError
from compositor.media.text import bitmap_files
from compositor.media.text.faces import Face, is_usable
from compositor.support.compression import gunzipped
from compositor.support.forks import fork_safe_lock
from compositor.support.overwrites import note_input

MAX_FILE_BYTES = 1 << 28
_MAX_BITMAP_PIXELS = 250_000_000
_FORMATS = "TTF, OTF, TTC, WOFF, WOFF2, BDF, PCF or OTB"

_parsed: WeakValueDictionary[tuple[tuple[int, int], int], Face] = WeakValueDictionary()
_parsed_lock = fork_safe_lock()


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


def open_font(path: Path, index: int = 0) -> Face:
    """Later changes to the file do not reach it."""
    return parse_font(read_font_file(path), path, index)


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
        data = gunzipped(data, MAX_FILE_BYTES)  # as X's fonts are kept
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
