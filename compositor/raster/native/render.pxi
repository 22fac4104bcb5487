# Painting one layer over one area, from nothing. Layers nest through here, so large records stay off the C stack.

cdef void draw_piece(
    Painter* painter, const Step* step, const View* canvas, const Rect* area, const Overdraw* overdraw
) noexcept nogil:
    cdef View target = window(canvas, area[0])
    target.area = moved(target.area, -step.dx, -step.dy)
    count_drawing(painter, step, area[0], overdraw)
    (<Op>step.op).draw(painter, &target)


cdef void draw_masked(Painter* painter, const Step* step, const View* canvas, const Overdraw* overdraw) noexcept nogil:
    cdef bint whole = (<Op>step.op).indivisible
    cdef Patch* patches = NULL
    cdef int64_t x = step.area.left, y = step.area.top
    cdef Rect cell
    while y < step.area.bottom:
        cell = cell_at(step.masks, step.area, x, y)
        effect = joint_effect(step.masks, cell)
        if effect == PARTIAL or (effect == SHUT and whole):
            patches = keep_patch(&painter.scratch, canvas, cell, patches)
        if effect != SHUT and not whole:
            draw_piece(painter, step, canvas, &cell, overdraw)
        x = cell.right
        if x == step.area.right:
            x, y = step.area.left, cell.bottom
    if whole:
        draw_piece(painter, step, canvas, &step.area, overdraw)
    while patches:
        restore_patch(&painter.scratch, canvas, &patches.kept, step.masks)
        patches = patches.next


cdef Plan* make_plan(Scratch* scratch, Group group, const Rect* area) noexcept nogil:
    cdef Plan* plan = <Plan*>take(scratch, sizeof(Plan))
    cdef Placement placement
    if plan:
        plan.scratch, plan.first, plan.needed, plan.covered, plan.occluder_count = scratch, NULL, area[0], False, 0
        placement.dx, placement.dy, placement.clip, placement.masks, placement.items = 0, 0, group.content, NULL, NULL
        plan_children(group, plan, &placement)
    return plan


cdef void render(
    Painter* painter, Group group, const View* target, Pixel background, const Overdraw* overdraw
) noexcept nogil:
    cdef Scratch* scratch = &painter.scratch
    cdef Mark start = scratch.top, planned
    cdef Plan* plan = make_plan(scratch, group, &target.area)
    if scratch.exhausted:
        return
    cdef View canvas = target[0] if contains(target.area, plan.needed) else take_view(scratch, plan.needed)
    if scratch.exhausted:
        return
    if not plan.covered:
        clear_view(&canvas, background)

    cdef const Step* step = plan.first
    planned = scratch.top
    while step and not scratch.exhausted:
        if step.masks:
            draw_masked(painter, step, &canvas, overdraw)
        else:
            draw_piece(painter, step, &canvas, &step.area, overdraw)
        scratch.top = planned
        step = step.next
    if canvas.pixels != target.pixels:
        copy_view(target, &canvas)
    scratch.top = start


cdef bint render_isolated(Painter* painter, Group group, Rect area, View* result) noexcept nogil:
    """The group's ops on a transparent layer. False when memory has run out."""
    result[0] = take_view(&painter.scratch, area)
    if result.pixels:
        render(painter, group, result, 0, NULL)
    return not painter.scratch.exhausted
