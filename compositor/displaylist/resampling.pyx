"""Mappings for a frame that is painted upright and resampled. resampling.pyi describes them."""

cimport cython
from libc.math cimport fabs, floor, hypot

from compositor.geometry.transform cimport Transform, made

from compositor.displaylist.layers import Layer
from compositor.displaylist.spatial import Mapping, Nesting

cdef enum:
    STEEPEST_SHEAR = 16

MAX_SHEAR = STEEPEST_SHEAR
cdef double SMALLEST_PIXEL = 1e-7, LARGEST_PIXEL = 1e9  # app units
cdef object new_tuple = tuple.__new__  # a named tuple's own constructor is Python, and costs several times as much


def raster_scale(Transform to_pixels not None, /):
    return scale_of(to_pixels)


cpdef bint is_paintable(double scale_x, double scale_y) noexcept:
    cdef double least = 1 / LARGEST_PIXEL, most = 1 / SMALLEST_PIXEL
    return least < scale_x < most and least < scale_y < most


@cython.final
cdef class Resampling:
    cdef Transform placement, residue
    cdef object grid, filters, is_animated, warps, reach
    cdef double pixel_x, pixel_y, largest_x, largest_y

    def __cinit__(self, Transform placement not None, upright, largest, /):
        self.placement, self.grid = placement, upright.grid
        self.filters, self.is_animated = upright.layer.filters, upright.layer.is_animated
        residue, self.warps, self.reach = upright.nesting
        self.residue = <Transform?>residue
        self.pixel_x, self.pixel_y = upright.grid
        self.largest_x, self.largest_y = largest

    def mapping(self, Transform transform not None, fade, /):
        cdef Transform to_pixels = self.placement.after(transform)
        scale_x, scale_y = scale_of(to_pixels)
        if not is_paintable(scale_x, scale_y) or scale_x > self.largest_x or scale_y > self.largest_y:
            return None
        cdef double a = to_pixels.a * self.pixel_x, b = to_pixels.b * self.pixel_x
        cdef double c = to_pixels.c * self.pixel_y, d = to_pixels.d * self.pixel_y
        cdef Transform residue = self.residue.after(made(a, b, c, d, 0, 0))
        if max(fabs(residue.a), fabs(residue.b), fabs(residue.c), fabs(residue.d)) > <double>STEEPEST_SHEAR:
            return None
        cdef double dx = floor(to_pixels.e), dy = floor(to_pixels.f)
        cdef double rest_x = to_pixels.e - dx, rest_y = to_pixels.f - dy
        if is_unit_axis(a, b) and is_unit_axis(c, d):  # a flip or a quarter turn can keep every pixel whole
            rest_x, rest_y = floor(rest_x + 0.5), floor(rest_y + 0.5)
        layer = Layer(self.filters, made(a, b, c, d, rest_x, rest_y), self.is_animated)
        nesting = new_tuple(Nesting, (residue, self.warps, self.reach))
        return new_tuple(Mapping, (<long long>dx, <long long>dy, self.grid, None, layer, nesting, fade))


cdef (double, double) scale_of(Transform transform) noexcept:
    cdef double area = fabs(transform.a * transform.d - transform.b * transform.c)
    cdef double first = hypot(transform.a, transform.b), second = hypot(transform.c, transform.d)
    if area == 0 or first == 0 or second == 0:
        return 0, 0
    if max(first, area / first) <= max(area / second, second):
        return first, area / first
    return area / second, second


cdef inline bint is_unit_axis(double x, double y) noexcept:
    return x * y == 0 and fabs(fabs(x + y) - 1) < 5e-10
