"""From everything that changed since the last paint to the pixels that the next one writes."""

from collections.abc import Sequence
from typing import Any

import attrs

from compositor.displaylist.chunks import PaintChunk
from compositor.displaylist.search import Hits
from compositor.displaylist.store import DisplayList
from compositor.frames.node import Node
from compositor.geometry.rects import DeviceRect, is_empty
from compositor.geometry.region import disjoint
from compositor.invalidation.blinking import NONE_DARK, Blinking
from compositor.invalidation.chunk_marks import chunk_marks
from compositor.invalidation.marks import Mark, on_surface, space_marks, spread_through_backdrops
from compositor.invalidation.occlusion import drop_hidden
from compositor.invalidation.replacements import replacement_marks
from compositor.invalidation.scroll_copy import (
    NO_SCROLLS,
    Copy,
    ScrollDecision,
    ScrollPlan,
    carried_marks,
    painted_anyway,
    plan_scrolls,
)
from compositor.invalidation.timers import Timers

_RECURRING = 64  # kinds of damage whose hits are kept


@attrs.define(eq=False)
class Damage:
    marks: Sequence[Mark]
    rects: Sequence[DeviceRect]  # to be painted: the marks, made disjoint
    copies: Sequence[Copy]  # to be made first
    hits: Hits
    programs: dict[frozenset[Node], Any]  # by the dark carets: the rasteriser's work, kept while the damage recurs
    scrolls: Sequence[ScrollDecision] = ()


NO_DAMAGE = Damage((), (), (), Hits(), {})


class Invalidator:
    def __init__(self, display: DisplayList) -> None:
        self.display = display
        self.timers = Timers(display)
        self.dark_carets = NONE_DARK
        self._blinking = Blinking(display)
        self._serial = -1
        self._backdrop_areas: dict[PaintChunk, DeviceRect] = {}
        # While the display list stands still, blinks and animation steps come round again and again.
        self._recurring: dict[tuple[object, ...], Damage] = {}

    def collect(self, time_ms: float, invalid: Sequence[DeviceRect]) -> Damage:
        display = self.display
        stepped = self.timers.advance(time_ms)
        was_dark = self.dark_carets
        if self._serial != display.serial:
            self._serial, self._recurring = display.serial, {}
            if display.carets or was_dark:
                self._blinking = Blinking(display)
                self.dark_carets = self._blinking.dark_at(time_ms)
                stepped += self.timers.caret_marks(was_dark ^ self.dark_carets)
            updated = self._after_update(stepped, invalid, was_dark)
            display.draw_properties.forget_removed()
            return updated
        dark = self.dark_carets = self._blinking.dark_at(time_ms) if display.carets else NONE_DARK
        if dark is was_dark and not (stepped or invalid):
            return NO_DAMAGE
        key = (was_dark, dark, *invalid, *stepped)
        damage = self._recurring.get(key)
        if damage is None:
            if len(self._recurring) >= _RECURRING:
                self._recurring = {}
            damage = self._recurring[key] = self._settle(stepped + self.timers.caret_marks(was_dark ^ dark), invalid)
        return damage

    def _after_update(self, timed: list[Mark], invalid: Sequence[DeviceRect], was_dark: frozenset[Node]) -> Damage:
        display = self.display
        changes = display.take_changes()
        moved_backdrops = self._backdrop_marks() if display.backdrops or self._backdrop_areas else []
        if changes.everything:
            return self._settle([Mark(display.draw_properties[display.root].visible, None, "first paint")], [])
        plan = plan_scrolls(display, changes.scrolls) if changes.scrolls else NO_SCROLLS
        marks = space_marks(display, changes.spaces) if changes.spaces else []
        is_painted_anyway = painted_anyway(display, plan) if plan.marks else None
        marks += chunk_marks(display, changes.chunks, was_dark, self.dark_carets, is_painted_anyway)
        if self.timers.views or self.timers.views_before:
            marks += replacement_marks(display, self.timers, changes.chunks)
            self.timers.views_before = self.timers.views  # or a removed image would be held until the next paint
        return self._settle(marks + moved_backdrops + timed, invalid, plan)

    def _settle(self, marks: list[Mark], invalid: Sequence[DeviceRect], plan: ScrollPlan = NO_SCROLLS) -> Damage:
        display, copies = self.display, plan.copies
        asked = [Mark(rect, None, "invalidated") for rect in invalid] if invalid else []
        carried = carried_marks(copies, marks + asked, plan.marks) if copies else []
        marks = [*plan.marks, *marks]
        if display.backdrops:
            ports = [Mark(copy.port, copy.space.node, "scroll") for copy in copies]
            marks = spread_through_backdrops(display, ports + marks)[len(ports) :]
        marks += carried + asked
        if not marks:
            return NO_DAMAGE
        rects = [mark.rect for mark in marks]
        hits = display.under(rects)
        showing = drop_hidden(display, marks, hits.chunks)
        if showing is not marks:
            rects = [mark.rect for mark in showing]
        return Damage(showing, disjoint(rects), copies, hits, {}, plan.decisions)

    def _backdrop_marks(self) -> list[Mark]:
        """A backdrop blur mirrors at the edge of what is in view, so it changes when that edge moves."""
        display, old = self.display, self._backdrop_areas
        self._backdrop_areas = {chunk: display.backdrop_area(chunk) for chunk, _ in display.backdrop_blurs()}
        return [
            Mark(placed, chunk.node, "backdrop", chunk.space)
            for chunk, behind in self._backdrop_areas.items()
            if old.get(chunk, behind) != behind
            and not is_empty(placed := on_surface(display, chunk.space, chunk.bounds))
        ]
