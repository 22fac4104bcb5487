"""Borders and outlines."""

from math import pi, sqrt
from typing import NamedTuple

import numpy as np

from compositor.displaylist.items import Border
from compositor.geometry.rects import DeviceRect, Edges, deflated, difference, is_empty, moved
from compositor.geometry.rounded import Shape, corner_margins
from compositor.geometry.units import nearest
from compositor.raster import kernel
from compositor.raster.coverage import Floats, Pixels, distance_past_ellipse, shape_coverage, to_bytes
from compositor.raster.job import Job, is_vast
from compositor.raster.masks import ring_mask
from compositor.style.values import Color

_DASH = 3  # a dash, and a gap, in border widths
_SQUARE_DOTS = 2  # pixels: a thicker dot is round


class _End(NamedTuple):
    """Of a side. Sides count clockwise from the left, and corners from the top left."""

    neighbour: int
    corner: int


_ENDS = (  # the start and the finish of each side
    (_End(1, 0), _End(3, 3)),
    (_End(0, 0), _End(2, 1)),
    (_End(1, 1), _End(3, 2)),
    (_End(0, 3), _End(2, 2)),
)


def border_ops(job: Job, item: Border) -> list[kernel.Op]:
    shape, widths = item.shape, item.widths
    looks = {(color, style) for color, style, width in zip(item.colors, item.styles, widths, strict=True) if width > 0}
    if len(looks) == 1 and (look := next(iter(looks)))[1] == "solid":
        if shape.radii is None:
            return [kernel.fill(rect, look[0]) for rect in difference(shape.rect, deflated(shape.rect, widths))]
        rect, mask = ring_mask(job, shape, widths)
        return [kernel.stencil(rect, look[0], mask)]
    ops = []
    left, top, right, bottom = map(max, corner_margins(shape.radii), widths)
    x, y = shape.rect[:2]
    figure = shape.moved(-x, -y)
    for strip in difference(shape.rect, deflated(shape.rect, (left, top, right, bottom))) if looks else ():
        part = job.crop(strip) if is_vast(strip) else strip
        if not is_empty(part):
            local = moved(part, -x, -y)
            key = "border", figure, widths, item.colors, item.styles, local
            masks = job.cached(key, lambda local=local: _masks(item, figure, local))  # type: ignore[misc]
            ops += [kernel.stencil(part, color, mask) for color, mask in masks]
    return ops


def _masks(item: Border, shape: Shape, part: DeviceRect) -> tuple[list[tuple[Color, kernel.Mask]], int]:
    """One mask for each colour, in the order to paint them."""
    xs, ys = np.arange(part[0], part[2]), np.arange(part[1], part[3])
    _, _, width, height = shape.rect
    depths = (xs[None, :] + 0.5, ys[:, None] + 0.5, width - 0.5 - xs[None, :], height - 0.5 - ys[:, None])
    sides = [side for side in range(4) if item.widths[side] > 0]
    shares = {side: _share(side, sides, item.widths, depths) * np.ones((len(ys), len(xs))) for side in sides}
    total = np.maximum(sum(shares.values()), 1e-9)
    ring = _band(shape, (0, 0, 0, 0), item.widths, xs, ys)
    coverages: dict[Color, Floats] = {}
    for side in sides:
        if item.colors[side].alpha and shares[side].any():
            if item.styles[side] in ("solid", "none"):
                pattern = ring
            elif item.styles[side] == "double":
                pattern = _double(shape, item.widths, xs, ys)
            else:
                pattern = ring * _dashes_or_dots(item, shape, side, depths)
            coverages[item.colors[side]] = coverages.get(item.colors[side], 0) + pattern * shares[side] / total
    # Along a mitre, a colour reaches under the opaque ones after it, or what is behind would show in the seam.
    masks, left_over = [], np.ones_like(ring)
    for color, coverage in reversed(coverages.items()):
        masks.append((color, kernel.Mask(to_bytes(coverage / np.maximum(left_over, 1e-3)))))
        if color.alpha == 255:
            left_over = left_over - coverage
    return masks[::-1], ring.size * len(masks)


def _share(side: int, sides: list[int], widths: Edges, depths: tuple[Floats, ...]) -> Floats:
    """How much of each pixel is this side's: the part that is fewest of its own widths deep."""
    share: Floats = np.ones((1, 1))
    for other in sides:
        if other != side:
            ours, theirs = widths[side], widths[other]
            slope = ours + theirs if other % 2 == side % 2 else sqrt(ours * ours + theirs * theirs)
            share = share * np.clip(0.5 + (depths[other] * ours - depths[side] * theirs) / slope, 0, 1)
    return share


def _band(shape: Shape, outer: Edges, inner: Edges, xs: Pixels, ys: Pixels) -> Floats:
    return np.maximum(shape_coverage(shape.inset(outer), xs, ys) - shape_coverage(shape.inset(inner), xs, ys), 0)


def _double(shape: Shape, widths: Edges, xs: Pixels, ys: Pixels) -> Floats:
    left, top, right, bottom = (max(1, nearest(width / 3)) if width else 0 for width in widths)
    outer_ends = left, top, right, bottom
    left, top, right, bottom = (max(line, width - line) for line, width in zip(outer_ends, widths, strict=True))
    return _band(shape, (0, 0, 0, 0), outer_ends, xs, ys) + _band(shape, (left, top, right, bottom), widths, xs, ys)


def _dashes_or_dots(item: Border, shape: Shape, side: int, depths: tuple[Floats, ...]) -> Floats:
    """Spaced evenly along the side's middle line so that one falls on each corner."""
    width, (first, last) = item.widths[side], _ENDS[side]
    axis = 1 - side % 2  # the one that the side runs along
    length, depth = shape.rect[axis + 2], depths[side]
    along, aside = np.broadcast_arrays(depths[first.neighbour], depth - width / 2)
    ends = []
    for (neighbour, corner), sign in ((first, 1), (last, -1)):
        radius = shape.radii[corner] if shape.radii else (0.0, 0.0)
        long, deep = radius[axis], radius[1 - axis]
        middle_long, middle_deep = long - item.widths[neighbour] / 2, deep - width / 2
        end = item.widths[neighbour] / 2 or width / 2
        if middle_long > 0 and middle_deep > 0:
            u, v, mean = long - depths[neighbour], deep - depth, (middle_long + middle_deep) / 2
            curved = (u > 0) & (v > 0)
            arc = long - mean * _angle(np.maximum(u, 0) / middle_long, np.maximum(v, 1e-9) / middle_deep)
            along = np.where(curved, arc if sign > 0 else length - arc, along)
            aside = np.where(curved, distance_past_ellipse(u, v, middle_long, middle_deep), aside)
            end = long - mean * pi / 4
        ends.append(end if sign > 0 else length - end)
    dotted = item.styles[side] == "dotted"
    span = max(ends[1] - ends[0], 1.0)
    period = span / max(1, nearest(span / (2 * width * (1 if dotted else _DASH))))
    nearest_mark = ends[0] + np.floor((along - ends[0]) / period + 0.5) * period
    if dotted and width > _SQUARE_DOTS:
        offset = along - nearest_mark
        dots: Floats = np.clip(width / 2 + 0.5 - np.sqrt(offset * offset + aside * aside), 0, 1)
        return dots
    half = width / 2 if dotted else period / 4
    start, stop = np.floor(nearest_mark - half + 0.5), np.floor(nearest_mark + half + 0.5)
    dashes: Floats = np.clip(np.minimum(along - start, stop - along) + 0.5, 0, 1)
    return dashes


def _angle(opposite: Floats, adjacent: Floats) -> Floats:
    """The arc tangent, within a third of a degree, for arguments that are not negative."""
    ratio = np.minimum(opposite, adjacent) / np.maximum(opposite, adjacent)
    angle = ratio * (pi / 4 + 0.273 * (1 - ratio))
    return np.where(opposite <= adjacent, angle, pi / 2 - angle)
