# The entry point: copies, then rects cut into bands.

cdef enum:
    BAND_PIXELS = 1 << 15  # a band and a layer or two over it stay in the second-level cache
    SHORTEST_BAND = 16
    ROWS_PER_MARGIN = 8  # a band recomputes its margin above and below
    PIXELS_WORTH_THE_GIL = 1 << 15
    PIXELS_PER_THREAD = 1 << 17  # less than this is done before a helper wakes
    BLUR_COST = 8  # as against plain pixels
    MOST_THREADS = 64

cdef struct Copy:
    Rect area
    int64_t dx, dy
    Copy* next

cdef struct Load:
    int64_t bands, pixels


cdef void run_copies(const View* surface, const Copy* copy) noexcept nogil:
    """On one thread: memory is the limit, and sharing a scroll in strips measured no faster."""
    cdef int64_t y, step
    while copy:
        area, step = copy.area, -1 if copy.dy > 0 else 1  # each row is read before it is written
        for i in range(height_of(area)):
            y = area.top + i if step > 0 else area.bottom - 1 - i
            row, source = pixel_at(surface, area.left, y), pixel_at(surface, area.left - copy.dx, y - copy.dy)
            if copy.dy and i + 1 < height_of(area):
                stream_row(row, source, source + step * surface.stride, width_of(area))
            else:
                copy_row(row, source, width_of(area))
        copy = copy.next


cdef int64_t list_copies(Scratch* scratch, Rect surface, object copies, Copy** link) except -1:
    """Returns the number of pixels to copy."""
    cdef Copy copy
    cdef int64_t pixels = 0
    for rect, dx, dy in copies:
        copy.dx, copy.dy, copy.next = to_coordinate(dx), to_coordinate(dy), NULL
        copy.area = intersection(to_rect(rect), intersection(surface, moved(surface, copy.dx, copy.dy)))
        if not is_empty(copy.area):
            link[0] = <Copy*>take(scratch, sizeof(Copy))
            if link[0] == NULL:
                raise MemoryError
            link[0][0] = copy
            link = &link[0].next
            pixels += pixels_in(copy.area)
    return pixels


cdef Load list_bands(Scratch* scratch, Job* job, object rects) except *:
    cdef Band** link = &job.bands
    cdef Load load = Load(0, 0)
    cdef Rect rest, area
    cdef int64_t margin
    for rect in rects:
        rest = intersection(to_rect(rect), job.surface.area)
        while not is_empty(rest):
            area = rest
            area.bottom = min(rest.bottom, rest.top + max(BAND_PIXELS // width_of(rest), <int64_t>SHORTEST_BAND))
            margin = (<Group>job.root).margin_in(area) if area.bottom < rest.bottom else 0
            area.bottom = clamp(area.top + ROWS_PER_MARGIN * margin, area.bottom, rest.bottom)
            rest.top = area.bottom
            link[0] = <Band*>take(scratch, sizeof(Band))
            if link[0] == NULL:
                raise MemoryError
            link[0].area, link[0].next = area, NULL
            link = &link[0].next
            load.bands += 1
            load.pixels += pixels_in(area) * (BLUR_COST if margin else 1)
    return load


cdef Job to_job(object surface, Group root, object background, object overdraw) except *:
    cdef Array array = to_array(surface, "surface", 3, 1, True), counts
    cdef Job job
    job.surface = view_of(array.data, edges(0, 0, array.width, array.height))
    job.root, job.background = <PyObject*>root, to_premultiplied(background)
    job.overdraw, job.bands, job.claiming = NULL, NULL, NULL
    if overdraw is not None:
        counts = to_array(overdraw, "overdraw", 2, 4, True)
        if counts.width != array.width or counts.height != array.height:
            raise ValueError("overdraw must be the size of the surface")
        job.overdraw = <int32_t*>counts.data
    return job


def paint(surface, ops, rects, background, copies=(), threads=1, overdraw=None):
    cdef Group root = Group.__new__(Group)
    root.adopt(ops)
    cdef Job job = to_job(surface, root, background, overdraw)
    cdef int64_t most_threads = saturated(threads, 1, MOST_THREADS), copied
    cdef Work work = Work.__new__(Work)
    cdef bint is_shallow = root.depth <= SHALLOW  # otherwise only helpers paint, since their stacks are large enough
    cdef Copy* first_copy = NULL
    cdef Worker* helpers = NULL
    cdef Worker* caller = hire_caller()
    cdef Painter* painter = &caller.painter
    try:
        copied = list_copies(&painter.scratch, job.surface.area, copies, &first_copy)
        load = list_bands(&painter.scratch, &job, rects)
        if is_shallow and load.pixels + copied + root.margin * root.margin < PIXELS_WORTH_THE_GIL:
            run_copies(&job.surface, first_copy)
            paint_bands(painter, &job)
        else:
            painters = max(1, min(most_threads, load.bands, load.pixels // PIXELS_PER_THREAD))
            helpers = hire_helpers(painters - is_shallow)
            if helpers == NULL and not is_shallow:
                raise MemoryError("no thread could be started for the deeply nested layers of this paint")
            with nogil:
                run_copies(&job.surface, first_copy)
                share_bands(caller, helpers, &job, is_shallow)
        work.items, work.pixels_drawn = count_distinct_items(painter), painter.tally.pixels
        if painter.scratch.exhausted:
            raise MemoryError("not enough memory for the layers of this paint")
    finally:
        dismiss(&idle_helpers, helpers)
        dismiss(&idle_callers, caller)
    return work
