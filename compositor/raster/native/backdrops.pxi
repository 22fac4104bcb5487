# The ops that read what their layer already holds.

cdef inline int64_t mirrored(int64_t position, int64_t start, int64_t end) noexcept nogil:
    """Folds into start..end, repeating the pixel at each edge."""
    cdef int64_t period = 2 * (end - start)
    if start <= position < end:
        return position
    position = ((position - start) % period + period) % period
    return start + min(position, period - 1 - position)


cdef inline void fade_to_row(OutWords row, const Pixel* source, uint32_t opacity, int64_t count) noexcept nogil:
    for i in range(count):
        row[i] = mix(source[i], opacity, row[i], 255 - opacity)


@cython.no_gc
@cython.internal
cdef class BackdropReader(Op):
    cdef int64_t reach_x, reach_y

    cdef void plan(self, Plan* plan, const Placement* placement) noexcept nogil:
        cdef Step* step = add_step(plan, self, placement)
        if step:
            reached = inflated(step.area, self.reach_x, self.reach_y)
            require_backdrop(plan, intersection(reached, moved(self.extent, step.dx, step.dy)))

    cdef View read(self, Scratch* scratch, const View* target) noexcept nogil:
        """This reads beyond `target`, in the canvas that plan() had widened for it."""
        cdef Rect area = inflated(target.area, self.reach_x, self.reach_y)
        cdef Rect inside = intersection(area, self.extent)
        cdef View source = take_view(scratch, area)
        if source.pixels == NULL:
            return source
        for y in range(area.top, area.bottom):
            row = pixel_at(&source, inside.left, y)
            below = pixel_at(target, inside.left, mirrored(y, self.extent.top, self.extent.bottom))
            copy_row(row, below, width_of(inside))
            for x in range(area.left, inside.left):
                row[x - inside.left] = below[mirrored(x, self.extent.left, self.extent.right) - inside.left]
            for x in range(inside.right, area.right):
                row[x - inside.left] = below[mirrored(x, self.extent.left, self.extent.right) - inside.left]
        return source


@cython.final
@cython.no_gc
@cython.internal
cdef class BackdropBlur(BackdropReader):
    cdef Blur across, down
    cdef uint32_t opacity

    cdef void draw(self, Painter* painter, const View* target) noexcept nogil:
        cdef View source = self.read(&painter.scratch, target)
        if source.pixels == NULL:
            return
        if blur_plane(&painter.scratch, source.pixels, source.area, source.area, &self.across, &self.down):
            source.area = target.area
            for y in range(target.area.top, target.area.bottom):
                fade_to_row(row_at(target, y), row_at(&source, y), self.opacity, width_of(target.area))


def backdrop_blur(rect, across, down, opacity):
    cdef BackdropBlur op = BackdropBlur.__new__(BackdropBlur)
    op.extent, op.opacity = to_rect(rect), saturated(opacity, 0, 255)
    op.across, op.down = to_blur(across), to_blur(down)
    op.reach_x, op.reach_y = op.across.reach, op.down.reach
    op.margin, op.indivisible = op.reach_y, True
    return op


@cython.final
@cython.no_gc
@cython.internal
cdef class BackdropImage(Op):
    cdef void draw(self, Painter* painter, const View* target) noexcept nogil:
        if painter.backdrop:
            composite_view(target, painter.backdrop)


@cython.final
@cython.no_gc
@cython.internal
cdef class BackdropFilter(BackdropReader):
    cdef Group filtered

    cdef void draw(self, Painter* painter, const View* target) noexcept nogil:
        cdef View image = self.read(&painter.scratch, target), result
        cdef const View* outer = painter.backdrop
        if image.pixels == NULL:
            return
        painter.backdrop = &image
        if render_isolated(painter, self.filtered, target.area, &result):
            composite_view(target, &result)
        painter.backdrop = outer


def backdrop_filter(rect, reach_x, reach_y, make_ops):
    cdef BackdropFilter op = BackdropFilter.__new__(BackdropFilter)
    cdef BackdropImage image = BackdropImage.__new__(BackdropImage)
    op.extent, op.reach_x, op.reach_y = to_rect(rect), to_coordinate(reach_x), to_coordinate(reach_y)
    if not (0 <= op.reach_x <= 1 << 16 and 0 <= op.reach_y <= 1 << 16):
        raise ValueError("a reach must be from 0 to 65,536")
    if not is_empty(op.extent):
        image.extent = inflated(op.extent, op.reach_x, op.reach_y)
    op.margin, op.indivisible = op.reach_y, True
    op.filtered = group_beside(op, make_ops(image))
    return op
