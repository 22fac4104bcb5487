cimport cython
from libc.stdint cimport int64_t


@cython.final
cdef class PaintOffset:
    cdef readonly object space, grid
    cdef readonly double x, y, subpixel_x, subpixel_y
    cdef int64_t column, row  # its origin
    cdef double across, down  # its grid

    cdef bint shares_space(self, PaintOffset other) noexcept
    cdef void split(self, double x, double y) noexcept
