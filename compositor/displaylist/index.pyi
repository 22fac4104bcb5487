"""Finding what lies under a rect."""

from typing import Generic, TypeVar

from compositor.geometry.rects import DeviceRect

class Indexed:
    """What can be a member of one index."""

    @property
    def bounds(self) -> DeviceRect:
        """As it was last put. Empty while it is in no index."""

_M = TypeVar("_M", bound=Indexed)

class SpatialIndex(Generic[_M]):
    """An R-tree of the members at rest, and a list of the loose ones: those added or moved since it was packed.

    Moving an entry of an R-tree costs more than the whole repaint that it stands for. So the tree is only ever
    bulk-loaded, and that happens when most members are loose, or scanning them has cost as much as packing would.
    """

    def __len__(self) -> int: ...
    def members(self) -> list[_M]: ...
    def bounds(self) -> DeviceRect:
        """Around all the members. With many, it shrinks only when they are next packed."""

    def put(self, member: _M, bounds: DeviceRect, /) -> bool:
        """Add it or move it, or with empty bounds remove it. Returns whether it was added or moved."""

    def remove(self, member: _M, /) -> None: ...
    def overlapping(self, rect: DeviceRect, /) -> list[_M]:
        """In the order in which they were last put, which is mostly paint order and so quick to sort."""
