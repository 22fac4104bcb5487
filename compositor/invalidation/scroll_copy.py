"""Scrolling by copying the pixels that stay valid.

A pixel may be copied if everything that does not scroll paints its old place and its new one alike. Whatever
breaks that is painted afresh in both places.
"""

from collections.abc import Callable, Sequence
from enum import Enum, auto
from typing import NamedTuple

import attrs

from compositor.displaylist.changes import Scrolled
from compositor.displaylist.chunks import PaintChunk
from compositor.displaylist.items import Backdrop, Fill, Item
from compositor.displaylist.spatial import SpatialNode
from compositor.displaylist.stacking import Group
from compositor.displaylist.store import DisplayList
from compositor.geometry.rects import (
    NO_PIXELS,
    DeviceRect,
    area,
    contains,
    difference,
    intersection,
    is_empty,
    moved,
    overlaps,
)
from compositor.geometry.region import disjoint
from compositor.invalidation.marks import Mark, item_on_surface, on_surface

_WORTH_CHECKING = 200_000  # pixels: after a long jump, the items that come into view need no marks of their own


@attrs.define
class Copy:
    space: SpatialNode
    port: DeviceRect  # the scroller's visible pixels
    dx: int
    dy: int
    target: DeviceRect = attrs.field(init=False)

    def __attrs_post_init__(self) -> None:
        self.target = self.carried(self.port)

    def carried(self, rect: DeviceRect) -> DeviceRect:
        """Where the copy takes the pixels of `rect`."""
        return intersection(moved(intersection(rect, self.port), self.dx, self.dy), self.port)


class Refusal(Enum):
    """Why a scroll copies nothing."""

    IN_LAYER = auto()  # the blocker, a space around it, is filtered or resampled
    ANCESTOR_MOVED = auto()  # the blocker moved, scrolled or was clipped anew in the same paint
    TOO_FAR = auto()  # nothing that was in view still is
    OVERLAPS_COPY = auto()  # the blocker's copy came first
    ALL_SPOILED = auto()  # the corners and spoilers leave no pixel to keep


class Spoiler(NamedTuple):
    """An item that does not scroll, and the rects of the surface where it does not paint all of the port alike."""

    chunk: PaintChunk
    item: Item
    rects: Sequence[DeviceRect]


class ScrollDecision(NamedTuple):
    copy: Copy  # which is made unless it is refused
    to_paint: Sequence[DeviceRect]
    refusal: Refusal | None = None
    blocker: SpatialNode | None = None
    # These two are looked for only if nothing else refuses the copy.
    corners: Sequence[DeviceRect] = ()  # of the rounded clips around what scrolls
    spoilers: Sequence[Spoiler] = ()


class ScrollPlan(NamedTuple):
    decisions: Sequence[ScrollDecision]  # one for each scroller in view
    copies: Sequence[Copy]
    marks: Sequence[Mark]  # what the scrolls themselves leave to be painted


NO_SCROLLS = ScrollPlan((), (), ())


def scroll_port(display: DisplayList, space: SpatialNode) -> DeviceRect:
    """The pixels of the surface that a scroller's contents can affect."""
    clip = space.mapping.clip
    return NO_PIXELS if clip is None or space.parent is None else on_surface(display, space.parent, clip.rect)


def plan_scrolls(display: DisplayList, scrolls: list[Scrolled]) -> ScrollPlan:
    decisions: list[ScrollDecision] = []
    copies: list[Copy] = []
    marks: list[Mark] = []
    for space, dx, dy in scrolls:
        copy = Copy(space, scroll_port(display, space), dx, dy)
        if is_empty(copy.port):
            continue
        decision = _decide(display, copy, copies)
        decisions.append(decision)
        if decision.refusal is None:
            copies.append(copy)
        marks += [Mark(rect, space.node, "scroll", space.parent) for rect in decision.to_paint]
    return ScrollPlan(decisions, copies, marks)


def painted_anyway(display: DisplayList, plan: ScrollPlan) -> Callable[[PaintChunk, DeviceRect], bool] | None:
    """A test of whether the scrolls repaint all of a rect in a chunk's space. None if they repaint too little."""
    repainted = [mark.rect for mark in plan.marks if area(mark.rect) > _WORTH_CHECKING]

    def test(chunk: PaintChunk, rect: DeviceRect) -> bool:
        # A copy carries off the old pixels of what does not scroll with it, even from where it repaints.
        if not all(chunk.space.is_within(copy.space) for copy in plan.copies):
            return False
        placed = on_surface(display, chunk.space, rect)
        return any(contains(part, placed) for part in repainted)

    return test if repainted else None


def carried_marks(copies: Sequence[Copy], marks: list[Mark], scrolled: Sequence[Mark]) -> list[Mark]:
    """Stale pixels that do not scroll are copied along all the same, so their copies are stale too.

    `scrolled` is the marks of `plan_scrolls`. To one scroller's copy, another's scroll is a change like any other.
    """
    return [
        Mark(rect, mark.node, mark.reason, copy.space)
        for copy in copies
        for mark in (*marks, *(other for other in scrolled if other.node is not copy.space.node))
        if (mark.space is None or not mark.space.is_within(copy.space))
        and not is_empty(rect := copy.carried(mark.rect))
    ]


def _decide(display: DisplayList, copy: Copy, earlier: Sequence[Copy]) -> ScrollDecision:
    port, ancestor = copy.port, copy.space.parent
    while ancestor is not None:
        if ancestor.mapping.layer is not None:
            return ScrollDecision(copy, [port], Refusal.IN_LAYER, ancestor)
        if ancestor.changed_at == display.serial:
            return ScrollDecision(copy, [port], Refusal.ANCESTOR_MOVED, ancestor)
        ancestor = ancestor.parent
    if is_empty(copy.target):
        return ScrollDecision(copy, [port], Refusal.TOO_FAR)
    for other in earlier:
        if overlaps(port, other.port):
            return ScrollDecision(copy, [port], Refusal.OVERLAPS_COPY, other.space)

    corners = [corner for shape in display.draw_properties[copy.space].rounded for corner in shape.corners()]
    spoilers = _spoilers(display, copy.space, port)
    uneven = [*corners, *(rect for spoiler in spoilers for rect in spoiler.rects)]
    spoiled = [part for rect in uneven for part in (intersection(rect, port), copy.carried(rect)) if not is_empty(part)]
    to_paint = disjoint([*difference(port, copy.target), *spoiled])
    if sum(map(area, to_paint)) < area(port):
        return ScrollDecision(copy, to_paint, corners=corners, spoilers=spoilers)
    return ScrollDecision(copy, [port], Refusal.ALL_SPOILED, corners=corners, spoilers=spoilers)


def _spoilers(display: DisplayList, scroller: SpatialNode, port: DeviceRect) -> list[Spoiler]:
    """Backdrop blurs, and then what lies outside the scroller, from the top down."""
    blurs = display.backdrops_in(display.root) if display.backdrops else ()
    spoilers = [Spoiler(chunk, blur, [behind]) for chunk, behind, blur in blurs]
    for chunk in reversed(display.under([port], skip=scroller).chunks):
        if not chunk.shows:
            continue
        drawn = display.draw_properties[chunk.space]
        local = chunk.from_space(moved(port, -drawn.dx, -drawn.dy))
        spans_port = drawn.target is display.root and contains(drawn.clip, port)
        for item in reversed(chunk.drawing.items.values()):
            if isinstance(item, Backdrop) and item.spreads and drawn.target is display.root:
                continue  # listed already
            parts = item.uneven_parts(local, display.counters) if spans_port else item.ink(display.counters)
            rects = [item_on_surface(display, chunk, part) for part in parts]
            if spans_port and drawn.rounded:
                rects += [corner for shape in drawn.rounded for corner in shape.corners()]
            if rects:
                spoilers.append(Spoiler(chunk, item, rects))
            is_opaque = isinstance(item, Fill) and item.color.alpha == 255 and chunk not in display.carets
            if spans_port and is_opaque and contains(item.bounds, local) and _only_recolor(chunk.groups):
                return spoilers  # nothing below it shows, but at corners that are listed already
    return spoilers


def _only_recolor(groups: tuple[Group, ...]) -> bool:
    """Whether what is opaque inside them is opaque outside."""
    return all(
        group.recolor is not None
        and group.recolor.keeps_alpha
        and group == Group(group.node, 255, "normal", None, group.recolor)
        for group in groups
    )
