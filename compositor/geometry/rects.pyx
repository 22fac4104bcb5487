"""Rects as tuples of their edges. rects.pyi describes them."""

from typing import NewType

from libc.stdint cimport int64_t

from compositor.geometry cimport c_rects as c
from compositor.geometry.c_rects cimport Rect, edges, from_tuple, to_edge, to_tuple

Edges = tuple[int, int, int, int]
LayoutRect = NewType("LayoutRect", Edges)
DeviceRect = NewType("DeviceRect", Edges)

FAR = 1 << 40
NO_UNITS = NO_PIXELS = (0, 0, 0, 0)
ALL_PIXELS = (-FAR, -FAR, FAR, FAR)


def is_empty(rect, /):
    return c.is_empty(from_tuple(rect))


def area(rect, /):
    cdef Rect box = from_tuple(rect)
    if c.is_empty(box):
        return 0
    return <object>c.width_of(box) * <object>c.height_of(box)  # it may not fit in 64 bits


def overlaps(a, b, /):
    return c.overlaps(from_tuple(a), from_tuple(b))


def contains(outer, inner, /):
    return c.contains(from_tuple(outer), from_tuple(inner))


def intersection(a, b, /):
    return to_tuple(c.intersection(from_tuple(a), from_tuple(b)))


def span(a, b, /):
    cdef Rect one = from_tuple(a), other = from_tuple(b)
    return (
        min(one.left, other.left), min(one.top, other.top), max(one.right, other.right), max(one.bottom, other.bottom)
    )


def union(a, b, /):
    return to_tuple(c.united(from_tuple(a), from_tuple(b)))


def union_all(rects, /):
    cdef Rect total = edges(0, 0, 0, 0)
    for rect in rects:
        total = c.united(total, from_tuple(rect))
    return to_tuple(total)


def moved(rect, dx, dy, /):
    return to_tuple(c.moved(from_tuple(rect), to_edge(dx), to_edge(dy)))


def inflated(rect, by, /):
    cdef Rect box = from_tuple(rect)
    cdef int64_t margin = to_edge(by)
    return box.left - margin, box.top - margin, box.right + margin, box.bottom + margin


def deflated(rect, sides, /):
    cdef Rect box = from_tuple(rect), by = from_tuple(sides)
    cdef int64_t left = box.left + by.left, top = box.top + by.top
    return left, top, max(left, box.right - by.right), max(top, box.bottom - by.bottom)


def difference(rect, hole, /):
    cdef Rect whole = from_tuple(rect), cut = c.intersection(whole, from_tuple(hole))
    if c.is_empty(cut):
        return [] if c.is_empty(whole) else [rect]
    parts = []
    if whole.top < cut.top:
        parts.append((whole.left, whole.top, whole.right, cut.top))
    if whole.left < cut.left:
        parts.append((whole.left, cut.top, cut.left, cut.bottom))
    if cut.right < whole.right:
        parts.append((cut.right, cut.top, whole.right, cut.bottom))
    if cut.bottom < whole.bottom:
        parts.append((whole.left, cut.bottom, whole.right, whole.bottom))
    return parts
