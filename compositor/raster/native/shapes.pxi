# One colour, over a rect or through a mask.

@cython.final
@cython.no_gc
@cython.internal
cdef class Fill(Op):
    cdef Pixel color

    cdef void draw(self, Painter* painter, const View* target) noexcept nogil:
        for y in range(target.area.top, target.area.bottom):
            fetch_ahead(target, row_at(target, y))
            tint_evenly(row_at(target, y), self.color, 255, width_of(target.area))


def fill(rect, color):
    cdef Fill op = Fill.__new__(Fill)
    op.extent, op.color = to_rect(rect), to_premultiplied(color)
    if alpha_of(op.color) == 255:
        op.solid = op.extent
    return op


@cython.final
@cython.no_gc
@cython.internal
cdef class Stencil(Op):
    cdef Pixel color
    cdef Stretched shape
    cdef Mask mask

    cdef void draw(self, Painter* painter, const View* target) noexcept nogil:
        cdef const Coverage* mask = self.shape.mask
        cdef int64_t width = width_of(target.area), stretch = width_of(self.extent) - mask.width
        cdef int64_t skipped = target.area.left - self.extent.left, start, end
        cdef Pixel color = self.color
        for y in range(target.area.top, target.area.bottom):
            row = row_at(target, y)
            source_row = mask_row(&self.shape, y)
            values = mask.values + source_row * mask.width
            if stretch == 0:
                tint_row(row, color, values + skipped, width)
                continue
            fetch_ahead(target, row)
            start = clamp(mask.runs[source_row].start - skipped, 0, width)
            end = clamp(mask.runs[source_row].end + stretch - skipped, 0, width)
            if start > 0:
                tint_row(row, color, values + skipped, start)
            tint_evenly(row + start, color, values[mask.split_x], end - start)
            if end < width:
                tint_row(row + end, color, values + (skipped + end - stretch), width - end)


def stencil(rect, color, Mask mask not None, solid=None):
    cdef Stencil op = Stencil.__new__(Stencil)
    op.mask, op.shape, op.color = mask, to_stretched(rect, mask, False), to_premultiplied(color)
    op.extent = op.shape.rect
    if solid is not None and alpha_of(op.color) == 255:
        op.solid = to_rect(solid)
    cdef bint stretches = width_of(op.extent) > mask.coverage.width or height_of(op.extent) > mask.coverage.height
    if stretches and mask.coverage.zone_effects[1][1] == SHUT:
        op.hollow = middle_of(&op.shape)
    return op
