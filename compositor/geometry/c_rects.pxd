# Rects as C structs, for every compiled module. A rect with no area is empty, wherever it lies.

from cpython.long cimport PyLong_AsLongLongAndOverflow
from libc.stdint cimport int64_t

cdef struct Rect:
    int64_t left, top, right, bottom


cdef inline Rect edges(int64_t left, int64_t top, int64_t right, int64_t bottom) noexcept nogil:
    cdef Rect rect
    rect.left, rect.top, rect.right, rect.bottom = left, top, right, bottom
    return rect


cdef inline int64_t clamp(int64_t value, int64_t low, int64_t high) noexcept nogil:
    return min(max(value, low), high)


cdef inline int64_t width_of(Rect rect) noexcept nogil:
    return rect.right - rect.left


cdef inline int64_t height_of(Rect rect) noexcept nogil:
    return rect.bottom - rect.top


cdef inline bint is_empty(Rect rect) noexcept nogil:
    return rect.left >= rect.right or rect.top >= rect.bottom


cdef inline int64_t pixels_in(Rect rect) noexcept nogil:
    """Only for rects cut to a buffer: the area of an op's bounds can overflow."""
    return 0 if is_empty(rect) else width_of(rect) * height_of(rect)


cdef inline bint contains(Rect outer, Rect inner) noexcept nogil:
    return (
        outer.left <= inner.left and outer.right >= inner.right
        and outer.top <= inner.top and outer.bottom >= inner.bottom
    )


cdef inline Rect intersection(Rect a, Rect b) noexcept nogil:
    return edges(max(a.left, b.left), max(a.top, b.top), min(a.right, b.right), min(a.bottom, b.bottom))


cdef inline bint overlaps(Rect a, Rect b) noexcept nogil:
    return not is_empty(intersection(a, b))


cdef inline Rect united(Rect a, Rect b) noexcept nogil:
    if is_empty(b):
        return a
    if is_empty(a):
        return b
    return edges(min(a.left, b.left), min(a.top, b.top), max(a.right, b.right), max(a.bottom, b.bottom))


cdef inline Rect moved(Rect rect, int64_t dx, int64_t dy) noexcept nogil:
    return edges(rect.left + dx, rect.top + dy, rect.right + dx, rect.bottom + dy)


cdef inline Rect inflated(Rect rect, int64_t across, int64_t down) noexcept nogil:
    """An empty rect stays empty."""
    if is_empty(rect):
        return rect
    return edges(rect.left - across, rect.top - down, rect.right + across, rect.bottom + down)


cdef inline int64_t saturated(object number, int64_t low, int64_t high) except? -1:
    cdef int overflow
    cdef int64_t value = PyLong_AsLongLongAndOverflow(number, &overflow)
    if overflow:
        return high if overflow > 0 else low
    return clamp(value, low, high)


cdef inline int64_t to_edge(object number) except? -1:
    """Several can be added up without overflow."""
    return saturated(number, -(1LL << 60), 1LL << 60)


cdef inline Rect from_tuple(object rect) except *:
    left, top, right, bottom = rect
    return edges(to_edge(left), to_edge(top), to_edge(right), to_edge(bottom))


cdef inline tuple to_tuple(Rect rect):
    return rect.left, rect.top, rect.right, rect.bottom
