"""Where a frame lies in a spatial node. paint_offset.pyi describes it."""

cimport cython
from libc.math cimport fabs, floor
from libc.stdint cimport int64_t

from compositor.geometry.snapping import ROUNDING

cdef double rounding = ROUNDING
cdef double FARTHEST_ORIGIN = 2.0**32


cdef inline int64_t origin_of(double pixels) noexcept:
    """Snapping cuts off what lies very far from the origin, so a frame that starts far away keeps its space's."""
    return <int64_t>floor(pixels + rounding) if fabs(pixels) < FARTHEST_ORIGIN else 0


@cython.final
cdef class PaintOffset:
    def __init__(self, space, grid, x, y, /):
        self.space, self.grid = space, grid
        self.across, self.down = grid
        self.split(x, y)

    @property
    def origin(self):
        return self.column, self.row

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

    cdef void split(self, double x, double y) noexcept:
        self.x, self.y, self.column, self.row = x, y, origin_of(x / self.across), origin_of(y / self.down)
        self.subpixel_x, self.subpixel_y = x - self.column * self.across, y - self.row * self.down
