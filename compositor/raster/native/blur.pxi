# Box blurs with running sums: first across, then down, rounding to bytes after each box.
#
# They work in place. Each box shortens its axis by twice its radius, and leaves the result at the start.

cdef enum:
    MOST_BOXES = 3
    LARGEST_RADIUS = 4096
    BOX_BITS = 24
    STRIP_BYTES = 64  # rows are blurred across in strips, turned on their side so that the loop still vectorises

cdef struct Box:
    int64_t radius
    uint32_t inner_weight, edge_weight  # over the whole box, they add up to 1 << BOX_BITS or one less

cdef struct Blur:
    int count
    int64_t reach
    Box[MOST_BOXES] boxes

ctypedef fused Sample:
    uint8_t
    uint32_t


cdef Blur to_blur(object blur) except *:
    cdef Blur result
    cdef int64_t edge = to_coordinate(blur.edge_weight), inner_count
    cdef tuple radii = tuple(blur.radii)
    if len(radii) > MOST_BOXES or not 0 <= edge <= 256:
        raise ValueError("a blur has up to three radii, and an edge weight from 0 to 256")
    result.count, result.reach = len(radii), 0
    for i in range(result.count):
        box = &result.boxes[i]
        box.radius = to_coordinate(radii[i])
        if not 0 < box.radius <= LARGEST_RADIUS:
            raise ValueError(f"a blur's radii must be from 1 to {<int>LARGEST_RADIUS}")
        inner_count = 2 * box.radius - 1
        box.inner_weight = (256LL << BOX_BITS) // (256 * inner_count + 2 * edge)
        box.edge_weight = ((1 << BOX_BITS) - box.inner_weight * inner_count) // 2
        result.reach += box.radius
    return result


cdef inline void slide_box(
    OutBytes first, const uint8_t* second, const uint8_t* last, OutWords sums, Box box, int64_t lanes
) noexcept nogil:
    """`sums` holds the rows between the first and the last."""
    cdef uint32_t half = 1 << (BOX_BITS - 1)
    for i in range(lanes):
        first[i] = (sums[i] * box.inner_weight + <uint32_t>(first[i] + last[i]) * box.edge_weight + half) >> BOX_BITS
        sums[i] += last[i] - second[i]


cdef inline void blur_down(
    uint8_t* rows, int64_t stride, int64_t lanes, int64_t height, const Blur* blur, OutWords sums
) noexcept nogil:
    cdef int64_t span, y
    for n in range(blur.count):
        span = 2 * blur.boxes[n].radius
        height -= span
        memset(sums, 0, lanes * sizeof(uint32_t))
        for y in range(1, span):
            for i in range(lanes):
                sums[i] += rows[y * stride + i]
        for y in range(height):
            first = rows + y * stride
            slide_box(first, first + stride, first + span * stride, sums, blur.boxes[n], lanes)


cdef void blur_across(
    Sample* rows, int64_t width, int64_t height, const Blur* blur, Sample* strip, uint32_t* sums
) noexcept nogil:
    cdef int64_t lanes = STRIP_BYTES // sizeof(Sample), count
    memset(strip, 0, width * STRIP_BYTES)
    while height > 0:
        count = min(lanes, height)
        for x in range(width):
            for y in range(count):
                strip[x * lanes + y] = rows[y * width + x]
        blur_down(<uint8_t*>strip, STRIP_BYTES, STRIP_BYTES, width, blur, sums)
        for y in range(count):
            for x in range(width - 2 * blur.reach):
                rows[y * width + x] = strip[x * lanes + y]
        rows += count * width
        height -= count


cdef bint blur_plane(
    Scratch* scratch, Sample* plane, Rect area, Rect filled, const Blur* across, const Blur* down
) noexcept nogil:
    """`plane` covers `area`, and is zero above and below `filled`. False when memory has run out."""
    cdef int64_t width = width_of(area), lanes = (width - 2 * across.reach) * sizeof(Sample)
    cdef Sample* strip = <Sample*>take(scratch, width * STRIP_BYTES)
    cdef uint32_t* sums = <uint32_t*>take(scratch, max(lanes, <int64_t>STRIP_BYTES) * sizeof(uint32_t))
    if scratch.exhausted:
        return False
    if across.count:
        blur_across(plane + (filled.top - area.top) * width, width, height_of(filled), across, strip, sums)
    blur_down(<uint8_t*>plane, width * sizeof(Sample), lanes, height_of(area), down, sums)
    return True


def blur_coverage(coverage, across, down):
    cdef Blur across_blur = to_blur(across), down_blur = to_blur(down)
    plane = private_copy(coverage)
    cdef Array array = to_array(plane, "coverage", 2, 1)
    cdef Rect area = edges(0, 0, array.width, array.height)
    cdef int64_t width = max(array.width - 2 * across_blur.reach, 0)
    cdef int64_t height = max(array.height - 2 * down_blur.reach, 0)
    cdef Worker* worker
    cdef bint blurred
    if width and height:
        worker = hire_caller()
        with nogil:
            blurred = blur_plane(&worker.painter.scratch, <uint8_t*>array.data, area, area, &across_blur, &down_blur)
        dismiss(&idle_callers, worker)
        if not blurred:
            raise MemoryError
    return plane[:height, :width].copy()
