"""Masks of rounded rects, rings and shadows. One small mask, stretched in the middle, serves every size."""

from collections.abc import Callable, Hashable
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from compositor.geometry.blur import Blurs, blurred_bounds
from compositor.geometry.rects import DeviceRect, Edges, is_empty, moved
from compositor.geometry.rounded import Shape, corner_margins
from compositor.raster import kernel
from compositor.raster.coverage import Pixels, shape_coverage, to_bytes
from compositor.raster.job import Job, is_vast

PlacedMask: TypeAlias = tuple[DeviceRect, kernel.Mask]
_Draw: TypeAlias = Callable[[int, int, Pixels, Pixels], NDArray[np.uint8]]
_NOTHING = DeviceRect((0, 0, 1, 1)), kernel.Mask(np.zeros((1, 1), np.uint8))


def shape_mask(job: Job, shape: Shape) -> PlacedMask:
    def draw(width: int, height: int, xs: Pixels, ys: Pixels) -> NDArray[np.uint8]:
        return to_bytes(shape_coverage(Shape(DeviceRect((0, 0, width, height)), shape.radii), xs, ys))

    return _stretched(job, ("shape", shape.radii), shape.rect, corner_margins(shape.radii), draw)


def ring_mask(job: Job, shape: Shape, widths: Edges) -> PlacedMask:
    inner = shape.inset(widths).radii

    def draw(width: int, height: int, xs: Pixels, ys: Pixels) -> NDArray[np.uint8]:
        outside = Shape(DeviceRect((0, 0, width, height)), shape.radii)
        inside = Shape(DeviceRect((widths[0], widths[1], width - widths[2], height - widths[3])), inner)
        return to_bytes(shape_coverage(outside, xs, ys) - shape_coverage(inside, xs, ys))

    left, top, right, bottom = map(max, corner_margins(shape.radii), widths)
    return _stretched(job, ("ring", shape.radii, inner, widths), shape.rect, (left, top, right, bottom), draw)


def shadow_mask(job: Job, shape: Shape, blurs: Blurs, inverted: bool) -> PlacedMask:
    across, down = blurs[0].reach, blurs[1].reach

    def draw(width: int, height: int, xs: Pixels, ys: Pixels) -> NDArray[np.uint8]:
        sharp = Shape(DeviceRect((across, down, width - across, height - down)), shape.radii)
        columns, rows = np.arange(xs[0] - across, xs[-1] + 1 + across), np.arange(ys[0] - down, ys[-1] + 1 + down)
        blurred = kernel.blur_coverage(to_bytes(shape_coverage(sharp, columns, rows)), *blurs)
        soft: NDArray[np.uint8] = blurred[ys - ys[0]][:, xs - xs[0]]
        return 255 - soft if inverted else soft

    left, top, right, bottom = corner_margins(shape.radii)
    margins = left + 2 * across, top + 2 * down, right + 2 * across, bottom + 2 * down
    return _stretched(job, ("shadow", shape.radii, blurs, inverted), blurred_bounds(shape.rect, blurs), margins, draw)


def _stretched(job: Job, key: Hashable, rect: DeviceRect, margins: Edges, draw: _Draw) -> PlacedMask:
    """Inside `margins` the figure is the same in every column, and in every row. It is drawn with just one of each."""
    left, top, right, bottom = margins
    full_width, full_height = rect[2] - rect[0], rect[3] - rect[1]
    if full_width <= 0 or full_height <= 0:
        return _NOTHING
    width, height = min(full_width, left + right + 1), min(full_height, top + bottom + 1)

    def make(xs: Pixels, ys: Pixels, split_x: int, split_y: int) -> tuple[kernel.Mask, int]:
        return kernel.Mask(np.ascontiguousarray(draw(width, height, xs, ys)), split_x, split_y), len(xs) * len(ys)

    if not is_vast(DeviceRect((0, 0, width, height))):
        return rect, job.cached(
            (key, width, height),
            lambda: make(np.arange(width), np.arange(height), min(left, width - 1), min(top, height - 1)),
        )
    part = job.crop(rect)
    if is_empty(part):
        return _NOTHING
    local = moved(part, -rect[0], -rect[1])

    def squeezed(start: int, end: int, split: int, stretch: int) -> Pixels:
        positions = np.arange(start, end)
        return positions - np.clip(positions - split, 0, stretch)

    return part, job.cached(
        (key, full_width, full_height, local),
        lambda: make(
            squeezed(local[0], local[2], left, full_width - width),
            squeezed(local[1], local[3], top, full_height - height),
            0,
            0,
        ),
    )


def clipped(job: Job, ops: list[kernel.Op], rect: DeviceRect, shape: Shape) -> list[kernel.Op]:
    """The ops, which lie within `rect`, cut to a shape."""
    if shape.covers(rect):
        return ops
    return [kernel.placed(ops, 0, 0, shape.rect, [] if shape.radii is None else [(*shape_mask(job, shape), False)])]
