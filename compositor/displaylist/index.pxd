cimport cython

from compositor.geometry.c_rects cimport Rect


cdef class Indexed:
    cdef Rect rect
    cdef Py_ssize_t slot  # in its index, or -1


@cython.final
cdef class SpatialIndex:
    # A member that is added or moved takes a new slot at the end. The one that it leaves holds None and an empty rect.
    cdef list slots
    cdef Rect* rects  # a copy of each slot's, so that a scan reads no member
    cdef Py_ssize_t room
    cdef Rect extent

    cdef object tree  # its ids are the first slots, and the rest are loose
    cdef Py_ssize_t tree_slots, packed, loose, scanned
    cdef Rect tree_extent
    # Damage tends to come again near by, as something moves or is typed. So the R-tree's last answer is kept.
    cdef Rect nearby_rect
    cdef list nearby_slots

    cpdef list members(self)
    cpdef remove(self, Indexed member)
    cpdef list overlapping(self, rect)
    cdef bint put_at(self, Indexed member, Rect rect) except -1
    cdef int append(self, Indexed member, Rect rect) except -1
    cdef int close_gaps(self, Py_ssize_t start) except -1
    cdef list slots_near(self, Rect rect)
    cdef int pack(self) except -1
    cdef Rect box_around_all(self) noexcept
