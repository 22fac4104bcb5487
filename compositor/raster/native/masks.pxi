# Coverage that stretches: its split column and row repeat, which cuts it into three by three zones.

cdef enum:  # what a mask does to an area
    OPEN = 1  # lets something through; alone, everything
    SHUT = 2  # holds something back; alone, everything
    PARTIAL = 3

cdef struct Run:  # the columns around the split that have the same coverage as it
    int64_t start, end

cdef struct Coverage:
    const uint8_t* values
    int64_t width, height, split_x, split_y
    Run* runs  # one for each row
    uint8_t[3][3] zone_effects

cdef struct Stretched:
    const Coverage* mask
    Rect rect
    bint inverted


@cython.final
@cython.no_gc
cdef class Mask:
    cdef Coverage coverage

    def __init__(self, coverage, split_x=0, split_y=0):
        cdef Array array = to_array(coverage, "coverage", 2, 1)
        cdef int64_t column = to_coordinate(split_x), row = to_coordinate(split_y)
        if not (0 <= column < max(array.width, 1) and 0 <= row < max(array.height, 1)):
            raise ValueError(f"the split ({split_x}, {split_y}) is outside a {array.width}x{array.height} mask")
        if self.coverage.values:
            raise TypeError("a mask cannot be changed")
        memcpy(allocate(&self.coverage, array.width, array.height), array.data, array.width * array.height)
        self.coverage.split_x, self.coverage.split_y = column, row
        summarise(&self.coverage)

    def __dealloc__(self):
        free(<void*>self.coverage.values)
        free(self.coverage.runs)

    @property
    def width(self):
        return self.coverage.width

    @property
    def height(self):
        return self.coverage.height


cdef uint8_t* allocate(Coverage* mask, int64_t width, int64_t height) except NULL:
    """Returns the values, all zero. A mask with no area has no runs."""
    cdef bint has_area = width > 0 and height > 0
    cdef uint8_t* values = <uint8_t*>(calloc(height, width) if has_area else malloc(1))
    cdef Run* runs = <Run*>malloc(height * sizeof(Run)) if values and has_area else NULL
    if values == NULL or (has_area and runs == NULL):
        free(values)
        raise MemoryError
    mask.values, mask.runs, mask.width, mask.height = values, runs, width, height
    return values


cdef inline uint8_t effect_of_values(const uint8_t* values, int64_t count) noexcept nogil:
    cdef uint8_t any_bits = 0, all_bits = 255
    for i in range(count):
        any_bits |= values[i]
        all_bits &= values[i]
    return (OPEN if any_bits else 0) | (SHUT if all_bits != 255 else 0)


cdef void summarise(Coverage* mask) noexcept nogil:
    cdef int64_t split = mask.split_x
    for y in range(mask.height if mask.runs else 0):
        row = mask.values + y * mask.width
        run = &mask.runs[y]
        run.start, run.end = split, split + 1
        while run.start > 0 and row[run.start - 1] == row[split]:
            run.start -= 1
        while run.end < mask.width and row[run.end] == row[split]:
            run.end += 1
        zone = zone_of(y, mask.split_y, mask.split_y + 1)
        mask.zone_effects[zone][0] |= effect_of_values(row, split)
        mask.zone_effects[zone][1] |= effect_of_values(row + split, 1)
        mask.zone_effects[zone][2] |= effect_of_values(row + split + 1, mask.width - split - 1)


cdef Stretched to_stretched(object rect, Mask mask, bint inverted) except *:
    """The rect comes back empty if there is nothing to stretch."""
    cdef Stretched result
    result.mask, result.rect, result.inverted = &mask.coverage, to_rect(rect), inverted
    if is_empty(result.rect) or mask.coverage.runs == NULL:
        result.rect = edges(0, 0, 0, 0)
    elif width_of(result.rect) < mask.coverage.width or height_of(result.rect) < mask.coverage.height:
        raise ValueError(f"the rect {rect} is smaller than its {mask.width}x{mask.height} mask")
    return result


cdef inline Rect middle_of(const Stretched* shape) noexcept nogil:
    """The zone that repeats both ways."""
    return edges(
        shape.rect.left + shape.mask.split_x,
        shape.rect.top + shape.mask.split_y,
        shape.rect.right - (shape.mask.width - 1 - shape.mask.split_x),
        shape.rect.bottom - (shape.mask.height - 1 - shape.mask.split_y),
    )


cdef inline int zone_of(int64_t position, int64_t middle_start, int64_t middle_end) noexcept nogil:
    return <int>(position >= middle_start) + <int>(position >= middle_end)


cdef inline int64_t mask_column(const Stretched* shape, int64_t x) noexcept nogil:
    return max(min(x - shape.rect.left, shape.mask.split_x), shape.mask.width - (shape.rect.right - x))


cdef inline int64_t mask_row(const Stretched* shape, int64_t y) noexcept nogil:
    return max(min(y - shape.rect.top, shape.mask.split_y), shape.mask.height - (shape.rect.bottom - y))


cdef int effect_on(const Stretched* shape, Rect area) noexcept nogil:
    """Judged by whole zones, so PARTIAL may be said of an area that is in fact open or shut."""
    cdef Rect inside = intersection(shape.rect, area), middle = middle_of(shape)
    cdef int effect = 0 if contains(shape.rect, area) else SHUT
    cdef int row, column
    if not is_empty(inside):
        first_row = zone_of(inside.top, middle.top, middle.bottom)
        first_column = zone_of(inside.left, middle.left, middle.right)
        for row in range(first_row, zone_of(inside.bottom - 1, middle.top, middle.bottom) + 1):
            for column in range(first_column, zone_of(inside.right - 1, middle.left, middle.right) + 1):
                effect |= shape.mask.zone_effects[row][column]
    return effect ^ PARTIAL if shape.inverted and effect != PARTIAL else effect


cdef inline void add_coverage(OutBytes total, const uint8_t* values, int64_t count) noexcept nogil:
    for i in range(count):
        total[i] += min(values[i], <uint8_t>(255 - total[i]))


def add_masks(rect, parts):
    cdef Rect whole = to_rect(rect), part, shared
    cdef Mask mask, total = Mask.__new__(Mask)
    cdef int64_t width = max(width_of(whole), 0), y
    cdef uint8_t* values = allocate(&total.coverage, width, max(height_of(whole), 0))
    for left, top, candidate in parts:
        mask = <Mask?>candidate
        part = to_rect_at(left, top, mask.coverage.width, mask.coverage.height)
        shared = intersection(whole, part)
        if not is_empty(shared):
            for y in range(shared.top, shared.bottom):
                add_coverage(
                    values + (y - whole.top) * width + (shared.left - whole.left),
                    mask.coverage.values + (y - part.top) * mask.coverage.width + (shared.left - part.left),
                    width_of(shared),
                )
    summarise(&total.coverage)
    return total


def coverage_of(Mask mask not None):
    values = np.empty((mask.coverage.height, mask.coverage.width), np.uint8)
    if mask.coverage.runs:
        memcpy(to_array(values, "coverage", 2, 1).data, mask.coverage.values, values.size)
    return values
