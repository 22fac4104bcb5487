"""The geometry and the stops of CSS gradients."""

import math
from itertools import pairwise

import attrs

from compositor.displaylist.items import Gradient
from compositor.displaylist.tiling import Tiles
from compositor.geometry.rects import DeviceRect, intersection, is_empty
from compositor.geometry.rounded import Shape
from compositor.geometry.snapping import Grid, snap_edge
from compositor.geometry.transform import Transform
from compositor.geometry.units import resolve_exactly
from compositor.style.values import AnyGradient, Color, ColorStop, ConicGradient, LinearGradient, RadialGradient

_THINNEST = 0.01  # app units: stands in for a radius of nothing


def gradient_item(style: AnyGradient, clip: Shape, grid: Grid, across: Tiles, down: Tiles) -> Gradient | None:
    filled = DeviceRect(
        (snap_edge(across.fill_start), snap_edge(down.fill_start), snap_edge(across.fill_end), snap_edge(down.fill_end))
    )
    bounds = intersection(filled, clip.rect)
    if is_empty(bounds):
        return None
    across, down = _snapped(across), _snapped(down)
    width, height = across.size * grid.x, down.size * grid.y
    if isinstance(style, LinearGradient):
        dx, dy = _direction(style, width, height)
        length = abs(width * dx) + abs(height * dy)
        factors, origin = (dx / length, dy / length), ((width - dx * length) / 2, (height - dy * length) / 2)
    else:
        origin = resolve_exactly(style.center[0], width), resolve_exactly(style.center[1], height)
        if isinstance(style, ConicGradient):  # any length does, so long as it is the same both ways
            length = other = max(abs(origin[0]) + width, abs(origin[1]) + height)
        else:
            length, other = (max(_THINNEST, radius) for radius in _radii(style, origin, width, height))
        factors = 1 / length, 1 / other
    is_conic = isinstance(style, ConicGradient)
    return Gradient(
        bounds=bounds,
        clip=clip,
        across=across,
        down=down,
        kind="linear" if isinstance(style, LinearGradient) else "conic" if is_conic else "radial",
        repeating=style.repeating,
        factors=(factors[0] * grid.x, factors[1] * grid.y),
        origin=(origin[0] / grid.x, origin[1] / grid.y),
        stops=_positions(style.stops, 1.0 if is_conic else length),
        start=style.start % 360 / 360 if isinstance(style, ConicGradient) else 0.0,
    )


def _snapped(tiles: Tiles) -> Tiles:
    """A tile that covers the fill by itself snaps as a box does, so that no row of the next one shows."""
    start, end = snap_edge(tiles.start), snap_edge(tiles.start + tiles.size)
    if start <= snap_edge(tiles.fill_start) and snap_edge(tiles.fill_end) <= end:
        return attrs.evolve(tiles, start=start, size=end - start, period=None)
    return tiles


def _direction(style: LinearGradient, width: float, height: float) -> tuple[float, float]:
    if not isinstance(style.direction, tuple):
        return Transform.rotation(style.direction).apply(0, -1)
    dx, dy = style.direction[0] * height, style.direction[1] * width
    return dx / math.hypot(dx, dy), dy / math.hypot(dx, dy)


def _radii(style: RadialGradient, center: tuple[float, float], width: float, height: float) -> tuple[float, float]:
    if not isinstance(style.size, str):
        return resolve_exactly(style.size[0], width), resolve_exactly(style.size[1], height)
    pick = min if style.size.startswith("closest") else max
    x, y = pick(abs(center[0]), abs(width - center[0])), pick(abs(center[1]), abs(height - center[1]))
    if style.size.endswith("side"):
        return (pick(x, y), pick(x, y)) if style.circle else (x, y)
    return (math.hypot(x, y), math.hypot(x, y)) if style.circle else (x * math.sqrt(2), y * math.sqrt(2))


def _positions(stops: tuple[ColorStop, ...], length: float) -> tuple[tuple[float, Color], ...]:
    known = {0: 0.0, len(stops) - 1: 1.0}
    known.update(
        (i, resolve_exactly(stop.position, length) / length)
        for i, stop in enumerate(stops)
        if stop.position is not None
    )
    positions = [known[0]]
    for before, after in pairwise(sorted(known)):
        start = positions[-1]
        step = max(0.0, known[after] - start) / (after - before)
        positions += [start + step * (i + 1) for i in range(after - before)]
    return tuple((position, stop.color) for position, stop in zip(positions, stops, strict=True))
