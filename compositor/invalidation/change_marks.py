"""From the changes of a display list to marks."""

from collections.abc import Sequence

from compositor.displaylist.changes import ChunkChange, SpaceChange
from compositor.displaylist.stacking import CARET
from compositor.displaylist.store import DisplayList
from compositor.geometry.rects import DeviceRect, area, contains, is_empty, moved, union
from compositor.invalidation.item_diff import changed_rects
from compositor.invalidation.marks import Mark, on_surface
from compositor.invalidation.scroll_copy import ScrollPlan

_WORTH_CHECKING = 200_000  # pixels: after a long jump, the items that come into view need no marks of their own


def space_marks(display: DisplayList, changes: Sequence[SpaceChange]) -> list[Mark]:
    return [
        Mark(placed, space.node, reason, space.parent, chunk)
        for space, parts, reason in changes
        for rect, chunk in parts
        if space.parent is not None
        and not is_empty(rect)
        and not is_empty(placed := on_surface(display, space.parent, rect))
    ]


def chunk_marks(
    display: DisplayList, changes: Sequence[ChunkChange], plan: ScrollPlan, caret_was_on: bool, caret_is_on: bool
) -> list[Mark]:
    marks = []
    repainted = [mark.rect for mark in plan.marks if area(mark.rect) > _WORTH_CHECKING] if plan.marks else ()
    for change in changes:
        chunk = change.chunk
        if not chunk.shows or (repainted and _is_painted_anyway(display, change, plan, repainted)):
            continue
        old, new, space = change.old_drawing.items, chunk.drawing.items, chunk.space
        if chunk.phase is CARET:  # one that is not drawn needs no erasing, and no painting
            old, new = old if caret_was_on else {}, new if caret_is_on else {}
        visible = display.draw_properties[space].visible
        for rect, role in changed_rects(old, change.old_origin, new, chunk.origin, visible, display.counters):
            if not is_empty(placed := on_surface(display, space, rect)):
                marks.append(Mark(placed, chunk.node, change.reason or role, space, chunk))
    return marks


def _is_painted_anyway(
    display: DisplayList, change: ChunkChange, plan: ScrollPlan, repainted: Sequence[DeviceRect]
) -> bool:
    chunk = change.chunk
    # A copy carries off the old pixels of what does not scroll with it, even from where it repaints.
    if not all(chunk.space.is_within(copy.space) for copy in plan.copies):
        return False
    bounds = on_surface(display, chunk.space, union(moved(change.old_drawing.bounds, *change.old_origin), chunk.bounds))
    return any(contains(rect, bounds) for rect in repainted)
