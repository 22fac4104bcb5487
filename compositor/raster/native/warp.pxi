# Affine transforms. Source positions have 32 fractional bits, and are exact sums from (0, 0) of the op's coordinates,
# so that neither the tile nor the op's bounds can change one.

cdef enum:
    STEEPEST = 1 << 16  # source pixels per pixel; what is shrunk further than this is not drawn
    LONGEST_TILE = 1024  # with STEEPEST, keeps the steps within a tile inside 64 bits
    LARGEST_SOURCE = 1 << 22  # pixels
    WARP_MARGIN = 16  # asks for bands tall enough to hold square tiles

cdef struct Position:  # whole + fraction / 2**32; the fraction may be any size
    int64_t whole, fraction

cdef struct SourceAxis:
    Position origin
    int64_t per_x, per_y


cdef inline int64_t to_fixed(double value) noexcept nogil:
    return <int64_t>floor(value * 4294967296.0 + 0.5)


cdef SourceAxis to_source_axis(double per_x, double per_y, double offset) noexcept nogil:
    cdef SourceAxis axis
    offset = min(max(offset, -4e18), 4e18)
    axis.per_x, axis.per_y = to_fixed(per_x), to_fixed(per_y)
    axis.origin.whole = <int64_t>floor(offset)
    # From a pixel's centre, to the first of the two source pixels around it, rounded to the nearest 256th.
    axis.origin.fraction = to_fixed(offset - floor(offset)) + ((axis.per_x + axis.per_y) >> 1) - (1LL << 31) + (1 << 23)
    return axis


cdef inline void advance(Position* position, int64_t step, int64_t count) noexcept nogil:
    """Adds a product that may not fit in 64 bits, from its halves."""
    cdef int64_t step_fraction = step & 0xFFFFFFFFLL
    cdef uint64_t low = <uint64_t>step_fraction * <uint64_t>(count & 0xFFFFFFFFLL)
    position.whole += (step >> 32) * count + step_fraction * (count >> 32) + <int64_t>(low >> 32)
    position.fraction += <int64_t>(low & 0xFFFFFFFFULL)


cdef Position position_at(const SourceAxis* axis, int64_t x, int64_t y) noexcept nogil:
    cdef Position position = axis.origin
    advance(&position, axis.per_x, x)
    advance(&position, axis.per_y, y)
    return position


cdef (int64_t, int64_t) sampled_span(const SourceAxis* axis, Rect tile) noexcept nogil:
    cdef Position corner = position_at(axis, tile.left, tile.top)
    cdef int64_t across = axis.per_x * (width_of(tile) - 1), down = axis.per_y * (height_of(tile) - 1)
    return (
        corner.whole + ((corner.fraction + min(across, 0) + min(down, 0)) >> 32),
        corner.whole + ((corner.fraction + max(across, 0) + max(down, 0)) >> 32) + 2,
    )


cdef inline int64_t fixed_from(const SourceAxis* axis, int64_t x, int64_t y, int64_t start) noexcept nogil:
    cdef Position position = position_at(axis, x, y)
    return (position.whole - start) * (1LL << 32) + position.fraction


cdef inline Pixel between(Pixel a, Pixel b, uint32_t weight) noexcept nogil:
    """`weight` 256ths of the way from a to b."""
    cdef uint32_t even = (a & PAIR) * (256 - weight) + (b & PAIR) * weight + 0x00800080
    cdef uint32_t odd = ((a >> 8) & PAIR) * (256 - weight) + ((b >> 8) & PAIR) * weight + 0x00800080
    return ((even >> 8) & PAIR) | ((odd >> 8) & PAIR) << 8


cdef void interpolate_row(
    OutWords row, const Pixel* upper, const Pixel* lower, const uint32_t* weights, int64_t count
) noexcept nogil:
    cdef Pixel top, bottom
    for i in range(count):
        top = between(upper[2 * i], upper[2 * i + 1], weights[i] & 255)
        bottom = between(lower[2 * i], lower[2 * i + 1], weights[i] & 255)
        row[i] = over(between(top, bottom, weights[i] >> 8), row[i])


@cython.final
@cython.no_gc
@cython.internal
cdef class Warped(Isolated):
    cdef SourceAxis u, v

    cdef Rect source_of(self, Rect tile) noexcept nogil:
        """Samples clamp to this. Where it is cut short, its last two pixels are transparent."""
        cdef Rect sampled
        sampled.left, sampled.right = sampled_span(&self.u, tile)
        sampled.top, sampled.bottom = sampled_span(&self.v, tile)
        if not overlaps(sampled, self.content):
            return edges(0, 0, 0, 0)
        return intersection(sampled, inflated(self.content, 2, 2))

    cdef (int64_t, int64_t) tile_size(self, Rect area) noexcept nogil:
        """Halves until the box around a tile's source is not much more than the tile."""
        cdef int64_t width = min(width_of(area), <int64_t>LONGEST_TILE)
        cdef int64_t height = min(height_of(area), <int64_t>LONGEST_TILE)
        cdef int64_t ux = llabs(self.u.per_x), uy = llabs(self.u.per_y)
        cdef int64_t vx = llabs(self.v.per_x), vy = llabs(self.v.per_y)
        cdef int64_t inner_margin = self.margin - WARP_MARGIN, source
        cdef int64_t tile_cost = 8192 + 64 * inner_margin * inner_margin  # in pixels
        while width * height > 1:
            source = min((ux * (width - 1) + uy * (height - 1)) >> 32, width_of(self.content)) + 4
            source *= min((vx * (width - 1) + vy * (height - 1)) >> 32, height_of(self.content)) + 4
            if source <= min(2 * width * height + tile_cost, <int64_t>LARGEST_SOURCE):
                break
            if (ux + vx) * (width - 1) > (uy + vy) * (height - 1) or height == 1:
                width = (width + 1) // 2
            else:
                height = (height + 1) // 2
        return width, height

    cdef void sample(self, Scratch* scratch, const View* target, Rect tile, const View* source) noexcept nogil:
        cdef int64_t width = width_of(tile), stride = source.stride, u, v
        cdef int64_t u_step = self.u.per_x, v_step = self.v.per_x
        cdef int64_t last_x = width_of(source.area) - 2, last_y = height_of(source.area) - 2
        cdef const Pixel* pixels = source.pixels
        cdef Pixel* upper = <Pixel*>take(scratch, 2 * width * sizeof(Pixel))
        cdef Pixel* lower = <Pixel*>take(scratch, 2 * width * sizeof(Pixel))
        cdef uint32_t* weights = <uint32_t*>take(scratch, width * sizeof(uint32_t))
        if scratch.exhausted:
            return
        for y in range(tile.top, tile.bottom):
            u = fixed_from(&self.u, tile.left, y, source.area.left)
            v = fixed_from(&self.v, tile.left, y, source.area.top)
            for i in range(width):
                corner = pixels + clamp(v >> 32, 0, last_y) * stride + clamp(u >> 32, 0, last_x)
                memcpy(upper + 2 * i, corner, 2 * sizeof(Pixel))
                memcpy(lower + 2 * i, corner + stride, 2 * sizeof(Pixel))
                weights[i] = ((u >> 24) & 0xFF) | ((v >> 16) & 0xFF00)
                u += u_step
                v += v_step
            interpolate_row(pixel_at(target, tile.left, y), upper, lower, weights, width)

    cdef void draw(self, Painter* painter, const View* target) noexcept nogil:
        cdef Mark start = painter.scratch.top
        cdef int64_t x = target.area.left, y = target.area.top, width, height
        cdef Rect tile, needed
        cdef View source
        width, height = self.tile_size(target.area)
        while y < target.area.bottom:
            tile = intersection(edges(x, y, x + width, y + height), target.area)
            needed = self.source_of(tile)
            if not is_empty(needed):
                if not render_isolated(painter, self, needed, &source):
                    return
                self.sample(&painter.scratch, target, tile, &source)
                painter.scratch.top = start
            x = tile.right
            if x == target.area.right:
                x, y = target.area.left, tile.bottom


def warped(ops, bounds, inverse):
    cdef Warped op = Warped.__new__(Warped)
    cdef double a, b, c, d, e, f
    a, b, c, d, e, f = inverse
    if isnan(a) or isnan(b) or isnan(c) or isnan(d) or isnan(e) or isnan(f):
        raise ValueError("a transform cannot hold NaN")
    op.nest(ops)
    op.extent = to_rect(bounds)
    op.margin += WARP_MARGIN
    if is_empty(op.content) or max(fabs(a), fabs(b), fabs(c), fabs(d)) > <double>STEEPEST:
        op.extent = edges(0, 0, 0, 0)
    else:
        op.u, op.v = to_source_axis(a, c, e), to_source_axis(b, d, f)
    return op
