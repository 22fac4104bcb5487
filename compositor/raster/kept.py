"""The pixels of animated layers, kept from step to step. A layer gives the same bytes whether or not they are."""

from collections.abc import Callable, Iterable

import numpy as np

from compositor.displaylist.spatial import SpatialNode
from compositor.displaylist.store import DisplayList
from compositor.geometry.rects import (
    ALL_PIXELS,
    DeviceRect,
    area,
    contains,
    difference,
    inflated,
    intersection,
    is_empty,
    moved,
    overlaps,
    union_all,
)
from compositor.geometry.region import disjoint
from compositor.raster import kernel
from compositor.support.cache import MIB

MEMORY_LIMIT = 64 * MIB  # for each compositor. A layer that does not fit is painted from its items.
_MARGIN = 256  # pixels kept around the part in view, of a layer that is too large to keep whole
_MOST_STALE_RECTS = 64
_CLEAR = (0, 0, 0, 0)


class _Backing:
    """The pixels of one rect of a layer. Stale parts are painted only when they are needed."""

    __slots__ = ("op", "pixels", "rect", "stale")

    def __init__(self, rect: DeviceRect) -> None:
        left, top, right, bottom = self.rect = rect
        self.pixels = np.zeros((bottom - top, right - left, 4), np.uint8)
        self.op = kernel.item([kernel.blit(left, top, self.pixels, False)])
        self.stale = [rect]

    def invalidate(self, rect: DeviceRect) -> None:
        rect = intersection(rect, self.rect)
        if not is_empty(rect) and not any(contains(stale, rect) for stale in self.stale):
            self.stale.append(rect)
            if len(self.stale) > _MOST_STALE_RECTS:
                self.stale = [union_all(self.stale)]

    def refresh(self, needed: DeviceRect, contents: Callable[[DeviceRect], list[kernel.Op]], threads: int) -> None:
        parts = [intersection(stale, needed) for stale in self.stale if overlaps(stale, needed)]
        if parts:
            dx, dy = -self.rect[0], -self.rect[1]
            program = [kernel.placed(contents(union_all(parts)), dx, dy, ALL_PIXELS)]
            kernel.paint(self.pixels, program, disjoint([moved(part, dx, dy) for part in parts]), _CLEAR, (), threads)
            self.stale = [rest for stale in self.stale for rest in difference(stale, needed)]


class KeptPixels:
    def __init__(self, display: DisplayList, threads: int) -> None:
        self._display, self._threads = display, threads
        self._backings: dict[SpatialNode, _Backing] = {}
        self.size = 0  # in bytes

    def invalidate(self, alterations: Iterable[tuple[SpatialNode, DeviceRect]]) -> None:
        """It must hear of every alteration, and lets go of the layers that are no longer animated."""
        for space in [space for space in self._backings if not self._is_animated(space)]:
            self._release(space)
        for space, rect in alterations:
            while space.parent is not None and not is_empty(rect):
                if space in self._backings:
                    self._backings[space].invalidate(rect)
                space, rect = space.parent, space.to_parent(rect)

    def copy(
        self, space: SpatialNode, asked: DeviceRect, contents: Callable[[DeviceRect], list[kernel.Op]]
    ) -> kernel.Op | None:
        """An op that is right within `asked`, or None. `contents` makes the ops for a rect of the layer."""
        backing, bounds = self._backings.get(space), self._display.indexes[space].bounds()
        needed = intersection(asked, bounds)
        if backing is None or not contains(backing.rect, needed):
            backing = self._allocate(space, bounds, needed)
            if backing is None:
                return None
        if backing.stale:
            # Outside the bounds too, where something may have been until now
            backing.refresh(intersection(asked, backing.rect), contents, self._threads)
        return backing.op

    def _is_animated(self, space: SpatialNode) -> bool:
        return space.mapping.is_animated_layer and space in self._display.indexes

    def _allocate(self, space: SpatialNode, bounds: DeviceRect, needed: DeviceRect) -> _Backing | None:
        self._release(space)
        if space.changed_at != self._display.serial or is_empty(needed):
            return None  # until it takes a step, keeping it gains nothing
        rect = bounds
        if 4 * area(rect) > MEMORY_LIMIT // 4:
            visible = self._display.draw_properties[space].visible
            rect = intersection(bounds, inflated(union_all([visible, needed]), _MARGIN))
        if self.size + 4 * area(rect) > MEMORY_LIMIT:
            return None
        backing = self._backings[space] = _Backing(rect)
        self.size += backing.pixels.nbytes
        return backing

    def _release(self, space: SpatialNode) -> None:
        if (backing := self._backings.pop(space, None)) is not None:
            self.size -= backing.pixels.nbytes
