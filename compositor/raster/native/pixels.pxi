# Arithmetic on premultiplied pixels, and on rows of them. The loops are written for compilers to vectorise.

cdef extern from *:
    """
    #ifdef _MSC_VER
    #define restrict __restrict
    #define prefetch(address) ((void)(address))
    #else
    #define prefetch(address) __builtin_prefetch(address)
    #endif
    typedef uint8_t *restrict OutBytes;
    typedef uint32_t *restrict OutWords;
    #define ALPHA_SHIFT (PY_LITTLE_ENDIAN ? 24 : 0)
    """
    # What a loop writes through one of these, it reaches in no other way.
    ctypedef uint8_t* OutBytes
    ctypedef uint32_t* OutWords
    enum: ALPHA_SHIFT
    void prefetch(const void* address) nogil

ctypedef uint32_t Pixel

cdef enum:
    PAIR = 0x00FF00FF  # two channels, each with room to be multiplied by a byte
    CACHE_LINE = 16  # pixels
    BLOCK = 16  # pixels whose coverage fills the narrowest vector


cdef inline uint32_t alpha_of(Pixel pixel) noexcept nogil:
    return (pixel >> ALPHA_SHIFT) & 255


cdef inline uint32_t div255(uint32_t value) noexcept nogil:
    """To the nearest, for values below 255.5 * 255."""
    return ((value + 128) * 257) >> 16


cdef inline uint32_t div255_pair(uint32_t pair) noexcept nogil:
    pair += 0x00800080
    return ((pair + ((pair >> 8) & PAIR)) >> 8) & PAIR


cdef inline uint32_t saturate_pair(uint32_t pair) noexcept nogil:
    return (pair | (0x01000100 - ((pair >> 8) & 0x00010001))) & PAIR


cdef inline Pixel mix(Pixel a, uint32_t a_weight, Pixel b, uint32_t b_weight) noexcept nogil:
    """The weights are in 255ths, and the result is rounded once."""
    cdef uint32_t even = (a & PAIR) * a_weight + (b & PAIR) * b_weight
    cdef uint32_t odd = ((a >> 8) & PAIR) * a_weight + ((b >> 8) & PAIR) * b_weight
    return div255_pair(even) | div255_pair(odd) << 8


cdef inline uint16_t div255_half(uint16_t value) noexcept nogil:
    return (<uint32_t><uint16_t>(value + 128) * 257) >> 16


cdef inline uint16_t mix_halves(uint16_t a, uint16_t a_weight, uint16_t b, uint16_t b_weight) noexcept nogil:
    """mix() for half a pixel. Slower than it one at a time, but vectors multiply 16 bits faster than 32."""
    cdef uint16_t even = div255_half((a & 255) * a_weight + (b & 255) * b_weight)
    cdef uint16_t odd = div255_half((a >> 8) * a_weight + (b >> 8) * b_weight)
    return even | odd << 8


cdef inline Pixel faded(Pixel pixel, uint32_t opacity) noexcept nogil:
    return mix(pixel, opacity, 0, 0)


cdef inline Pixel over(Pixel source, Pixel below) noexcept nogil:
    """Even a source that is not properly premultiplied cannot wrap, or show where it has no alpha."""
    cdef uint32_t rest = 255 - alpha_of(source)
    cdef uint32_t even = (source & PAIR) + div255_pair((below & PAIR) * rest)
    cdef uint32_t odd = ((source >> 8) & PAIR) + div255_pair(((below >> 8) & PAIR) * rest)
    cdef Pixel result = saturate_pair(even) | saturate_pair(odd) << 8
    return below if rest == 255 else result


cdef inline void set_row(OutWords row, Pixel color, int64_t count) noexcept nogil:
    for i in range(count):
        row[i] = color


cdef inline void copy_row(Pixel* row, const Pixel* source, int64_t count) noexcept nogil:
    memmove(row, source, count * sizeof(Pixel))


cdef inline void prefetch_row(size_t address, int64_t count) noexcept nogil:
    """It reads nothing, so any address will do."""
    for line in range(count // CACHE_LINE + 1):
        prefetch(<void*>(address + line * CACHE_LINE * sizeof(Pixel)))


cdef inline void stream_row(OutWords row, const Pixel* source, const Pixel* upcoming, int64_t count) noexcept nogil:
    """Copies between rows that do not overlap, and fetches meanwhile the one to be read next."""
    cdef int64_t x = 0
    while x + CACHE_LINE <= count:
        prefetch(upcoming + x)
        for i in range(CACHE_LINE):
            row[x + i] = source[x + i]
        x += CACHE_LINE
    memcpy(row + x, source + x, (count - x) * sizeof(Pixel))


cdef void over_row(OutWords row, const Pixel* source, int64_t count) noexcept nogil:
    for i in range(count):
        row[i] = over(source[i], row[i])


cdef void fade_row(OutWords row, uint16_t opacity, int64_t count) noexcept nogil:
    cdef uint16_t* halves = <uint16_t*>row
    for i in range(2 * count):
        halves[i] = mix_halves(halves[i], opacity, 0, 0)


cdef inline void tint_evenly(OutWords row, Pixel color, uint16_t coverage, int64_t count) noexcept nogil:
    cdef uint16_t rest = 255 - div255(alpha_of(color) * coverage)
    cdef uint16_t first = (<uint16_t*>&color)[0], second = (<uint16_t*>&color)[1]
    cdef uint16_t* halves = <uint16_t*>row
    if rest == 0:
        set_row(row, color, count)
    elif coverage:
        for i in range(count):
            halves[2 * i] = mix_halves(first, coverage, halves[2 * i], rest)
            halves[2 * i + 1] = mix_halves(second, coverage, halves[2 * i + 1], rest)


cdef inline void tint_blocks(OutWords row, Pixel color, const uint8_t* coverage, int64_t count) noexcept nogil:
    cdef uint16_t alpha = alpha_of(color), rest
    cdef uint32_t low, high
    for i in range(count):
        rest = 255 - div255_half(alpha * coverage[i])
        low = mix_halves(color, coverage[i], row[i], rest)
        high = mix_halves(color >> 16, coverage[i], row[i] >> 16, rest)
        row[i] = low | high << 16


cdef void tint_long_row(Pixel* row, Pixel color, const uint8_t* coverage, int64_t count) noexcept nogil:
    """Ends with a block that overlaps the one before: on a row of text, a scalar tail costs more than the rest."""
    cdef Pixel[BLOCK] last
    memcpy(last, row + count - BLOCK, sizeof(last))
    tint_blocks(last, color, coverage + count - BLOCK, BLOCK)
    tint_blocks(row, color, coverage, (count - 1) & ~(BLOCK - 1))
    memcpy(row + count - BLOCK, last, sizeof(last))


cdef inline void tint_row(Pixel* row, Pixel color, const uint8_t* coverage, int64_t count) noexcept nogil:
    if count >= BLOCK:
        tint_long_row(row, color, coverage, count)
        return
    for i in range(count):
        if coverage[i]:
            row[i] = mix(color, coverage[i], row[i], 255 - div255(alpha_of(color) * coverage[i]))
