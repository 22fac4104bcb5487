# Choosing the steps that can show in an area. Ops arrive from the top down, so what hides an op is known before it.

cdef inline bint is_occluded(const Plan* plan, Rect area) noexcept nogil:
    for i in range(plan.occluder_count):
        if contains(plan.occluders[i], area):
            return True
    return False


cdef inline void add_occluder(Plan* plan, Rect solid) noexcept nogil:
    """When the list is full, the smallest makes room."""
    cdef int slot = plan.occluder_count, i
    if slot < OCCLUDERS:
        plan.occluder_count += 1
    else:
        slot = 0
        for i in range(1, OCCLUDERS):
            if pixels_in(plan.occluders[i]) < pixels_in(plan.occluders[slot]):
                slot = i
    plan.occluders[slot] = solid
    plan.covered = contains(solid, plan.needed)


cdef void require_backdrop(Plan* plan, Rect area) noexcept nogil:
    """A step reads `area`, so the ops below must draw it, even where later ones hide it."""
    cdef int kept = 0
    plan.needed = united(plan.needed, area)
    for i in range(plan.occluder_count):
        if not overlaps(plan.occluders[i], area):
            plan.occluders[kept] = plan.occluders[i]
            kept += 1
    plan.occluder_count = kept


cdef Step* add_step(Plan* plan, Op op, const Placement* placement) noexcept nogil:
    """NULL if the op cannot show."""
    cdef int64_t dx = placement.dx, dy = placement.dy
    cdef Rect area = intersection(moved(op.extent, dx, dy), intersection(placement.clip, plan.needed))
    cdef ClipLink* link = placement.masks
    cdef ClipLink* masks = NULL
    if contains(moved(op.hollow, dx, dy), area) or is_occluded(plan, area):
        return NULL
    while link:
        effect = effect_on(&link.shape, area)
        if effect == SHUT:
            return NULL
        if effect == PARTIAL:
            masks = link_clip(plan.scratch, &link.shape, masks)
        link = link.next

    cdef Step* step = <Step*>take(plan.scratch, sizeof(Step))
    if step == NULL:
        return NULL
    step.op, step.dx, step.dy, step.area = <PyObject*>op, dx, dy, area
    step.masks, step.items, step.next = masks, placement.items, plan.first
    plan.first = step

    cdef Rect solid = intersection(moved(op.solid, dx, dy), area)
    if masks:
        solid = open_part(masks, solid)
    if not is_empty(solid):
        add_occluder(plan, solid)
    return step
