"""Paint chunks, which put a frame's drawings in the display list. chunks.pyi describes them."""

cimport cython
from libc.stdint cimport int64_t

from compositor.displaylist.drawing cimport Drawing
from compositor.displaylist.index cimport SpatialIndex
from compositor.displaylist.paint_offset cimport PaintOffset
from compositor.geometry.c_rects cimport from_tuple, moved, to_tuple

from compositor.displaylist.drawing import BLANK
from compositor.displaylist.stacking import BACKDROP, CARET, backdrop_groups


@cython.final
cdef class PaintChunk(Indexed):
    def __cinit__(self):
        self.drawing = BLANK

    @property
    def origin(self):
        return self.x, self.y

    def to_space(self, rect, /):
        return to_tuple(moved(from_tuple(rect), self.x, self.y))

    def from_space(self, rect, /):
        return to_tuple(moved(from_tuple(rect), -self.x, -self.y))


@cython.final
cdef class ChunkChange:
    def __cinit__(self, PaintChunk chunk not None, reason):
        self.chunk, self.reason = chunk, reason
        self.old_drawing, self.old_x, self.old_y = chunk.drawing, chunk.x, chunk.y


cdef class ChunkStore:
    def __init__(self, counters):
        self.counters, self.indexes, self.carets, self.backdrops, self.changing_images = counters, {}, {}, {}, {}

    def place(
        self, PaintChunk old, node, bytes phase not None, stacking, Drawing drawing not None,
        PaintOffset offset not None, reason, /,
    ):
        cdef PaintChunk chunk = old
        cdef bytes key = stacking.prefix + phase
        cdef tuple groups = backdrop_groups(node, stacking) if phase is BACKDROP else stacking.groups
        if old is None or old.key != key or old.space is not offset.space or old.groups != groups:
            if old is not None:
                self.remove(old, reason or "clip")
            chunk = self.add(node, phase, key, offset.space, groups)
        self.fill(chunk, drawing, offset.column, offset.row, reason)
        self.counters.items_built += drawing.count
        return chunk

    def swap_box(self, PaintChunk chunk not None, Drawing box not None, /):
        cdef Drawing old = chunk.drawing
        cdef list ops = None if old.first is None else chunk.ops
        if ops is not None and not chunk.lacks_box_ops:
            del ops[: old.first.count]
        self.fill(chunk, box if old.first is None else box.followed_by(old.second), chunk.x, chunk.y, None)
        chunk.ops, chunk.lacks_box_ops = ops, ops is not None
        self.counters.items_built += box.count

    def move(self, PaintChunk chunk not None, PaintOffset offset not None, reason, /):
        self.fill(chunk, chunk.drawing, offset.column, offset.row, reason)

    def remove(self, PaintChunk chunk not None, reason, /):
        self.fill(chunk, BLANK, chunk.x, chunk.y, reason)
        if chunk.phase is CARET:
            del self.carets[chunk]
        elif chunk.phase is BACKDROP:
            del self.backdrops[chunk]

    cdef PaintChunk add(self, object node, bytes phase, bytes key, object space, tuple groups):
        cdef PaintChunk chunk = PaintChunk.__new__(PaintChunk)
        chunk.node, chunk.phase, chunk.key, chunk.space, chunk.groups = node, phase, key, space, groups
        chunk.shows = not groups or all([group.fixed_opacity != 0 for group in groups])
        if phase is CARET:
            self.carets[chunk] = None
        elif phase is BACKDROP:
            self.backdrops[chunk] = None
        return chunk

    cdef int fill(self, PaintChunk chunk, Drawing drawing, int64_t x, int64_t y, object reason) except -1:
        if drawing is chunk.drawing and x == chunk.x and y == chunk.y:
            return 0
        if self.chunk_changes is not None:
            self.chunk_changes.append(ChunkChange.__new__(ChunkChange, chunk, reason))
        if drawing.changing_images != chunk.drawing.changing_images:
            self.track_images(chunk, drawing)
        chunk.drawing, chunk.x, chunk.y, chunk.ops, chunk.lacks_box_ops = drawing, x, y, None, False
        if (<SpatialIndex?>self.indexes[chunk.space]).put_at(chunk, moved(drawing.extent, x, y)):
            self.counters.items_indexed += 1
        return 0

    cdef int track_images(self, PaintChunk chunk, Drawing drawing) except -1:
        for source in set(chunk.drawing.changing_images):
            del self.changing_images[source][chunk]
            if not self.changing_images[source]:
                del self.changing_images[source]
        for source in drawing.changing_images:
            self.changing_images.setdefault(source, {})[chunk] = None
        return 0
