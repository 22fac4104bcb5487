"""Images: a table of filter taps for each axis, so that a pixel depends on its position alone."""

from math import ceil
from typing import TypeAlias
from weakref import WeakKeyDictionary, ref

import numpy as np
from numpy.typing import NDArray

from compositor.displaylist.items import Picture
from compositor.displaylist.tiling import ImageAxis
from compositor.geometry.rects import area, is_empty, moved
from compositor.media.images.source import ImageSource
from compositor.raster import kernel
from compositor.raster.job import Job, is_long
from compositor.raster.masks import clipped

_LARGEST_KEPT = 1 << 22  # pixels of a scaled still
_WhileSourceLives: TypeAlias = WeakKeyDictionary[ImageSource, NDArray[np.uint8]]


def still_ops(job: Job, item: Picture) -> list[kernel.Op]:
    return _excerpt_ops(job, item) if item.source.is_vast else picture_ops(job, item, item.source.view().pixels)


def _excerpt_ops(job: Job, item: Picture) -> list[kernel.Op]:
    """From only those columns and rows of the image that this paint reads."""
    left, top, right, bottom = rect = job.crop(item.bounds)
    if is_empty(rect):
        return []
    (columns, across), (rows, down) = _excerpt_taps(item.across, left, right), _excerpt_taps(item.down, top, bottom)
    op = kernel.resample(left, top, item.source.excerpt(columns, rows), across, down, item.opaque)
    return clipped(job, [op], rect, item.clip)


def _excerpt_taps(axis: ImageAxis, start: int, end: int) -> tuple[NDArray[np.int32], kernel.Taps]:
    indices, weights = filter_taps(axis, start, end)
    read = np.unique(indices)
    return read, kernel.Taps(np.searchsorted(read, indices).astype(np.int32), weights)


def picture_ops(job: Job, item: Picture, pixels: NDArray[np.uint8]) -> list[kernel.Op]:
    across, down, rect = item.across, item.down, item.bounds
    if across.is_copy and down.is_copy:
        x, y = (axis.pin - axis.corner + axis.first // axis.size * axis.size for axis in (across, down))
        return clipped(job, [kernel.placed([kernel.blit(x, y, pixels, item.opaque)], 0, 0, rect)], rect, item.clip)
    if is_long(rect):
        rect = job.crop(rect)
        if is_empty(rect):
            return []
    # Measured from the pinned corner, the tables are the same wherever the picture is.
    local = moved(rect, -across.pin, -down.pin)
    across, down = across.moved(-across.pin), down.moved(-down.pin)

    def resample(x: int, y: int) -> kernel.Op:
        columns = job.cached(("taps", across, local[0], local[2]), lambda: _taps(across, local[0], local[2]))
        rows = job.cached(("taps", down, local[1], local[3]), lambda: _taps(down, local[1], local[3]))
        return kernel.resample(x, y, pixels, columns, rows, item.opaque)

    def scale() -> tuple[_WhileSourceLives, int]:
        scaled = np.empty((rect[3] - rect[1], rect[2] - rect[0], 4), np.uint8)
        kernel.paint(scaled, [resample(0, 0)], [moved(rect, -rect[0], -rect[1])], (0, 0, 0, 0))
        return WeakKeyDictionary({item.source: scaled}), scaled.nbytes

    if item.source.changes or job.is_cropped or area(rect) > _LARGEST_KEPT:
        op = resample(rect[0], rect[1])
    else:
        scaled = job.cached(("scaled", ref(item.source), across, down, local), scale)[item.source]
        op = kernel.blit(rect[0], rect[1], scaled, item.opaque)
    return clipped(job, [op], rect, item.clip)


def _taps(axis: ImageAxis, start: int, end: int) -> tuple[kernel.Taps, int]:
    indices, weights = filter_taps(axis, start, end)
    return kernel.Taps(indices, weights), indices.nbytes + weights.nbytes


def filter_taps(axis: ImageAxis, start: int, end: int) -> tuple[NDArray[np.int32], NDArray[np.int32]]:
    """For each pixel from `start` up to `end`, the image pixels that it reads and their weights."""
    pixels = np.arange(start, end) + 0.5
    centers, first, last = axis.scale * (pixels - axis.pin) + axis.corner, axis.first, axis.last
    filled = np.ones((1, 1), bool)
    if (tiles := axis.spaced) is not None and tiles.period is not None:
        tile_start = tiles.start + np.floor((pixels - tiles.start - 1e-9) / tiles.period) * tiles.period
        pin = np.floor(tile_start + 0.5 + 1e-9)
        centers, first, last = axis.scale * (pixels - pin), 0, axis.size
        filled = (pixels < np.floor(tile_start + tiles.size + 0.5 + 1e-9))[:, None]
    if axis.radius == 0.5:
        taps, sums = np.floor(centers)[:, None], np.ones((len(pixels), 1))
    else:
        taps = np.floor(centers - 0.5 - axis.radius)[:, None] + np.arange(1, ceil(2 * axis.radius) + 1)
        sums = np.cumsum(np.maximum(axis.radius - np.abs(taps + 0.5 - centers[:, None]), 1e-12), axis=1)
    # Rounding the running total makes each pixel's weights add up exactly.
    weights = np.diff(np.floor(sums / sums[:, -1:] * kernel.WEIGHT_ONE + 0.5), axis=1, prepend=0) * filled
    return (np.clip(taps, float(first), float(last - 1)) % axis.size).astype(np.int32), weights.astype(np.int32)
