"""A face at one size, weight and style: its glyphs' bounds and pixels."""

import math
from typing import Any, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from compositor.geometry.rects import DeviceRect, is_empty
from compositor.media.text.faces import Face
from compositor.media.text.rasterize import Placement, draw_bitmap, draw_layers, draw_outline
from compositor.style.values import Color
from compositor.support.counters import Counters

Box: TypeAlias = tuple[float, float, float, float]  # left, top, right, bottom; y runs down from the glyph's origin

_GRID_PER_EM = 16384  # HarfBuzz rounds to integers, so it works on a grid much finer than any size needs
_MAX_REACH_IN_EMS = 64


class Synthesis(NamedTuple):
    """What a face lacks, and is distorted to make up for."""

    embolden: float = 0.0  # in ems
    slant: float = 0.0  # across, for each unit up


class Font:
    """Made by `font_at`, and hashed by identity. Lengths are in app units. Threads may share it."""

    __slots__ = ("__weakref__", "_glyph_boxes", "box", "face", "grid", "harfbuzz", "size")

    pixel: int | None = None  # the size of one, if glyphs advance by whole ones

    def __init__(self, face: Face, size: float, axes: dict[str, float], synthesis: Synthesis) -> None:
        import uharfbuzz as hb

        grid_per_em = face.units_per_em * max(1, _GRID_PER_EM // face.units_per_em)
        self.face = face
        self.size = size
        self.grid = size / grid_per_em  # app units in one of HarfBuzz's
        self.harfbuzz: Any = hb.Font(face.harfbuzz)
        self.harfbuzz.scale = (grid_per_em, grid_per_em)
        self.harfbuzz.set_variations(axes)
        self.harfbuzz.synthetic_bold, self.harfbuzz.synthetic_slant = synthesis
        left, top, right, bottom = _overall_box_in_ems(face, *synthesis)
        self.box: Box = (left * size, top * size, right * size, bottom * size)
        self._glyph_boxes: dict[int, Box | None] = {}  # bounded by the face's glyph count

    def __repr__(self) -> str:
        return f"Font({'/'.join(self.face.family_names)!r}, {self.size:g})"

    def strike_heights(self) -> tuple[int, int, int] | None:
        """A bitmap font's ascent and descent, and the size of one of its pixels."""
        return None

    def placement(self, glyph_id: int, position: Any) -> tuple[int, int, int]:
        """The advance and the two offsets of a glyph that HarfBuzz has positioned."""
        grid = self.grid
        advance, x, y = position.x_advance * grid, position.x_offset * grid, position.y_offset * grid
        return math.floor(advance + 0.5), math.floor(x + 0.5), -math.floor(y + 0.5)

    def glyph_box(self, glyph_id: int, counters: Counters) -> Box | None:
        """The glyph's ink, cut to `box`. None when it has none."""
        try:
            return self._glyph_boxes[glyph_id]
        except KeyError:
            counters.glyph_extents_read += 1
            box = self._glyph_boxes[glyph_id] = self._cut(self._read_box(glyph_id))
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
        placement = Placement(scale_x * self.grid, scale_y * self.grid, shift_x, rect)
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
        top, bottom = sorted((extents.y_bearing * -self.grid, (extents.y_bearing + extents.height) * -self.grid))
        return left, top, right, bottom

    def _cut(self, box: Box | None) -> Box | None:
        if box is None:
            return None
        left, top, right, bottom = box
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
