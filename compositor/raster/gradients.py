"""Gradients: a table of colours, and a table for each axis that leads into it."""

from math import ceil, hypot, isqrt, log2

import numpy as np
from numpy.typing import NDArray

from compositor.displaylist.items import Gradient
from compositor.geometry.rects import DeviceRect, is_empty
from compositor.raster import kernel
from compositor.raster.coverage import Floats
from compositor.raster.job import Job, is_long
from compositor.raster.masks import clipped
from compositor.style.values import Color

_COLORS_PER_PIXEL = 4
_COLOR_COUNTS = (16, 8192)
_MOST_LINEAR_COLORS = 1 << 18  # a long linear gradient has a colour for each pixel, up to this many
_MOST_CONIC_COLORS = 1 << 15
_TABLE_LIMIT = 1 << 29
_SHORTEST = 0.5  # pixels from the first stop to the last


def gradient_ops(job: Job, item: Gradient) -> list[kernel.Op]:
    rect = job.crop(item.bounds) if is_long(item.bounds) else item.bounds
    if is_empty(rect):
        return []
    op = _conic_op(job, item, rect) if item.kind == "conic" else _ramp_op(job, item, rect)
    return clipped(job, [op], rect, item.clip)


def _ramp_op(job: Job, item: Gradient, rect: DeviceRect) -> kernel.Op:
    radial = item.kind == "radial"
    per_pixel = min(item.factors) if radial else hypot(*item.factors)
    steepest = max(item.factors) if radial else per_pixel
    first, last = item.stops[0][0], item.stops[-1][0]
    repeating = item.repeating and last - first >= _SHORTEST * steepest
    start = 0.0 if radial else first
    length = last - first if repeating else max(last - start, _SHORTEST * steepest)
    count = _color_count(item, length, per_pixel, repeating)
    colors = job.cached(
        ("colours", item.stops, start, length, count, repeating),
        lambda: _colors(item.stops, start, length, count, repeating),
    )

    (across, in_columns), (down, in_rows) = _terms(item, rect, 0), _terms(item, rect, 1)
    if radial:
        columns, rows = (
            np.floor(np.square(np.minimum(np.abs(terms) * (count / length), 1e9))) for terms in (across, down)
        )
    else:
        whole = count << kernel.GRADIENT_FRACTION_BITS
        columns, rows = np.floor(across * (whole / length)), np.floor((down - start) * (whole / length))
        # Moving a whole number from one table to the other alters no sum, and keeps both within 32 bits.
        columns, rows = (columns % whole, rows % whole) if repeating else (columns - columns[0], rows + columns[0])
    tables = _table(columns, in_columns), _table(rows, in_rows)
    return kernel.gradient(rect[0], rect[1], colors, *tables, radial, repeating, item.opaque)


def _conic_op(job: Job, item: Gradient, rect: DeviceRect) -> kernel.Op:
    """Its colours go once round, repeats and all."""
    around = 8 / min(item.factors)  # pixels, or more, in the largest circle about its centre
    count = 1 << (min(_MOST_CONIC_COLORS, max(_COLOR_COUNTS[0], int(_COLORS_PER_PIXEL * around))) - 1).bit_length()
    first, last = item.stops[0][0], item.stops[-1][0]

    def make_colors() -> tuple[NDArray[np.uint8], int]:
        wanted = (np.arange(count) + 0.5) / count
        if item.repeating:  # with no length to repeat, browsers paint the last colour
            wanted = first + ((wanted - first) % (last - first) if last > first else wanted)
        return _colors_at(item.stops, wanted), 4 * count

    colors = job.cached(("conic colours", item.stops, item.repeating, count), make_colors)
    columns, rows = (
        _table(np.floor(terms * _TABLE_LIMIT + 0.5), filled)
        for terms, filled in (_terms(item, rect, 0), _terms(item, rect, 1))
    )
    return kernel.conic_gradient(rect[0], rect[1], colors, columns, rows, round(item.start * kernel.TURN), item.opaque)


def _table(entries: Floats, filled: NDArray[np.bool_]) -> NDArray[np.int32]:
    return np.where(filled, np.clip(entries, -_TABLE_LIMIT, _TABLE_LIMIT), kernel.GRADIENT_GAP).astype(np.int32)


def _color_count(item: Gradient, length: float, per_pixel: float, repeating: bool) -> int:
    """A power of two."""
    pixels, (fewest, most), radial = length / per_pixel, _COLOR_COUNTS, item.kind == "radial"
    if not radial and pixels > most:
        return 1 << ceil(log2(min(pixels, _MOST_LINEAR_COLORS)))
    count = max(fewest, min(most, 1 << ceil(log2(max(1.0, _COLORS_PER_PIXEL * pixels)))))
    if radial and repeating:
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


def _terms(item: Gradient, rect: DeviceRect, axis: int) -> tuple[Floats, NDArray[np.bool_]]:
    """For the centre of each column or row: its term of the position along the stops, and whether it is in a tile."""
    tiles = (item.across, item.down)[axis]
    positions = np.arange(rect[axis], rect[axis + 2]) + 0.5 - tiles.start
    if tiles.period is not None:
        positions = positions % tiles.period
    return (positions - item.origin[axis]) * item.factors[axis], (positions < tiles.size) | (not tiles.has_gaps)


def _colors(
    stops: tuple[tuple[float, Color], ...], start: float, length: float, count: int, repeating: bool
) -> tuple[NDArray[np.uint8], int]:
    wanted = start + (np.arange(count) + 0.5) * (length / count)
    if repeating:
        wanted = stops[0][0] + (wanted - stops[0][0]) % length
    else:  # these two stand for everything beyond them
        wanted[0], wanted[-1] = start - 1e-9, start + length + 1e-9
    return _colors_at(stops, wanted), 4 * count


def _colors_at(stops: tuple[tuple[float, Color], ...], wanted: Floats) -> NDArray[np.uint8]:
    """Interpolated with premultiplied alpha, as CSS asks."""
    positions = np.array([position for position, _ in stops])
    colors = np.array([color for _, color in stops], np.float64)
    colors[:, :3] *= colors[:, 3:] / 255
    after = np.searchsorted(positions, wanted, side="right")
    low, high = np.maximum(after - 1, 0), np.minimum(after, len(stops) - 1)
    progress = (wanted - positions[low]) / np.where(high > low, positions[high] - positions[low], np.inf)
    table: Floats = colors[low] + (colors[high] - colors[low]) * progress[:, None]
    return (table + 0.5).astype(np.uint8)
