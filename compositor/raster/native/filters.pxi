# The ops that blur.

@cython.no_gc
@cython.internal
cdef class Blurred(Isolated):
    cdef Blur across, down

    cdef int blur_by(self, object across, object down) except -1:
        self.across, self.down = to_blur(across), to_blur(down)
        self.extent = self.widened(self.content)
        self.margin += self.down.reach
        return 0

    cdef Rect widened(self, Rect rect) noexcept nogil:
        return inflated(rect, self.across.reach, self.down.reach)

    cdef void draw(self, Painter* painter, const View* target) noexcept nogil:
        cdef View source
        if not render_isolated(painter, self, self.widened(target.area), &source):
            return
        cdef Rect filled = intersection(source.area, self.content)
        if blur_plane(&painter.scratch, source.pixels, source.area, filled, &self.across, &self.down):
            source.area = target.area
            composite_view(target, &source)


def blurred(ops, across, down):
    cdef Blurred op = Blurred.__new__(Blurred)
    op.nest(ops)
    op.blur_by(across, down)
    return op


cdef inline void extract_alpha(OutBytes alphas, const Pixel* pixels, int64_t count) noexcept nogil:
    for i in range(count):
        alphas[i] = alpha_of(pixels[i])


@cython.final
@cython.no_gc
@cython.internal
cdef class DropShadow(Blurred):
    cdef int64_t dx, dy
    cdef Pixel color

    cdef void cast(self, Scratch* scratch, const View* target, Rect shaded, const View* caster) noexcept nogil:
        cdef Rect area = self.widened(moved(shaded, -self.dx, -self.dy))
        cdef Rect filled = intersection(area, caster.area)
        cdef int64_t stride = width_of(area)
        cdef uint8_t* plane = <uint8_t*>take(scratch, pixels_in(area))
        if plane == NULL:
            return
        memset(plane, 0, pixels_in(area))
        for y in range(filled.top, filled.bottom):
            alphas = plane + (y - area.top) * stride + (filled.left - area.left)
            extract_alpha(alphas, pixel_at(caster, filled.left, y), width_of(filled))
        if blur_plane(scratch, plane, area, filled, &self.across, &self.down):
            for y in range(shaded.top, shaded.bottom):
                tint_row(
                    pixel_at(target, shaded.left, y), self.color, plane + (y - shaded.top) * stride, width_of(shaded)
                )

    cdef void draw(self, Painter* painter, const View* target) noexcept nogil:
        cdef Rect shown = intersection(target.area, self.content)
        cdef Rect shaded = intersection(target.area, moved(self.widened(self.content), self.dx, self.dy))
        cdef Rect casting = intersection(self.widened(moved(shaded, -self.dx, -self.dy)), self.content)
        cdef Rect both = united(shown, casting)
        cdef View source
        # One rendering serves for both, unless the shadow falls far from what casts it.
        cdef bint shared = (
            <double>width_of(both) * height_of(both) <= 2 * (pixels_in(shown) + pixels_in(casting)) + 4096
        )
        if not is_empty(shaded):
            if not render_isolated(painter, self, both if shared else casting, &source):
                return
            self.cast(&painter.scratch, target, shaded, &source)
        if not is_empty(shown):
            if (shared and not is_empty(shaded)) or render_isolated(painter, self, shown, &source):
                composite_view(target, &source)


def drop_shadow(ops, dx, dy, across, down, color):
    cdef DropShadow op = DropShadow.__new__(DropShadow)
    op.nest(ops)
    op.blur_by(across, down)
    op.dx, op.dy, op.color = to_coordinate(dx), to_coordinate(dy), to_premultiplied(color)
    op.extent = united(op.content, moved(op.extent, op.dx, op.dy))
    op.margin += min(llabs(op.dy), 64)  # further than that, the content and the caster are rendered apart
    return op
