"""Outlines, filled. Each row of pixels is sampled along 16 lines, and each line is covered to a 256th of a pixel.

Where an edge crosses a line depends on those two alone, and the rest is whole numbers. So any part of a mask equals
that part of the whole mask.
"""

import numpy as np
from numpy.typing import NDArray

from compositor.displaylist.items import Region
from compositor.geometry.outlines import Outline
from compositor.geometry.rects import DeviceRect, area, is_empty
from compositor.raster import kernel
from compositor.raster.coverage import Floats
from compositor.raster.job import Job, is_vast
from compositor.style.values import BLACK

_LINES = 16
_STEPS = 256
_CROSSINGS_AT_ONCE = 1 << 20


def region_ops(job: Job, item: Region) -> list[kernel.Op]:
    rect = job.crop(item.bounds) if is_vast(item.bounds) else item.bounds
    if is_empty(rect):
        return []
    size = area(rect) + item.outline.size
    mask = job.cached(("region", item.outline, rect), lambda: (kernel.Mask(outline_coverage(item.outline, rect)), size))
    return [kernel.stencil(rect, BLACK, mask)]


def outline_coverage(outline: Outline, rect: DeviceRect) -> NDArray[np.uint8]:
    left, top, right, bottom = rect
    edges = np.array(list(outline.edges()), np.float64).reshape(-1, 4)
    rows = max(1, min(128, _CROSSINGS_AT_ONCE // (_LINES * len(edges))))
    bands = (DeviceRect((left, y, right, min(bottom, y + rows))) for y in range(top, bottom, rows))
    return np.concatenate([_band_coverage(edges, outline.even_odd, band) for band in bands])


def _band_coverage(edges: Floats, even_odd: bool, band: DeviceRect) -> NDArray[np.uint8]:
    left, top, right, bottom = band
    lines, xs, turns = _crossings(edges, band)
    order = np.lexsort((xs, lines))
    lines, xs, winding = lines[order], xs[order], np.cumsum(turns[order])  # each line ends on none
    entering = np.diff(winding & 1 if even_odd else (winding != 0).astype(np.int64), prepend=0)
    stride = right - left + 2
    cells, beyond = lines // _LINES * stride + xs // _STEPS, xs % _STEPS
    changes = np.zeros((bottom - top) * stride, np.int32)
    np.add.at(changes, cells, (entering * (_STEPS - beyond)).astype(np.int32))
    np.add.at(changes, cells + 1, (entering * beyond).astype(np.int32))
    covered = np.cumsum(changes.reshape(-1, stride)[:, :-2], axis=1, dtype=np.int32)
    return ((covered * 255 + _LINES * _STEPS // 2) // (_LINES * _STEPS)).astype(np.uint8)


def _crossings(edges: Floats, band: DeviceRect) -> tuple[NDArray[np.int64], NDArray[np.int64], NDArray[np.int64]]:
    """For each: the line and the step along it, from the band's corner, and whether the edge runs down or up."""
    left, top, right, bottom = band
    ends = np.clip(np.ceil(edges[:, 1::2] * _LINES - 0.5), top * _LINES, bottom * _LINES).astype(np.int64)
    counts = np.abs(ends[:, 1] - ends[:, 0])
    lines = np.arange(counts.sum()) + np.repeat(ends.min(axis=1) - (np.cumsum(counts) - counts), counts)
    x0, y0, x1, y1 = np.repeat(edges, counts, axis=0).T
    xs = np.floor((x0 + ((lines + 0.5) / _LINES - y0) / (y1 - y0) * (x1 - x0)) * _STEPS + 0.5)
    steps = np.clip(xs, left * _STEPS, right * _STEPS).astype(np.int64) - left * _STEPS
    return lines - top * _LINES, steps, np.where(y1 > y0, 1, -1)
