cimport cython
from libc.stdint cimport int64_t

from compositor.displaylist.drawing cimport Drawing
from compositor.displaylist.index cimport Indexed


@cython.final
cdef class PaintChunk(Indexed):
    cdef readonly object node, space
    cdef readonly bytes phase, key
    cdef readonly tuple groups
    cdef readonly bint shows
    cdef readonly Drawing drawing
    cdef int64_t x, y  # its origin
    # For the rasteriser to keep its work in, until the drawing or the origin changes
    cdef list ops  # one for each item
    cdef bint lacks_box_ops  # those of the drawing's first part, which has been swapped


@cython.final
cdef class ChunkChange:
    cdef readonly PaintChunk chunk
    cdef readonly Drawing old_drawing
    cdef readonly int64_t old_x, old_y
    cdef object reason


cdef class ChunkStore:
    cdef readonly object counters
    cdef readonly dict indexes, carets, backdrops, changing_images
    cdef public list chunk_changes

    cdef PaintChunk add(self, object node, bytes phase, bytes key, object space, tuple groups)
    cdef int fill(self, PaintChunk chunk, Drawing drawing, int64_t x, int64_t y, object reason) except -1
    cdef int track_images(self, PaintChunk chunk, Drawing drawing) except -1
