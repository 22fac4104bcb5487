"""A long, plain column of frames. Each is sized by itself, so an edit sizes one and only slides the rest."""

from bisect import bisect_left

import numpy as np

from compositor.frames.flex import Place, Plan, make_plan
from compositor.frames.layout import lay_out, measure
from compositor.frames.node import Contents, Node, Order, by_order
from compositor.frames.pitches import Pitches, pitch_of
from compositor.geometry.rects import LayoutRect
from compositor.geometry.units import MAX_LENGTH, resolve


def patch_stack(node: Node, contents: Contents) -> bool:
    """Bring the plans, and the children, up to date with the edits. False if they must be made again instead."""
    rows, edited = contents.in_flow, sorted(contents.edited, key=by_order)
    parts = [make_plan(node, plan.width, plan.height, plan.definite, measure, edited) for plan in contents.plans]
    if not rows or not all(part.is_stack for part in parts):
        return False
    gap = max(0, resolve(node.style.box.row_gap, 0))
    for plan, part in zip(contents.plans, parts, strict=True):
        assert plan.pitches is not None
        assert part.places is not None
        if contents.applied is not None and contents.applied[0] is plan:
            _slide(contents, rows, plan.pitches, part.places, gap)
        _patch(plan, plan.pitches, contents, part.places, gap)
    return True


def _patch(plan: Plan, pitches: Pitches, contents: Contents, places: list[Place], gap: int) -> None:
    for row in (*(row for _, row in contents.departed), *contents.edited):
        pitches.remove(row)
    for place in places:
        assert place[0] is not None
        pitches.add(place[0], pitch_of(place))
    height = pitches.total + gap * (len(pitches.by_row) - 1)
    plan.places, plan.content_height = None, min(MAX_LENGTH, height)
    plan.extent = LayoutRect(
        (min(pitch[1] for pitch in pitches.counts), 0, max(pitch[2] for pitch in pitches.counts), height)
    )


def _slide(contents: Contents, rows: list[Node], pitches: Pitches, places: list[Place], gap: int) -> None:
    """Lay the edited rows out, and move those between them by what has been gained or lost above."""
    assert contents.applied is not None
    _, left, top, is_definite = contents.applied
    old = {
        row: pitch[0] + gap
        for row in (*(row for _, row in contents.departed), *contents.edited)
        if (pitch := pitches.by_row.get(row))
    }
    events: list[tuple[Order, int, Place | None]] = [
        (order, -old.pop(row, 0), None) for order, row in contents.departed
    ]
    events += [(place[0].order, pitch_of(place)[0] + gap - old.pop(place[0], 0), place) for place in places if place[0]]
    done = shift = 0
    for order, growth, place in sorted(events, key=lambda event: (event[0], event[2] is not None)):
        index = bisect_left(rows, order, key=by_order)
        _shift(contents, rows[done:index] if shift else [], shift)
        done, shift = index, shift + growth
        if place is not None:
            row, (_, sizing, x, _, width, height, definite) = rows[index], place
            above = rows[index - 1] if index else None
            start = top if above is None else above.y - above.offset[1] + above.height + above.sizing.margin[3] + gap
            lay_out(row, sizing, width, height, is_definite if definite is None else definite)
            row.x, row.y, row.offset = left + x, start + sizing.margin[1], (0, 0)
            done += 1
    _shift(contents, rows[done:] if shift else [], shift)


def _shift(contents: Contents, rows: list[Node], dy: int) -> None:
    if not rows:
        return
    for row in rows:
        row.y += dy
    contents.arrangement += 1
    slots = np.array([row.slot for row in rows])
    for extents in (contents.overflows, contents.inks):
        if extents is not None:
            extents.shift(slots, dy)
