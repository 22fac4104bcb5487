"""Fonts whose glyphs FreeType fits to the device's pixels."""

import math
from typing import Any

import numpy as np
from numpy.typing import NDArray

from compositor.geometry.rects import DeviceRect
from compositor.geometry.units import nearest
from compositor.media.text.faces import Face
from compositor.media.text.fonts import Box, Font, Synthesis
from compositor.media.text.hinter import NO_BITMAP, GlyphBitmap, Instance, Strike
from compositor.support.cache import MIB, Cache

_LARGEST_HINTED = 1024  # pixels across the font's box. Hints mean nothing there, and FreeType draws a glyph whole
_HINT_REACH = 2  # pixels by which hints may move an edge
_STRIKE_REACH = (-2, -2, 3, 1)  # in ems; a bitmap font's tables do not bound its glyphs

_bitmaps: Cache[tuple[Font, int], GlyphBitmap] = Cache(16 * MIB)


class _HintedFont(Font):
    __slots__ = ("_device_pixel", "_hinter", "_instance", "_synthesis")

    def __init__(self, face: Face, size: float, axes: dict[str, float], synthesis: Synthesis, pixel: int) -> None:
        super().__init__(face, size, axes, synthesis)
        self._device_pixel, self._instance, self._synthesis = pixel, Instance(size / pixel, axes), synthesis
        (left, top, right, bottom), reach = self.box, _HINT_REACH * pixel
        self.box = left - reach, top - reach, right + reach, bottom + reach
        is_hinted = size >= pixel and max(right - left, bottom - top) <= _LARGEST_HINTED * pixel and not face.has_color
        self._hinter = face.hinter if is_hinted else None


class LightFont(_HintedFont):
    """For `optimizeLegibility`. Its advances are the outlines', and under a transform so are its shapes."""

    __slots__ = ()

    def coverage(
        self, glyph_id: int, scale_x: float, scale_y: float, shift_x: float, rect: DeviceRect
    ) -> NDArray[np.uint8]:
        drawn = self._drawn(glyph_id, shift_x) if scale_x == scale_y == 1 / self._device_pixel else None
        if drawn is None:
            return super().coverage(glyph_id, scale_x, scale_y, shift_x, rect)
        return _sampled(drawn, 1, 1, 0, rect)

    def _drawn(self, glyph_id: int, shift_x: float) -> GlyphBitmap | None:
        if self._hinter is None:
            return None
        return self._hinter.lightly_hinted(self._instance, glyph_id, shift_x, *self._synthesis)

    def _read_box(self, glyph_id: int) -> Box | None:
        plain, drawn = super()._read_box(glyph_id), self._drawn(glyph_id, 0)
        if plain is None or drawn is None or (hinted := _box_of(drawn, self._device_pixel)) is None:
            return plain
        return plain[0], min(plain[1], hinted[1]), plain[2], max(plain[3], hinted[3])


class OneBitFont(_HintedFont):
    """Each pixel of a glyph is whole or absent, and each advance is whole pixels. A transform enlarges the pixels."""

    __slots__ = ("_cell", "pixel", "strike")

    pixel: int
    strike: Strike | None

    def __init__(self, face: Face, size: float, axes: dict[str, float], synthesis: Synthesis, pixel: int) -> None:
        self.strike, zoom = _nearest_strike(face.strikes, size / pixel) if face.strikes and size else (None, 1)
        self.pixel, self._cell = pixel, zoom * pixel  # the second is the size of one of the glyphs' pixels
        size = size if self.strike is None else self.strike.size * self._cell
        super().__init__(face, size, axes, synthesis, pixel)
        if self.strike is not None:
            left, top, right, bottom = (ems * max(size, self.strike.ascent * self._cell) for ems in _STRIKE_REACH)
            self.box, self._hinter = (left, top, right, bottom), face.hinter
            self._instance = Instance(self.strike.size, {}, self.strike)

    def strike_heights(self) -> tuple[int, int, int] | None:
        return self.strike and (self.strike.ascent * self._cell, self.strike.descent * self._cell, self._cell)

    def placement(self, glyph_id: int, position: Any) -> tuple[int, int, int]:
        """The hinted advance, with what HarfBuzz added to the outline's."""
        cell, drawn = self._cell, self._drawn(glyph_id)
        advance, x, y = super().placement(glyph_id, position)
        if drawn is not None and advance:
            kerning = (position.x_advance - self.harfbuzz.get_glyph_h_advance(glyph_id)) * self.grid
            advance = (drawn.advance + int(kerning / cell)) * cell  # less than a pixel of it would join letters
        elif drawn is not None and self.strike is not None:  # a mark, drawn as if in the place of its letter
            x, y = -drawn.advance * cell, 0
        return nearest(advance / cell) * cell, nearest(x / cell) * cell, nearest(y / cell) * cell

    def coverage(
        self, glyph_id: int, scale_x: float, scale_y: float, shift_x: float, rect: DeviceRect
    ) -> NDArray[np.uint8]:
        if (drawn := self._drawn(glyph_id)) is None:
            smooth = super().coverage(glyph_id, scale_x, scale_y, nearest(shift_x), rect)
            return np.where(smooth > 127, 255, 0).astype(np.uint8)
        return _sampled(drawn, scale_x * self._cell, scale_y * self._cell, nearest(shift_x), rect)

    def _read_box(self, glyph_id: int) -> Box | None:
        if (drawn := self._drawn(glyph_id)) is not None:
            return _box_of(drawn, self._cell)
        box = super()._read_box(glyph_id)  # which rounding to a pixel can move by half of one
        return box and (box[0] - self.pixel, box[1], box[2] + self.pixel, box[3])

    def _drawn(self, glyph_id: int) -> GlyphBitmap | None:
        if self._hinter is None:
            return None
        if (known := _bitmaps.get((self, glyph_id))) is not None:
            return known
        if (drawn := self._hinter.one_bit(self._instance, glyph_id)) is None:
            return self.strike and NO_BITMAP
        drawn = _distorted(drawn, self._synthesis, self._instance.size)
        return _bitmaps.put((self, glyph_id), drawn, 400 + drawn.coverage.size)


def _nearest_strike(strikes: list[Strike], size: float) -> tuple[Strike, int]:
    """With the whole number of times to enlarge it. Of two that are as near, the one that is enlarged less."""

    def zoom(strike: Strike) -> int:
        return max(1, math.ceil(size / strike.size - 0.5))

    best = min(strikes, key=lambda strike: (abs(strike.size * zoom(strike) - size), zoom(strike), strike.size))
    return best, zoom(best)


def _distorted(drawn: GlyphBitmap, synthesis: Synthesis, size: float) -> GlyphBitmap:
    """Bold is the glyph struck again to the right, and a slant shifts its rows."""
    height, width = drawn.coverage.shape
    smear = max(1, nearest(synthesis.embolden * size)) if synthesis.embolden else 0
    if not (smear or synthesis.slant):
        return drawn
    shifts = [math.floor(-(drawn.top + row + 0.5) * synthesis.slant) for row in range(height)]
    least = min(shifts, default=0)
    coverage = np.zeros((height, width + smear + max(shifts, default=0) - least), np.uint8)
    for row, shift in enumerate(shifts):
        for start in range(shift - least, shift - least + smear + 1):
            coverage[row, start : start + width] |= drawn.coverage[row]
    return GlyphBitmap(drawn.left + least, drawn.top, coverage, drawn.advance + smear * bool(drawn.advance))


def _box_of(drawn: GlyphBitmap, cell: int) -> Box | None:
    rows, columns = (np.flatnonzero(drawn.coverage.any(axis=axis)).tolist() for axis in (1, 0))
    if not rows:
        return None
    left, top = drawn.left + columns[0], drawn.top + rows[0]
    return left * cell, top * cell, (drawn.left + columns[-1] + 1) * cell, (drawn.top + rows[-1] + 1) * cell


def _sampled(drawn: GlyphBitmap, zoom_x: float, zoom_y: float, shift: int, rect: DeviceRect) -> NDArray[np.uint8]:
    """The glyph's pixel under the centre of each in the rect."""
    padded = np.pad(drawn.coverage, 1)

    def under(first: int, end: int, zoom: float, origin: int, length: int) -> NDArray[np.intp]:
        places: NDArray[np.float64] = np.floor((np.arange(first, end) + 0.5) / zoom) - origin + 1
        return places.clip(0, length - 1).astype(np.intp)

    rows = under(rect[1], rect[3], zoom_y, drawn.top, padded.shape[0])
    return padded[np.ix_(rows, under(rect[0] - shift, rect[2] - shift, zoom_x, drawn.left, padded.shape[1]))]
