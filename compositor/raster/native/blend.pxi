# CSS's separable blend modes. With premultiplied source s and backdrop b, of alphas sa and ba, the spec's formula is
#
#     s (1 - ba) + b (1 - sa) + sa ba B(b / ba, s / sa)
#
# and only the last term depends on the mode. It is computed in 255ths of 255ths, and the sum is rounded once.

BLEND_MODES = (
    "normal", "multiply", "screen", "overlay", "darken", "lighten",
    "color-dodge", "color-burn", "hard-light", "soft-light", "difference", "exclusion",
)

cdef enum BlendMode:
    NORMAL, MULTIPLY, SCREEN, OVERLAY, DARKEN, LIGHTEN
    COLOR_DODGE, COLOR_BURN, HARD_LIGHT, SOFT_LIGHT, DIFFERENCE, EXCLUSION


cdef inline int32_t hard_light(int32_t s, int32_t sa, int32_t b, int32_t ba) noexcept nogil:
    return 2 * s * b if 2 * s <= sa else sa * ba - 2 * (sa - s) * (ba - b)


cdef inline int32_t color_dodge(int32_t s, int32_t sa, int32_t b, int32_t ba) noexcept nogil:
    if b == 0:
        return 0
    return sa * ba if s == sa else min(sa * ba, b * sa * sa // (sa - s))


cdef inline int32_t soft_light(int32_t s, int32_t sa, int32_t b, int32_t ba) noexcept nogil:
    cdef int32_t lifted  # ba D(b / ba), in sixteenths
    if b == 0:
        return 0
    if 2 * s <= sa:
        return b * sa - (sa - 2 * s) * b * (ba - b) // ba
    if 4 * b <= ba:
        lifted = 16 * b * ((16 * b - 12 * ba) * b + 4 * ba * ba) // (ba * ba)
    else:
        lifted = whole_root(256 * b * ba)
    return b * sa + ((2 * s - sa) * (lifted - 16 * b) >> 4)


cdef void blend_terms(
    OutWords terms, BlendMode mode, const uint8_t* s, const uint8_t* sa, const uint8_t* b, const uint8_t* ba,
    int64_t count,
) noexcept nogil:
    if mode == MULTIPLY:
        for i in range(count):
            terms[i] = s[i] * b[i]
    elif mode == SCREEN:
        for i in range(count):
            terms[i] = s[i] * ba[i] + b[i] * sa[i] - s[i] * b[i]
    elif mode == OVERLAY:
        for i in range(count):
            terms[i] = hard_light(b[i], ba[i], s[i], sa[i])
    elif mode == DARKEN:
        for i in range(count):
            terms[i] = min(<int32_t>s[i] * ba[i], <int32_t>b[i] * sa[i])
    elif mode == LIGHTEN:
        for i in range(count):
            terms[i] = max(<int32_t>s[i] * ba[i], <int32_t>b[i] * sa[i])
    elif mode == COLOR_DODGE:
        for i in range(count):
            terms[i] = color_dodge(s[i], sa[i], b[i], ba[i])
    elif mode == COLOR_BURN:  # a dodge of the inverses, inverted
        for i in range(count):
            terms[i] = sa[i] * ba[i] - color_dodge(sa[i] - s[i], sa[i], ba[i] - b[i], ba[i])
    elif mode == HARD_LIGHT:
        for i in range(count):
            terms[i] = hard_light(s[i], sa[i], b[i], ba[i])
    elif mode == SOFT_LIGHT:
        for i in range(count):
            terms[i] = soft_light(s[i], sa[i], b[i], ba[i])
    elif mode == DIFFERENCE:
        for i in range(count):
            terms[i] = s[i] * ba[i] + b[i] * sa[i] - 2 * min(<int32_t>s[i] * ba[i], <int32_t>b[i] * sa[i])
    else:
        for i in range(count):
            terms[i] = s[i] * ba[i] + b[i] * sa[i] - 2 * s[i] * b[i]


cdef void split_alpha(OutWords colors, OutWords alphas, const Pixel* pixels, int64_t count) noexcept nogil:
    """Each pixel's alpha in all four channels, and its colours held to that alpha."""
    for i in range(count):
        alphas[i] = alpha_of(pixels[i]) * 0x01010101U
    for i in range(4 * count):
        (<uint8_t*>colors)[i] = min((<const uint8_t*>pixels)[i], (<uint8_t*>alphas)[i])


cdef void sum_blend(
    OutBytes result, const uint32_t* terms, const uint8_t* s, const uint8_t* sa, const uint8_t* b, const uint8_t* ba,
    int64_t count,
) noexcept nogil:
    for i in range(count):
        result[i] = div255(s[i] * (255 - ba[i]) + b[i] * (255 - sa[i]) + terms[i])


cdef void blend_view(Scratch* scratch, const View* target, const View* source, BlendMode mode) noexcept nogil:
    cdef int64_t width = width_of(target.area), channels = 4 * width
    cdef uint32_t* terms = <uint32_t*>take(scratch, channels * sizeof(uint32_t))
    cdef uint8_t* s = <uint8_t*>take(scratch, channels)
    cdef uint8_t* sa = <uint8_t*>take(scratch, channels)
    cdef uint8_t* b = <uint8_t*>take(scratch, channels)
    cdef uint8_t* ba = <uint8_t*>take(scratch, channels)
    cdef Pixel* blended = <Pixel*>take(scratch, channels)
    cdef Pixel color_bits = ~(255U << ALPHA_SHIFT), pixel
    if scratch.exhausted:
        return
    for y in range(target.area.top, target.area.bottom):
        row, above = row_at(target, y), row_at(source, y)
        split_alpha(<Pixel*>s, <Pixel*>sa, above, width)
        split_alpha(<Pixel*>b, <Pixel*>ba, row, width)
        blend_terms(terms, mode, s, sa, b, ba, channels)
        sum_blend(<uint8_t*>blended, terms, s, sa, b, ba, channels)
        for i in range(width):
            alpha = alpha_of(above[i])
            pixel = (blended[i] & color_bits) | (alpha + div255(alpha_of(row[i]) * (255 - alpha))) << ALPHA_SHIFT
            row[i] = pixel if alpha else row[i]
