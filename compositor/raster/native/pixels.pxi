# Arithmetic on premultiplied pixels, and on rows of them. The loops are written for compilers to vectorise.

cdef extern from *:
    """
    #ifdef _MSC_VER
    #define restrict __restrict
    #endif
    typedef uint8_t *restrict OutBytes;
    typedef uint32_t *restrict OutWords;
    #define ALPHA_SHIFT (PY_LITTLE_ENDIAN ? 24 : 0)
    """
    # What a loop writes through one of these, it reaches in no other way.
    ctypedef uint8_t* OutBytes
    ctypedef uint32_t* OutWords
    enum: ALPHA_SHIFT

ctypedef uint32_t Pixel

cdef enum:
    PAIR = 0x00FF00FF  # two channels, each with room to be multiplied by a byte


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


cdef void over_row(OutWords row, const Pixel* source, int64_t count) noexcept nogil:
    for i in range(count):
        row[i] = over(source[i], row[i])


cdef void fade_row(OutWords row, uint32_t opacity, int64_t count) noexcept nogil:
    for i in range(count):
        row[i] = faded(row[i], opacity)


cdef inline void tint_evenly(OutWords row, Pixel color, uint32_t coverage, int64_t count) noexcept nogil:
    cdef uint32_t rest = 255 - div255(alpha_of(color) * coverage)
    if rest == 0:
        set_row(row, color, count)
    elif coverage:
        for i in range(count):
            row[i] = mix(color, coverage, row[i], rest)


cdef inline void tint_row(OutWords row, Pixel color, const uint8_t* coverage, int64_t count) noexcept nogil:
    cdef uint32_t alpha = alpha_of(color)
    for i in range(count):
        row[i] = mix(color, coverage[i], row[i], 255 - div255(alpha * coverage[i]))
