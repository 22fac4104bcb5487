"""FreeType, which hints outlines and reads bitmap fonts. It is imported only for text that needs it."""

import ctypes
from collections.abc import Iterator, Mapping
from typing import Any, NamedTuple

import freetype
import numpy as np
from numpy.typing import NDArray

from compositor.support.forks import fork_safe_lock

MAX_STRIKE_PIXELS = 1024  # of its size, its ascent, its descent, and each side of a glyph
_SUBPIXELS = 64
_FIXED_ONE = 1 << 16
_BITS_PER_PIXEL = {
    freetype.FT_PIXEL_MODE_MONO: 1,
    freetype.FT_PIXEL_MODE_GRAY2: 2,
    freetype.FT_PIXEL_MODE_GRAY4: 4,
    freetype.FT_PIXEL_MODE_GRAY: 8,
}
_lock = fork_safe_lock()  # faces share one library, and ctypes lets go of the GIL


class GlyphBitmap(NamedTuple):
    """In pixels from the glyph's origin, with y running down."""

    left: int
    top: int
    coverage: NDArray[np.uint8]
    advance: int


class Strike(NamedTuple):
    """One size of a bitmap font, in pixels."""

    number: int
    size: int
    ascent: int
    descent: int


class Instance(NamedTuple):
    """An outline font at one size in pixels, and one place on its axes. Or else a bitmap font's strike."""

    size: float
    axes: Mapping[str, float]
    strike: Strike | None = None


NO_BITMAP = GlyphBitmap(0, 0, np.zeros((0, 0), np.uint8), 0)


class _LockedFace(freetype.Face):  # type: ignore[misc]
    lock = _lock  # a module's names may be gone by the time that the last face is, at exit

    def __del__(self) -> None:
        with self.lock:
            super().__del__()


class Hinter:
    """One face. Each glyph is loaded from a fresh size, so none depends on what was hinted before it."""

    def __init__(self, data: bytes, index: int = 0) -> None:
        """Raises ValueError if FreeType cannot read it."""
        try:
            with _lock:
                self._face: Any = _LockedFace.from_bytes(data, index)
        except freetype.FT_Exception as error:
            raise ValueError(str(error).removeprefix("FT_Exception:").strip(" ()")) from None
        self.family: str = (self._face.family_name or b"").decode("utf-8", "replace")
        self.is_bold = bool(self._face.style_flags & freetype.FT_STYLE_FLAG_BOLD)
        self.is_italic = bool(self._face.style_flags & freetype.FT_STYLE_FLAG_ITALIC)

    def strikes(self) -> list[Strike]:
        found, face = [], self._face
        with _lock:
            for number, offered in enumerate(face.available_sizes):
                try:
                    face.select_size(number)
                except freetype.FT_Exception:
                    continue
                size = round(offered.y_ppem / _SUBPIXELS) or offered.height
                ascent, descent = face.size.ascender // _SUBPIXELS, abs(face.size.descender) // _SUBPIXELS
                if size > 0 and max(size, ascent, descent) <= MAX_STRIKE_PIXELS:
                    found.append(Strike(number, size, max(0, ascent) if ascent or descent else size, descent))
        return found

    def characters(self) -> Iterator[tuple[int, int]]:
        """Each code point, with its glyph. Of a font in another encoding, only ASCII and private use are certain."""
        face = self._face
        with _lock:
            is_unicode = any(each.encoding == freetype.FT_ENCODING_UNICODE for each in face.charmaps)
            if not face.charmaps:
                return iter(())
            if not is_unicode:
                face.set_charmap(face.charmaps[0])
            listed = [(code, glyph) for code, glyph in face.get_chars() if glyph and code < 0x110000]
        return ((code, glyph) for code, glyph in listed if is_unicode or code < 0x80 or 0xE000 <= code < 0xF900)

    def one_bit(self, instance: Instance, glyph_id: int) -> GlyphBitmap | None:
        """Fully hinted. None if FreeType cannot draw it."""
        with _lock:
            if not self._load(instance, glyph_id, freetype.FT_LOAD_TARGET_MONO):
                return None
            bitmap = self._face.glyph.bitmap
            if instance.strike and max(bitmap.rows, bitmap.width) > MAX_STRIKE_PIXELS:
                return None
            drawn = self._render(freetype.FT_RENDER_MODE_MONO)
        return drawn and drawn._replace(coverage=np.where(drawn.coverage > 127, 255, 0).astype(np.uint8))

    def lightly_hinted(
        self, instance: Instance, glyph_id: int, shift_x: float, embolden: float, slant: float
    ) -> GlyphBitmap | None:
        """Fitted to pixels only up and down. `embolden` is in ems."""
        with _lock:
            if not self._load(instance, glyph_id, freetype.FT_LOAD_TARGET_LIGHT | freetype.FT_LOAD_NO_BITMAP):
                return None
            outline = ctypes.byref(self._face.glyph.outline._FT_Outline)
            if embolden:
                freetype.FT_Outline_Embolden(outline, freetype.FT_Pos(round(embolden * instance.size * _SUBPIXELS)))
            if slant:
                shear = freetype.Matrix(_FIXED_ONE, round(slant * _FIXED_ONE), 0, _FIXED_ONE)
                freetype.FT_Outline_Transform(outline, ctypes.byref(shear))
            freetype.FT_Outline_Translate(outline, freetype.FT_Pos(round(shift_x * _SUBPIXELS)), freetype.FT_Pos(0))
            return self._render(freetype.FT_RENDER_MODE_NORMAL)

    def _load(self, instance: Instance, glyph_id: int, flags: int) -> bool:
        face = self._face
        try:
            if instance.axes:
                axes = face.get_variation_info().axes
                face.set_var_design_coords([instance.axes.get(axis.tag, axis.default) for axis in axes])
            if instance.strike is None:
                face.set_char_size(0, round(instance.size * _SUBPIXELS), 72, 72)
            else:
                face.select_size(instance.strike.number)
            face.load_glyph(glyph_id, flags)
        except freetype.FT_Exception:
            return False
        return True

    def _render(self, mode: int) -> GlyphBitmap | None:
        slot = self._face.glyph
        try:
            slot.render(mode)
        except freetype.FT_Exception:
            return None
        bitmap, advance = slot.bitmap._FT_Bitmap, (slot.advance.x + _SUBPIXELS // 2) // _SUBPIXELS
        depth = _BITS_PER_PIXEL.get(bitmap.pixel_mode)
        if not (bitmap.rows and bitmap.width and bitmap.pitch > 0 and depth):
            return NO_BITMAP._replace(advance=advance)
        packed = np.frombuffer(ctypes.string_at(bitmap.buffer, bitmap.rows * bitmap.pitch), np.uint8)
        rows = packed.reshape(bitmap.rows, bitmap.pitch)
        if depth < 8:  # only the highest bit of each pixel
            rows = np.unpackbits(rows, axis=1)[:, ::depth] * np.uint8(255)
        return GlyphBitmap(slot.bitmap_left, -slot.bitmap_top, rows[:, : bitmap.width], advance)
