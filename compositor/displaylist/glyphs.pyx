"""Lines of glyphs, placed on pixels. glyphs.pyi describes them."""

cimport cython
from cpython.bytes cimport PyBytes_AS_STRING, PyBytes_FromStringAndSize
from libc.math cimport ceil, floor
from libc.stdint cimport int64_t
from libc.stdlib cimport free, malloc

from compositor.geometry.c_rects cimport (
    Rect, edges, from_tuple, height_of, is_empty, moved, to_edge, to_tuple, united, width_of
)

from compositor.support.cache import MIB

cdef enum:
    SUBPIXEL_BITS = 2
    QUARTERS = 1 << SUBPIXEL_BITS
    BYTES_PER_SPRITE = 500

SUBPIXELS = QUARTERS
LARGEST_GLYPH = 32768
LARGEST_WHOLE_GLYPH = 512


cdef struct Glyph:  # a line's tuples, packed so that the garbage collector has none to visit
    int64_t font  # an index into the run's fonts
    int64_t id, x, y


cdef inline int64_t whole(double value) noexcept:
    """A transform can make a number of any size."""
    return <int64_t>max(-1e18, min(1e18, value))


@cython.final
@cython.no_gc
cdef class Sprite:
    cdef readonly object font, glyph_id, quarter
    cdef public object mask
    cdef Rect box

    @property
    def ink(self):
        return to_tuple(self.box)

    @property
    def is_tiled(self):
        return max(width_of(self.box), height_of(self.box)) > LARGEST_WHOLE_GLYPH


cdef Sprite new_sprite(object font, object glyph_id, int quarter, object grid, object counters):
    cdef Sprite sprite = Sprite.__new__(Sprite)
    cdef double across, down, left, top, right, bottom, shift = <double>quarter / QUARTERS
    sprite.font, sprite.glyph_id, sprite.quarter = font, glyph_id, quarter
    extents = font.glyph_box(glyph_id, counters)
    if extents is not None:
        across, down = grid
        left, top, right, bottom = extents
        box = edges(
            whole(floor(left / across + shift)),
            whole(floor(top / down)),
            whole(ceil(right / across + shift)),
            whole(ceil(bottom / down)),
        )
        if not is_empty(box) and max(width_of(box), height_of(box)) <= LARGEST_GLYPH:
            sprite.box = box
    return sprite


@cython.final
cdef class SpriteCache:
    """A plain dict for each font and grid. They are emptied together when their masks pass the limit."""

    cdef public int64_t limit
    cdef int64_t size
    cdef dict tables

    def __cinit__(self, limit):
        self.limit, self.tables = limit, {}

    cpdef clear(self):
        self.tables, self.size = {}, 0

    cdef dict table(self, object font, object grid):
        if self.size > self.limit:
            self.clear()
        key = font, grid
        return self.tables.get(key) or self.tables.setdefault(key, {})

    cdef Sprite sprite(self, dict table, object font, int64_t glyph_id, int quarter, object grid, object counters):
        key = glyph_id * QUARTERS + quarter
        cdef Sprite sprite = table.get(key)
        if sprite is None:
            sprite = table.setdefault(key, new_sprite(font, glyph_id, quarter, grid, counters))
            self.size += BYTES_PER_SPRITE + min(width_of(sprite.box) * height_of(sprite.box), LARGEST_WHOLE_GLYPH**2)
        return sprite


cdef SpriteCache sprites = SpriteCache(32 * MIB)
_sprites = sprites


@cython.final
@cython.no_gc
@cython.internal
cdef class Placement:
    """The glyphs of a run that have ink. They are so quick to place that no run keeps this."""

    cdef list sprites
    cdef Rect* inks

    def __cinit__(self, Py_ssize_t room):
        self.sprites, self.inks = [], <Rect*>malloc((room + 1) * sizeof(Rect))
        if self.inks == NULL:
            raise MemoryError

    def __dealloc__(self):
        free(self.inks)

    cdef Rect ink_of(self, Py_ssize_t start, Py_ssize_t end) noexcept:
        cdef Rect total = edges(0, 0, 0, 0)
        for i in range(start, end):
            total = united(total, self.inks[i])
        return total

    cdef bint matches(self, Py_ssize_t i, Placement other, Py_ssize_t j) noexcept:
        return (
            self.sprites[i] is other.sprites[j]
            and self.inks[i].left == other.inks[j].left
            and self.inks[i].top == other.inks[j].top
        )


@cython.final
@cython.no_gc
cdef class GlyphRun:
    cdef readonly double subpixel
    cdef readonly object grid
    cdef readonly int64_t left, right
    cdef readonly Py_ssize_t glyph_count
    cdef public object mask
    cdef tuple fonts
    cdef Rect known_ink
    cdef bint has_ink
    cdef bytes glyphs

    def __init__(self, line, subpixel, grid, /):
        self.left, self.right, listed = line
        cdef tuple glyphs = tuple(listed)
        cdef bytes packed = PyBytes_FromStringAndSize(NULL, len(glyphs) * sizeof(Glyph))
        cdef Glyph* glyph = <Glyph*>PyBytes_AS_STRING(packed)
        cdef list fonts = []
        cdef Py_ssize_t index = -1
        for font, glyph_id, x, y in glyphs:
            if index < 0 or font is not fonts[index]:
                if font not in fonts:
                    fonts.append(font)
                index = fonts.index(font)
            glyph.font, glyph.id, glyph.x, glyph.y = index, <unsigned int>glyph_id, to_edge(x), to_edge(y)
            glyph += 1
        self.subpixel, self.grid = subpixel, grid
        self.fonts, self.glyphs, self.glyph_count = tuple(fonts), packed, len(glyphs)

    def __eq__(self, other):
        return self is other or (isinstance(other, GlyphRun) and self.key() == (<GlyphRun>other).key())

    def __hash__(self):
        return hash(self.key())

    cdef tuple key(self):
        return self.glyphs, self.fonts, self.subpixel, self.grid

    def at(self, double subpixel, grid, /):
        if subpixel == self.subpixel and grid == self.grid:
            return self
        cdef GlyphRun run = GlyphRun.__new__(GlyphRun)
        run.subpixel, run.grid, run.left, run.right = subpixel, grid, self.left, self.right
        run.fonts, run.glyphs, run.glyph_count = self.fonts, self.glyphs, self.glyph_count
        return run

    def bounds(self, reach, /):
        cdef Rect past = from_tuple(reach)
        cdef double across, down
        if not self.glyph_count:
            return 0, 0, 0, 0
        across, down = self.grid
        return (  # with a pixel to spare, because glyphs snap
            whole(floor((self.subpixel + self.left + past.left) / across)) - 1,
            whole(floor(past.top / down)) - 1,
            whole(ceil((self.subpixel + self.right + past.right) / across)) + 1,
            whole(ceil(past.bottom / down)) + 1,
        )

    def ink(self, counters, /):
        if not self.has_ink:
            self.place(counters)
        return to_tuple(self.known_ink)

    def placed(self, counters, /):
        cdef Placement placement = self.place(counters)
        cdef Sprite sprite
        cdef list glyphs = []
        for i in range(len(placement.sprites)):
            sprite, ink = placement.sprites[i], placement.inks[i]
            glyphs.append((ink.left - sprite.box.left, ink.top - sprite.box.top, sprite))
        return glyphs

    def masks(self, counters, /):
        cdef Placement placement = self.place(counters)
        cdef list masks = []
        for i in range(len(placement.sprites)):
            mask = (<Sprite>placement.sprites[i]).mask
            if mask is None:
                return None
            masks.append((placement.inks[i].left, placement.inks[i].top, mask))
        return masks

    def changed_ink(self, GlyphRun other not None, dx, counters, /):
        cdef Placement theirs = other.place(counters)
        cdef int64_t shift = to_edge(dx)
        for i in range(len(theirs.sprites)):
            theirs.inks[i] = moved(theirs.inks[i], shift, 0)
        return changed_ink(self.place(counters), theirs)

    cdef Placement place(self, object counters):
        cdef Placement placement = Placement.__new__(Placement, self.glyph_count)
        cdef list tables = [sprites.table(font, self.grid) for font in self.fonts]
        cdef double across, down
        across, down = self.grid
        cdef double per_unit = QUARTERS / across, start = self.subpixel * QUARTERS / across + 0.5
        cdef const Glyph* glyphs = <Glyph*>PyBytes_AS_STRING(self.glyphs)
        for i in range(self.glyph_count):
            glyph = glyphs[i]
            at = whole(floor(glyph.x * per_unit + start))
            font, table = self.fonts[glyph.font], tables[glyph.font]
            sprite = sprites.sprite(table, font, glyph.id, at & (QUARTERS - 1), self.grid, counters)
            if not is_empty(sprite.box):
                x, y = at >> SUBPIXEL_BITS, whole(floor(glyph.y / down + 0.5))
                placement.inks[len(placement.sprites)] = moved(sprite.box, x, y)
                placement.sprites.append(sprite)
        self.known_ink, self.has_ink = placement.ink_of(0, len(placement.sprites)), True
        return placement


cdef list changed_ink(Placement ours, Placement theirs):
    cdef Py_ssize_t start = 0, our_end = len(ours.sprites), their_end = len(theirs.sprites), end
    while start < min(our_end, their_end) and ours.matches(start, theirs, start):
        start += 1
    while start < min(our_end, their_end) and ours.matches(our_end - 1, theirs, their_end - 1):
        our_end, their_end = our_end - 1, their_end - 1
    if our_end != their_end:  # the glyphs between have moved, as they do after typing
        return [to_tuple(united(ours.ink_of(start, our_end), theirs.ink_of(start, their_end)))]
    cdef list rects = []
    while start < our_end:
        end = start
        while end < our_end and not ours.matches(end, theirs, end):
            end += 1
        if end > start:
            rects.append(to_tuple(united(ours.ink_of(start, end), theirs.ink_of(start, end))))
        start = end + 1
    return rects
