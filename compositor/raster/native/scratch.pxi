# One thread's temporary memory: a stack, kept from paint to paint. To release, put back an earlier `top`.

cdef extern from *:
    """
    #ifndef EXACT_SCRATCH
    #define EXACT_SCRATCH 0
    #endif
    """
    enum: EXACT_SCRATCH  # one allocation for each request, so that a sanitizer sees its ends

cdef enum:
    BLOCK_BYTES = 1 << 20
    KEPT_BYTES = 32 << 20  # between paints

cdef int64_t MOST_BYTES = (1LL << 31) - 1  # fail cleanly, before a system that overcommits kills the process

cdef struct Block:
    Block* next
    int64_t size  # of the bytes that follow

cdef struct Mark:
    Block* block
    int64_t used

cdef struct Scratch:
    Block base  # holds nothing
    Mark top
    int64_t held
    bint exhausted


cdef void free_blocks_after(Scratch* scratch, Block* last) noexcept nogil:
    cdef Block* block
    while last.next:
        block = last.next
        last.next = block.next
        scratch.held -= block.size
        free(block)


cdef void reset_scratch(Scratch* scratch) noexcept nogil:
    if scratch.held > KEPT_BYTES:
        free_blocks_after(scratch, &scratch.base)
    scratch.top.block, scratch.top.used, scratch.exhausted = &scratch.base, 0, False


cdef void* take_from_next_block(Scratch* scratch, int64_t size) noexcept nogil:
    cdef Block* block = scratch.top.block.next
    cdef int64_t block_size = size if EXACT_SCRATCH else max(size, <int64_t>BLOCK_BYTES)
    if EXACT_SCRATCH or block == NULL or block.size < size:
        free_blocks_after(scratch, scratch.top.block)
        block = <Block*>malloc(sizeof(Block) + block_size) if scratch.held + block_size < MOST_BYTES else NULL
        if block == NULL:
            scratch.exhausted = True
            return NULL
        block.next, block.size = NULL, block_size
        scratch.top.block.next = block
        scratch.held += block_size
    scratch.top.block, scratch.top.used = block, size
    return block + 1


cdef inline void* take(Scratch* scratch, int64_t size) noexcept nogil:
    """NULL when memory has run out. The caller just gives up; paint() raises at the end."""
    cdef int64_t start = (scratch.top.used + 15) & ~15
    if start + size >= scratch.top.block.size:
        return take_from_next_block(scratch, size)
    scratch.top.used = start + size
    return <char*>(scratch.top.block + 1) + start
