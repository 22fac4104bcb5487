"""2D affine transforms. transform.pyi describes them."""

cimport cython
from libc.math cimport ceil, fabs, floor
from libc.stdint cimport int64_t

import math

from compositor.geometry.rects import FAR

cdef double LARGEST = 1e15  # keeps products finite, however many transforms are chained
cdef double NOISE = 1e-6  # a sine that should be 0 must not push an edge to the next whole number
cdef double FARTHEST = FAR


@cython.final
cdef class Transform:
    cdef readonly double a, b, c, d, e, f

    def __init__(self, double a=1, double b=0, double c=0, double d=1, double e=0, double f=0):
        self.a, self.b, self.c, self.d, self.e, self.f = a, b, c, d, e, f

    cdef tuple entries(self):
        return self.a, self.b, self.c, self.d, self.e, self.f

    def __eq__(self, other):
        return self.entries() == (<Transform>other).entries() if isinstance(other, Transform) else NotImplemented

    def __hash__(self):
        return hash(self.entries())

    def __repr__(self):
        return f"Transform{self.entries()}"

    def __reduce__(self):
        return Transform, self.entries()

    @staticmethod
    def rotation(degrees):
        radians = math.radians(degrees % 360)
        cos, sin = round(math.cos(radians), 14), round(math.sin(radians), 14)
        return made(cos, sin, -sin, cos, 0, 0)

    def __matmul__(self, Transform first not None):
        return made(
            within(self.a * first.a + self.c * first.b, LARGEST),
            within(self.b * first.a + self.d * first.b, LARGEST),
            within(self.a * first.c + self.c * first.d, LARGEST),
            within(self.b * first.c + self.d * first.d, LARGEST),
            within(self.x_of(first.e, first.f), LARGEST),
            within(self.y_of(first.e, first.f), LARGEST),
        )

    @property
    def determinant(self):
        return self.a * self.d - self.b * self.c

    def inverse(self):
        cdef double det = self.a * self.d - self.b * self.c
        if fabs(det) < 1e-18:
            return None
        cdef double a = self.d / det, b = -self.b / det, c = -self.c / det, d = self.a / det
        return made(a, b, c, d, -(a * self.e + c * self.f), -(b * self.e + d * self.f))

    def apply(self, double x, double y):
        return self.x_of(x, y), self.y_of(x, y)

    def bounds(self, rect):
        cdef double left, top, right, bottom
        left, top, right, bottom = rect
        x0, x1, x2, x3 = self.x_of(left, top), self.x_of(left, bottom), self.x_of(right, top), self.x_of(right, bottom)
        y0, y1, y2, y3 = self.y_of(left, top), self.y_of(left, bottom), self.y_of(right, top), self.y_of(right, bottom)
        return min(x0, x1, x2, x3), min(y0, y1, y2, y3), max(x0, x1, x2, x3), max(y0, y1, y2, y3)

    cdef inline double x_of(self, double x, double y) noexcept:
        return self.a * x + self.c * y + self.e

    cdef inline double y_of(self, double x, double y) noexcept:
        return self.b * x + self.d * y + self.f


def enclosing(edges):
    cdef double left, top, right, bottom
    left, top, right, bottom = edges
    return (
        <int64_t>floor(within(left, FARTHEST) + NOISE),
        <int64_t>floor(within(top, FARTHEST) + NOISE),
        <int64_t>ceil(within(right, FARTHEST) - NOISE),
        <int64_t>ceil(within(bottom, FARTHEST) - NOISE),
    )


cdef Transform made(double a, double b, double c, double d, double e, double f):
    cdef Transform new = Transform.__new__(Transform)
    new.a, new.b, new.c, new.d, new.e, new.f = a, b, c, d, e, f
    return new


cdef inline double within(double value, double limit) noexcept:
    """Not a number counts as the limit."""
    return max(value, -limit) if value < limit else limit
