# A rect of pixels in memory.

cdef struct View:
    Pixel* pixels  # the top left one
    int64_t stride  # in pixels
    Rect area
    int64_t ahead  # bytes from a pixel to its like in the band to be painted next, or 0


cdef inline View view_of(void* pixels, Rect area) noexcept nogil:
    cdef View view
    view.pixels, view.stride, view.area, view.ahead = <Pixel*>pixels, width_of(area), area, 0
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
    part.stride, part.ahead = view.stride, view.ahead
    return part


cdef inline void fetch_ahead(const View* view, const Pixel* row) noexcept nogil:
    """Backgrounds call this row by row, so that the next band arrives from memory while this one is drawn."""
    if view.ahead:
        prefetch_row(<size_t>row + view.ahead, width_of(view.area))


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
