"""Regions: sets of pixels, held as disjoint rects. region.pyi describes them."""

cimport cython
from libc.stdint cimport INT64_MAX, int64_t
from libc.stdlib cimport free, malloc, qsort

from compositor.geometry.c_rects cimport Rect, edges, from_tuple, is_empty

from compositor.geometry.rects import area, difference

cdef enum:
    FEW = 4  # cut around the largest, these come to fewer rects than a sweep makes


def disjoint(rects, /):
    cdef list distinct = list(dict.fromkeys(rects)), result = []
    if len(distinct) > FEW:
        return sweep(distinct)
    distinct.sort(key=area, reverse=True)
    for rect in distinct:
        if not is_empty(from_tuple(rect)):
            result += cut_out([rect], result)
    return result


def subtract(rects, holes, /):
    return cut_out(list(rects), holes)


cdef list cut_out(list rects, object holes):
    for hole in holes:
        rects = [part for rect in rects for part in difference(rect, hole)]
    return rects


@cython.final
@cython.internal
cdef class Rects:
    """An array with room for a fixed number."""

    cdef Rect* at
    cdef Py_ssize_t count

    def __cinit__(self, Py_ssize_t room):
        self.at = <Rect*>malloc(room * sizeof(Rect))
        if self.at == NULL:
            raise MemoryError

    def __dealloc__(self):
        free(self.at)

    cdef void add(self, Rect rect) noexcept:
        self.at[self.count] = rect
        self.count += 1


cdef int by_top(const void* a, const void* b) noexcept nogil:
    return ((<Rect*>a).top > (<Rect*>b).top) - ((<Rect*>a).top < (<Rect*>b).top)


cdef int by_left(const void* a, const void* b) noexcept nogil:
    return ((<Rect*>a).left > (<Rect*>b).left) - ((<Rect*>a).left < (<Rect*>b).left)


cdef list sweep(list rects):
    """Walk down the rows. A span of pixels grows into a rect for as long as it stays the same."""
    cdef Py_ssize_t room = len(rects), started = 0
    cdef Rects waiting = Rects(room), active = Rects(room), growing = Rects(room), spans = Rects(room)
    cdef list result = []
    for rect in rects:
        box = from_tuple(rect)
        if not is_empty(box):
            waiting.add(box)
    qsort(waiting.at, waiting.count, sizeof(Rect), by_top)

    cdef int64_t y = waiting.at[0].top if waiting.count else INT64_MAX
    while y != INT64_MAX:
        drop_ended(active, y)
        if started < waiting.count and waiting.at[started].top == y:
            while started < waiting.count and waiting.at[started].top == y:
                active.add(waiting.at[started])
                started += 1
            qsort(active.at, active.count, sizeof(Rect), by_left)
        find_spans(active, y, spans)
        grow_or_finish(growing, spans, y, result)
        growing, spans = spans, growing
        y = waiting.at[started].top if started < waiting.count else INT64_MAX
        for i in range(active.count):
            y = min(y, active.at[i].bottom)
    return result


cdef void drop_ended(Rects active, int64_t y) noexcept:
    cdef Py_ssize_t count = active.count
    active.count = 0
    for i in range(count):
        if active.at[i].bottom > y:
            active.add(active.at[i])


cdef void find_spans(Rects active, int64_t y, Rects spans) noexcept:
    """The runs of pixels in row `y`, from the left, each as a rect that starts there."""
    spans.count = 0
    for i in range(active.count):
        rect = active.at[i]
        if spans.count and rect.left <= spans.at[spans.count - 1].right:
            spans.at[spans.count - 1].right = max(spans.at[spans.count - 1].right, rect.right)
        else:
            spans.add(edges(rect.left, y, rect.right, y))


cdef int grow_or_finish(Rects growing, Rects spans, int64_t y, list finished) except -1:
    """A rect from the rows above goes on as the span that matches it, or else ends at `y`."""
    cdef Py_ssize_t match = 0
    for i in range(growing.count):
        rect = growing.at[i]
        while match < spans.count and spans.at[match].left < rect.left:
            match += 1
        if match < spans.count and spans.at[match].left == rect.left and spans.at[match].right == rect.right:
            spans.at[match].top = rect.top
        else:
            finished.append((rect.left, rect.top, rect.right, y))
    return 0
