"""The first step of an occlusion test, which looks only at bounds. covers.pyi describes it."""

from libc.stdint cimport int64_t
from libc.stdlib cimport free, malloc

from compositor.displaylist.index cimport Indexed
from compositor.geometry.c_rects cimport Rect, contains, from_tuple, moved, to_edge


def possible_covers(list marks not None, list chunks not None, properties, /):
    cdef tuple listed = tuple(chunks)
    cdef list found = []
    cdef Rect* bounds = <Rect*>malloc((len(listed) + 1) * sizeof(Rect))
    if bounds == NULL:
        raise MemoryError
    try:
        find_bounds(listed, properties, bounds)
        for mark in marks:
            changed = mark.chunk
            if changed is not None and (covers := covers_of(from_tuple(mark.rect), changed, listed, bounds)):
                found.append((mark, covers))
    finally:
        free(bounds)
    return found


cdef int find_bounds(tuple chunks, object properties, Rect* bounds) except -1:
    """In each one's render target."""
    cdef int64_t dx = 0, dy = 0
    space = None
    for i in range(len(chunks)):
        chunk = chunks[i]
        if chunk.space is not space:
            space = chunk.space
            dx, dy = to_edge(properties[space].dx), to_edge(properties[space].dy)
        bounds[i] = moved((<Indexed?>chunk).rect, dx, dy)
    return 0


cdef list covers_of(Rect rect, object changed, tuple chunks, const Rect* bounds):
    cdef list covers = []
    cdef Py_ssize_t i = len(chunks) - 1
    while i >= 0 and chunks[i] is not changed:
        if contains(bounds[i], rect):
            covers.append(chunks[i])
        i -= 1
    return covers
