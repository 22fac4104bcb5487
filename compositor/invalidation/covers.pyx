"""The first step of an occlusion test, which looks only at bounds. covers.pyi describes it."""

cimport cython
from libc.stdint cimport int64_t
from libc.stdlib cimport calloc, free

from compositor.displaylist.chunks cimport PaintChunk
from compositor.geometry.c_rects cimport Rect, contains, from_tuple, moved, to_edge, united

cdef enum:
    BLOCK = 16  # chunks that follow one another mostly lie together, so one test rules out this many


def possible_covers(list marks not None, list chunks not None, properties, /):
    cdef Candidates candidates = None
    cdef list found = []
    for mark in marks:
        changed = mark.chunk
        if changed is not None:
            if candidates is None:
                candidates = Candidates(tuple(chunks), properties)
            covers = candidates.over(<PaintChunk?>changed, from_tuple(mark.rect))
            if covers:
                found.append((mark, covers))
    return found


@cython.final
@cython.internal
cdef class Candidates:
    cdef tuple chunks
    cdef Rect* bounds  # of each chunk, in its render target
    cdef Rect* block_bounds

    def __cinit__(self, tuple chunks not None, properties):
        cdef int64_t dx = 0, dy = 0
        cdef PaintChunk chunk
        self.chunks = chunks
        self.bounds = <Rect*>calloc(len(chunks) + 1, sizeof(Rect))
        self.block_bounds = <Rect*>calloc(len(chunks) // BLOCK + 1, sizeof(Rect))
        if self.bounds == NULL or self.block_bounds == NULL:
            raise MemoryError
        space = None
        for i in range(len(chunks)):
            chunk = <PaintChunk?>chunks[i]
            if chunk.space is not space:
                space = chunk.space
                dx, dy = to_edge(properties[space].dx), to_edge(properties[space].dy)
            self.bounds[i] = moved(chunk.rect, dx, dy)
            self.block_bounds[i // BLOCK] = united(self.block_bounds[i // BLOCK], self.bounds[i])

    def __dealloc__(self):
        free(self.bounds)
        free(self.block_bounds)

    cdef list over(self, PaintChunk changed, Rect rect):
        cdef list covers = []
        cdef Py_ssize_t count = len(self.chunks), block, i
        for block in range((count + BLOCK - 1) // BLOCK):
            if contains(self.block_bounds[block], rect):
                for i in range(block * BLOCK, min(count, (block + 1) * BLOCK)):
                    if contains(self.bounds[i], rect) and (<PaintChunk>self.chunks[i]).key > changed.key:
                        covers.append(self.chunks[i])
        return covers
