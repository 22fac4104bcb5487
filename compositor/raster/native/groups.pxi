# Ops that hold ops, and the two that need no layer: item() and placed().

cdef enum:
    DEEPEST = 12_000  # more than the deepest tree makes, with every effect on every frame
    SHALLOW = 48  # drawing and freeing recurse, and this many levels fit in any caller's stack
    INDEXED_FROM = 48  # children

MAX_DEPTH = DEEPEST

cdef list unfreed = []  # the children of deep groups that have gone
cdef bint is_freeing = False


@cython.no_gc
@cython.internal
cdef class Group(Op):
    cdef tuple owned
    cdef PyObject** children
    cdef int64_t count
    cdef Rect content  # around the children, in their coordinates
    cdef SlabIndex index  # of the children from the top down

    def __dealloc__(self):
        free(self.index.bits)
        if self.depth > SHALLOW:
            unfreed.append(self.owned)
            self.owned = None
            free_in_turn()

    cdef int adopt(self, object ops) except -1:
        cdef Op child
        self.owned = tuple(ops)
        self.children, self.count = PySequence_Fast_ITEMS(self.owned), len(self.owned)
        for candidate in self.owned:
            child = <Op?>candidate
            self.content = united(self.content, child.extent)
            self.margin = max(self.margin, child.margin)
            self.depth = max(self.depth, child.depth)
        self.extent = self.content
        if self.count >= INDEXED_FROM:
            index_children(self)
        return 0

    cdef int nest(self, object ops) except -1:
        self.adopt(ops)
        self.depth += 1
        if self.depth > DEEPEST:
            raise ValueError(f"ops cannot nest more than {MAX_DEPTH} deep")
        return 0

    cdef int64_t margin_in(self, Rect area) noexcept nogil:
        cdef int64_t margin = 0
        for i in range(self.count if self.margin else 0):
            child = self.children[i]
            if (<Op>child).margin > margin and overlaps((<Op>child).extent, area):
                margin = max(margin, (<Op>child).margin_in(area))
        return margin


cdef void free_in_turn() noexcept:
    """The outermost call does it all, so that no more than one deep group is on the stack."""
    global is_freeing
    if not is_freeing:
        is_freeing = True
        while unfreed:
            unfreed.pop()
        is_freeing = False


cdef int index_children(Group group) except -1:
    # From the first far edge to the last near one, so that a vast background does not make the slabs vast.
    cdef Rect spread = edges(group.content.right, group.content.bottom, group.content.left, group.content.top), extent
    for i in range(group.count):
        extent = (<Op>group.children[i]).extent
        if not is_empty(extent):
            spread.left, spread.right = min(spread.left, extent.right), max(spread.right, extent.left)
            spread.top, spread.bottom = min(spread.top, extent.bottom), max(spread.bottom, extent.top)
    group.index.across, group.index.down = axis_over(spread.left, spread.right), axis_over(spread.top, spread.bottom)
    group.index.bits = <SlabBits*>calloc((group.count + 63) >> 6, sizeof(SlabBits))
    if group.index.bits == NULL:
        raise MemoryError
    for i in range(group.count):
        add_member(&group.index, group.count - 1 - i, (<Op>group.children[i]).extent)
    finish_index(&group.index, group.count)
    return 0


cdef void plan_children(Group group, Plan* plan, const Placement* placement) noexcept nogil:
    cdef int64_t from_top = 0
    cdef Rect area
    while from_top < group.count and not plan.covered:
        # Not hoisted: a backdrop blur widens what is needed.
        area = moved(intersection(placement.clip, plan.needed), -placement.dx, -placement.dy)
        if group.index.bits:
            from_top = next_member(&group.index, area, from_top, group.count)
            if from_top >= group.count:
                break
        child = group.children[group.count - 1 - from_top]
        if overlaps((<Op>child).extent, area):
            (<Op>child).plan(plan, placement)
        from_top += 1


@cython.final
@cython.no_gc
@cython.internal
cdef class Item(Group):
    cdef int64_t dx, dy

    cdef void plan(self, Plan* plan, const Placement* placement) noexcept nogil:
        cdef Placement inner = placement[0]
        inner.dx += self.dx
        inner.dy += self.dy
        inner.items = <ItemLink*>take(plan.scratch, sizeof(ItemLink))
        if inner.items:
            inner.items.item, inner.items.outer, inner.items.counted = <PyObject*>self, placement.items, False
            plan_children(self, plan, &inner)

    cdef int64_t margin_in(self, Rect area) noexcept nogil:
        return Group.margin_in(self, moved(area, -self.dx, -self.dy))


def item(ops, dx=0, dy=0):
    cdef Item op = Item.__new__(Item)
    op.nest(ops)
    op.dx, op.dy = to_coordinate(dx), to_coordinate(dy)
    op.extent = moved(op.content, op.dx, op.dy)
    return op


@cython.final
@cython.no_gc
@cython.internal
cdef class Placed(Group):
    cdef int64_t dx, dy, shape_count
    cdef Stretched* shapes
    cdef list masks

    def __dealloc__(self):
        free(self.shapes)

    cdef int clip_by(self, tuple masks) except -1:
        cdef Stretched shape
        self.masks = []
        self.shapes = <Stretched*>malloc(len(masks) * sizeof(Stretched))
        if self.shapes == NULL:
            raise MemoryError
        for rect, mask, inverted in masks:
            shape = to_stretched(rect, <Mask?>mask, inverted)
            if not shape.inverted:
                self.extent = intersection(self.extent, shape.rect)
            self.masks.append(mask)
            self.shapes[self.shape_count] = shape
            self.shape_count += 1
        return 0

    cdef void plan(self, Plan* plan, const Placement* placement) noexcept nogil:
        cdef Placement inner = placement[0]
        cdef Stretched shape
        inner.dx += self.dx
        inner.dy += self.dy
        inner.clip = intersection(placement.clip, moved(self.extent, placement.dx, placement.dy))
        for i in range(self.shape_count):
            shape = self.shapes[i]
            shape.rect = moved(shape.rect, placement.dx, placement.dy)
            if effect_on(&shape, inner.clip) != OPEN:
                inner.masks = link_clip(plan.scratch, &shape, inner.masks)
        plan_children(self, plan, &inner)

    cdef int64_t margin_in(self, Rect area) noexcept nogil:
        return Group.margin_in(self, moved(intersection(area, self.extent), -self.dx, -self.dy))


def placed(ops, dx, dy, clip, masks=()):
    cdef Placed op = Placed.__new__(Placed)
    op.nest(ops)
    op.dx, op.dy = to_coordinate(dx), to_coordinate(dy)
    op.extent = intersection(moved(op.content, op.dx, op.dy), to_rect(clip))
    cdef tuple listed = tuple(masks)
    if listed:
        op.clip_by(listed)
    return op
