"""Spaces that are painted apart. layers.pyi describes them."""

cimport cython

from compositor.geometry.c_rects cimport Rect, from_tuple, is_empty, to_tuple
from compositor.geometry.transform cimport Transform, enclosed


@cython.final
cdef class Layer:
    cdef readonly tuple filters
    cdef readonly Transform warp, unwarp
    cdef readonly bint is_animated

    def __cinit__(self, tuple filters not None, Transform warp, bint is_animated, /):
        self.filters, self.warp, self.is_animated = filters, warp, is_animated
        self.unwarp = None if warp is None else warp.inverse()

    def __eq__(self, other):
        if not isinstance(other, Layer):
            return NotImplemented
        cdef Layer twin = other
        return self.warp == twin.warp and self.is_animated == twin.is_animated and self.filters == twin.filters

    def forward(self, rect, /):
        for step in self.filters:
            rect = step.reach(rect, 1)
        cdef Rect source = from_tuple(rect)
        if self.warp is None or is_empty(source):
            return rect
        left, top, right, bottom = self.warp.mapped(
            source.left - 0.5, source.top - 0.5, source.right + 0.5, source.bottom + 0.5
        )
        return to_tuple(enclosed(left, top, right, bottom))

    def backward(self, rect, /):
        cdef Rect target = from_tuple(rect)
        if self.unwarp is not None and not is_empty(target):
            left, top, right, bottom = self.unwarp.mapped(target.left, target.top, target.right, target.bottom)
            rect = to_tuple(enclosed(left - 1, top - 1, right + 1, bottom + 1))
        for step in reversed(self.filters):
            rect = step.reach(rect, -1)
        return rect
