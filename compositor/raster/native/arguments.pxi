# Python values to C ones, checked once.

cdef int64_t FARTHEST = 1LL << 44
cdef type ndarray = np.ndarray

cdef struct Array:
    void* data
    int64_t height, width


cdef inline int64_t to_coordinate(object number) except? -1:
    return saturated(number, -FARTHEST, FARTHEST)


cdef Rect to_rect(object rect) except *:
    left, top, right, bottom = rect
    return edges(to_coordinate(left), to_coordinate(top), to_coordinate(right), to_coordinate(bottom))


cdef Rect to_rect_at(object x, object y, int64_t width, int64_t height) except *:
    return moved(edges(0, 0, width, height), to_coordinate(x), to_coordinate(y))


cdef Pixel to_premultiplied(object color) except? 1:
    cdef uint8_t[4] channels
    cdef Pixel pixel
    red, green, blue, alpha = color
    channels[0] = saturated(red, 0, 255)
    channels[1] = saturated(green, 0, 255)
    channels[2] = saturated(blue, 0, 255)
    channels[3] = 255
    memcpy(&pixel, channels, sizeof(Pixel))
    return faded(pixel, saturated(alpha, 0, 255))


cdef Array to_array(object array, str name, int dimensions, int item_size, bint writable=False) except *:
    """A C-contiguous array of uint8 or int32, by `item_size`. The data lives for as long as the array does."""
    cdef Py_buffer buffer
    cdef Array result
    if not isinstance(array, ndarray):
        raise TypeError(f"{name} must be a NumPy array")
    PyObject_GetBuffer(array, &buffer, PyBUF_RECORDS_RO)
    try:
        if buffer.itemsize != item_size or buffer.format[0] not in b"Bil":
            raise ValueError(f"{name} must hold {'uint8' if item_size == 1 else 'int32'}, not {array.dtype}")
        if buffer.ndim != dimensions or (dimensions == 3 and buffer.shape[2] != 4):
            raise ValueError(f"{name} cannot have the shape {array.shape}")
        if not PyBuffer_IsContiguous(&buffer, b"C"):
            raise ValueError(f"{name} must be C-contiguous")
        if dimensions == 3 and buffer.len and <size_t>buffer.buf % sizeof(Pixel):
            raise ValueError(f"{name} must be aligned to whole pixels")
        if writable and buffer.readonly:
            raise ValueError(f"{name} must be writable")
        result.data = buffer.buf
        result.height = buffer.shape[0]
        result.width = buffer.shape[1] if dimensions > 1 else 1
        return result
    finally:
        PyBuffer_Release(&buffer)


cdef object private_copy(object array):
    """For arrays whose values are checked or summarised, and so must not change afterwards."""
    if not isinstance(array, ndarray):
        raise TypeError(f"expected a NumPy array, not {type(array).__name__}")
    return array.copy()
