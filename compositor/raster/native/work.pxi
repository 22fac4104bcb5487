# Counting what a paint drew. Ops are shared between threads and paints, so no count is kept on an op.

cdef struct Overdraw:
    int32_t* counts  # of the whole surface
    int64_t stride
    Rect band  # the part that this thread may touch


@cython.final
cdef class Work:
    cdef readonly int64_t items, pixels_drawn

    def __repr__(self):
        return f"Work(items={self.items}, pixels_drawn={self.pixels_drawn})"


cdef void note_item(Painter* painter, PyObject* item) noexcept nogil:
    cdef Tally* tally = &painter.tally
    cdef int64_t capacity = 2 * tally.item_capacity + 256
    if tally.item_count == tally.item_capacity:
        grown = <PyObject**>realloc(tally.items, capacity * sizeof(PyObject*))
        if grown == NULL:
            painter.scratch.exhausted = True
            return
        tally.items, tally.item_capacity = grown, capacity
    tally.items[tally.item_count] = item
    tally.item_count += 1


cdef void add_overdraw(const Overdraw* overdraw, Rect area, int32_t amount) noexcept nogil:
    area = intersection(area, overdraw.band)
    for y in range(area.top, area.bottom):
        for x in range(area.left, area.right):
            overdraw.counts[y * overdraw.stride + x] += <uint32_t>amount


cdef void count_drawing(Painter* painter, const Step* step, Rect area, const Overdraw* overdraw) noexcept nogil:
    cdef Rect hollow = intersection(moved((<Op>step.op).hollow, step.dx, step.dy), area)
    cdef ItemLink* link = step.items
    painter.tally.pixels += pixels_in(area) - pixels_in(hollow)
    while link and not link.counted:
        note_item(painter, link.item)
        link.counted = True
        link = link.outer
    if overdraw:
        add_overdraw(overdraw, area, 1)
        add_overdraw(overdraw, hollow, -1)


cdef void absorb_tally(Painter* painter, const Painter* other) noexcept nogil:
    painter.scratch.exhausted |= other.scratch.exhausted
    painter.tally.pixels += other.tally.pixels
    for i in range(other.tally.item_count):
        note_item(painter, other.tally.items[i])


cdef int64_t count_distinct_items(Painter* painter) noexcept nogil:
    cdef int64_t size = 4, distinct = 0, slot
    while size < 2 * painter.tally.item_count:
        size *= 2
    cdef PyObject** seen = <PyObject**>take(&painter.scratch, size * sizeof(PyObject*))
    if seen == NULL:
        return 0
    memset(seen, 0, size * sizeof(PyObject*))
    for i in range(painter.tally.item_count):
        item = painter.tally.items[i]
        slot = (<size_t>item * 0x9E3779B97F4A7C15ULL >> 32) & (size - 1)
        while seen[slot] and seen[slot] != item:
            slot = (slot + 1) & (size - 1)
        distinct += seen[slot] == NULL
        seen[slot] = item
    return distinct
