"""How the spaces that a frame makes lie in the space around them."""

import math
from typing import NamedTuple

from compositor.displaylist.site import Site, blurs
from compositor.displaylist.spatial import Filter, Layer, Mapping, Nesting
from compositor.displaylist.stacking import opacity_of
from compositor.errors import SceneError
from compositor.frames.layout.fragments import clip_box
from compositor.frames.node import Node
from compositor.frames.overflow.scrolling import sticky_shift
from compositor.frames.overflow.transforms import transform_of
from compositor.frames.styling.census import involves_backdrop, is_escaped
from compositor.geometry.rounded import Shape
from compositor.geometry.snapping import Grid
from compositor.geometry.transform import Transform
from compositor.geometry.units import nearest
from compositor.style.values import BlurFilter

MAX_SHEAR = 16  # about 86 degrees of skew. Past it a frame is edge-on, and is not painted.
# Each layer needs a larger area of the one inside it, so the cost of these grows steeply.
MAX_NESTED_WARPS = 12
MAX_NESTED_REACH = 2400
_MOST_MAGNIFIED = 1.1
_MOST_STRETCHED = 2  # an animated frame that grows more than this past its raster scale is painted anew
_LARGEST_ENLARGED = 1 << 22  # pixels. No animated frame is enlarged past this ahead of need.
_PIXEL_SIZES = (1e-7, 1e9)  # app units. A transform that takes a pixel outside this range is not painted either.


class NewSpace(NamedTuple):
    mapping: Mapping
    x: float  # of the frame in it
    y: float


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
        return NewSpace(_mapping(node, outer, dx, dy, grid, None), x - at_x * grid.x, y - at_y * grid.y)

    to_pixels = Transform(1 / grid.x, 0, 0, 1 / grid.y, x / grid.x, y / grid.y) @ transform
    scale_x, scale_y = _raster_scale(to_pixels)
    if not _is_paintable(scale_x, scale_y):
        return None
    if upright and not outer.nesting.warps:
        dx, dy = math.floor(to_pixels.e), math.floor(to_pixels.f)
        rest_x, rest_y = to_pixels.e - dx, to_pixels.f - dy
        inner = Grid(grid.x / transform.a, grid.y / transform.d)
        return NewSpace(_mapping(node, outer, dx, dy, inner, None), rest_x * inner.x, rest_y * inner.y)

    if held is not None and scale_x <= _MOST_STRETCHED * held[0] and scale_y <= _MOST_STRETCHED * held[1]:
        steady = _warped_space(node, outer, to_pixels, *held)
        if steady is not None:
            return steady
    return _warped_space(node, outer, to_pixels, scale_x, scale_y)


def _held_scale(node: Node, grid: Grid) -> tuple[float, float] | None:
    """Pixels per app unit at which to paint a frame through all of its animation, if that turns or scales it."""
    wanted = node.style.effects.will_change.raster_scale
    if wanted is None or involves_backdrop(node):  # in a layer, a backdrop blur would see nothing behind the frame
        return None
    across, down = wanted[0] / grid.x, wanted[1] / grid.y
    excess = math.sqrt(node.fragment.width * across * node.fragment.height * down / _LARGEST_ENLARGED)
    if excess > 1:
        across, down = max(across / excess, min(across, 1 / grid.x)), max(down / excess, min(down, 1 / grid.y))
    return (across, down) if _is_paintable(across, down) else None


def _is_paintable(scale_x: float, scale_y: float) -> bool:
    least, most = 1 / _PIXEL_SIZES[1], 1 / _PIXEL_SIZES[0]
    return least < scale_x < most and least < scale_y < most


def _warped_space(node: Node, outer: Mapping, to_pixels: Transform, scale_x: float, scale_y: float) -> NewSpace | None:
    """Painted upright at about that scale, and resampled. None if it is edge-on."""
    assert node.tree is not None
    pixel = node.tree.units.per_device_px
    dx, dy = math.floor(to_pixels.e), math.floor(to_pixels.f)
    rest_x, rest_y = to_pixels.e - dx, to_pixels.f - dy
    inner = Grid(pixel / _whole_ratio(scale_x * pixel), pixel / _whole_ratio(scale_y * pixel))
    a, b, c, d = to_pixels.a * inner.x, to_pixels.b * inner.x, to_pixels.c * inner.y, to_pixels.d * inner.y
    if not (a * b or c * d) and {abs(round(entry, 9)) for entry in (a, b, c, d)} == {0, 1}:
        # A flip or a quarter turn can keep every pixel whole.
        rest_x, rest_y = nearest(rest_x), nearest(rest_y)
    mapping = _mapping(node, outer, dx, dy, inner, Transform(a, b, c, d, rest_x, rest_y))
    residue = mapping.nesting.residue
    is_edge_on = max(abs(residue.a), abs(residue.b), abs(residue.c), abs(residue.d)) > MAX_SHEAR
    return None if is_edge_on else NewSpace(mapping, 0, 0)


def _raster_scale(transform: Transform) -> tuple[float, float]:
    """The scale to paint at, which leaves only a turn and a shear to resample. Of two ways, the more even."""
    area, first, second = (
        abs(transform.determinant),
        math.hypot(transform.a, transform.b),
        math.hypot(transform.c, transform.d),
    )
    if not (area and first and second):
        return 0, 0
    return min((first, area / first), (area / second, second), key=lambda scale: max(scale))


def _whole_ratio(scale: float) -> float:
    """n or 1/n, and fine enough. At n times its size a box snaps as it would untransformed, as it does in browsers."""
    return math.ceil(scale / _MOST_MAGNIFIED) if scale > 0.5 else 1 / math.floor(1 / scale)


def _mapping(node: Node, outer: Mapping, dx: int, dy: int, grid: Grid, warp: Transform | None) -> Mapping:
    filters = tuple(
        Filter(blurs(step.sigma, grid))
        if isinstance(step, BlurFilter)
        else Filter(blurs(step.sigma, grid), step.color, nearest(step.x / grid.x), nearest(step.y / grid.y))
        for step in node.style.effects.filters
    )
    will_change = node.style.effects.will_change
    fade = opacity_of(node) if will_change.opacity else None
    # A layer cannot hold what escapes from it, nor show a backdrop blur what lies behind.
    is_animated = (will_change.opacity or will_change.transform) and not (is_escaped(node) or involves_backdrop(node))
    if not filters and warp is None and not is_animated:
        return Mapping(dx, dy, grid, None, None, outer.nesting, fade)
    residue, warps, reach = outer.nesting
    reach += sum(max(blur.reach for blur in step.blurs) for step in filters)
    if warp is not None:
        residue, warps = residue @ Transform(warp.a, warp.b, warp.c, warp.d), warps + 1
    if warps > MAX_NESTED_WARPS:
        raise SceneError(
            f"frame {node.label!r}: rotated or skewed frames nest deeper than the limit of {MAX_NESTED_WARPS}"
        )
    if reach > MAX_NESTED_REACH:
        raise SceneError(
            f"frame {node.label!r}: nested blurs reach {reach:,} pixels, and the limit is {MAX_NESTED_REACH:,}"
        )
    layer = Layer(filters, warp, warp and warp.inverse(), is_animated)
    return Mapping(dx, dy, grid, None, layer, Nesting(residue, warps, reach), fade)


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
