"""Glyphs to pixels: outlines, layered colour glyphs and colour bitmaps."""

import io
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from compositor.geometry.rects import DeviceRect
from compositor.style.values import Color
from compositor.support.forks import forks_held_off

_MAX_BITMAP_SIDE = 2048
_FULL_WEIGHT = 1 << 14
_RGBA_FROM_BGRA = [2, 1, 0, 3]


class Placement(NamedTuple):
    """How HarfBuzz's grid maps to pixels, and which of them are wanted."""

    scale_x: float
    scale_y: float
    shift_x: float
    rect: DeviceRect

    @property
    def shape(self) -> tuple[int, int]:
        return self.rect[3] - self.rect[1], self.rect[2] - self.rect[0]


def draw_outline(font: Any, glyph_id: int, placement: Placement) -> NDArray[np.uint8]:
    import uharfbuzz as hb

    rasterizer = _aimed(hb.RasterDraw(), placement)
    rasterizer.draw_glyph(font, glyph_id)
    return _pixels(rasterizer.render(), placement, 1)[:, :, 0].copy()


def draw_layers(font: Any, glyph_id: int, placement: Placement, color: Color) -> NDArray[np.uint8]:
    import uharfbuzz as hb

    rasterizer = _aimed(hb.RasterPaint(), placement)
    rasterizer.foreground = hb.Color(red=color.red, green=color.green, blue=color.blue, alpha=color.alpha)
    rasterizer.paint_glyph(font, glyph_id)
    return _pixels(rasterizer.render(), placement, 4).take(_RGBA_FROM_BGRA, axis=2)


def _aimed(rasterizer: Any, placement: Placement) -> Any:
    import uharfbuzz as hb

    height, width = placement.shape
    # HarfBuzz's y runs up and its rows are stored from the bottom, so one flip puts both right.
    rasterizer.transform = (placement.scale_x, 0, 0, -placement.scale_y, placement.shift_x, 0)
    rasterizer.extents = hb.RasterExtents(placement.rect[0], placement.rect[1], width, height, 0)
    return rasterizer


def _pixels(image: Any, placement: Placement, channels: int) -> NDArray[np.uint8]:
    height, width = placement.shape
    if image is None:
        return np.zeros((height, width, channels), np.uint8)
    rows = np.frombuffer(image.buffer, np.uint8).reshape(height, -1)
    return rows[:, : width * channels].reshape(height, width, channels)


def draw_bitmap(png: bytes, extents: Any, placement: Placement) -> NDArray[np.uint8]:
    """The image stretched over the glyph's extents. A damaged one draws nothing."""
    scale_x, scale_y, _, (left, top, right, bottom) = placement
    source = _decode(png)
    if source is None or extents is None or not extents.width * scale_x or not extents.height * scale_y:
        return np.zeros((*placement.shape, 4), np.uint8)
    across = _weights(source.shape[2], extents.x_bearing * scale_x, extents.width * scale_x, left, right)
    down = _weights(source.shape[1], -extents.y_bearing * scale_y, -extents.height * scale_y, top, bottom)
    # Every term is a whole number below 2**53, so the sums are exact in whatever order a CPU takes them.
    with forks_held_off():  # OpenBLAS would end its threads in the midst of their work
        planes = np.floor(down @ source @ across.T / _FULL_WEIGHT**2 + 0.5)
    return np.ascontiguousarray(planes.transpose(1, 2, 0), np.uint8)


def _decode(png: bytes) -> NDArray[np.float64] | None:
    """Four premultiplied planes."""
    from PIL.PngImagePlugin import PngImageFile

    try:
        with PngImageFile(io.BytesIO(png)) as image:
            if max(image.size) > _MAX_BITMAP_SIDE:
                return None
            return np.asarray(image.convert("RGBA").convert("RGBa"), np.float64).transpose(2, 0, 1)
    except (OSError, SyntaxError, ValueError):
        return None


def _weights(count: int, start: float, length: float, first: int, end: int) -> NDArray[np.float64]:
    """How much each of `count` source pixels, spread over `length` from `start`, adds to pixels first..end.

    It is the share of the source pixel under a box as wide as the larger of the two kinds of pixel: an
    area average when shrinking, and linear interpolation when enlarging.
    """
    step = length / count
    edges = start + step * np.arange(count + 1)
    centers = np.arange(first, end)[:, None] + 0.5
    covered = np.clip((edges - centers) / max(1.0, abs(step)) + 0.5, 0, 1)
    weights: NDArray[np.float64] = np.abs(np.diff(np.floor(covered * _FULL_WEIGHT + 0.5)))
    return weights
