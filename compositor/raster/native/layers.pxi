# Groups that are drawn apart, then composited as one.

@cython.no_gc
@cython.internal
cdef class Isolated(Group):
    def __cinit__(self):
        self.indivisible = True

    cdef int64_t margin_in(self, Rect area) noexcept nogil:
        return self.margin


@cython.final
@cython.no_gc
@cython.internal
cdef class Layer(Isolated):
    cdef uint32_t opacity
    cdef BlendMode mode

    cdef void draw(self, Painter* painter, const View* target) noexcept nogil:
        cdef View source
        if self.opacity == 0 or not render_isolated(painter, self, target.area, &source):
            return
        if self.opacity < 255:
            fade_row(source.pixels, self.opacity, pixels_in(source.area))
        if self.mode == NORMAL:
            composite_view(target, &source)
        else:
            blend_view(&painter.scratch, target, &source, self.mode)


def layer(ops, opacity, blend_mode):
    cdef Layer op = Layer.__new__(Layer)
    if blend_mode not in BLEND_MODES:
        raise ValueError(f"unknown blend mode {blend_mode!r}")
    op.nest(ops)
    op.opacity, op.mode = saturated(opacity, 0, 255), <BlendMode><int>BLEND_MODES.index(blend_mode)
    return op
