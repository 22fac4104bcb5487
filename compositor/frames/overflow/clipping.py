"""Where a frame's `clip-path` and mask let it show, in app units from its border box."""

import math
from collections.abc import Hashable
from typing import NamedTuple

from compositor.frames.layout.fragments import border_box, named_box
from compositor.frames.overflow.state import OverflowNode
from compositor.frames.styling.census import is_escaped
from compositor.geometry.outlines import Outline, ellipse_contour, path_contours
from compositor.geometry.rects import NO_UNITS, LayoutRect, inflated, intersection, is_empty, union
from compositor.geometry.rounded import Radii
from compositor.geometry.transform import Transform, enclosing
from compositor.geometry.units import resolve_exactly
from compositor.style.values import Ellipse, Inset, Path, Polygon, ShapeRadius
from compositor.support.cache import MIB, Cache

UNCLIPPED_MASK_PX = 1024  # how far past the border box `mask-clip: no-clip` lets a mask reach


class RoundedBox(NamedTuple):
    bounds: tuple[float, float, float, float]
    radii: Radii | None  # None leaves them to the frame's own corners


_regions: Cache[Hashable, RoundedBox | Outline] = Cache(16 * MIB)


def clip_region(node: OverflowNode) -> RoundedBox | Outline | None:
    clip_path, fragment = node.style.effects.clip_path, node.fragment
    if clip_path is None:
        return None
    if clip_path.box == "margin-box":
        left, top, right, bottom = fragment.sizing.margin
        box = LayoutRect((-left, -top, max(-left, fragment.width + right), max(-top, fragment.height + bottom)))
    else:
        box = named_box(fragment, clip_path.box)
    if clip_path.shape is None:
        return RoundedBox(box, None)
    assert node.tree is not None
    key = clip_path.shape, box, node.tree.units.per_px
    if (region := _regions.get(key)) is None:
        region = _region(*key)
        _regions.put(key, region, region.size if isinstance(region, Outline) else 1000)
    return region


def matted_ink(node: OverflowNode, ink: LayoutRect) -> LayoutRect:
    """A mask does not cut it, since what that hides can still be hit."""
    effects, region = node.style.effects, clip_region(node)
    if region is None:
        assert node.tree is not None
        is_unclipped = any(layer.clip == "no-clip" for layer in effects.mask_layers)
        bounds = inflated(border_box(node.fragment), is_unclipped * UNCLIPPED_MASK_PX * node.tree.units.per_px)
    else:
        bounds = LayoutRect(enclosing(region.bounds))
    if is_escaped(node):  # what escapes shows only where the frame's matte is built
        return union(ink, bounds)
    if region is None or effects.will_change.clip_path:
        return ink
    if is_empty(bounds):
        return NO_UNITS
    cut = intersection(ink, bounds)
    return ink if is_empty(cut) else cut  # snapping can make pixels of two that only come close


def _region(shape: Inset | Ellipse | Polygon | Path, box: LayoutRect, per_px: int) -> RoundedBox | Outline:
    width, height = box[2] - box[0], box[3] - box[1]
    from_px = Transform(per_px, 0, 0, per_px, box[0], box[1])
    match shape:
        case Inset(sides, radii):
            left, top, right, bottom = map(resolve_exactly, sides, (width, height) * 2)
            a, b, c, d = ((resolve_exactly(x, width), resolve_exactly(y, height)) for x, y in radii)
            left, top = box[0] + left, box[1] + top
            return RoundedBox((left, top, max(left, box[2] - right), max(top, box[3] - bottom)), (a, b, c, d))
        case Ellipse(radii, center):
            x, y = resolve_exactly(center[0], width), resolve_exactly(center[1], height)
            across, down = (abs(x), abs(width - x)), (abs(y), abs(height - y))
            if len(radii) == 1:
                rx = ry = _radius(radii[0], across + down, math.sqrt((width * width + height * height) / 2))
            else:
                rx, ry = _radius(radii[0], across, width), _radius(radii[1], down, height)
            return Outline((ellipse_contour(x / per_px, y / per_px, rx / per_px, ry / per_px),)).mapped(from_px)
        case Polygon(even_odd, points):
            contour = ((box[0] + resolve_exactly(x, width), box[1] + resolve_exactly(y, height)) for x, y in points)
            return Outline((tuple(contour),), even_odd)
        case Path(even_odd, commands):
            return Outline(path_contours(commands), even_odd).mapped(from_px)


def _radius(radius: ShapeRadius, to_sides: tuple[float, ...], basis: float) -> float:
    if isinstance(radius, str):
        return min(to_sides) if radius == "closest-side" else max(to_sides)
    return max(0, resolve_exactly(radius, basis))
