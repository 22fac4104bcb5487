cimport cython

from compositor.geometry.c_rects cimport Rect


cdef class Indexed:
    cdef Rect rect
    cdef Py_ssize_t leaf  # its id in the R-tree, or -1


@cython.final
cdef class SpatialIndex:
    cdef dict loose
    cdef object tree
    cdef list leaves  # by id, with None for each that has left the tree
    cdef Py_ssize_t packed, scanned
    cdef Rect extent, tree_extent
    # Damage tends to come again near by, as something moves or is typed. So the R-tree's last answer is kept.
    cdef Rect nearby_rect
    cdef list nearby_ids

    cpdef list members(self)
    cpdef remove(self, Indexed member)
    cdef bint put_at(self, Indexed member, Rect rect) except -1
    cdef bint holds_packed(self, Indexed member) except -1
    cdef list ids_near(self, Rect rect)
    cdef pack(self)
