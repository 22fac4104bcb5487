"""Finding what lies under a rect. index.pyi describes it."""

cimport cython
from libc.stdint cimport int64_t

from compositor.geometry.c_rects cimport (
    Rect, contains, edges, from_tuple, height_of, inflated, intersection, is_empty, overlaps, to_tuple, united, width_of
)

import numpy as np

_FEW = 32  # members that are not worth an R-tree
_SCANS_PER_PACK = 200  # packing one member costs about as much as scanning it this many times
_NEARBY = 40  # pixels
_NODE_CAPACITY = 16


cdef class Indexed:
    def __cinit__(self):
        self.leaf = -1

    @property
    def bounds(self):
        return to_tuple(self.rect)


@cython.final
cdef class SpatialIndex:
    def __cinit__(self):
        self.loose, self.leaves = {}, []

    def __len__(self):
        return self.packed + len(self.loose)

    cpdef list members(self):
        return [leaf for leaf in self.leaves if leaf is not None] + list(self.loose)

    def bounds(self):
        if len(self) <= _FEW:
            self.extent = box_around(self.members())
        return to_tuple(self.extent)

    def put(self, Indexed member not None, bounds, /):
        return self.put_at(member, from_tuple(bounds))

    cdef bint put_at(self, Indexed member, Rect rect) except -1:
        if contains(rect, member.rect) and contains(member.rect, rect):
            return False
        self.remove(member)
        if is_empty(rect):
            return False
        member.rect, self.extent = rect, united(self.extent, rect)
        self.loose[member] = None
        return True

    cpdef remove(self, Indexed member):
        if member is None or (member.leaf >= 0 and not self.holds_packed(member)):
            raise ValueError("it is no member of this index")
        member.rect = edges(0, 0, 0, 0)
        if member.leaf < 0:
            self.loose.pop(member, None)
            return
        self.leaves[member.leaf], member.leaf = None, -1
        self.packed -= 1
        if not self.packed:
            self.tree, self.leaves, self.nearby_ids = None, [], None

    def overlapping(self, rect, /):
        cdef Rect wanted = from_tuple(rect)
        cdef list found = []
        if len(self.loose) > _FEW:
            self.scanned += len(self.loose)
            if len(self.loose) > 2 * self.packed or self.scanned > _SCANS_PER_PACK * len(self):
                self.pack()
        if self.packed and overlaps(self.tree_extent, wanted):
            for id in self.ids_near(intersection(self.tree_extent, wanted)):
                leaf = self.leaves[id]
                if leaf is not None and overlaps((<Indexed>leaf).rect, wanted):
                    found.append(leaf)
        for member in self.loose:
            if overlaps((<Indexed>member).rect, wanted):
                found.append(member)
        return found

    cdef bint holds_packed(self, Indexed member) except -1:
        return member.leaf < len(self.leaves) and self.leaves[member.leaf] is member

    cdef list ids_near(self, Rect rect):
        """In order. They include all that overlap the rect, and not very many more."""
        cdef int64_t margin = _NEARBY
        cdef Rect around = inflated(rect, margin, margin), known = self.nearby_rect
        if (
            self.nearby_ids is None
            or not contains(known, rect)
            or width_of(known) > 2 * width_of(around)
            or height_of(known) > 2 * height_of(around)
        ):
            self.nearby_ids, self.nearby_rect = sorted(self.tree.intersection(to_tuple(around))), around
        return self.nearby_ids

    cdef pack(self):
        from rtree import index

        cdef list members = self.members()
        boxes = np.empty((len(members), 4), np.float64)
        cdef double* edge = <double*><size_t>boxes.ctypes.data
        for member in members:
            rect = (<Indexed>member).rect
            edge[0], edge[1], edge[2], edge[3] = rect.left, rect.top, rect.right, rect.bottom
            edge += 4
        properties = index.Property(
            leaf_capacity=_NODE_CAPACITY, index_capacity=_NODE_CAPACITY, near_minimum_overlap_factor=4, fill_factor=0.9
        )
        self.tree = index.Index((np.arange(len(members)), boxes[:, :2], boxes[:, 2:]), properties=properties)
        for id in range(len(members)):
            (<Indexed>members[id]).leaf = id
        self.leaves, self.loose, self.nearby_ids = members, {}, None
        self.packed, self.scanned = len(members), 0
        self.extent = self.tree_extent = box_around(members)


cdef Rect box_around(list members) noexcept:
    cdef Rect total = edges(0, 0, 0, 0)
    for member in members:
        total = united(total, (<Indexed>member).rect)
    return total
