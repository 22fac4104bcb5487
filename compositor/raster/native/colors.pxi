# Colour filters. Channels stay 32-bit floats from one matrix to the next, since a chain can magnify any rounding.

cdef enum:
    MOST_MATRICES = 32
    LARGEST_WEIGHT = 1024
    STRIP = 64  # pixels

cdef struct Channels:
    float[STRIP] red, green, blue, alpha


cdef inline float held(float value, float most) noexcept nogil:
    cdef float least = 0
    return min(max(value, least), most)


cdef inline float weighed(const float* weights, float red, float green, float blue, float alpha) noexcept nogil:
    return weights[0] * red + weights[1] * green + weights[2] * blue + weights[3] * alpha


cdef void apply_matrix(Channels* strip, const float* matrix, int64_t count) noexcept nogil:
    cdef float[16] weights
    cdef float red, green, blue, alpha, most, opaque = 255
    memcpy(weights, matrix, sizeof(weights))
    for i in range(count):
        red, green, blue, alpha = strip.red[i], strip.green[i], strip.blue[i], strip.alpha[i]
        most = held(weighed(&weights[12], red, green, blue, alpha), opaque)
        strip.red[i] = held(weighed(&weights[0], red, green, blue, alpha), most)
        strip.green[i] = held(weighed(&weights[4], red, green, blue, alpha), most)
        strip.blue[i] = held(weighed(&weights[8], red, green, blue, alpha), most)
        strip.alpha[i] = most


cdef void recolor_strip(OutBytes channels, int64_t count, const float* matrices, int64_t matrix_count) noexcept nogil:
    cdef Channels strip
    cdef float half = 0.5
    for i in range(count):
        strip.red[i], strip.green[i] = channels[4 * i], channels[4 * i + 1]
        strip.blue[i], strip.alpha[i] = channels[4 * i + 2], channels[4 * i + 3]
    for i in range(matrix_count):
        apply_matrix(&strip, matrices + 16 * i, count)
    for i in range(count):
        channels[4 * i], channels[4 * i + 1] = <int32_t>(strip.red[i] + half), <int32_t>(strip.green[i] + half)
        channels[4 * i + 2], channels[4 * i + 3] = <int32_t>(strip.blue[i] + half), <int32_t>(strip.alpha[i] + half)


@cython.final
@cython.no_gc
@cython.internal
cdef class Recolored(Isolated):
    cdef float[16 * MOST_MATRICES] matrices
    cdef int64_t matrix_count

    cdef void draw(self, Painter* painter, const View* target) noexcept nogil:
        cdef View source
        cdef int64_t total = pixels_in(target.area), done = 0, count
        if not render_isolated(painter, self, target.area, &source):
            return
        while done < total:
            count = min(total - done, <int64_t>STRIP)
            recolor_strip(<uint8_t*>(source.pixels + done), count, self.matrices, self.matrix_count)
            done += count
        composite_view(target, &source)


def recolored(ops, matrices):
    cdef Recolored op = Recolored.__new__(Recolored)
    cdef double weight
    op.nest(ops)
    for matrix in matrices:
        weights = tuple(matrix)
        if len(weights) != 16 or op.matrix_count == MOST_MATRICES:
            raise ValueError(f"expected at most {MOST_MATRICES} matrices, each of 16 weights")
        for i in range(16):
            weight = weights[i]
            if not fabs(weight) <= <double>LARGEST_WEIGHT:
                raise ValueError(f"a weight must lie within +-{LARGEST_WEIGHT}, not be {weight}")
            op.matrices[16 * op.matrix_count + i] = <float>weight
        op.matrix_count += 1
    return op
