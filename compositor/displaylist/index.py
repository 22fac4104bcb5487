"""Finding what lies under a rect."""

from typing import TYPE_CHECKING, Generic, Protocol, TypeVar

import numpy as np

from compositor.geometry.rects import NO_PIXELS, DeviceRect, contains, inflated, is_empty, union, union_all

if TYPE_CHECKING:
    from rtree.index import Index as RTree

_FEW = 32  # a scan of this many is faster than one R-tree query
_SCANS_PER_PACK = 40  # packing one member costs about as much as scanning it this many times
_NODE_CAPACITY = 16
_SMALL, _NEARBY = 400, 40  # pixels


class Member(Protocol):
    bounds: DeviceRect
    leaf: int  # its id in the R-tree, or -1


M = TypeVar("M", bound=Member)


class SpatialIndex(Generic[M]):
    """An R-tree of the members at rest, and a list of those added or moved since it was packed.

    Moving an entry of an R-tree costs more than the whole repaint that it stands for. So the tree is only ever
    bulk-loaded, and that happens when scanning the list has cost as much as packing it would.
    """

    __slots__ = ("_bounds", "_leaves", "_loose", "_nearby", "_nearby_rect", "_packed", "_scanned", "_tree")

    def __init__(self) -> None:
        self._loose: dict[M, None] = {}
        self._leaves: list[M | None] = []
        self._packed = self._scanned = 0
        self._tree: RTree | None = None
        self._bounds = self._nearby_rect = NO_PIXELS
        self._nearby: list[M] = []  # what the R-tree holds of that rect

    def __len__(self) -> int:
        return self._packed + len(self._loose)

    def members(self) -> list[M]:
        return [*(leaf for leaf in self._leaves if leaf is not None), *self._loose]

    def bounds(self) -> DeviceRect:
        """Around all the members. With many, it shrinks only when they are next packed."""
        if len(self) <= _FEW:
            self._bounds = union_all(member.bounds for member in self.members())
        return self._bounds

    def put(self, member: M) -> None:
        """Add it, or note that its bounds have changed."""
        if member.leaf >= 0:
            self.remove(member)
        if is_empty(member.bounds):
            self._loose.pop(member, None)
        else:
            self._loose[member] = None
            self._bounds = union(self._bounds, member.bounds)

    def remove(self, member: M) -> None:
        if member.leaf < 0:
            self._loose.pop(member, None)
            return
        self._leaves[member.leaf], member.leaf = None, -1
        self._packed -= 1
        if not self._packed:
            self._tree, self._leaves = None, []

    def overlapping(self, rect: DeviceRect) -> list[M]:
        """In no order."""
        loose = self._loose
        if len(loose) > _FEW:
            self._scanned += len(loose)
            if len(loose) > 2 * self._packed or self._scanned > _SCANS_PER_PACK * len(self):
                self._pack()
        left, top, right, bottom = rect
        hits = [m for m in self._loose if (b := m.bounds)[1] < bottom and b[3] > top and b[0] < right and b[2] > left]
        if self._tree is None:
            return hits
        if not contains(self._nearby_rect, rect):
            if right - left > _SMALL or bottom - top > _SMALL:
                return hits + self._search(rect)
            # Small damage tends to come again near by, as something moves or is typed.
            self._nearby_rect = inflated(rect, _NEARBY)
            self._nearby = self._search(self._nearby_rect)
        return hits + [
            m
            for m in self._nearby
            if (b := m.bounds)[1] < bottom and b[3] > top and b[0] < right and b[2] > left and m.leaf >= 0
        ]

    def _search(self, rect: DeviceRect) -> list[M]:
        assert self._tree is not None
        # The R-tree counts touching edges as hits, so ask for the centres of the outermost pixels.
        ids = self._tree.intersection((rect[0] + 0.5, rect[1] + 0.5, rect[2] - 0.5, rect[3] - 0.5))
        leaves = self._leaves
        return [leaf for id in ids if (leaf := leaves[id]) is not None]

    def _pack(self) -> None:
        from rtree import index

        members = self.members()
        edges = np.array([member.bounds for member in members], np.float64)
        properties = index.Property(
            leaf_capacity=_NODE_CAPACITY, index_capacity=_NODE_CAPACITY, near_minimum_overlap_factor=4, fill_factor=0.9
        )
        self._tree = index.Index((np.arange(len(members)), edges[:, :2], edges[:, 2:]), properties=properties)
        for leaf, member in enumerate(members):
            member.leaf = leaf
        self._leaves, self._loose, self._packed, self._scanned = [*members], {}, len(members), 0
        self._nearby_rect, self._nearby = NO_PIXELS, []
        left, top, right, bottom = (int(edge) for edge in (*edges[:, :2].min(axis=0), *edges[:, 2:].max(axis=0)))
        self._bounds = DeviceRect((left, top, right, bottom))
