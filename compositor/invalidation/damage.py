"""From everything that changed since the last paint to the pixels that the next one writes."""

from collections.abc import Sequence
from typing import Any, NamedTuple

from compositor.displaylist.entries import Changes, Entry, ItemChange
from compositor.displaylist.stacking import CARET
from compositor.displaylist.store import DisplayList, Hits
from compositor.geometry.rects import NO_PIXELS, DeviceRect, area, contains, is_empty, moved, overlaps, union
from compositor.geometry.region import disjoint
from compositor.invalidation.marks import Mark, on_surface, spread_through_backdrops
from compositor.invalidation.occlusion import drop_hidden
from compositor.invalidation.scroll_copy import (
    NO_SCROLLS,
    Copy,
    ScrollDecision,
    ScrollPlan,
    carried_marks,
    plan_scrolls,
)
from compositor.invalidation.timers import Timers, caret_is_on

_WORTH_CHECKING = 200_000  # pixels: after a long jump, the items that come into view need no marks of their own
_RECURRING = 64  # kinds of damage whose hits are kept


class Damage(NamedTuple):
    marks: Sequence[Mark]
    rects: Sequence[DeviceRect]  # to be painted: the marks, made disjoint
    copies: Sequence[Copy]  # to be made first
    hits: Hits
    programs: dict[bool, Any]  # for the rasteriser to keep its work in, while the same damage recurs
    scrolls: Sequence[ScrollDecision] = ()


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
                return self._settle([Mark(display.root.view(display.serial).visible, None, "first paint")], [])
            plan = plan_scrolls(display, changes.scrolls) if changes.scrolls else NO_SCROLLS
            marks = [*self._change_marks(changes, plan.copies, plan.marks, was_on), *moved_backdrops, *stepped]
            return self._settle(marks + self.timers.caret_marks() if blinked else marks, invalid, plan)
        if not (stepped or blinked or invalid):
            return NO_DAMAGE
        key = (blinked, *invalid, *stepped)
        damage = self._recurring.get(key)
        if damage is None:
            if len(self._recurring) >= _RECURRING:
                self._recurring = {}
            damage = self._recurring[key] = self._settle(
                stepped + self.timers.caret_marks() if blinked else stepped, invalid
            )
        return damage

    def _settle(self, marks: list[Mark], invalid: Sequence[DeviceRect], plan: ScrollPlan = NO_SCROLLS) -> Damage:
        display, copies, scrolled = self.display, plan.copies, plan.marks
        asked = [Mark(rect, None, "invalidated") for rect in invalid]
        carried = carried_marks(copies, marks + asked, scrolled) if copies else []
        marks = [*scrolled, *marks]
        if display.backdrops:
            ports = [Mark(copy.port, copy.space.node, "scroll") for copy in copies]
            marks = spread_through_backdrops(display, ports + marks)[len(ports) :]
        marks += carried + asked
        if not marks:
            return NO_DAMAGE
        hits = display.under([mark.rect for mark in marks])
        marks = drop_hidden(display, marks, hits.entries)
        return Damage(marks, disjoint([mark.rect for mark in marks]), copies, hits, {}, plan.decisions)

    def _change_marks(
        self, changes: Changes, copies: Sequence[Copy], scrolled: Sequence[Mark], caret_was_on: bool
    ) -> list[Mark]:
        display = self.display
        marks = [
            Mark(placed, space.node, reason, space.parent, entry)
            for space, parts, reason in changes.spaces
            for rect, entry in parts
            if space.parent is not None
            and not is_empty(rect)
            and not is_empty(placed := on_surface(display, space.parent, rect))
        ]
        repainted = [mark.rect for mark in scrolled if area(mark.rect) > _WORTH_CHECKING]
        for change in changes.items:
            entry = change.entry
            if not entry.shows or not (change.old or overlaps(entry.bounds, entry.space.view(display.serial).visible)):
                continue
            if entry.part is CARET:  # one that is not drawn needs no painting, and no erasing
                change = change._replace(
                    old=change.old if caret_was_on else {}, new=change.new if self.caret_on else {}
                )
            # A copy carries off the old pixels of what does not scroll with it, even from where it repaints.
            scrolls_along = repainted and all(entry.space.is_within(copy.space) for copy in copies)
            self._mark_items(change, marks, repainted if scrolls_along else ())
        return marks

    def _mark_items(self, change: ItemChange, marks: list[Mark], repainted: Sequence[DeviceRect]) -> None:
        display, (entry, old, new, reason) = self.display, change
        space, counters = entry.space, display.counters
        plane, dx, dy, _, _, (left, top, right, bottom) = space.view(display.serial)
        done = NO_PIXELS
        for slot, after in (dict.fromkeys(old) | new if old else new).items():
            before = old.get(slot)
            if before is after:
                continue
            # Bounds decide first, so that no glyph is read for text that is out of sight or is painted anyway.
            only = after or before
            assert only is not None
            bounds = only.bounds if before is None or after is None else union(before.bounds, after.bounds)
            if bounds[0] >= right or bounds[1] >= bottom or bounds[2] <= left or bounds[3] <= top:
                continue
            if repainted and any(contains(rect, on_surface(display, space, bounds)) for rect in repainted):
                continue
            if before is None or after is None:
                rects = only.ink(counters)
            else:
                rects = () if before == after else before.difference(after, counters)
            for rect in rects:
                if rect[0] < done[0] or rect[1] < done[1] or rect[2] > done[2] or rect[3] > done[3]:
                    placed = moved(rect, dx, dy)
                    if (
                        plane is not display.root
                        or rect[0] < left
                        or rect[1] < top
                        or rect[2] > right
                        or rect[3] > bottom
                    ):
                        placed = rect if is_empty(rect) else on_surface(display, space, rect)
                    if placed[0] < placed[2] and placed[1] < placed[3]:
                        marks.append(Mark(placed, entry.node, reason or slot[0], space, entry))
                        done = rect

    def _backdrop_marks(self) -> list[Mark]:
        """A backdrop blur mirrors at the edge of what is in view, so it changes when that edge moves."""
        display, old = self.display, self._backdrop_areas
        self._backdrop_areas = {entry: display.backdrop_area(entry) for entry in display.backdrops if entry.shows}
        return [
            Mark(placed, entry.node, "backdrop", entry.space)
            for entry, behind in self._backdrop_areas.items()
            if old.get(entry, behind) != behind
            and not is_empty(placed := on_surface(display, entry.space, entry.bounds))
        ]
