"""Marks for the chunks that have changed. chunk_marks.pyi describes them."""

cimport cython
from libc.stdint cimport int64_t

from compositor.displaylist.chunks cimport ChunkChange, PaintChunk
from compositor.displaylist.drawing cimport Drawing
from compositor.geometry.c_rects cimport (
    Rect, contains, edges, from_tuple, is_empty, moved, overlaps, to_edge, to_tuple, united
)

from compositor.displaylist.drawing import BLANK
from compositor.displaylist.stacking import CARET
from compositor.invalidation.marks import Mark, on_surface


def chunk_marks(display, list changes not None, were_dark, are_dark, is_painted_anyway, /):
    cdef Comparison comparison = Comparison.__new__(Comparison, display)
    cdef ChunkChange change
    cdef Drawing old, new
    for listed in changes:
        change = <ChunkChange?>listed
        chunk = change.chunk
        bounds = united(moved(change.old_drawing.extent, change.old_x, change.old_y), chunk.rect)
        comparison.enter(chunk.space)
        if not (chunk.shows and overlaps(bounds, comparison.visible)):
            continue
        if is_painted_anyway is not None and is_painted_anyway(chunk, to_tuple(bounds)):
            continue
        old, new = change.old_drawing, chunk.drawing
        if chunk.phase is CARET:  # one that is not drawn needs no erasing, and no painting
            old, new = BLANK if chunk.node in were_dark else old, BLANK if chunk.node in are_dark else new
        elif old.second is new.second is not None and change.old_x == chunk.x and change.old_y == chunk.y:
            old, new = old.first, new.first
        comparison.compare_items(change, old.all_items(), new.all_items())
    return comparison.marks


@cython.final
@cython.internal
cdef class Comparison:
    cdef object display, counters
    cdef list marks

    # The space of the chunk in hand
    cdef object space
    cdef Rect visible
    cdef bint is_on_surface
    cdef int64_t dx, dy

    # What its background changes, in two places if it moved, mostly holds all the rest.
    cdef Rect last, before_last

    # Frames that shared one item mostly share the next, so the last difference is kept.
    cdef object known_before, known_after, known_difference

    def __cinit__(self, display):
        self.display, self.counters, self.marks = display, display.counters, []

    cdef int enter(self, object space) except -1:
        if space is not self.space:
            drawn = self.display.draw_properties[space]
            self.space, self.visible = space, from_tuple(drawn.visible)
            self.is_on_surface, self.dx, self.dy = drawn.target.parent is None, to_edge(drawn.dx), to_edge(drawn.dy)
        return 0

    cdef int compare_items(self, ChunkChange change, dict old, dict new) except -1:
        self.last = self.before_last = edges(0, 0, 0, 0)
        for slot, before in old.items():
            self.compare(change, slot, before, new.get(slot))
        for slot, after in new.items():
            if slot not in old:
                self.compare(change, slot, None, after)
        return 0

    cdef int compare(self, ChunkChange change, object slot, object before, object after) except -1:
        cdef int64_t x = change.chunk.x, y = change.chunk.y, dx = change.old_x - x, dy = change.old_y - y
        if before is after and dx == 0 == dy:
            return 0
        if not (self.may_show(before, change.old_x, change.old_y) or self.may_show(after, x, y)):
            return 0
        if after is None:
            return self.mark(change, slot, before.ink(self.counters), change.old_x, change.old_y)
        if before is None:
            return self.mark(change, slot, after.ink(self.counters), x, y)
        if before is after and self.is_marked(after, x, y, change.old_x, change.old_y):
            return 0
        if dx or dy:
            return self.mark(change, slot, after.difference(before, dx, dy, self.counters), x, y)
        if before is not self.known_before or after is not self.known_after:
            self.known_difference = after.difference(before, 0, 0, self.counters)
            self.known_before, self.known_after = before, after
        return self.mark(change, slot, self.known_difference, x, y)

    cdef bint may_show(self, object item, int64_t x, int64_t y) except -1:
        return item is not None and overlaps(moved(from_tuple(item.bounds), x, y), self.visible)

    cdef bint is_marked(self, object item, int64_t x, int64_t y, int64_t old_x, int64_t old_y) except -1:
        """Whether the marks just made hold all its ink, both where it is and where it was."""
        if is_empty(self.last):
            return False
        for local in item.ink(self.counters):
            ink = from_tuple(local)
            if not (self.is_within_last(moved(ink, x, y)) and self.is_within_last(moved(ink, old_x, old_y))):
                return False
        return True

    cdef bint is_within_last(self, Rect rect) noexcept:
        return is_empty(rect) or contains(self.last, rect) or contains(self.before_last, rect)

    cdef int mark(self, ChunkChange change, object slot, object rects, int64_t x, int64_t y) except -1:
        role, _ = slot
        for local in rects:
            rect = moved(from_tuple(local), x, y)
            if self.is_within_last(rect):
                continue
            self.before_last, self.last = self.last, rect
            if self.is_on_surface and contains(self.visible, rect):
                rect = moved(rect, self.dx, self.dy)
            else:
                rect = from_tuple(on_surface(self.display, self.space, to_tuple(rect)))
            if not is_empty(rect):
                chunk = change.chunk
                self.marks.append(Mark(to_tuple(rect), chunk.node, change.reason or role, chunk.space, chunk))
        return 0
