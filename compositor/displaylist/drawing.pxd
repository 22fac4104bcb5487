cimport cython

from compositor.geometry.c_rects cimport Rect


@cython.final
cdef class Drawing:
    cdef object __weakref__
    cdef dict listed  # None in a joined one, until something asks for all its items at once
    cdef readonly object hit_area
    cdef readonly tuple changing_images
    cdef Rect extent
    cdef Py_ssize_t count  # of its items
    cdef Drawing first, second  # that it was joined from; a shared one lasts only while something holds it

    cpdef Drawing followed_by(self, Drawing other)
    cdef dict all_items(self)
