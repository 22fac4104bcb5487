"""The display list proper: entries in paint order, and indexed by place."""

from collections.abc import Sequence
from operator import attrgetter
from typing import NamedTuple

from sortedcontainers import SortedKeyList

from compositor.displaylist.entries import Changes, Entry, ItemChange
from compositor.displaylist.items import Backdrop, Items, Picture
from compositor.displaylist.spaces import Space
from compositor.displaylist.stacking import BACKDROP, CARET, Key
from compositor.geometry.rects import (
    NO_PIXELS,
    DeviceRect,
    area,
    intersection,
    is_empty,
    moved,
    overlaps,
    union,
    union_all,
)
from compositor.geometry.rounded import Shape
from compositor.media.images.source import ImageSource
from compositor.support.counters import Counters

by_key = attrgetter("key")
_SEPARATE_QUERIES = 16  # for more rects than this, one query of the box around them costs less
_CHEAP_AREA = 20_000  # and so it does if that box holds only this many pixels more


class Hits(NamedTuple):
    entries: list[Entry]  # in paint order
    areas: dict[Space, DeviceRect]  # the part of each space that was asked for


class DisplayList:
    def __init__(self, root: Space, counters: Counters) -> None:
        self.root, self.counters = root, counters
        self.serial = 0  # grows with every update that may have changed anything
        self.changes = Changes(everything=True)
        self.order: SortedKeyList[Entry, Key] = SortedKeyList(key=by_key)
        self.carets: dict[Entry, None] = {}
        self.backdrops: dict[Entry, None] = {}
        self.moving_pictures: dict[ImageSource, dict[Entry, None]] = {}

    def add(self, entry: Entry) -> None:
        self.order.add(entry)
        if entry.part is CARET:
            self.carets[entry] = None
        elif entry.part is BACKDROP:
            self.backdrops[entry] = None

    def remove(self, entry: Entry, reason: str | None) -> None:
        self.fill(entry, {}, None, reason)
        self.order.remove(entry)
        self.carets.pop(entry, None)
        self.backdrops.pop(entry, None)

    def fill(self, entry: Entry, items: Items, target: Shape | None, reason: str | None) -> None:
        """Give the entry its items, and record the difference."""
        old = entry.items
        if items != old:
            if not self.changes.everything:
                self.changes.items.append(ItemChange(entry, old, items, reason))
            if self.moving_pictures:
                self._forget_pictures(entry)
            entry.items, entry.ops = items, None
        elif target == entry.target:
            return
        entry.target = target
        bounds = NO_PIXELS if target is None else target.rect
        for item in items.values():
            if item.bounds != bounds:
                bounds = union(bounds, item.bounds)
            if type(item) is Picture and item.source.changes:
                self.moving_pictures.setdefault(item.source, {})[entry] = None
        self.reindex(entry, entry.space, bounds)

    def reindex(self, member: Entry | Space, space: Space, bounds: DeviceRect) -> None:
        if bounds != member.bounds:
            member.bounds = bounds
            space.index.put(member)
            self.counters.items_indexed += not is_empty(bounds)

    def take_changes(self) -> Changes:
        changes, self.changes = self.changes, Changes()
        return changes

    def under(self, rects: Sequence[DeviceRect], skip: Space | None = None) -> Hits:
        """The entries that may affect some rects of the surface, but for those in the space to `skip`."""
        if len(rects) > 1:
            whole = union_all(rects)
            if len(rects) > _SEPARATE_QUERIES or area(whole) < 2 * sum(map(area, rects)) + _CHEAP_AREA:
                rects = (whole,)
        found: dict[Entry, None] = {}
        areas: dict[Space, DeviceRect] = {}
        waiting = [(self.root, rect) for rect in rects]
        while waiting:
            space, rect = waiting.pop()
            if self.backdrops:
                rect = self._with_backdrop_sources(space, rect)
            areas[space] = union(areas[space], rect) if space in areas else rect
            self.counters.index_queries += 1
            for member in space.index.overlapping(rect):
                if isinstance(member, Entry):
                    found[member] = None
                elif member is not skip and not is_empty(inner := member.from_parent(rect)):
                    waiting.append((member, inner))
        self.counters.items_visited += len(found)
        if len(found) * 8 < len(self.order):
            return Hits(sorted(found, key=by_key), areas)
        return Hits([entry for entry in self.order if entry in found], areas)

    def backdrop_area(self, entry: Entry) -> DeviceRect:
        """What a backdrop blur reads and writes, in its own space."""
        return intersection(entry.bounds, entry.space.view(self.serial).visible)

    def backdrops_in(self, plane: Space) -> list[tuple[Entry, DeviceRect, Backdrop]]:
        """In paint order, with their areas in the plane."""
        found = []
        for entry in sorted(self.backdrops, key=by_key):
            view = entry.space.view(self.serial)
            for item in entry.items.values():
                if view.plane is plane and entry.shows and isinstance(item, Backdrop):
                    found.append((entry, moved(self.backdrop_area(entry), view.dx, view.dy), item))
        return found

    def _with_backdrop_sources(self, space: Space, rect: DeviceRect) -> DeviceRect:
        if space.parent is None or space.mapping.layer is not None:
            for _, behind, item in reversed(self.backdrops_in(space)):
                if overlaps(behind, rect):
                    rect = union(rect, item.spread(rect, behind))
        return rect

    def _forget_pictures(self, entry: Entry) -> None:
        for item in entry.items.values():
            if type(item) is Picture and (showing := self.moving_pictures.get(item.source)) is not None:
                showing.pop(entry, None)
                if not showing:
                    del self.moving_pictures[item.source]
