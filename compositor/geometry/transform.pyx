"""2D affine transforms. transform.pyi describes them."""

cimport cython
from libc.math cimport M_PI, ceil, cos, fabs, floor, rint, sin
from libc.stdint cimport int64_t

from compositor.geometry.c_rects cimport Rect, edges, to_tuple

from compositor.geometry.rects import FAR

cdef double LARGEST = 1e15  # keeps products finite, however many transforms are chained
cdef double NOISE = 1e-6  # a sine that should be 0 must not push an edge to the next whole number
cdef double FARTHEST = FAR


@cython.final
cdef class Transform:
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
        cdef double radians = <double>(degrees % 360) * (M_PI / 180)
        cdef double across = rint(cos(radians) * 1e14) / 1e14, down = rint(sin(radians) * 1e14) / 1e14
        return made(across, down, -down, across, 0, 0)

    def __matmul__(self, Transform first not None):
        return self.after(first)

    cdef Transform after(self, Transform first):
        return made(
            within(self.a * first.a + self.c * first.b, LARGEST),
            within(self.b * first.a + self.d * first.b, LARGEST),
            within(self.a * first.c + self.c * first.d, LARGEST),
            within(self.b * first.c + self.d * first.d, LARGEST),
            within(x_of(self, first.e, first.f), LARGEST),
            within(y_of(self, first.e, first.f), LARGEST),
        )

    @property
    def determinant(self):
        return self.a * self.d - self.b * self.c

    cpdef Transform inverse(self):
        cdef double det = self.a * self.d - self.b * self.c
        if fabs(det) < 1e-18:
            return None
        cdef double a = self.d / det, b = -self.b / det, c = -self.c / det, d = self.a / det
        return made(a, b, c, d, -(a * self.e + c * self.f), -(b * self.e + d * self.f))

    def apply(self, double x, double y):
        return x_of(self, x, y), y_of(self, x, y)

    def bounds(self, rect):
        cdef double left, top, right, bottom
        left, top, right, bottom = rect
        return self.mapped(left, top, right, bottom)

    cdef (double, double, double, double) mapped(self, double left, double top, double right, double bottom) noexcept:
        x0, x1 = x_of(self, left, top), x_of(self, left, bottom)
        x2, x3 = x_of(self, right, top), x_of(self, right, bottom)
        y0, y1 = y_of(self, left, top), y_of(self, left, bottom)
        y2, y3 = y_of(self, right, top), y_of(self, right, bottom)
        return min(x0, x1, x2, x3), min(y0, y1, y2, y3), max(x0, x1, x2, x3), max(y0, y1, y2, y3)


cdef inline double x_of(Transform transform, double x, double y) noexcept:
    return transform.a * x + transform.c * y + transform.e


cdef inline double y_of(Transform transform, double x, double y) noexcept:
    return transform.b * x + transform.d * y + transform.f


def enclosing(rect):
    left, top, right, bottom = rect
    return to_tuple(enclosed(left, top, right, bottom))


cdef Rect enclosed(double left, double top, double right, double bottom) noexcept:
    return edges(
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
