"""Gradients: a table of colours, and a table for each axis that leads into it."""

from math import ceil, hypot, isqrt, log2

import numpy as np
from numpy.typing import NDArray

from compositor.displaylist.items import Gradient
from compositor.displaylist.tiling import Tiles
from compositor.geometry.rects import is_empty
from compositor.raster import kernel
from compositor.raster.coverage import Floats
from compositor.raster.job import Job, is_long
from compositor.raster.masks import clipped
from compositor.style.values import Color

_COLORS_PER_PIXEL = 4
_COLOR_COUNTS = (16, 8192)
_MOST_LINEAR_COLORS = 1 << 18  # a long linear gradient has a colour for each pixel, up to this many
_TABLE_LIMIT = 1 << 29
_SHORTEST = 0.5  # pixels from the first stop to the last


def gradient_ops(job: Job, item: Gradient) -> list[kernel.Op]:
    rect = job.crop(item.bounds) if is_long(item.bounds) else item.bounds
    if is_empty(rect):
        return []
    per_pixel = min(item.factors) if item.radial else hypot(*item.factors)
    steepest = max(item.factors) if item.radial else per_pixel
    first, last = item.stops[0][0], item.stops[-1][0]
    repeating = item.repeating and last - first >= _SHORTEST * steepest
    start = 0.0 if item.radial else first
    length = last - first if repeating else max(last - start, _SHORTEST * steepest)
    count = _color_count(item, length, per_pixel, repeating)
    colors = job.cached(
        ("colours", item.stops, start, length, count, repeating),
        lambda: _colors(item.stops, start, length, count, repeating),
    )

    (across, in_columns), (down, in_rows) = (
        _in_tile(item.across, rect[0], rect[2]),
        _in_tile(item.down, rect[1], rect[3]),
    )
    across, down = (across - item.origin[0]) * item.factors[0], (down - item.origin[1]) * item.factors[1]
    if item.radial:
        columns, rows = (
            np.floor(np.square(np.minimum(np.abs(terms) * (count / length), 1e9))) for terms in (across, down)
        )
    else:
        whole = count << kernel.GRADIENT_FRACTION_BITS
        columns, rows = np.floor(across * (whole / length)), np.floor((down - start) * (whole / length))
        # Moving a whole number from one table to the other alters no sum, and keeps both within 32 bits.
        columns, rows = (columns % whole, rows % whole) if repeating else (columns - columns[0], rows + columns[0])
    tables = (
        np.where(filled, np.clip(table, -_TABLE_LIMIT, _TABLE_LIMIT), kernel.GRADIENT_GAP).astype(np.int32)
        for table, filled in ((columns, in_columns), (rows, in_rows))
    )
    op = kernel.gradient(rect[0], rect[1], colors, next(tables), next(tables), item.radial, repeating, item.opaque)
    return clipped(job, [op], rect, item.clip)


def _color_count(item: Gradient, length: float, per_pixel: float, repeating: bool) -> int:
    """A power of two."""
    pixels, (fewest, most) = length / per_pixel, _COLOR_COUNTS
    if not item.radial and pixels > most:
        return 1 << ceil(log2(min(pixels, _MOST_LINEAR_COLORS)))
    count = max(fewest, min(most, 1 << ceil(log2(max(1.0, _COLORS_PER_PIXEL * pixels)))))
    if item.radial and repeating:
        # The tables hold squares, so rings give up detail, down to a colour a pixel, to reach far.
        repeats = _radial_reach(item) / length
        while count * repeats > isqrt(_TABLE_LIMIT) and count >= max(4, 2 * pixels):
            count //= 2
    return count


def _radial_reach(item: Gradient) -> float:
    """The furthest position along the stops that either axis of a tile comes to."""
    return max(
        max(abs(centre), abs(tiles.size - centre)) * factor
        for tiles, centre, factor in zip((item.across, item.down), item.origin, item.factors, strict=True)
    )


def _in_tile(tiles: Tiles, start: int, end: int) -> tuple[Floats, NDArray[np.bool_]]:
    """How far into its tile each pixel's centre lies, and whether it is in one at all."""
    positions = np.arange(start, end) + 0.5 - tiles.start
    if tiles.period is not None:
        positions = positions % tiles.period
    return positions, (positions < tiles.size) | (not tiles.has_gaps)


def _colors(
    stops: tuple[tuple[float, Color], ...], start: float, length: float, count: int, repeating: bool
) -> tuple[NDArray[np.uint8], int]:
    """Interpolated with premultiplied alpha, as CSS asks."""
    positions = np.array([position for position, _ in stops])
    colors = np.array([color for _, color in stops], np.float64)
    colors[:, :3] *= colors[:, 3:] / 255
    wanted = start + (np.arange(count) + 0.5) * (length / count)
    if repeating:
        wanted = positions[0] + (wanted - positions[0]) % length
    else:  # these two stand for everything beyond them
        wanted[0], wanted[-1] = start - 1e-9, start + length + 1e-9
    after = np.searchsorted(positions, wanted, side="right")
    low, high = np.maximum(after - 1, 0), np.minimum(after, len(stops) - 1)
    progress = (wanted - positions[low]) / np.where(high > low, positions[high] - positions[low], np.inf)
    table = colors[low] + (colors[high] - colors[low]) * progress[:, None]
    return (table + 0.5).astype(np.uint8), 4 * count
