cimport cython

from compositor.geometry.c_rects cimport Rect


@cython.final
cdef class Transform:
    cdef readonly double a, b, c, d, e, f

    cdef tuple entries(self)
    cdef Transform after(self, Transform first)
    cpdef Transform inverse(self)
    cdef (double, double, double, double) mapped(self, double left, double top, double right, double bottom) noexcept


cdef Transform made(double a, double b, double c, double d, double e, double f)
cdef Rect enclosed(double left, double top, double right, double bottom) noexcept
