"""Finding what lies under a rect. index.pyi describes it."""

cimport cython
from libc.stdint cimport int64_t
from libc.stdlib cimport free, realloc

from compositor.geometry.c_rects cimport (
    Rect, contains, edges, from_tuple, height_of, inflated, intersection, is_empty, overlaps, to_tuple, united, width_of
)

import numpy as np

_FEW = 32  # members that are not worth an R-tree
_FEW_TO_SCAN = 256  # or not at once, since they may all move again before the next query
_SCANS_PER_PACK = 500  # packing one member costs about as much as scanning it this many times
_NEARBY = 40  # pixels
_NODE_CAPACITY = 16


cdef class Indexed:
    def __cinit__(self):
        self.slot = -1

    @property
    def bounds(self):
        return to_tuple(self.rect)


@cython.final
cdef class SpatialIndex:
    def __cinit__(self):
        self.slots = []

    def __dealloc__(self):
        free(self.rects)

    def __len__(self):
        return self.packed + self.loose

    cpdef list members(self):
        return [member for member in self.slots if member is not None]

    def bounds(self):
        if len(self) <= _FEW:
            self.extent = self.box_around_all()
        return to_tuple(self.extent)

    def put(self, Indexed member not None, bounds, /):
        return self.put_at(member, from_tuple(bounds))

    cdef bint put_at(self, Indexed member, Rect rect) except -1:
        if contains(rect, member.rect) and contains(member.rect, rect):
            return False
        self.remove(member)
        if is_empty(rect):
            return False
        self.append(member, rect)
        return True

    cpdef remove(self, Indexed member):
        if member is None:
            raise TypeError("None is no member of an index")
        cdef Py_ssize_t slot = member.slot
        if slot < 0:
            return
        if slot >= len(self.slots) or self.slots[slot] is not member:
            raise ValueError("it is no member of this index")
        member.rect = self.rects[slot] = edges(0, 0, 0, 0)
        member.slot, self.slots[slot] = -1, None
        if slot >= self.tree_slots:
            self.loose -= 1
        else:
            self.packed -= 1
        if self.tree is not None and not self.packed:
            self.tree, self.tree_slots, self.nearby_slots = None, 0, None
        if len(self.slots) - self.tree_slots > 2 * self.loose:
            self.close_gaps(self.tree_slots)

    cpdef list overlapping(self, rect):
        cdef Rect wanted = from_tuple(rect)
        cdef Py_ssize_t slot
        cdef list found = []
        if self.loose > _FEW:
            self.scanned += self.loose
            if self.loose > 2 * self.packed + _FEW_TO_SCAN or self.scanned > _SCANS_PER_PACK * len(self):
                self.pack()
        if self.packed and overlaps(self.tree_extent, wanted):
            for slot in self.slots_near(intersection(self.tree_extent, wanted)):
                if overlaps(self.rects[slot], wanted):
                    found.append(self.slots[slot])
        for slot in range(self.tree_slots, len(self.slots)):
            if overlaps(self.rects[slot], wanted):
                found.append(self.slots[slot])
        return found

    cdef int append(self, Indexed member, Rect rect) except -1:
        cdef Py_ssize_t slot = len(self.slots)
        if slot == self.room:
            grown = <Rect*>realloc(self.rects, (2 * slot + 2) * sizeof(Rect))
            if grown == NULL:
                raise MemoryError
            self.rects, self.room = grown, 2 * slot + 2
        self.slots.append(member)
        member.slot, member.rect, self.rects[slot] = slot, rect, rect
        self.extent = united(self.extent, rect)
        self.loose += 1
        return 0

    cdef int close_gaps(self, Py_ssize_t start) except -1:
        cdef Py_ssize_t end = start, slot
        for slot in range(start, len(self.slots)):
            member = self.slots[slot]
            if member is not None:
                (<Indexed>member).slot, self.slots[end], self.rects[end] = end, member, self.rects[slot]
                end += 1
        del self.slots[end:]
        return 0

    cdef list slots_near(self, Rect rect):
        """In order. They include all that overlap the rect, and not very many more."""
        cdef int64_t margin = _NEARBY
        cdef Rect around = inflated(rect, margin, margin), known = self.nearby_rect
        if (
            self.nearby_slots is None
            or not contains(known, rect)
            or width_of(known) > 2 * width_of(around)
            or height_of(known) > 2 * height_of(around)
        ):
            self.nearby_slots, self.nearby_rect = sorted(self.tree.intersection(to_tuple(around))), around
        return self.nearby_slots

    cdef int pack(self) except -1:
        from rtree import index

        # Until the new tree is made, all are loose. So an error leaves the index sound.
        self.tree, self.tree_slots, self.nearby_slots = None, 0, None
        self.packed, self.loose = 0, len(self)
        self.close_gaps(0)
        count = self.loose
        boxes = np.frombuffer((<char*>self.rects)[: count * sizeof(Rect)], np.int64).reshape(count, 4).astype(float)
        properties = index.Property(
            leaf_capacity=_NODE_CAPACITY, index_capacity=_NODE_CAPACITY, near_minimum_overlap_factor=4, fill_factor=0.9
        )
        self.tree = index.Index((np.arange(count), boxes[:, :2], boxes[:, 2:]), properties=properties)
        self.tree_slots, self.packed, self.loose, self.scanned = count, count, 0, 0
        self.extent = self.tree_extent = self.box_around_all()
        return 0

    cdef Rect box_around_all(self) noexcept:
        cdef Rect total = edges(0, 0, 0, 0)
        for slot in range(len(self.slots)):
            total = united(total, self.rects[slot])
        return total
