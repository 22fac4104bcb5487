"""Where a frame lies among pixels."""

from collections.abc import Sequence
from functools import lru_cache

from compositor.frames.layout.fragments import named_box
from compositor.frames.node import Node
from compositor.geometry.rects import DeviceRect, Edges
from compositor.geometry.rounded import Radii, Shape, fit_radii
from compositor.geometry.snapping import Grid
from compositor.geometry.units import resolve_exactly
from compositor.style.values import BoxName, Point


class Site:
    """A frame with its border box at (x, y) app units on a grid of pixels."""

    __slots__ = ("fragment", "grid", "outer", "style", "x", "y")

    def __init__(self, node: Node, grid: Grid, x: float, y: float) -> None:
        self.style, self.fragment, self.grid, self.x, self.y = node.style, node.fragment, grid, x, y
        width, height, radii = node.fragment.width, node.fragment.height, node.style.decor.radii
        left, top, right, bottom = rect = grid.snap((0, 0, width, height), x, y)
        self.outer = Shape(rect, radii and _pixel_radii(radii, width, height, grid, right - left, bottom - top))

    def snap(self, rect: Sequence[float]) -> DeviceRect:
        return self.grid.snap(rect, self.x, self.y)

    def sides_to(self, rect: Sequence[float]) -> Edges:
        """The pixels between the border box and a box inside it."""
        outer, inner = self.outer.rect, self.snap(rect)
        return inner[0] - outer[0], inner[1] - outer[1], outer[2] - inner[2], outer[3] - inner[3]

    def shape(self, box: BoxName) -> Shape:
        return self.outer if box == "border-box" else self.outer.inset(self.sides_to(named_box(self.fragment, box)))


@lru_cache(maxsize=1024)
def _pixel_radii(radii: tuple[Point, ...], width: int, height: int, grid: Grid, across: int, down: int) -> Radii | None:
    a, b, c, d = ((resolve_exactly(x, width) / grid.x, resolve_exactly(y, height) / grid.y) for x, y in radii)
    return fit_radii((a, b, c, d), across, down)
