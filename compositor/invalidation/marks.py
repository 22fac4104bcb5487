"""Marks: rects of the surface that must be painted, each with its frame and its reason."""

from collections.abc import Iterable

import attrs

from compositor.displaylist.changes import SpaceChange
from compositor.displaylist.chunks import PaintChunk
from compositor.displaylist.spatial import SpatialNode
from compositor.displaylist.store import DisplayList
from compositor.frames.node import Node
from compositor.geometry.rects import DeviceRect, contains, intersection, is_empty, moved, overlaps, union

# No keyframe and no step of a timeline is behind these. "animation" is that of an image.
UNOWED_REASONS = ("first paint", "invalidated", "caret blink", "animation")


@attrs.define(eq=False)
class Mark:
    rect: DeviceRect
    node: Node | None
    reason: str
    space: SpatialNode | None = None  # where the change happened; None for the surface itself
    chunk: PaintChunk | None = None  # what changed, if only one chunk did: anything above it may hide the change
    spread_by: Node | None = None  # the backdrop blur that carried the change here


def on_surface(display: DisplayList, space: SpatialNode, rect: DeviceRect) -> DeviceRect:
    """The pixels of the surface that a rect of some space can affect. It may be empty."""
    while True:
        drawn = display.draw_properties[space]
        rect, target = intersection(moved(rect, drawn.dx, drawn.dy), drawn.clip), drawn.target
        if target.parent is None or is_empty(rect):
            return rect
        if display.backdrops:
            for _, area, item in display.backdrops_in(target):
                if overlaps(area, rect):
                    rect = union(rect, item.spread(rect, area))
        space, rect = target.parent, target.to_parent(rect)


def item_on_surface(display: DisplayList, chunk: PaintChunk, rect: DeviceRect) -> DeviceRect:
    """The same, for a rect in the coordinates of a chunk's items."""
    return on_surface(display, chunk.space, chunk.to_space(rect))


def item_marks(display: DisplayList, chunk: PaintChunk, rects: Iterable[DeviceRect], reason: str) -> list[Mark]:
    """For rects in the coordinates of a chunk's items."""
    placed = [item_on_surface(display, chunk, rect) for rect in rects if chunk.shows and not is_empty(rect)]
    return [Mark(rect, chunk.node, reason, chunk.space, chunk) for rect in placed if not is_empty(rect)]


def space_marks(display: DisplayList, changes: list[SpaceChange]) -> list[Mark]:
    return [
        Mark(placed, space.node, reason, space.parent, chunk)
        for space, parts, reason in changes
        for rect, chunk in parts
        if space.parent is not None
        and not is_empty(rect)
        and not is_empty(placed := on_surface(display, space.parent, rect))
    ]


def spread_through_backdrops(display: DisplayList, marks: list[Mark]) -> list[Mark]:
    """A change behind a backdrop blur shows as far as the blur reaches, and that may lie behind another."""
    for backdrop, area, item in display.backdrops_in(display.root):
        spread: dict[DeviceRect, Mark] = {}
        for mark in marks:
            if overlaps(mark.rect, area) and (mark.chunk is None or _is_behind(mark.chunk, backdrop)):
                rect = item.spread(mark.rect, area)
                if not contains(mark.rect, rect):
                    spread.setdefault(rect, Mark(rect, mark.node, mark.reason, backdrop.space, backdrop, backdrop.node))
        marks = [*marks, *spread.values()]
    return marks


def _is_behind(chunk: PaintChunk, backdrop: PaintChunk) -> bool:
    return chunk.key < backdrop.key and chunk.groups[: len(backdrop.groups)] == backdrop.groups
