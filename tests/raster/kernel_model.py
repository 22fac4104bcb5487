"""The kernel's ops in plain NumPy: whole canvases, with no bands, occlusion, tiles or fast paths.

The constructors mirror the kernel's, so one recipe builds the same tree from either.
"""

import math
from collections.abc import Callable, Sequence
from typing import Any, TypeAlias

import attrs
import numpy as np
from numpy.typing import NDArray

from compositor.geometry.blur import Blur
from compositor.geometry.rects import ALL_PIXELS, Edges, inflated, intersection, is_empty, moved, union, union_all
from compositor.raster.kernel import GRADIENT_FRACTION_BITS, GRADIENT_GAP, TURN, WEIGHT_ONE

Array: TypeAlias = NDArray[Any]
Color: TypeAlias = tuple[int, int, int, int]
Clips: TypeAlias = tuple[Callable[[Edges], Array], ...]  # each gives its coverage over an area; outermost first

NOWHERE = (0, 0, 0, 0)


@attrs.frozen
class Op:
    bounds: Edges = attrs.field(converter=lambda rect: NOWHERE if is_empty(rect) else rect)
    draw: Callable[[Array, Edges, Clips], Array]  # the canvas after this op, given the canvas before and its area
    backdrops: Edges = NOWHERE  # around all that it reads from its canvas


@attrs.frozen
class Mask:
    coverage: Array
    split_x: int = 0
    split_y: int = 0

    def stretched(self, rect: Edges) -> Array:
        if is_empty(rect) or not self.coverage.size:
            return np.zeros((0, 0), np.int64)
        values = self.coverage
        for axis, split, size in ((0, self.split_y, rect[3] - rect[1]), (1, self.split_x, rect[2] - rect[0])):
            repeats = np.ones(values.shape[axis], int)
            repeats[split] += size - values.shape[axis]
            values = np.repeat(values, repeats, axis)
        return values


@attrs.frozen
class Taps:
    indices: Array
    weights: Array


def div255(values: Array) -> Array:
    return (values + 127) // 255


def premultiplied(color: Color) -> Array:
    return div255(np.array([*color[:3], 255]) * color[3])


def lerp(start: Array, end: Array, amount: Array | int) -> Array:
    return div255(start * (255 - amount) + end * amount)


def over(source: Array, below: Array) -> Array:
    alpha = source[..., 3:]
    return np.where(alpha == 0, below, np.minimum(source + div255(below * (255 - alpha)), 255))


def tinted(below: Array, color: Color, coverage: Array) -> Array:
    coverage = coverage[..., None]
    return div255(premultiplied(color) * coverage + below * (255 - div255(color[3] * coverage)))


def positions(area: Edges) -> tuple[Array, Array]:
    return np.arange(area[0], area[2])[None, :], np.arange(area[1], area[3])[:, None]


def inside(rect: Edges, area: Edges) -> Array:
    x, y = positions(area)
    return (rect[0] <= x) & (x < rect[2]) & (rect[1] <= y) & (y < rect[3])


def looked_up(values: Array, x: Array, y: Array) -> Array:
    """Zero outside `values`."""
    padded = np.pad(values.astype(np.int64), [(1, 1), (1, 1)] + [(0, 0)] * (values.ndim - 2))
    return np.asarray(padded[np.clip(y, -1, values.shape[0]) + 1, np.clip(x, -1, values.shape[1]) + 1])


def laid_on(area: Edges, values: Array, left: int, top: int) -> Array:
    x, y = positions(area)
    return looked_up(values, x - left, y - top)


def rect_at(x: int, y: int, values: Array) -> Edges:
    return x, y, x + values.shape[1], y + values.shape[0]


def leaf(bounds: Edges, drawn: Callable[[Array, Edges], Array], backdrops: Edges = NOWHERE) -> Op:
    def draw(canvas: Array, area: Edges, clips: Clips) -> Array:
        if is_empty(bounds):
            return canvas
        coverage = 255 * inside(bounds, area)
        for clip in clips:
            coverage = div255(coverage * clip(area))
        return lerp(canvas, drawn(canvas, area), coverage[..., None])

    return Op(bounds, draw, backdrops)


def render(ops: Sequence[Op], area: Edges, background: Color = (0, 0, 0, 0)) -> Array:
    whole = union(area, item(ops).backdrops)
    canvas = np.tile(premultiplied(background), (whole[3] - whole[1], whole[2] - whole[0], 1))
    return laid_on(area, item(ops).draw(canvas, whole, ()), whole[0], whole[1])


def fill(rect: Edges, color: Color) -> Op:
    return leaf(rect, lambda canvas, area: over(premultiplied(color), canvas))


def stencil(rect: Edges, color: Color, mask: Mask, solid: Edges | None = None) -> Op:
    coverage = mask.stretched(rect)
    bounds = rect_at(rect[0], rect[1], coverage)
    return leaf(bounds, lambda canvas, area: tinted(canvas, color, laid_on(area, coverage, rect[0], rect[1])))


def blit(x: int, y: int, pixels: Array, opaque: bool) -> Op:
    return leaf(rect_at(x, y, pixels), lambda canvas, area: over(laid_on(area, pixels, x, y), canvas))


def resample(x: int, y: int, pixels: Array, columns: Taps, rows: Taps, opaque: bool) -> Op:
    def down(image: Array, taps: Taps) -> Array:
        sums = (image[taps.indices].astype(np.int64) * taps.weights[:, :, None, None]).sum(1)
        return np.asarray((sums + WEIGHT_ONE // 2) // WEIGHT_ONE)

    return blit(x, y, down(down(pixels.swapaxes(0, 1), columns).swapaxes(0, 1), rows), opaque)


def gradient(
    x: int, y: int, colors: Array, columns: Array, rows: Array, radial: bool, repeating: bool, opaque: bool
) -> Op:
    t = columns.astype(np.int64)[None, :] + rows[:, None]
    index = np.sqrt(np.maximum(t, 0)).astype(np.int64) if radial else t >> GRADIENT_FRACTION_BITS
    pixels = colors[index % len(colors) if repeating else np.clip(index, 0, len(colors) - 1)]
    pixels[(columns == GRADIENT_GAP)[None, :] | (rows == GRADIENT_GAP)[:, None]] = 0
    return blit(x, y, pixels, opaque)


def angles(right: Array, down: Array) -> Array:
    across, along = abs(right), abs(down)
    ratio = np.minimum(across, along).astype(np.float32) / np.maximum(np.maximum(across, along), 1).astype(np.float32)
    series = np.float32(0)
    for term in (17777, -88395, 210942, -352353, 528612, -889596, 2670165):
        series = series * (ratio * ratio) + np.float32(term)
    angle = (series * ratio).astype(np.int64)
    angle = np.where(across > along, TURN // 4 - angle, angle)
    angle = np.where(down > 0, TURN // 2 - angle, angle)
    return np.where(right < 0, TURN - angle, angle)


def conic_gradient(x: int, y: int, colors: Array, columns: Array, rows: Array, start: int, opaque: bool) -> Op:
    angle = angles(columns.astype(np.int64)[None, :], rows.astype(np.int64)[:, None])
    pixels = colors[(angle - start) % TURN * len(colors) // TURN]
    pixels[(columns == GRADIENT_GAP)[None, :] | (rows == GRADIENT_GAP)[:, None]] = 0
    return blit(x, y, pixels, opaque)


def blur_coverage(values: Array, across: Blur, down: Blur) -> Array:
    one = 1 << 24
    values = values.astype(np.int64)
    for axis, blur in ((1, across), (0, down)):
        for radius in blur.radii:
            inner = 256 * one // (256 * (2 * radius - 1) + 2 * blur.edge_weight)
            edge = (one - inner * (2 * radius - 1)) // 2
            weights = np.array([edge, *[inner] * (2 * radius - 1), edge])
            values = (np.lib.stride_tricks.sliding_window_view(values, len(weights), axis) @ weights + one // 2) // one
    return values


def widened(rect: Edges, across: Blur, down: Blur) -> Edges:
    if is_empty(rect):
        return rect
    return rect[0] - across.reach, rect[1] - down.reach, rect[2] + across.reach, rect[3] + down.reach


def backdrop_blur(rect: Edges, across: Blur, down: Blur, opacity: int) -> Op:
    def drawn(canvas: Array, area: Edges) -> Array:
        below = laid_on(rect, canvas, area[0], area[1])
        mirrored = np.pad(below, [(down.reach,) * 2, (across.reach,) * 2, (0, 0)], "symmetric")
        return lerp(canvas, laid_on(area, blur_coverage(mirrored, across, down), rect[0], rect[1]), opacity)

    return leaf(rect, drawn, rect)


def backdrop_filter(rect: Edges, reach_x: int, reach_y: int, make_ops: Callable[[Op], Sequence[Op]]) -> Op:
    held: list[Array] = []
    left, top = rect[0] - reach_x, rect[1] - reach_y
    reached = NOWHERE if is_empty(rect) else (left, top, rect[2] + reach_x, rect[3] + reach_y)
    ops = make_ops(leaf(reached, lambda canvas, area: over(laid_on(area, held[-1], left, top), canvas)))

    def drawn(canvas: Array, area: Edges) -> Array:
        below = laid_on(rect, canvas, area[0], area[1])
        held.append(np.pad(below, [(reach_y,) * 2, (reach_x,) * 2, (0, 0)], "symmetric"))
        return over(render(ops, area), canvas)

    return leaf(rect, drawn, rect)


def item(ops: Sequence[Op], dx: int = 0, dy: int = 0) -> Op:
    if dx or dy:
        return placed(ops, dx, dy, ALL_PIXELS)

    def draw(canvas: Array, area: Edges, clips: Clips) -> Array:
        for op in ops:
            canvas = op.draw(canvas, area, clips)
        return canvas

    return Op(union_all(op.bounds for op in ops), draw, union_all(op.backdrops for op in ops))


def placed(ops: Sequence[Op], dx: int, dy: int, clip: Edges, masks: Sequence[tuple[Edges, Mask, bool]] = ()) -> Op:
    def coverage_by(rect: Edges, mask: Mask, inverted: bool) -> Callable[[Edges], Array]:
        return lambda area: laid_on(area, mask.stretched(rect), rect[0], rect[1]) ^ (255 * inverted)

    def from_inside(outer: Callable[[Edges], Array]) -> Callable[[Edges], Array]:
        return lambda area: outer(moved(area, dx, dy))

    def draw(canvas: Array, area: Edges, clips: Clips) -> Array:
        clips = (*clips, lambda area: 255 * inside(clip, area), *(coverage_by(*mask) for mask in masks))
        return content.draw(canvas, moved(area, -dx, -dy), tuple(map(from_inside, clips)))

    content = item(ops)
    bounds = intersection(moved(content.bounds, dx, dy), clip)
    for rect, mask, inverted in masks:
        if not inverted:
            bounds = intersection(bounds, rect_at(rect[0], rect[1], mask.stretched(rect)))
    return Op(bounds, draw, moved(content.backdrops, dx, dy))


def _hard_light(s: Array, sa: Array, b: Array, ba: Array) -> Array:
    return np.where(2 * s <= sa, 2 * s * b, sa * ba - 2 * (sa - s) * (ba - b))


def _color_dodge(s: Array, sa: Array, b: Array, ba: Array) -> Array:
    return np.select([b == 0, s == sa], [0, sa * ba], np.minimum(sa * ba, b * sa * sa // np.maximum(sa - s, 1)))


def _color_burn(s: Array, sa: Array, b: Array, ba: Array) -> Array:
    return np.select([b == ba, s == 0], [sa * ba, 0], np.maximum(sa * ba - (ba - b) * sa * sa // np.maximum(s, 1), 0))


def _soft_light(s: Array, sa: Array, b: Array, ba: Array) -> Array:
    cubic = 16 * b * ((16 * b - 12 * ba) * b + 4 * ba * ba) // np.maximum(ba * ba, 1)
    lifted = np.where(4 * b <= ba, cubic, np.sqrt(256 * b * ba).astype(np.int64))
    darker = (sa - 2 * s) * b * (ba - b) // np.maximum(ba, 1)
    return np.asarray(b * sa + np.where(2 * s <= sa, -darker, (2 * s - sa) * (lifted - 16 * b) // 16))


BLEND_TERMS: dict[str, Callable[[Array, Array, Array, Array], Array]] = {
    "multiply": lambda s, sa, b, ba: s * b,
    "screen": lambda s, sa, b, ba: s * ba + b * sa - s * b,
    "overlay": lambda s, sa, b, ba: _hard_light(b, ba, s, sa),
    "darken": lambda s, sa, b, ba: np.minimum(s * ba, b * sa),
    "lighten": lambda s, sa, b, ba: np.maximum(s * ba, b * sa),
    "color-dodge": _color_dodge,
    "color-burn": _color_burn,
    "hard-light": _hard_light,
    "soft-light": _soft_light,
    "difference": lambda s, sa, b, ba: abs(s * ba - b * sa),
    "exclusion": lambda s, sa, b, ba: s * ba + b * sa - 2 * s * b,
}


def blended(source: Array, below: Array, mode: str) -> Array:
    if mode == "normal":
        return over(source, below)
    sa, ba = source[..., 3:], below[..., 3:]
    s, b = np.minimum(source[..., :3], sa), np.minimum(below[..., :3], ba)
    colors = div255(s * (255 - ba) + b * (255 - sa) + BLEND_TERMS[mode](s, sa, b, ba))
    return np.where(sa == 0, below, np.concatenate([colors, sa + ba - div255(sa * ba)], axis=-1))


def layer(ops: Sequence[Op], opacity: int, blend_mode: str) -> Op:
    return leaf(item(ops).bounds, lambda canvas, area: blended(div255(render(ops, area) * opacity), canvas, blend_mode))


def blurred(ops: Sequence[Op], across: Blur, down: Blur) -> Op:
    def drawn(canvas: Array, area: Edges) -> Array:
        return over(blur_coverage(render(ops, widened(area, across, down)), across, down), canvas)

    return leaf(widened(item(ops).bounds, across, down), drawn)


def drop_shadow(ops: Sequence[Op], dx: int, dy: int, across: Blur, down: Blur, color: Color) -> Op:
    def drawn(canvas: Array, area: Edges) -> Array:
        caster = render(ops, widened(moved(area, -dx, -dy), across, down))
        return over(render(ops, area), tinted(canvas, color, blur_coverage(caster[..., 3], across, down)))

    content = item(ops).bounds
    return leaf(union(content, moved(widened(content, across, down), dx, dy)), drawn)


def recolored(ops: Sequence[Op], matrices: Sequence[Sequence[float]]) -> Op:
    def drawn(canvas: Array, area: Edges) -> Array:
        pixels = render(ops, area).astype(np.float32)
        for matrix in matrices:
            terms = pixels[..., None, :] * np.array(matrix, np.float32).reshape(4, 4)
            sums = terms[..., 0] + terms[..., 1] + terms[..., 2] + terms[..., 3]
            pixels = np.clip(sums, 0, np.clip(sums[..., 3:], 0, 255))
        return over((pixels + np.float32(0.5)).astype(np.int64), canvas)

    return leaf(item(ops).bounds, drawn)


def matted(ops: Sequence[Op], matte: Sequence[Op], operator: str) -> Op:
    def drawn(canvas: Array, area: Edges) -> Array:
        source, alpha = render(ops, area), render(matte, area)[..., 3:]
        sums = source * (alpha if operator == "in" else 255 - alpha)
        if operator == "xor":
            sums[..., 3:] += alpha * (255 - source[..., 3:])
        return over(div255(sums), canvas)

    ours, theirs = item(ops).bounds, item(matte).bounds
    return leaf({"in": intersection(ours, theirs), "out": ours, "xor": union(ours, theirs)}[operator], drawn)


def warped(ops: Sequence[Op], bounds: Edges, inverse: Sequence[float]) -> Op:
    def source_256ths(area: Edges, per_x: int, per_y: int, offset: int) -> Array:
        x, y = (position.astype(object) for position in positions(area))  # Python's integers cannot overflow
        centre = (per_x * (2 * x + 1) + per_y * (2 * y + 1)) // 2 + offset
        return np.asarray(np.clip((centre - 2**31 + 2**23) // 2**24, -(2**60), 2**60), np.int64)

    def between(start: Array, end: Array, position: Array) -> Array:
        weight = position[..., None] % 256
        return (start * (256 - weight) + end * weight + 128) // 256

    def drawn(canvas: Array, area: Edges) -> Array:
        a, b, c, d, e, f = (math.floor(entry) * 2**32 + math.floor(entry % 1 * 2**32 + 0.5) for entry in inverse)
        u, v = source_256ths(area, a, c, e), source_256ths(area, b, d, f)
        whole = inflated(content, 1)
        source, x, y = render(ops, whole), u // 256 - whole[0], v // 256 - whole[1]
        upper, lower = (between(looked_up(source, x, row), looked_up(source, x + 1, row), u) for row in (y, y + 1))
        return over(between(upper, lower, v), canvas)

    content = item(ops).bounds
    return leaf(NOWHERE if is_empty(content) else bounds, drawn)
