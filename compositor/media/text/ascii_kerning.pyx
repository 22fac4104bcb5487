"""Measuring and placing plain ASCII from a table of pairs, with no call to HarfBuzz for a new word."""

from cpython.mem cimport PyMem_Free, PyMem_Malloc
from libc.stdint cimport int64_t

cdef enum:
    SPACE = 0x20
    PRINTABLE = 95  # characters, from the space to the tilde
    UNKNOWN = -1  # no advance is negative


cdef class KerningTable:
    """For a font in which, ligatures apart, a character's advance depends only on it and the next one."""

    cdef object font, read_advance
    cdef tuple glyph_ids
    cdef int64_t *rows[PRINTABLE]  # one for each first character, made when it is first met

    def __cinit__(self, font, read_advance):
        self.font, self.read_advance = font, read_advance
        self.glyph_ids = tuple([font.face.glyph_of(chr(SPACE + index)) for index in range(PRINTABLE)])

    def __dealloc__(self):
        for index in range(PRINTABLE):
            PyMem_Free(self.rows[index])

    def width(self, str text not None):
        cdef int64_t width = 0
        if not is_covered(text):
            return None
        for index in range(len(text)):
            width += self.advance_at(text, index)
        return width

    def glyphs(self, str text not None, int64_t left):
        if not is_covered(text):
            return None
        glyphs = []
        for index in range(len(text)):
            if code_at(text, index) != SPACE:
                glyphs.append((self.font, self.glyph_ids[code_at(text, index) - SPACE], left, 0))
            left += self.advance_at(text, index)
        return tuple(glyphs)

    cdef int64_t advance_at(self, str text, Py_ssize_t index) except? -1:
        cdef int code = code_at(text, index), following = code_at(text, index + 1)
        cdef int64_t *advance = self.row_of(code) + (following - SPACE)
        if advance[0] == UNKNOWN:
            advance[0] = self.read_advance(chr(code), chr(following))
        return advance[0]

    cdef int64_t *row_of(self, int code) except NULL:
        cdef int64_t *row = self.rows[code - SPACE]
        if row == NULL:
            row = self.rows[code - SPACE] = <int64_t *>PyMem_Malloc(PRINTABLE * sizeof(int64_t))
            if row == NULL:
                raise MemoryError
            for index in range(PRINTABLE):
                row[index] = UNKNOWN
        return row


cdef inline int code_at(str text, Py_ssize_t index):
    """A space stands for what lies past the end."""
    cdef Py_UCS4 character = text[index] if index < len(text) else " "
    return <int>character


cdef bint is_covered(str text):
    """Printable words with single spaces between them, and none of the ligatures ff, fi and fl."""
    cdef Py_UCS4 previous = " "
    for character in text:
        if not " " <= character <= "~":
            return False
        if (previous == " " and character == " ") or (previous == "f" and character in "fil"):
            return False
        previous = character
    return previous != " "
