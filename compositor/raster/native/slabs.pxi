# Finds, in order, the members of a long list that may touch an area, 64 at a time.
#
# Each axis is cut into slabs. For each slab, one bit set holds the members that start in or before it, and another
# those that end in or after it. The members near an area are the AND of four such sets.

cdef enum:
    SLABS = 64

cdef struct Axis:
    int64_t origin
    int shift

cdef struct SlabBits:  # of 64 members
    uint64_t[SLABS] left_by, top_by, right_from, bottom_from

cdef struct SlabIndex:
    Axis across, down
    SlabBits* bits  # NULL if there is no index

cdef uint8_t[67] BIT_POSITIONS  # the powers of two differ modulo 67


cdef void tabulate_bit_positions() noexcept:
    cdef int position
    for position in range(64):
        BIT_POSITIONS[(1ULL << position) % 67] = position


tabulate_bit_positions()


cdef Axis axis_over(int64_t start, int64_t end) noexcept nogil:
    cdef Axis axis
    axis.origin, axis.shift = start, 0
    while (end - start) >> axis.shift >= SLABS:
        axis.shift += 1
    return axis


cdef inline int64_t slab_of(Axis axis, int64_t position) noexcept nogil:
    return clamp((position - axis.origin) >> axis.shift, 0, SLABS - 1)


cdef inline Rect slabs_of(const SlabIndex* index, Rect rect) noexcept nogil:
    """The first and last slabs on each axis."""
    return edges(
        slab_of(index.across, rect.left),
        slab_of(index.down, rect.top),
        slab_of(index.across, rect.right - 1),
        slab_of(index.down, rect.bottom - 1),
    )


cdef inline void add_member(SlabIndex* index, int64_t member, Rect bounds) noexcept nogil:
    cdef SlabBits* bits = &index.bits[member >> 6]
    cdef uint64_t bit = 1ULL << (member & 63)
    cdef Rect slabs = slabs_of(index, bounds)
    bits.left_by[slabs.left] |= bit
    bits.top_by[slabs.top] |= bit
    bits.right_from[slabs.right] |= bit
    bits.bottom_from[slabs.bottom] |= bit


cdef void finish_index(SlabIndex* index, int64_t count) noexcept nogil:
    cdef int slab
    for word in range((count + 63) >> 6):
        bits = &index.bits[word]
        for slab in range(1, SLABS):
            bits.left_by[slab] |= bits.left_by[slab - 1]
            bits.top_by[slab] |= bits.top_by[slab - 1]
            bits.right_from[SLABS - 1 - slab] |= bits.right_from[SLABS - slab]
            bits.bottom_from[SLABS - 1 - slab] |= bits.bottom_from[SLABS - slab]


cdef inline int64_t next_member(const SlabIndex* index, Rect area, int64_t member, int64_t count) noexcept nogil:
    """The first from `member` on that may touch `area`; `count` or more if there is none."""
    cdef Rect slabs = slabs_of(index, area)
    cdef uint64_t near
    while member < count:
        bits = &index.bits[member >> 6]
        near = bits.left_by[slabs.right] & bits.right_from[slabs.left]
        near &= bits.top_by[slabs.bottom] & bits.bottom_from[slabs.top]
        near >>= member & 63
        if near:
            return member + BIT_POSITIONS[(near & (~near + 1)) % 67]
        member = (member | 63) + 1
    return member
