"""Spaces: the coordinate systems that items live in. Scrolling or moving one leaves its items as they are."""

from __future__ import annotations

from typing import TYPE_CHECKING, NamedTuple

import attrs

from compositor.displaylist.index import SpatialIndex
from compositor.displaylist.items import Blurs, blurred_bounds
from compositor.frames.node import Node
from compositor.geometry.rects import ALL_PIXELS, NO_PIXELS, DeviceRect, intersection, is_empty, moved, union
from compositor.geometry.rounded import Shape
from compositor.geometry.snapping import Grid
from compositor.geometry.transform import Transform, enclosing
from compositor.style.values import Color

if TYPE_CHECKING:
    from compositor.displaylist.entries import Entry


@attrs.frozen
class Filter:
    """A blur, or with a colour a drop shadow."""

    blurs: Blurs
    color: Color | None = None
    dx: int = 0
    dy: int = 0

    def reach(self, rect: DeviceRect, direction: int) -> DeviceRect:
        """The pixels that `rect` affects, or with direction -1 those that it depends on."""
        spread = moved(blurred_bounds(rect, self.blurs), direction * self.dx, direction * self.dy)
        return spread if self.color is None else union(rect, spread)


@attrs.frozen
class Layer:
    """The space is painted apart, filtered, and then resampled by whatever of its transform is not a plain scale."""

    filters: tuple[Filter, ...]
    warp: Transform | None
    unwarp: Transform | None

    def forward(self, rect: DeviceRect) -> DeviceRect:
        for step in self.filters:
            rect = step.reach(rect, 1)
        if self.warp is None or is_empty(rect):
            return rect
        left, top, right, bottom = rect
        return DeviceRect(enclosing(self.warp.bounds((left - 0.5, top - 0.5, right + 0.5, bottom + 0.5))))

    def backward(self, rect: DeviceRect) -> DeviceRect:
        if self.unwarp is not None and not is_empty(rect):
            left, top, right, bottom = self.unwarp.bounds(rect)
            rect = DeviceRect(enclosing((left - 1, top - 1, right + 1, bottom + 1)))
        for step in reversed(self.filters):
            rect = step.reach(rect, -1)
        return rect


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


class View(NamedTuple):
    """How a space lies in its plane: the surface, or the nearest layer around it."""

    plane: Space
    dx: int
    dy: int
    clip: DeviceRect  # in the plane
    rounded: tuple[Shape, ...]
    visible: DeviceRect  # in the space: all that can affect the surface


class Space:
    __slots__ = (
        "_view",
        "_view_serial",
        "bounds",
        "disturbed",
        "index",
        "leaf",
        "mapping",
        "node",
        "parent",
        "scroll",
        "window",
    )

    def __init__(self, node: Node, parent: Space | None, mapping: Mapping) -> None:
        self.node, self.parent, self.mapping = node, parent, mapping
        self.scroll = (0, 0)
        self.index: SpatialIndex[Entry | Space] = SpatialIndex()
        self.bounds, self.leaf = NO_PIXELS, -1  # as a member of its parent's index
        self.window = NO_PIXELS  # every frame that reaches into this has its items built
        self.disturbed = -1  # the serial of the last update that moved, scrolled or clipped it anew
        self._view: View | None = None
        self._view_serial = -1

    def to_parent(self, rect: DeviceRect, clipped: bool = True) -> DeviceRect:
        dx, dy, _, clip, layer, _ = self.mapping
        rect = moved(rect if layer is None else layer.forward(rect), dx - self.scroll[0], dy - self.scroll[1])
        return intersection(rect, clip.rect) if clip is not None and clipped else rect

    def from_parent(self, rect: DeviceRect, clipped: bool = True) -> DeviceRect:
        dx, dy, _, clip, layer, _ = self.mapping
        if clip is not None and clipped:
            rect = intersection(rect, clip.rect)
        rect = moved(rect, self.scroll[0] - dx, self.scroll[1] - dy)
        return rect if layer is None else layer.backward(rect)

    def view(self, serial: int) -> View:
        """`serial` is the display list's, which changes whenever any space may have."""
        if self._view is None or self._view_serial != serial:
            self._view, self._view_serial = self._find_view(serial), serial
        return self._view

    def _find_view(self, serial: int) -> View:
        dx, dy, _, clip, layer, _ = self.mapping
        if self.parent is None:
            assert clip is not None
            return View(self, 0, 0, clip.rect, (), clip.rect)
        outer = self.parent.view(serial)
        visible = self.from_parent(outer.visible)
        if layer is not None:
            return View(self, 0, 0, ALL_PIXELS, (), visible)
        rect, rounded = outer.clip, outer.rounded
        if clip is not None:
            rect = intersection(rect, moved(clip.rect, outer.dx, outer.dy))
            if clip.radii is not None:
                rounded = (*rounded, clip.moved(outer.dx, outer.dy))
        return View(outer.plane, outer.dx + dx - self.scroll[0], outer.dy + dy - self.scroll[1], rect, rounded, visible)

    def is_within(self, other: Space) -> bool:
        space: Space | None = self
        while space is not None and space is not other:
            space = space.parent
        return space is not None
