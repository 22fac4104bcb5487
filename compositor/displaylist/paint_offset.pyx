"""Where a frame lies in a spatial node. paint_offset.pyi describes it."""

cimport cython
from cpython.long cimport PyLong_FromDouble
from libc.math cimport fabs, floor

from compositor.geometry.snapping import ROUNDING

cdef double rounding = ROUNDING
cdef double FARTHEST_ORIGIN = 2.0**32


cdef inline double origin_of(double pixels) noexcept:
    """Snapping cuts off what lies very far from the origin, so a frame that starts far away keeps its space's."""
    return floor(pixels + rounding) if fabs(pixels) < FARTHEST_ORIGIN else 0


@cython.final
cdef class PaintOffset:
    cdef readonly object space, grid
    cdef readonly double x, y, subpixel_x, subpixel_y
    cdef readonly tuple origin
    cdef double across, down

    def __init__(self, space, grid, x, y, /):
        self.space, self.grid = space, grid
        self.across, self.down = grid
        self.split(x, y)

    def __eq__(self, other):
        if not isinstance(other, PaintOffset):
            return False
        return self.x == (<PaintOffset>other).x and self.y == (<PaintOffset>other).y and self.shares_space(other)

    def moved(self, double dx, double dy, /):
        cdef PaintOffset offset = PaintOffset.__new__(PaintOffset)
        offset.space, offset.grid, offset.across, offset.down = self.space, self.grid, self.across, self.down
        offset.split(self.x + dx, self.y + dy)
        return offset

    def is_whole_pixels_from(self, PaintOffset other, /):
        if other is None:
            return False
        return self.subpixel_x == other.subpixel_x and self.subpixel_y == other.subpixel_y and self.shares_space(other)

    cdef bint shares_space(self, PaintOffset other) noexcept:
        return self.space is other.space and self.across == other.across and self.down == other.down

    cdef int split(self, double x, double y) except -1:
        cdef double column = origin_of(x / self.across), row = origin_of(y / self.down)
        self.x, self.y, self.origin = x, y, (PyLong_FromDouble(column), PyLong_FromDouble(row))
        self.subpixel_x, self.subpixel_y = x - column * self.across, y - row * self.down
        return 0
