"""Marks: rects of the surface that must be painted, each with its frame and its reason."""

import attrs

from compositor.displaylist.entries import Entry
from compositor.displaylist.spaces import Space
from compositor.displaylist.store import DisplayList
from compositor.frames.node import Node
from compositor.geometry.rects import DeviceRect, contains, intersection, is_empty, moved, overlaps, union


@attrs.define(eq=False)
class Mark:
    rect: DeviceRect
    node: Node | None
    reason: str
    space: Space | None = None  # where the change happened; None for the surface itself
    entry: Entry | None = None  # what changed, if only one entry did: anything above it may hide the change
    spread_by: Node | None = None  # the backdrop blur that carried the change here


def on_surface(display: DisplayList, space: Space, rect: DeviceRect) -> DeviceRect:
    """The pixels of the surface that a rect of some space can affect. It may be empty."""
    while True:
        plane, dx, dy, clip, _, _ = space.view(display.serial)
        rect = intersection(moved(rect, dx, dy), clip)
        if plane.parent is None or is_empty(rect):
            return rect
        if display.backdrops:
            for _, area, item in display.backdrops_in(plane):
                if overlaps(area, rect):
                    rect = union(rect, item.spread(rect, area))
        space, rect = plane.parent, plane.to_parent(rect)


def spread_through_backdrops(display: DisplayList, marks: list[Mark]) -> list[Mark]:
    """A change behind a backdrop blur shows as far as the blur reaches, and that may lie behind another."""
    for backdrop, area, item in display.backdrops_in(display.root):
        spread: dict[DeviceRect, Mark] = {}
        for mark in marks:
            if overlaps(mark.rect, area) and (mark.entry is None or _is_behind(mark.entry, backdrop)):
                rect = item.spread(mark.rect, area)
                if not contains(mark.rect, rect):
                    spread.setdefault(rect, Mark(rect, mark.node, mark.reason, backdrop.space, backdrop, backdrop.node))
        marks = [*marks, *spread.values()]
    return marks


def _is_behind(entry: Entry, backdrop: Entry) -> bool:
    return entry.key < backdrop.key and entry.groups[: len(backdrop.groups)] == backdrop.groups
