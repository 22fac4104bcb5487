"""The display list proper: paint chunks, indexed by place in a tree of spatial nodes.

Chunks and spatial nodes point only towards the root, and only the list points the other way. So there is no cycle.
"""

from operator import attrgetter
from typing import NamedTuple

from compositor.displaylist.changes import Changes, Footprint
from compositor.displaylist.chunks import PaintChunk
from compositor.displaylist.draw_properties import DrawPropertiesCache
from compositor.displaylist.index import SpatialIndex
from compositor.displaylist.items import Backdrop
from compositor.displaylist.mattes import Mattes
from compositor.displaylist.search import SearchableStore
from compositor.displaylist.spatial import Mapping, SpatialNode
from compositor.geometry.rects import DeviceRect, area, intersection, is_empty, moved, overlaps, union
from compositor.support.counters import Counters
from compositor.support.stack import on_new_stack, runs_low

_by_key = attrgetter("key")
_TRACED_MEMBERS = 48  # the footprint of a space with more is its bounding box
_SPRITE_AREA = 64 * 64  # and so is that of a turning one this small, which costs less to paint than to trace


class PlacedBackdrop(NamedTuple):
    chunk: PaintChunk
    area: DeviceRect  # that it reads and writes, in its render target
    item: Backdrop


class DisplayList(SearchableStore):
    def __init__(self, root: SpatialNode, counters: Counters) -> None:
        super().__init__(counters)
        self.root = root
        self.serial = 0  # grows with every update that may have changed anything
        self.changes = Changes(everything=True)
        self.draw_properties = DrawPropertiesCache(self.indexes)
        self.mattes = Mattes()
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

    def footprint(self, space: SpatialNode, clipped: bool = True, depth: int = 0) -> Footprint:
        """Where the space paints, in its parent."""
        if runs_low(depth):  # not its frame's, which may have left the tree
            return on_new_stack(self.footprint, space, clipped, depth)
        index = self.indexes[space]
        parts: Footprint = []
        if len(index) > _TRACED_MEMBERS or is_small_sprite(space, index.bounds()):
            if self.shows(space):
                parts.append((index.bounds(), None))
        else:
            for member in index.members():
                if isinstance(member, SpatialNode):
                    parts += self.footprint(member, True, depth + 1)
                elif member.shows:
                    inks = (rect for item in member.drawing.items.values() for rect in item.ink(self.counters))
                    parts += [(member.to_space(rect), member) for rect in inks]
        placed = ((space.to_parent(rect, clipped), chunk) for rect, chunk in parts if not is_empty(rect))
        return [(rect, chunk) for rect, chunk in placed if not is_empty(rect)]

    def shows(self, space: SpatialNode) -> bool:
        """Not if all that is in it lies in groups with no opacity."""
        waiting = [space]
        while waiting:
            for member in self.indexes[waiting.pop()].members():
                if isinstance(member, SpatialNode):
                    waiting.append(member)
                elif member.shows:
                    return True
        return False

    def backdrop_area(self, chunk: PaintChunk) -> DeviceRect:
        """What a backdrop blur reads and writes, in its own space."""
        return intersection(chunk.bounds, self.draw_properties[chunk.space].visible)

    def backdrop_blurs(self) -> list[tuple[PaintChunk, Backdrop]]:
        """The backdrops that carry a change beyond itself, in paint order."""
        return [
            (chunk, item)
            for chunk in sorted(self.backdrops, key=_by_key)
            for item in chunk.drawing.items.values()
            if chunk.shows and isinstance(item, Backdrop) and item.spreads
        ]

    def backdrops_in(self, target: SpatialNode) -> list[PlacedBackdrop]:
        """Those of them that are in one render target."""
        found = []
        for chunk, item in self.backdrop_blurs() if self.backdrops else ():
            drawn = self.draw_properties[chunk.space]
            if drawn.target is target:
                found.append(PlacedBackdrop(chunk, moved(self.backdrop_area(chunk), drawn.dx, drawn.dy), item))
        return found

    def with_backdrop_sources(self, space: SpatialNode, rect: DeviceRect) -> DeviceRect:
        if space.parent is None or space.mapping.layer is not None:
            for _, behind, item in reversed(self.backdrops_in(space)):
                if overlaps(behind, rect):
                    rect = union(rect, item.spread(rect, behind))
        return rect


def is_small_sprite(space: SpatialNode, bounds: DeviceRect) -> bool:
    layer = space.mapping.layer
    return layer is not None and layer.is_animated and layer.warp is not None and area(bounds) <= _SPRITE_AREA
