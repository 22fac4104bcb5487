"""From everything that changed since the last paint to the pixels that the next one writes."""

from collections.abc import Sequence
from typing import NamedTuple

from compositor.displaylist.entries import Changes, Entry, ItemChange
from compositor.displaylist.items import Item
from compositor.displaylist.stacking import CARET
from compositor.displaylist.store import DisplayList, Hits
from compositor.geometry.rects import NO_PIXELS, DeviceRect, contains, is_empty, overlaps
from compositor.geometry.region import disjoint
from compositor.invalidation.marks import Mark, on_surface, spread_through_backdrops
from compositor.invalidation.occlusion import drop_hidden
from compositor.invalidation.scroll_copy import Copy, carried_marks, plan_scrolls
from compositor.invalidation.timers import Timers, caret_is_on

_RECURRING = 64  # kinds of damage whose hits are kept


class Damage(NamedTuple):
    marks: Sequence[Mark]
    rects: Sequence[DeviceRect]  # to be painted: the marks, made disjoint
    copies: Sequence[Copy]  # to be made first
    hits: Hits
    programs: dict[bool, object]  # for the rasteriser to keep its work in, while the same damage recurs


NO_DAMAGE = Damage((), (), (), Hits([], {}), {})


class Invalidator:
    def __init__(self, display: DisplayList) -> None:
        self.display = display
        self.timers = Timers(display)
        self.caret_on = True
        self._serial = -1
        self._backdrop_areas: dict[Entry, DeviceRect] = {}
        # While the display list stands still, blinks and animation steps come round again and again.
        self._recurring: dict[tuple[object, ...], Damage] = {}

    def collect(self, time_ms: float, invalid: Sequence[DeviceRect]) -> Damage:
        display = self.display
        stepped = self.timers.advance(time_ms)
        was_on, self.caret_on = self.caret_on, caret_is_on(time_ms)
        blinked = was_on != self.caret_on and bool(display.carets)
        if self._serial != display.serial:
            self._serial, self._recurring = display.serial, {}
            changes = display.take_changes()
            moved_backdrops = self._backdrop_marks() if display.backdrops or self._backdrop_areas else []
            if changes.everything:
                return self._settle([Mark(display.root.view(display.serial).visible, None, "first paint")], [], ())
            copies, scrolled = plan_scrolls(display, changes.scrolls) if changes.scrolls else ([], [])
            marks = [*self._change_marks(changes, scrolled, was_on), *moved_backdrops, *stepped]
            return self._settle(marks + self.timers.caret_marks() if blinked else marks, invalid, copies, scrolled)
        if not (stepped or blinked or invalid):
            return NO_DAMAGE
        key = (blinked, *invalid, *stepped)
        damage = self._recurring.get(key)
        if damage is None:
            if len(self._recurring) >= _RECURRING:
                self._recurring = {}
            damage = self._recurring[key] = self._settle(
                stepped + self.timers.caret_marks() if blinked else stepped, invalid, ()
            )
        return damage

    def _settle(
        self, marks: list[Mark], invalid: Sequence[DeviceRect], copies: Sequence[Copy], scrolled: Sequence[Mark] = ()
    ) -> Damage:
        display = self.display
        asked = [Mark(rect, None, "invalidated") for rect in invalid]
        carried = carried_marks(copies, marks + asked) if copies else []
        marks = [*scrolled, *marks]
        if display.backdrops:
            moved = [Mark(copy.port, copy.space.node, "scroll") for copy in copies]
            marks = spread_through_backdrops(display, moved + marks)[len(moved) :]
        marks += carried + asked
        if not marks:
            return NO_DAMAGE
        hits = display.under([mark.rect for mark in marks])
        marks = drop_hidden(display, marks, hits.entries)
        return Damage(marks, disjoint([mark.rect for mark in marks]), copies, hits, {})

    def _change_marks(self, changes: Changes, scrolled: list[Mark], caret_was_on: bool) -> list[Mark]:
        display = self.display
        marks = [
            Mark(placed, space.node, reason, space.parent, entry)
            for space, parts, reason in changes.spaces
            for rect, entry in parts
            if space.parent is not None
            and not is_empty(rect)
            and not is_empty(placed := on_surface(display, space.parent, rect))
        ]
        repainted = [mark.rect for mark in scrolled] if len(scrolled) <= 4 else []
        for change in changes.items:
            entry = change.entry
            if not entry.shows:
                continue
            if entry.part is CARET:  # one that is not drawn needs no painting, and no erasing
                change = change._replace(
                    old=change.old if caret_was_on else {}, new=change.new if self.caret_on else {}
                )
            self._mark_items(change, marks, repainted)
        return marks

    def _mark_items(self, change: ItemChange, marks: list[Mark], repainted: list[DeviceRect]) -> None:
        display, (entry, old, new, reason) = self.display, change
        space, counters = entry.space, display.counters
        visible = space.view(display.serial).visible
        if is_empty(visible):
            return

        def matters(item: Item | None) -> bool:
            """Judged by its bounds, so that no glyph is read for text that is out of sight or is painted anyway."""
            if item is None or not overlaps(item.bounds, visible):
                return False
            if repainted and not old:
                placed = on_surface(display, space, item.bounds)
                return not any(contains(rect, placed) for rect in repainted)
            return True

        done = NO_PIXELS
        for slot in new if not old else old | new:
            before, after = old.get(slot), new.get(slot)
            if before is not None and after is not None:
                rects = (
                    before.difference(after, counters)
                    if before != after and (matters(before) or matters(after))
                    else ()
                )
            else:
                only = before or after
                rects = only.ink(counters) if only is not None and matters(only) else ()
            for rect in rects:
                if not is_empty(rect) and not contains(done, rect):
                    placed = on_surface(display, space, rect)
                    if not is_empty(placed):
                        marks.append(Mark(placed, entry.node, reason or slot[0], space, entry))
                        done = rect

    def _backdrop_marks(self) -> list[Mark]:
        """A backdrop blur mirrors at the edge of what is in view, so it changes when that edge moves."""
        display, old = self.display, self._backdrop_areas
        self._backdrop_areas = {entry: display.backdrop_area(entry) for entry in display.backdrops if entry.shows}
        return [
            Mark(placed, entry.node, "backdrop", entry.space)
            for entry, area in self._backdrop_areas.items()
            if old.get(entry, area) != area and not is_empty(placed := on_surface(display, entry.space, entry.bounds))
        ]
