"""How the spaces that a frame makes lie in the space around them."""

import math
from typing import NamedTuple

from compositor.displaylist.filters import filters_on
from compositor.displaylist.layers import Layer
from compositor.displaylist.resampling import Resampling, is_paintable, raster_scale
from compositor.displaylist.site import Site
from compositor.displaylist.spatial import Mapping, Nesting
from compositor.displaylist.stacking import opacity_of
from compositor.errors import SceneError
from compositor.frames.layout.fragments import clip_box
from compositor.frames.node import Node
from compositor.frames.overflow.scrolling import sticky_shift
from compositor.frames.overflow.transforms import transform_of
from compositor.frames.styling.census import involves_backdrop, is_escaped
from compositor.frames.styling.traits import only_recolors
from compositor.geometry.rounded import Shape
from compositor.geometry.snapping import Grid
from compositor.geometry.transform import Transform
from compositor.geometry.units import nearest

# Each layer needs a larger area of the one inside it, so the cost of these grows steeply.
MAX_NESTED_WARPS = 12
MAX_NESTED_REACH = 2400
_MOST_MAGNIFIED = 1.1
_MOST_STRETCHED = 2  # an animated frame that grows more than this past its raster scale is painted anew
_MOST_ENLARGED = 8  # times, ahead of need. A frame's own size says nothing of what overflows it.
_LARGEST_ENLARGED = 1 << 22  # pixels. No animated frame is enlarged past this ahead of need.


class NewSpace(NamedTuple):
    mapping: Mapping
    x: float  # of the frame in it
    y: float
    resampling: Resampling | None = None  # for the next steps, if its animation holds it at one scale


def own_space(node: Node, outer: Mapping, x: float, y: float) -> NewSpace | None:
    """For a transformed, filtered, fading or sticky frame at (x, y) in the outer space. None if it cannot be seen."""
    slid_x, slid_y = sticky_shift(node)
    x, y, grid = x + slid_x, y + slid_y, outer.grid
    transform = transform_of(node.style.effects, node.fragment) if node.style.effects.transform else Transform()
    held = _held_scale(node, grid)
    upright = held is None and transform.b == 0 == transform.c and transform.a > 0 and transform.d > 0
    # A plain translation moves by whole pixels, as in browsers: nothing inside is rebuilt, and text stays sharp.
    if upright and transform.a == 1 == transform.d:
        at_x, at_y = math.floor(x / grid.x), math.floor(y / grid.y)
        dx, dy = at_x + nearest(transform.e / grid.x), at_y + nearest(transform.f / grid.y)
        return NewSpace(_mapping(node, outer, dx, dy, grid), x - at_x * grid.x, y - at_y * grid.y)

    placement = Transform(1 / grid.x, 0, 0, 1 / grid.y, x / grid.x, y / grid.y)
    to_pixels = placement @ transform
    scale = raster_scale(to_pixels)
    if not is_paintable(*scale):
        return None
    if upright and not outer.nesting.warps:
        dx, dy = math.floor(to_pixels.e), math.floor(to_pixels.f)
        rest_x, rest_y = to_pixels.e - dx, to_pixels.f - dy
        inner = Grid(grid.x / transform.a, grid.y / transform.d)
        return NewSpace(_mapping(node, outer, dx, dy, inner), rest_x * inner.x, rest_y * inner.y)

    if held is not None:
        largest = _MOST_STRETCHED * held[0], _MOST_STRETCHED * held[1]
        steady = Resampling(placement, _upright_mapping(node, outer, *held), largest)
        if (mapping := steady.mapping(transform, fade_of(node))) is not None:
            return NewSpace(mapping, 0, 0, steady)
    mapping = Resampling(placement, _upright_mapping(node, outer, *scale), scale).mapping(transform, fade_of(node))
    return None if mapping is None else NewSpace(mapping, 0, 0)


def fade_of(node: Node) -> int | None:
    return opacity_of(node) if node.style.effects.will_change.opacity else None


def _held_scale(node: Node, grid: Grid) -> tuple[float, float] | None:
    """Pixels per app unit at which to paint a frame through all of its animation, if that turns or scales it."""
    wanted = node.style.effects.will_change.raster_scale
    if wanted is None or involves_backdrop(node):  # in a layer, a backdrop blur would see nothing behind the frame
        return None
    across, down = min(wanted[0], _MOST_ENLARGED) / grid.x, min(wanted[1], _MOST_ENLARGED) / grid.y
    excess = math.sqrt(node.fragment.width * across * node.fragment.height * down / _LARGEST_ENLARGED)
    if excess > 1:
        across, down = max(across / excess, min(across, 1 / grid.x)), max(down / excess, min(down, 1 / grid.y))
    return (across, down) if is_paintable(across, down) else None


def _upright_mapping(node: Node, outer: Mapping, scale_x: float, scale_y: float) -> Mapping:
    """For a frame that is painted at about that scale, and then resampled."""
    assert node.tree is not None
    pixel = node.tree.units.per_device_px
    grid = Grid(pixel / _whole_ratio(scale_x * pixel), pixel / _whole_ratio(scale_y * pixel))
    return _mapping(node, outer, 0, 0, grid, is_warped=True)


def _whole_ratio(scale: float) -> float:
    """n or 1/n, and fine enough. At n times its size a box snaps as it would untransformed, as it does in browsers."""
    return math.ceil(scale / _MOST_MAGNIFIED) if scale > 0.5 else 1 / math.floor(1 / scale)


def _mapping(node: Node, outer: Mapping, dx: int, dy: int, grid: Grid, is_warped: bool = False) -> Mapping:
    functions = node.style.effects.filters
    filters = filters_on(grid, functions) if functions and not only_recolors(functions) else ()
    will_change, fade = node.style.effects.will_change, fade_of(node)
    # A layer cannot hold what escapes from it, nor show a backdrop blur what lies behind.
    is_animated = (will_change.opacity or will_change.transform) and not (is_escaped(node) or involves_backdrop(node))
    if not filters and not is_warped and not is_animated:
        return Mapping(dx, dy, grid, None, None, outer.nesting, fade)
    residue, warps, reach = outer.nesting
    reach += sum(max(blur.reach for blur in step.blurs) for step in filters)
    warps += is_warped
    if warps > MAX_NESTED_WARPS:
        raise SceneError(
            f"frame {node.label!r}: rotated or skewed frames nest deeper than the limit of {MAX_NESTED_WARPS}"
        )
    if reach > MAX_NESTED_REACH:
        raise SceneError(
            f"frame {node.label!r}: nested blurs reach {reach:,} pixels, and the limit is {MAX_NESTED_REACH:,}"
        )
    return Mapping(dx, dy, grid, None, Layer(filters, None, is_animated), Nesting(residue, warps, reach), fade)


def clipped_space(node: Node, outer: Mapping, x: float, y: float) -> NewSpace:
    """For the contents of a frame at (x, y) that clips."""
    grid, box, rect = outer.grid, node.style.box, clip_box(node.fragment)
    assert rect is not None
    if node.style.decor.radii is None or "visible" in (box.overflow_x, box.overflow_y):
        clip = Shape(grid.snap(rect, x, y))
    else:
        site = Site(node, grid, x, y)
        clip = site.outer.inset(site.sides_to(rect))
    dx, dy = math.floor(x / grid.x), math.floor(y / grid.y)
    return NewSpace(Mapping(dx, dy, grid, clip, None, outer.nesting), x - dx * grid.x, y - dy * grid.y)
