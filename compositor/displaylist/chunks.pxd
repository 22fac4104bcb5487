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
    cdef list ops  # for the rasteriser to keep its work in, until the drawing or the origin changes


@cython.final
cdef class ChunkChange:
    cdef readonly PaintChunk chunk
    cdef Drawing old_drawing
    cdef int64_t old_x, old_y
    cdef object reason
