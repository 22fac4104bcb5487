"""Comparing the items that a paint chunk had with those that it has. item_diff.pyi describes it."""

cimport cython
from libc.stdint cimport int64_t

from compositor.geometry.c_rects cimport (
    Rect, contains, from_tuple, is_empty, moved, overlaps, to_edge, to_tuple
)


def changed_rects(dict old not None, old_origin, dict new not None, origin, visible, counters, /):
    cdef Comparison comparison = Comparison.__new__(Comparison)
    (x, y), (old_x, old_y) = origin, old_origin
    comparison.x, comparison.y = to_edge(x), to_edge(y)
    comparison.old_x, comparison.old_y = to_edge(old_x), to_edge(old_y)
    comparison.visible, comparison.counters, comparison.changed = from_tuple(visible), counters, []
    for slot, before in old.items():
        comparison.compare(slot, before, new.get(slot))
    for slot, after in new.items():
        if slot not in old:
            comparison.compare(slot, None, after)
    return comparison.changed


@cython.final
@cython.no_gc
@cython.internal
cdef class Comparison:
    cdef int64_t x, y, old_x, old_y
    cdef Rect visible
    cdef Rect last, before_last  # what a background changes, in two places if it moved, mostly holds all the rest
    cdef object counters
    cdef list changed

    cdef int compare(self, object slot, object before, object after) except -1:
        cdef int64_t dx = self.old_x - self.x, dy = self.old_y - self.y
        if before is after and dx == 0 == dy:
            return 0
        if not (self.may_show(before, self.old_x, self.old_y) or self.may_show(after, self.x, self.y)):
            return 0
        if after is None:
            return self.add(slot, before.ink(self.counters), self.old_x, self.old_y)
        if before is None:
            return self.add(slot, after.ink(self.counters), self.x, self.y)
        return self.add(slot, after.difference(before, dx, dy, self.counters), self.x, self.y)

    cdef bint may_show(self, object item, int64_t x, int64_t y) except -1:
        return item is not None and overlaps(moved(from_tuple(item.bounds), x, y), self.visible)

    cdef int add(self, object slot, object rects, int64_t x, int64_t y) except -1:
        role, _ = slot
        for local in rects:
            rect = moved(from_tuple(local), x, y)
            if not (is_empty(rect) or contains(self.last, rect) or contains(self.before_last, rect)):
                self.changed.append((to_tuple(rect), role))
                self.before_last, self.last = self.last, rect
        return 0
