# One group of ops shown through the alpha of another.

MATTE_OPERATORS = ("in", "out", "xor")

cdef enum MatteOperator:
    INSIDE, OUTSIDE, EITHER


cdef void apply_matte(OutWords pixels, const Pixel* matte, MatteOperator operator, int64_t count) noexcept nogil:
    cdef uint32_t flip = 0 if operator == INSIDE else 255
    if operator == EITHER:
        for i in range(count):
            alpha = alpha_of(matte[i])
            pixels[i] = mix(pixels[i], 255 - alpha, alpha << ALPHA_SHIFT, 255 - alpha_of(pixels[i]))
    else:
        for i in range(count):
            pixels[i] = faded(pixels[i], alpha_of(matte[i]) ^ flip)


@cython.final
@cython.no_gc
@cython.internal
cdef class Matted(Isolated):
    cdef Group matte
    cdef MatteOperator operator

    cdef void draw(self, Painter* painter, const View* target) noexcept nogil:
        cdef View source, matte
        if render_isolated(painter, self, target.area, &source):
            if render_isolated(painter, self.matte, target.area, &matte):
                apply_matte(source.pixels, matte.pixels, self.operator, pixels_in(target.area))
                composite_view(target, &source)


cdef Group group_beside(Op owner, object ops):
    """Ops that `owner` draws apart from its own."""
    cdef Group group = Group.__new__(Group)
    group.nest(ops)
    owner.depth, owner.margin = max(owner.depth, group.depth), max(owner.margin, group.margin)
    return group


def matted(ops, matte, operator):
    cdef Matted op = Matted.__new__(Matted)
    if operator not in MATTE_OPERATORS:
        raise ValueError(f"unknown operator {operator!r}")
    op.nest(ops)
    op.matte, op.operator = group_beside(op, matte), <MatteOperator><int>MATTE_OPERATORS.index(operator)
    if op.operator == INSIDE:
        op.extent = intersection(op.content, op.matte.content)
    elif op.operator == EITHER:
        op.extent = united(op.content, op.matte.content)
    return op
