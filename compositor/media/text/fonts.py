"""A face at one size, weight and style: its glyphs' bounds and pixels."""

import math
import threading
from typing import Any, TypeAlias
from weakref import WeakValueDictionary

import numpy as np
from numpy.typing import NDArray

from compositor.geometry.rects import DeviceRect, is_empty
from compositor.media.text.faces import Face, open_font
from compositor.media.text.rasterize import Placement, draw_bitmap, draw_layers, draw_outline
from compositor.style.values import Color
from compositor.support.counters import Counters

__all__ = ["Box", "Face", "Font", "Glyph", "font_at", "open_font"]

Box: TypeAlias = tuple[float, float, float, float]  # left, top, right, bottom; y runs down from the glyph's origin

_GRID_PER_EM = 16384  # HarfBuzz rounds to integers, so it works on a grid much finer than any size needs
_SYNTHETIC_BOLD = 1 / 48  # of an em; this and the slant are Gecko's
_SYNTHETIC_SLANT = 0.25
_OBLIQUE_DEGREES = -14
_MAX_REACH_IN_EMS = 64
_UPWARD = 0.625  # as in FreeType, a height rounds up more readily than down
_LEAST_FITTED = 3.5  # pixels
_MOST_STRETCH = 1 + _UPWARD / _LEAST_FITTED


class Font:
    """Made by `font_at`, and hashed by identity. Lengths are in app units. Threads may share it."""

    __slots__ = ("__weakref__", "_glyph_boxes", "_pixel", "box", "face", "grid", "harfbuzz", "size")

    def __init__(
        self, face: Face, size: float, axes: dict[str, float], embolden: float, slant: float, pixel: int | None
    ) -> None:
        import uharfbuzz as hb

        grid_per_em = face.units_per_em * max(1, _GRID_PER_EM // face.units_per_em)
        self.face = face
        self.size = size
        self.grid = size / grid_per_em  # app units in one of HarfBuzz's
        self.harfbuzz: Any = hb.Font(face.harfbuzz)
        self.harfbuzz.scale = (grid_per_em, grid_per_em)
        self.harfbuzz.set_variations(axes)
        self.harfbuzz.synthetic_bold = embolden
        self.harfbuzz.synthetic_slant = slant
        left, top, right, bottom = _overall_box_in_ems(face, embolden, slant)
        self._pixel = None if face.has_color else pixel
        tallest = size if self._pixel is None else size * _MOST_STRETCH
        self.box: Box = (left * size, top * tallest, right * size, bottom * tallest)
        self._glyph_boxes: dict[int, Box | None] = {}  # bounded by the face's glyph count

    def __repr__(self) -> str:
        return f"Font({'/'.join(self.face.family_names)!r}, {self.size:g})"

    def glyph_box(self, glyph_id: int, counters: Counters) -> Box | None:
        """The glyph's ink, cut to `box`. None when it has none."""
        try:
            return self._glyph_boxes[glyph_id]
        except KeyError:
            counters.glyph_extents_read += 1
            box = self._glyph_boxes[glyph_id] = self._read_box(glyph_id)
            return box

    def is_color(self, glyph_id: int) -> bool:
        face = self.face
        return face.has_color and (self._has_layers(glyph_id) or bool(self._png(glyph_id)))

    def coverage(
        self, glyph_id: int, scale_x: float, scale_y: float, shift_x: float, rect: DeviceRect
    ) -> NDArray[np.uint8]:
        """The pixels in `rect` of the glyph whose origin is at (shift_x, 0). Scales are pixels per app unit."""
        if is_empty(rect):
            return np.zeros((max(0, rect[3] - rect[1]), max(0, rect[2] - rect[0])), np.uint8)
        placement = Placement(scale_x * self.grid, scale_y * self.grid * self._stretch(), shift_x, rect)
        return draw_outline(self.harfbuzz, glyph_id, placement)

    def picture(
        self, glyph_id: int, scale_x: float, scale_y: float, rect: DeviceRect, color: Color
    ) -> NDArray[np.uint8]:
        """Premultiplied RGBA. `color` is the text's, for the layers that ask for it; its alpha fades only those."""
        if is_empty(rect):
            return np.zeros((max(0, rect[3] - rect[1]), max(0, rect[2] - rect[0]), 4), np.uint8)
        placement = Placement(scale_x * self.grid, scale_y * self.grid, 0, rect)
        if not self._has_layers(glyph_id) and (png := self._png(glyph_id)):
            return draw_bitmap(png, self.harfbuzz.get_glyph_extents(glyph_id), placement)
        return draw_layers(self.harfbuzz, glyph_id, placement, color)

    def _stretch(self) -> float:
        """The vertical scale that puts the top of an "o" on a pixel's edge. It is most of what light hinting does."""
        if self._pixel is None or not (glyph_id := self.face.glyph_of("o")):
            return 1.0
        extents = self.harfbuzz.get_glyph_extents(glyph_id)
        height: float = extents.y_bearing * self.grid / self._pixel if extents else 0.0
        return math.floor(height + _UPWARD) / height if height >= _LEAST_FITTED else 1.0

    def _has_layers(self, glyph_id: int) -> bool:
        face = self.face.harfbuzz
        return bool(face.glyph_has_color_paint(glyph_id) or face.get_glyph_color_layers(glyph_id))

    def _png(self, glyph_id: int) -> bytes | None:
        return self.harfbuzz.get_glyph_color_png(glyph_id).data if self.face.has_bitmaps else None

    def _read_box(self, glyph_id: int) -> Box | None:
        extents = self.harfbuzz.get_glyph_extents(glyph_id)
        if extents is None or not extents.width or not extents.height:
            return None
        left, right = sorted((extents.x_bearing * self.grid, (extents.x_bearing + extents.width) * self.grid))
        down = -self.grid * self._stretch()
        top, bottom = sorted((extents.y_bearing * down, (extents.y_bearing + extents.height) * down))
        box = max(left, self.box[0]), max(top, self.box[1]), min(right, self.box[2]), min(bottom, self.box[3])
        return box if box[0] < box[2] and box[1] < box[3] else None


Glyph: TypeAlias = tuple[Font, int, int, int]  # font, glyph id, x from the box's left, y down from the baseline


def _overall_box_in_ems(face: Face, embolden: float, slant: float) -> Box:
    left, low, right, high = (edge / face.units_per_em for edge in face.fields("head", ">36x4h"))
    if left >= right or low >= high:
        left, low, right, high = -1, -1, 3, 2
    # The em square is always included, so that a box that is too small does not erase the text.
    left, low, right, high = min(left, 0), min(low, -0.25), max(right, 1), max(high, 1)
    if face.axes or face.has_color:  # the table covers only the outlines of the default instance
        margin = max(right - left, high - low) / 2
        left, low, right, high = left - margin, low - margin, right + margin, high + margin
    left, low, right, high = left - 2 * embolden, low - 2 * embolden, right + 2 * embolden, high + 2 * embolden
    left, right = left + low * slant, right + high * slant
    most = _MAX_REACH_IN_EMS
    return max(left, -most), max(-high, -most), min(right, most), min(-low, most)


_fonts: WeakValueDictionary[tuple[object, ...], Font] = WeakValueDictionary()
_fonts_lock = threading.Lock()


def font_at(
    face: Face, size: float, weight: int = 400, italic: bool = False, units_per_px: int = 60, pixel: int | None = None
) -> Font:
    """The one Font for these values. What the face cannot reach by its axes is synthesised.

    With `pixel`, the size of one in app units, its glyphs are fitted to pixels.
    """
    wanted = {"wght": weight, "opsz": size / units_per_px}
    if italic:
        wanted |= {"ital": 1} if "ital" in face.axes else {"slnt": _OBLIQUE_DEGREES}
    axes = {tag: max(face.axes[tag][0], min(face.axes[tag][1], at)) for tag, at in wanted.items() if tag in face.axes}
    lacks_bold = weight >= 600 > face.weights[1]
    lacks_slant = italic and not (face.italic or axes.get("ital") or axes.get("slnt"))
    embolden = _SYNTHETIC_BOLD if lacks_bold and not face.has_color else 0.0
    slant = _SYNTHETIC_SLANT if lacks_slant and not face.has_color else 0.0
    key = (face, size, embolden, slant, pixel, *axes.items())
    with _fonts_lock:
        font = _fonts.get(key)
        if font is None:
            font = _fonts[key] = Font(face, size, axes, embolden, slant, pixel)
        return font
