"""The display list proper: paint chunks, indexed by place in a tree of spatial nodes.

Chunks and spatial nodes point only towards the root, and only the list points the other way. So there is no cycle.
"""

from collections.abc import Sequence
from operator import attrgetter
from typing import NamedTuple

import attrs

from compositor.displaylist.changes import Changes, Footprint
from compositor.displaylist.chunks import ChunkStore, PaintChunk
from compositor.displaylist.draw_properties import DrawPropertiesCache
from compositor.displaylist.index import SpatialIndex
from compositor.displaylist.items import Backdrop
from compositor.displaylist.spatial import Mapping, SpatialNode
from compositor.geometry.rects import DeviceRect, area, intersection, is_empty, moved, overlaps, union, union_all
from compositor.support.counters import Counters

_by_key = attrgetter("key")
_SEPARATE_QUERIES = 16  # for more rects than this, one query of the box around them costs less
_CHEAP_AREA = 20_000  # and so it does if that box holds only this many pixels more
_TRACED_MEMBERS = 48  # the footprint of a space with more is its bounding box


@attrs.define(eq=False)
class Hits:
    chunks: list[PaintChunk]  # in paint order
    areas: dict[SpatialNode, DeviceRect]  # the part of each space that was asked for


class PlacedBackdrop(NamedTuple):
    chunk: PaintChunk
    area: DeviceRect  # that it reads and writes, in its render target
    item: Backdrop


class DisplayList(ChunkStore):
    def __init__(self, root: SpatialNode, counters: Counters) -> None:
        super().__init__(counters)
        self.root = root
        self.serial = 0  # grows with every update that may have changed anything
        self.changes = Changes(everything=True)
        self.draw_properties = DrawPropertiesCache(self.indexes)
        self.add_space(root)

    def take_changes(self) -> Changes:
        changes, self.changes = self.changes, Changes()
        self.chunk_changes = self.changes.chunks
        return changes

    # Spatial nodes

    def add_space(self, space: SpatialNode) -> None:
        self.indexes[space] = SpatialIndex()

    def remove_space(self, space: SpatialNode) -> None:
        """All that was in it must have been removed."""
        assert space.parent is not None
        self.indexes[space.parent].remove(space)
        del self.indexes[space]
        self.draw_properties.pop(space, None)

    def move_space(self, space: SpatialNode, mapping: Mapping, scroll: tuple[int, int]) -> None:
        space.mapping, space.scroll, space.changed_at = mapping, scroll, self.serial
        self.draw_properties.clear()

    def index_space(self, space: SpatialNode, bounds: DeviceRect) -> None:
        assert space.parent is not None
        self.counters.items_indexed += self.indexes[space.parent].put(space, bounds)

    # Queries

    def under(self, rects: Sequence[DeviceRect], skip: SpatialNode | None = None) -> Hits:
        """The chunks that may affect some rects of the surface, but for those in the space to `skip`."""
        if len(rects) > 1:
            whole = union_all(rects)
            if len(rects) > _SEPARATE_QUERIES or area(whole) < 2 * sum(map(area, rects)) + _CHEAP_AREA:
                rects = (whole,)
        hits = Hits([], {})
        for rect in rects:
            self._search(self.root, rect, skip, hits)
        if len(rects) > 1:
            hits.chunks = list(dict.fromkeys(hits.chunks))
        hits.chunks.sort(key=_by_key)
        self.counters.items_visited += len(hits.chunks)
        return hits

    def _search(self, space: SpatialNode, rect: DeviceRect, skip: SpatialNode | None, hits: Hits) -> None:
        if self.backdrops:
            rect = self._with_backdrop_sources(space, rect)
        chunks, areas = hits.chunks, hits.areas
        areas[space] = union(areas[space], rect) if space in areas else rect
        self.counters.index_queries += 1
        for member in self.indexes[space].overlapping(rect):
            if isinstance(member, PaintChunk):
                chunks.append(member)
            elif member is not skip and not is_empty(inner := member.from_parent(rect)):
                self._search(member, inner, skip, hits)

    def footprint(self, space: SpatialNode, clipped: bool = True) -> Footprint:
        """Where the space paints, in its parent."""
        index = self.indexes[space]
        parts: Footprint = []
        if len(index) > _TRACED_MEMBERS:
            parts.append((index.bounds(), None))
        else:
            for member in index.members():
                if isinstance(member, SpatialNode):
                    parts += self.footprint(member)
                elif member.shows:
                    inks = (rect for item in member.drawing.items.values() for rect in item.ink(self.counters))
                    parts += [(member.to_space(rect), member) for rect in inks]
        placed = ((space.to_parent(rect, clipped), chunk) for rect, chunk in parts if not is_empty(rect))
        return [(rect, chunk) for rect, chunk in placed if not is_empty(rect)]

    def backdrop_area(self, chunk: PaintChunk) -> DeviceRect:
        """What a backdrop blur reads and writes, in its own space."""
        return intersection(chunk.bounds, self.draw_properties[chunk.space].visible)

    def backdrops_in(self, target: SpatialNode) -> list[PlacedBackdrop]:
        """In paint order."""
        found = []
        for chunk in sorted(self.backdrops, key=_by_key):
            drawn = self.draw_properties[chunk.space]
            for item in chunk.drawing.items.values():
                if drawn.target is target and chunk.shows and isinstance(item, Backdrop):
                    found.append(PlacedBackdrop(chunk, moved(self.backdrop_area(chunk), drawn.dx, drawn.dy), item))
        return found

    def _with_backdrop_sources(self, space: SpatialNode, rect: DeviceRect) -> DeviceRect:
        if space.parent is None or space.mapping.layer is not None:
            for _, behind, item in reversed(self.backdrops_in(space)):
                if overlaps(behind, rect):
                    rect = union(rect, item.spread(rect, behind))
        return rect
