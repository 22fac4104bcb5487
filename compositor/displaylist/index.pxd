from compositor.geometry.c_rects cimport Rect


cdef class Indexed:
    cdef Rect rect
    cdef Py_ssize_t leaf  # its id in the R-tree, or -1
