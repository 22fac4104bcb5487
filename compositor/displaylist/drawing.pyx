"""Lists of items that say nothing of where they are, or whose. drawing.pyi describes them."""

cimport cython

from compositor.geometry.c_rects cimport from_tuple, to_tuple, united

from compositor.displaylist.items import Picture, ThroughText


@cython.final
@cython.no_gc  # no item refers to a frame, so none is in a cycle
cdef class Drawing:
    def __init__(self, dict items not None, hit_area=None):
        self.listed, self.hit_area, self.changing_images = items, hit_area, ()
        self.count = len(items)
        if hit_area is not None:
            self.extent = from_tuple(hit_area.rect)
        for item in items.values():
            self.extent = united(self.extent, from_tuple(item.bounds))
            if type(item) is ThroughText:
                item = item.painted
            if type(item) is Picture and item.source.changes:
                self.changing_images += (item.source,)

    @property
    def items(self):
        return self.all_items()

    @property
    def bounds(self):
        return to_tuple(self.extent)

    cpdef Drawing followed_by(self, Drawing other):
        if other is None:
            raise TypeError("a drawing cannot be followed by None")
        cdef Drawing both = Drawing.__new__(Drawing)
        both.first, both.second, both.hit_area = self, other, self.hit_area
        both.extent, both.count = united(self.extent, other.extent), self.count + other.count
        both.changing_images = self.changing_images + other.changing_images
        return both

    cdef dict all_items(self):
        if self.listed is None:
            self.listed = self.first.all_items() | self.second.all_items()
        return self.listed


BLANK = Drawing({})
