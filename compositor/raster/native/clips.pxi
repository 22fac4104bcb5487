# Clipping through masks: keep the pixels that a mask protects, draw, and mix the kept ones back.

cdef struct Patch:
    View kept
    Patch* next


cdef ClipLink* link_clip(Scratch* scratch, const Stretched* shape, ClipLink* next) noexcept nogil:
    cdef ClipLink* link = <ClipLink*>take(scratch, sizeof(ClipLink))
    if link:
        link.shape, link.next = shape[0], next
    return link


cdef int joint_effect(const ClipLink* link, Rect area) noexcept nogil:
    cdef int joint = OPEN
    while link:
        effect = effect_on(&link.shape, area)
        if effect == SHUT:
            return SHUT
        joint |= effect
        link = link.next
    return joint


cdef Rect open_part(const ClipLink* link, Rect area) noexcept nogil:
    """A large part of `area` that every mask lets through in full."""
    cdef Rect[4] choices
    cdef Rect middle
    cdef int i
    while link and not is_empty(area):
        middle = intersection(middle_of(&link.shape), area)
        choices[0] = area
        choices[1] = edges(area.left, middle.top, area.right, middle.bottom)
        choices[2] = edges(middle.left, area.top, middle.right, area.bottom)
        choices[3] = middle
        area = edges(0, 0, 0, 0)
        for i in range(4):
            if not is_empty(choices[i]) and effect_on(&link.shape, choices[i]) == OPEN:
                area = choices[i]
                break
        link = link.next
    return area


cdef inline void cut_cell(Rect* cell, int64_t x, int64_t y) noexcept nogil:
    if cell.left < x < cell.right:
        cell.right = x
    if cell.top < y < cell.bottom:
        cell.bottom = y


cdef Rect cell_at(const ClipLink* link, Rect area, int64_t x, int64_t y) noexcept nogil:
    """From (x, y) to the next edges of any mask's zones."""
    cdef Rect cell = edges(x, y, area.right, area.bottom), middle
    while link:
        middle = middle_of(&link.shape)
        cut_cell(&cell, link.shape.rect.left, link.shape.rect.top)
        cut_cell(&cell, middle.left, middle.top)
        cut_cell(&cell, middle.right, middle.bottom)
        cut_cell(&cell, link.shape.rect.right, link.shape.rect.bottom)
        link = link.next
    return cell


cdef void multiply_coverage(OutBytes coverage, const Stretched* shape, Rect cell) noexcept nogil:
    cdef int64_t width = width_of(cell), column = mask_column(shape, cell.left)
    cdef uint8_t flip = 255 if shape.inverted else 0
    for y in range(cell.top, cell.bottom):
        values = shape.mask.values + mask_row(shape, y) * shape.mask.width + column
        if column == shape.mask.split_x:
            for i in range(width):
                coverage[i] = div255(coverage[i] * (values[0] ^ flip))
        else:
            for i in range(width):
                coverage[i] = div255(coverage[i] * (values[i] ^ flip))
        coverage += width


cdef Patch* keep_patch(Scratch* scratch, const View* canvas, Rect cell, Patch* next) noexcept nogil:
    cdef Patch* patch = <Patch*>take(scratch, sizeof(Patch) + pixels_in(cell) * sizeof(Pixel))
    if patch:
        patch.kept, patch.next = view_of(patch + 1, cell), next
        copy_view(&patch.kept, canvas)
    return patch


cdef inline void restore_row(OutWords row, const Pixel* kept, const uint8_t* coverage, int64_t count) noexcept nogil:
    for i in range(count):
        row[i] = mix(row[i], coverage[i], kept[i], 255 - coverage[i])


cdef void restore_patch(Scratch* scratch, const View* canvas, const View* kept, const ClipLink* link) noexcept nogil:
    cdef Rect cell = kept.area
    cdef int64_t width = width_of(cell)
    if joint_effect(link, cell) == SHUT:
        copy_view(canvas, kept)
        return
    cdef uint8_t* coverage = <uint8_t*>take(scratch, pixels_in(cell))
    if coverage == NULL:
        return
    memset(coverage, 255, pixels_in(cell))
    while link:
        if effect_on(&link.shape, cell) != OPEN:
            multiply_coverage(coverage, &link.shape, cell)
        link = link.next
    for y in range(cell.top, cell.bottom):
        restore_row(pixel_at(canvas, cell.left, y), row_at(kept, y), coverage + (y - cell.top) * width, width)
