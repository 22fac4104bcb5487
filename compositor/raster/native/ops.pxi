# What every op has, and the records through which ops are planned and drawn.

cdef struct ClipLink:
    Stretched shape
    ClipLink* next

cdef struct ItemLink:
    PyObject* item
    ItemLink* outer
    bint counted

cdef struct Placement:  # what the placed() and item() around an op add up to, in the coordinates of its layer
    int64_t dx, dy
    Rect clip
    ClipLink* masks  # innermost first
    ItemLink* items

cdef struct Step:  # one op to draw
    PyObject* op
    int64_t dx, dy
    Rect area
    ClipLink* masks  # outermost first, and only those that matter to the area
    ItemLink* items
    Step* next

cdef enum:
    OCCLUDERS = 16

cdef struct Plan:  # made from the top op down
    Scratch* scratch
    Step* first
    Rect needed  # from the ops not yet seen: more than was asked for, below a backdrop blur
    bint covered  # nothing further down can show
    int occluder_count
    Rect[OCCLUDERS] occluders

cdef struct Tally:
    int64_t pixels
    PyObject** items  # with repeats
    int64_t item_count, item_capacity

cdef struct Painter:  # one thread's state
    Scratch scratch
    Tally tally
    const View* backdrop  # what the backdrop filter being drawn has read


@cython.no_gc
cdef class Op:
    cdef Rect extent  # draws nothing outside this
    cdef Rect solid  # replaces every pixel inside this
    cdef Rect hollow  # draws nothing inside this
    cdef int64_t margin  # rows beyond an area that it computes in order to draw the area
    cdef int depth
    cdef bint indivisible  # costly, or wrong, to draw piece by piece

    @property
    def bounds(self):
        if is_empty(self.extent):
            return 0, 0, 0, 0
        return self.extent.left, self.extent.top, self.extent.right, self.extent.bottom

    cdef void plan(self, Plan* plan, const Placement* placement) noexcept nogil:
        add_step(plan, self, placement)

    cdef void draw(self, Painter* painter, const View* target) noexcept nogil:
        """Draws all of `target`, which is in the op's own coordinates, within its extent and not empty."""

    cdef int64_t margin_in(self, Rect area) noexcept nogil:
        return self.margin
