# A table of colours, indexed by a value for the column and one for the row: by their sum, or by their angle.

cdef enum:
    FRACTION_BITS = 8
    LARGEST_ENTRY = 1 << 29
    TURN_BITS = 24
    WHOLE_TURN = 1 << 24

GRADIENT_FRACTION_BITS = FRACTION_BITS
GRADIENT_GAP = INT32_MIN
TURN = WHOLE_TURN

cdef struct Ramp:
    const int32_t* entries
    int64_t length
    bint has_gaps, constant


cdef Ramp to_ramp(object entries, str name) except *:
    cdef Array array = to_array(entries, name, 1, 4)
    cdef Ramp ramp
    ramp.entries, ramp.length, ramp.has_gaps, ramp.constant = <int32_t*>array.data, array.height, False, True
    for i in range(ramp.length):
        if ramp.entries[i] == INT32_MIN:
            ramp.has_gaps = True
        elif not -LARGEST_ENTRY <= ramp.entries[i] <= LARGEST_ENTRY:
            raise ValueError(f"{name} must lie within +-2**29, or be GRADIENT_GAP")
        ramp.constant &= ramp.entries[i] == ramp.entries[0]
    return ramp


cdef inline int32_t whole_root(int32_t value) noexcept nogil:
    """Exact for 0..2**30: the float's root is at most one out."""
    cdef int32_t root = <int32_t>sqrtf(<float>value)
    return root - <int32_t>(root * root > value) + <int32_t>((root + 1) * (root + 1) <= value)


cdef inline int32_t angle_of(int32_t right, int32_t down) noexcept nogil:
    """Clockwise from straight up, in 2**24ths of a turn, to within a few. No libm has a say in it."""
    cdef int32_t one = 1, across = max(right, -right), along = max(down, -down)
    cdef float ratio = <float>min(across, along) / <float>max(across, along, one), square = ratio * ratio
    cdef float series = 17777  # a least-squares fit of the arctangent, from 0 to 1
    series = series * square - <float>88395
    series = series * square + <float>210942
    series = series * square - <float>352353
    series = series * square + <float>528612
    series = series * square - <float>889596
    series = series * square + <float>2670165
    cdef int32_t angle = <int32_t>(series * ratio)
    angle = WHOLE_TURN // 4 - angle if across > along else angle
    angle = WHOLE_TURN // 2 - angle if down > 0 else angle
    return WHOLE_TURN - angle if right < 0 else angle


@cython.final
@cython.no_gc
@cython.internal
cdef class Gradient(Op):
    cdef const Pixel* colors
    cdef int32_t last_color
    cdef Ramp columns, rows
    cdef bint radial, repeating, conic
    cdef int32_t start_angle, angle_shift
    cdef tuple owned

    cdef void shade(
        self, OutWords row, int32_t* indices, const int32_t* columns, int32_t row_entry, int64_t count
    ) noexcept nogil:
        cdef int32_t last = self.last_color, lowest = -LARGEST_ENTRY, zero = 0
        cdef int32_t start = self.start_angle, shift = self.angle_shift
        if self.conic:
            for i in range(count):
                indices[i] = (angle_of(max(columns[i], lowest), row_entry) + WHOLE_TURN - start) >> shift
        elif self.radial:
            for i in range(count):
                indices[i] = max(max(columns[i], lowest) + row_entry, zero)
            for i in range(count):
                indices[i] = whole_root(indices[i])
        else:
            for i in range(count):
                indices[i] = (max(columns[i], lowest) + row_entry) >> FRACTION_BITS
        if self.repeating:
            for i in range(count):
                indices[i] &= last
        else:
            for i in range(count):
                indices[i] = min(max(indices[i], zero), last)
        gather_row(row, self.colors, indices, count)
        if self.columns.has_gaps:
            for i in range(count):
                row[i] = 0 if columns[i] == INT32_MIN else row[i]

    cdef void draw(self, Painter* painter, const View* target) noexcept nogil:
        cdef int64_t width = width_of(target.area)
        cdef const int32_t* columns = self.columns.entries + (target.area.left - self.extent.left)
        cdef int32_t* indices = <int32_t*>take(&painter.scratch, width * sizeof(int32_t))
        cdef Pixel* shaded = <Pixel*>take(&painter.scratch, width * sizeof(Pixel))
        cdef int32_t shaded_entry = INT32_MIN, entry
        cdef bint opaque = not is_empty(self.solid)
        if painter.scratch.exhausted:
            return
        for y in range(target.area.top, target.area.bottom):
            row, entry = row_at(target, y), self.rows.entries[y - self.extent.top]
            if entry == INT32_MIN:
                continue
            if entry != shaded_entry:
                shaded_entry = entry
                if opaque:
                    shaded = row
                if self.columns.constant:
                    self.shade(shaded, indices, columns, entry, 1)
                    set_row(shaded, shaded[0], width)
                else:
                    self.shade(shaded, indices, columns, entry, width)
            if not opaque:
                over_row(row, shaded, width)
            elif shaded != row:
                copy_row(row, shaded, width)


def gradient(x, y, colors, columns, rows, bint radial, bint repeating, bint opaque):
    cdef Gradient op = Gradient.__new__(Gradient)
    colors, columns, rows = op.owned = private_copy(colors), private_copy(columns), private_copy(rows)
    cdef Array table = to_array(colors, "colors", 2, 1)
    if table.width != 4 or not 0 < table.height <= LARGEST_ENTRY:
        raise ValueError(f"colors cannot have the shape {colors.shape}")
    if repeating and table.height & (table.height - 1):
        raise ValueError("a repeating gradient needs a power of two of colors")
    op.colors, op.last_color, op.radial, op.repeating = <Pixel*>table.data, table.height - 1, radial, repeating
    op.columns, op.rows = to_ramp(columns, "columns"), to_ramp(rows, "rows")
    op.extent = to_rect_at(x, y, op.columns.length, op.rows.length)
    if opaque and not op.columns.has_gaps and not op.rows.has_gaps:
        op.solid = op.extent
    return op


def conic_gradient(x, y, colors, columns, rows, start, bint opaque):
    cdef Gradient op = gradient(x, y, colors, columns, rows, False, True, opaque)
    op.conic, op.start_angle, op.angle_shift = True, start % TURN, TURN_BITS
    if op.last_color >= WHOLE_TURN:
        raise ValueError(f"a conic gradient can have at most {TURN} colors")
    while op.last_color >> (TURN_BITS - op.angle_shift):
        op.angle_shift -= 1
    return op
