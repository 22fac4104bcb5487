# Images, pixel for pixel or resampled: first across, then down, rounding to bytes after each.

cdef enum:
    WEIGHT_BITS = 14
    FULL_WEIGHT = 1 << WEIGHT_BITS
    HALF_WEIGHT = 1 << (WEIGHT_BITS - 1)
    MOST_CACHED_ROWS = 256
    CHUNK = 64  # pixels summed at a time

WEIGHT_ONE = FULL_WEIGHT


@cython.final
@cython.no_gc
@cython.internal
cdef class Blit(Op):
    cdef View image
    cdef object pixels

    cdef void draw(self, Painter* painter, const View* target) noexcept nogil:
        if is_empty(self.solid):
            composite_view(target, &self.image)
        else:
            copy_view(target, &self.image)


def blit(x, y, pixels, bint opaque):
    cdef Blit op = Blit.__new__(Blit)
    cdef Array array = to_array(pixels, "pixels", 3, 1)
    op.extent = to_rect_at(x, y, array.width, array.height)
    op.image, op.pixels = view_of(array.data, op.extent), pixels
    if opaque:
        op.solid = op.extent
    return op


cdef struct TapTable:  # tap by tap, so that a loop along the pixels reads in order
    const int32_t* indices
    const uint32_t* weights
    int64_t length, taps
    int64_t source_length  # the least that holds every index
    bint complete  # every pixel's weights add up to one


@cython.final
@cython.no_gc
cdef class Taps:
    cdef TapTable table
    cdef object indices, weights

    def __cinit__(self, indices, weights):
        self.indices, self.weights = private_copy(np.transpose(indices)), private_copy(np.transpose(weights))
        cdef Array index_array = to_array(self.indices, "indices", 2, 4)
        cdef Array weight_array = to_array(self.weights, "weights", 2, 4)
        if index_array.width != weight_array.width or index_array.height != weight_array.height:
            raise ValueError("indices and weights must have the same shape")
        if index_array.width and not index_array.height:
            raise ValueError("each pixel needs at least one tap")
        cdef TapTable* table = &self.table
        cdef int64_t total
        table.indices, table.weights = <int32_t*>index_array.data, <uint32_t*>weight_array.data
        table.length, table.taps, table.complete = index_array.width, index_array.height, True
        for pixel in range(table.length):
            total = 0
            for tap in range(table.taps):
                entry = tap * table.length + pixel
                if table.indices[entry] < 0 or <int32_t>table.weights[entry] < 0:
                    raise ValueError("indices and weights cannot be negative")
                table.source_length = max(table.source_length, <int64_t>table.indices[entry] + 1)
                total += table.weights[entry]
            if total > FULL_WEIGHT:
                raise ValueError("a pixel's weights add up to more than WEIGHT_ONE")
            table.complete &= total == FULL_WEIGHT


cdef inline uint32_t rounded(uint32_t weighted) noexcept nogil:
    return (weighted + HALF_WEIGHT) >> WEIGHT_BITS


cdef inline uint32_t weigh_channel(Pixel a, uint32_t a_weight, Pixel b, uint32_t b_weight, int shift) noexcept nogil:
    return rounded(((a >> shift) & 255) * a_weight + ((b >> shift) & 255) * b_weight) << shift


cdef inline Pixel weigh(Pixel a, uint32_t a_weight, Pixel b, uint32_t b_weight) noexcept nogil:
    return (
        weigh_channel(a, a_weight, b, b_weight, 0) | weigh_channel(a, a_weight, b, b_weight, 8)
        | weigh_channel(a, a_weight, b, b_weight, 16) | weigh_channel(a, a_weight, b, b_weight, 24)
    )


cdef inline void gather_row(OutWords row, const Pixel* source, const int32_t* indices, int64_t count) noexcept nogil:
    for i in range(count):
        row[i] = source[indices[i]]


cdef inline void add_tap(
    OutWords sums, const Pixel* source, const int32_t* indices, const uint32_t* weights, int64_t count
) noexcept nogil:
    """`sums` has a plane for each channel."""
    for i in range(count):
        pixel = source[indices[i]]
        sums[i] += (pixel & 255) * weights[i]
        sums[CHUNK + i] += ((pixel >> 8) & 255) * weights[i]
        sums[2 * CHUNK + i] += ((pixel >> 16) & 255) * weights[i]
        sums[3 * CHUNK + i] += (pixel >> 24) * weights[i]


cdef void resample_across(
    OutWords row, const Pixel* source, const TapTable* table, int64_t first, int64_t count
) noexcept nogil:
    cdef const int32_t* indices = table.indices + first
    cdef const uint32_t* weights = table.weights + first
    cdef int64_t length = table.length, start = 0, size
    cdef uint32_t[4 * CHUNK] sums
    if table.taps == 1 and table.complete:
        gather_row(row, source, indices, count)
    elif table.taps == 2:
        for i in range(count):
            row[i] = weigh(source[indices[i]], weights[i], source[indices[length + i]], weights[length + i])
    else:
        while start < count:
            size = min(count - start, <int64_t>CHUNK)
            memset(sums, 0, sizeof(sums))
            for tap in range(table.taps):
                add_tap(sums, source, indices + tap * length + start, weights + tap * length + start, size)
            for i in range(size):
                row[start + i] = (
                    rounded(sums[i]) | rounded(sums[CHUNK + i]) << 8
                    | rounded(sums[2 * CHUNK + i]) << 16 | rounded(sums[3 * CHUNK + i]) << 24
                )
            start += size


cdef void weigh_rows(
    OutWords row, const Pixel* a, uint32_t a_weight, const Pixel* b, uint32_t b_weight, int64_t count
) noexcept nogil:
    for i in range(count):
        row[i] = weigh(a[i], a_weight, b[i], b_weight)


cdef void add_weighted(OutWords sums, const uint8_t* channels, uint32_t weight, int64_t count) noexcept nogil:
    for i in range(count):
        sums[i] += channels[i] * weight


cdef void round_sums(OutBytes channels, const uint32_t* sums, int64_t count) noexcept nogil:
    for i in range(count):
        channels[i] = rounded(sums[i])


cdef struct RowCache:  # source rows, already resampled across
    Pixel* rows
    int32_t* held  # the source row in each slot
    int64_t slots  # a power of two; there is one spare slot after these
    int64_t first, width  # the op's columns that are wanted


@cython.final
@cython.no_gc
@cython.internal
cdef class Resample(Op):
    cdef View image
    cdef TapTable columns, rows
    cdef tuple owned

    cdef const Pixel* source_row(self, RowCache* cache, int32_t index, const Pixel* in_use) noexcept nogil:
        cdef int64_t slot = index & (cache.slots - 1)
        if cache.held[slot] != index and cache.rows + slot * cache.width == in_use:
            slot = cache.slots
        cdef Pixel* row = cache.rows + slot * cache.width
        if cache.held[slot] != index:
            cache.held[slot] = index
            resample_across(row, row_at(&self.image, index), &self.columns, cache.first, cache.width)
        return row

    cdef void resample_down(self, Pixel* row, int64_t y, RowCache* cache, uint32_t* sums) noexcept nogil:
        cdef const int32_t* indices = self.rows.indices + y
        cdef const uint32_t* weights = self.rows.weights + y
        cdef int64_t length = self.rows.length, channels = 4 * cache.width
        if self.rows.taps <= 2:
            upper = self.source_row(cache, indices[0], NULL)
            if weights[0] == FULL_WEIGHT:
                copy_row(row, upper, cache.width)
                return
            if self.rows.taps == 2:
                lower = self.source_row(cache, indices[length], upper)
                weigh_rows(row, upper, weights[0], lower, weights[length], cache.width)
                return
        memset(sums, 0, channels * sizeof(uint32_t))
        for tap in range(self.rows.taps):
            if weights[tap * length]:
                source = self.source_row(cache, indices[tap * length], NULL)
                add_weighted(sums, <const uint8_t*>source, weights[tap * length], channels)
        round_sums(<uint8_t*>row, sums, channels)

    cdef void draw(self, Painter* painter, const View* target) noexcept nogil:
        cdef RowCache cache
        cdef int64_t width = width_of(target.area)
        cache.first, cache.width, cache.slots = target.area.left - self.extent.left, width, 1
        while cache.slots < min(self.rows.taps, <int64_t>MOST_CACHED_ROWS):
            cache.slots *= 2
        cache.rows = <Pixel*>take(&painter.scratch, (cache.slots + 1) * width * sizeof(Pixel))
        cache.held = <int32_t*>take(&painter.scratch, (cache.slots + 1) * sizeof(int32_t))
        cdef uint32_t* sums = <uint32_t*>take(&painter.scratch, 4 * width * sizeof(uint32_t))
        cdef Pixel* result = <Pixel*>take(&painter.scratch, width * sizeof(Pixel))
        if painter.scratch.exhausted:
            return
        memset(cache.held, 255, (cache.slots + 1) * sizeof(int32_t))
        for y in range(target.area.top, target.area.bottom):
            if is_empty(self.solid):
                self.resample_down(result, y - self.extent.top, &cache, sums)
                over_row(row_at(target, y), result, width)
            else:
                self.resample_down(row_at(target, y), y - self.extent.top, &cache, sums)


def resample(x, y, pixels, Taps columns not None, Taps rows not None, bint opaque):
    cdef Resample op = Resample.__new__(Resample)
    cdef Array array = to_array(pixels, "pixels", 3, 1)
    if columns.table.source_length > array.width or rows.table.source_length > array.height:
        raise ValueError(f"a tap lies outside the {array.width}x{array.height} image")
    op.image = view_of(array.data, edges(0, 0, array.width, array.height))
    op.columns, op.rows, op.owned = columns.table, rows.table, (pixels, columns, rows)
    op.extent = to_rect_at(x, y, op.columns.length, op.rows.length)
    if opaque and op.columns.complete and op.rows.complete:
        op.solid = op.extent
    return op
