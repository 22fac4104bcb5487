# A rect of pixels in memory.

cdef enum:
    NARROW = 512  # pixels

cdef struct View:
    Pixel* pixels  # the top left one
    int64_t stride  # in pixels
    Rect area


cdef inline View view_of(void* pixels, Rect area) noexcept nogil:
    cdef View view
    view.pixels, view.stride, view.area = <Pixel*>pixels, width_of(area), area
    return view


cdef inline View take_view(Scratch* scratch, Rect area) noexcept nogil:
    """Its pixels are NULL when memory has run out."""
    return view_of(take(scratch, pixels_in(area) * sizeof(Pixel)), area)


cdef inline Pixel* pixel_at(const View* view, int64_t x, int64_t y) noexcept nogil:
    return view.pixels + ((y - view.area.top) * view.stride + (x - view.area.left))


cdef inline Pixel* row_at(const View* view, int64_t y) noexcept nogil:
    return view.pixels + (y - view.area.top) * view.stride


cdef inline View window(const View* view, Rect area) noexcept nogil:
    cdef View part = view_of(pixel_at(view, area.left, area.top), area)
    part.stride = view.stride
    return part


cdef void prefetch_view(const View* view) noexcept nogil:
    """Only a narrow one: the processor sees long rows coming, but would wait for each short one in turn."""
    if width_of(view.area) <= NARROW:
        for y in range(view.area.top, view.area.bottom):
            prefetch_row(row_at(view, y), width_of(view.area))


cdef void clear_view(const View* view, Pixel color) noexcept nogil:
    for y in range(view.area.top, view.area.bottom):
        set_row(row_at(view, y), color, width_of(view.area))


cdef void copy_view(const View* target, const View* source) noexcept nogil:
    """Where they overlap."""
    cdef Rect area = intersection(target.area, source.area)
    if not is_empty(area):
        for y in range(area.top, area.bottom):
            copy_row(pixel_at(target, area.left, y), pixel_at(source, area.left, y), width_of(area))


cdef void composite_view(const View* target, const View* source) noexcept nogil:
    """Source over target, where they overlap."""
    cdef Rect area = intersection(target.area, source.area)
    if not is_empty(area):
        for y in range(area.top, area.bottom):
            over_row(pixel_at(target, area.left, y), pixel_at(source, area.left, y), width_of(area))
