"""Finding the chunks under rects of the surface. search.pyi describes it."""

cimport cython

from compositor.displaylist.chunks cimport ChunkStore, PaintChunk
from compositor.displaylist.index cimport SpatialIndex
from compositor.geometry.c_rects cimport Rect, edges, from_tuple, height_of, is_empty, to_tuple, united, width_of

from operator import attrgetter

_SEPARATE_QUERIES = 16  # for more rects than this, one query of the box around them costs less
_CHEAP_AREA = 20_000  # and so it does if that box holds only this many pixels more

cdef object by_key = attrgetter("key")


@cython.final
cdef class Hits:
    cdef readonly list chunks
    cdef readonly dict areas

    def __cinit__(self):
        self.chunks, self.areas = [], {}


cdef class SearchableStore(ChunkStore):
    cdef public object root

    def under(self, rects, skip=None):
        cdef Hits hits = Hits.__new__(Hits)
        queries = fewest_queries(rects)
        for rect in queries:
            self.search(self.root, rect, skip, hits)
        if len(queries) > 1:
            hits.chunks = list(dict.fromkeys(hits.chunks))
        if not is_in_order(hits.chunks):
            hits.chunks.sort(key=by_key)
        self.counters.items_visited += len(hits.chunks)
        return hits

    def within(self, space, rect, /):
        cdef Hits hits = Hits.__new__(Hits)
        self.search(space, rect, None, hits)
        hits.chunks.sort(key=by_key)
        return hits

    cdef int search(self, object space, object rect, object skip, Hits hits) except -1:
        """Depth first, which mostly gives paint order. Spaces nest too deeply for a small thread to recurse."""
        cdef list entered = [self.enter(space, rect, hits)]
        while entered:
            members, rect = <tuple>entered[len(entered) - 1]
            for member in members:
                if isinstance(member, PaintChunk):
                    hits.chunks.append(member)
                elif member is not skip:
                    inner = member.from_parent(rect)
                    if not is_empty(from_tuple(inner)):
                        entered.append(self.enter(member, inner, hits))
                        break
            else:
                entered.pop()
        return 0

    cdef tuple enter(self, object space, object rect, Hits hits):
        """The space's members to look at, and the rect that they overlap."""
        if self.backdrops:
            rect = self.with_backdrop_sources(space, rect)
        earlier = hits.areas.get(space)
        hits.areas[space] = rect if earlier is None else to_tuple(united(from_tuple(earlier), from_tuple(rect)))
        self.counters.index_queries += 1
        return iter((<SpatialIndex?>self.indexes[space]).overlapping(rect)), rect


cdef object fewest_queries(object rects):
    cdef Rect whole = edges(0, 0, 0, 0)
    cdef double wanted = 0
    if len(rects) < 2:
        return rects
    for listed in rects:
        rect = from_tuple(listed)
        whole, wanted = united(whole, rect), wanted + area_of(rect)
    return (to_tuple(whole),) if len(rects) > _SEPARATE_QUERIES or area_of(whole) < 2 * wanted + _CHEAP_AREA else rects


cdef inline double area_of(Rect rect) noexcept:
    return 0 if is_empty(rect) else <double>width_of(rect) * height_of(rect)


cdef bint is_in_order(list chunks) except -1:
    for i in range(1, len(chunks)):
        if (<PaintChunk>chunks[i]).key < (<PaintChunk>chunks[i - 1]).key:
            return False
    return True
