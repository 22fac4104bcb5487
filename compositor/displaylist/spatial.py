"""Spatial nodes: the coordinate systems, or spaces, of the items. Scrolling or moving one alters no item in it."""

from __future__ import annotations

from typing import NamedTuple

from compositor.displaylist.index import Indexed
from compositor.displaylist.layers import Layer
from compositor.frames.node import Node
from compositor.geometry.rects import NO_PIXELS, DeviceRect, intersection, moved
from compositor.geometry.rounded import Shape
from compositor.geometry.snapping import Grid
from compositor.geometry.transform import Transform


class Nesting(NamedTuple):
    """The layers from a space up to the surface, taken together."""

    residue: Transform = Transform()  # the product of their warps
    warps: int = 0
    reach: int = 0  # of their blurs


class Mapping(NamedTuple):
    """From a space to its parent: through the layer, then by the offset, and cut to the clip."""

    dx: int
    dy: int
    grid: Grid
    clip: Shape | None = None
    layer: Layer | None = None
    nesting: Nesting = Nesting()
    fade: int | None = None  # its frame's opacity, while that is animated

    @property
    def is_animated_layer(self) -> bool:
        return self.layer is not None and self.layer.is_animated


class SpatialNode(Indexed):
    """It is a member of its parent's index, and `bounds` are in its parent."""

    __slots__ = ("changed_at", "cull_rect", "mapping", "node", "parent", "scroll")

    def __init__(self, node: Node, parent: SpatialNode | None, mapping: Mapping, scroll: tuple[int, int]) -> None:
        self.node, self.parent, self.mapping, self.scroll = node, parent, mapping, scroll
        self.cull_rect = NO_PIXELS  # every frame that reaches into this has its items built
        self.changed_at = -1  # the serial of the last update that moved, scrolled or clipped it anew

    def to_parent(self, rect: DeviceRect, clipped: bool = True) -> DeviceRect:
        dx, dy, _, clip, layer, _, _ = self.mapping
        rect = moved(rect if layer is None else layer.forward(rect), dx - self.scroll[0], dy - self.scroll[1])
        return intersection(rect, clip.rect) if clip is not None and clipped else rect

    def from_parent(self, rect: DeviceRect, clipped: bool = True) -> DeviceRect:
        dx, dy, _, clip, layer, _, _ = self.mapping
        if clip is not None and clipped:
            rect = intersection(rect, clip.rect)
        rect = moved(rect, self.scroll[0] - dx, self.scroll[1] - dy)
        return rect if layer is None else layer.backward(rect)

    def is_within(self, other: SpatialNode) -> bool:
        space: SpatialNode | None = self
        while space is not None and space is not other:
            space = space.parent
        return space is not None
