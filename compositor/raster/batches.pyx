"""Gathering the ops of chunks that follow one another in one space. batches.pyi describes it."""

cimport cython

from compositor.displaylist.chunks cimport PaintChunk
from compositor.displaylist.drawing cimport Drawing

from compositor.displaylist.stacking import CARET
from compositor.raster.kernel import item as item_op


@cython.final
cdef class Batch:
    cdef readonly object space, groups, ops

    def __cinit__(self, space, groups, ops):
        self.space, self.groups, self.ops = space, groups, ops


def batches_of(list chunks not None, dark_carets, make_ops, /):
    cdef PaintChunk chunk, first = None
    cdef list batches = [], ops = []
    for listed in chunks:
        chunk = <PaintChunk?>listed
        if not chunk.shows or (chunk.phase is CARET and chunk.node in dark_carets):
            continue
        own = chunk.ops if chunk.ops is not None and not chunk.lacks_box_ops else ops_of(chunk, make_ops)
        if not own:
            continue
        if first is None or chunk.space is not first.space or chunk.groups is not first.groups:
            first, ops = chunk, []
            batches.append(Batch(chunk.space, chunk.groups, ops))
        ops.extend(own)
    return batches


cdef list ops_of(PaintChunk chunk, object make_ops):
    cdef list ops = []
    may_keep = add_ops(ops, chunk, chunk.drawing.first if chunk.lacks_box_ops else chunk.drawing, make_ops)
    if chunk.lacks_box_ops:
        ops.extend(chunk.ops)
    if may_keep:
        chunk.ops, chunk.lacks_box_ops = ops, False
    return ops


cdef bint add_ops(list ops, PaintChunk chunk, Drawing drawing, object make_ops) except -1:
    """Returns whether the chunk may keep them."""
    cdef bint may_keep = True
    if drawing.first is not None:
        may_keep = add_ops(ops, chunk, drawing.first, make_ops)
        return add_ops(ops, chunk, drawing.second, make_ops) and may_keep
    for item in drawing.listed.values():
        item_ops = item.ops
        if item_ops is None:
            item_ops, lasts = make_ops(chunk, item)
            may_keep = may_keep and lasts
        ops.append(item_op(item_ops, chunk.x, chunk.y))
    return may_keep
