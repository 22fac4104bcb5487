"""Scrolling by copying the pixels that stay valid.

A pixel may be copied if everything that does not scroll paints its old place and its new one alike. Whatever
breaks that is painted afresh in both places.
"""

from collections.abc import Sequence
from typing import NamedTuple

from compositor.displaylist.entries import Scrolled
from compositor.displaylist.items import Fill
from compositor.displaylist.spaces import Space
from compositor.displaylist.store import DisplayList
from compositor.geometry.rects import DeviceRect, area, contains, difference, intersection, is_empty, moved, overlaps
from compositor.geometry.region import disjoint
from compositor.invalidation.marks import Mark, on_surface


class Copy(NamedTuple):
    space: Space
    port: DeviceRect  # the scroller's visible pixels
    dx: int
    dy: int

    @property
    def target(self) -> DeviceRect:
        return self.carried(self.port)

    def carried(self, rect: DeviceRect) -> DeviceRect:
        """Where the copy takes the pixels of `rect`."""
        return intersection(moved(intersection(rect, self.port), self.dx, self.dy), self.port)


def plan_scrolls(display: DisplayList, scrolls: list[Scrolled]) -> tuple[list[Copy], list[Mark]]:
    """The copies to make, and what the scrolls themselves leave to be painted."""
    copies: list[Copy] = []
    marks: list[Mark] = []
    for space, dx, dy in scrolls:
        assert space.parent is not None
        assert space.mapping.clip is not None
        copy = Copy(space, on_surface(display, space.parent, space.mapping.clip.rect), dx, dy)
        if is_empty(copy.port):
            continue
        to_paint = [copy.port]
        if (
            _is_steady(display, space)
            and not is_empty(copy.target)
            and not any(overlaps(copy.port, other.port) for other in copies)
        ):
            uneven = [
                part
                for rect in _uneven(display, space, copy.port)
                for part in (intersection(rect, copy.port), copy.carried(rect))
            ]
            rest = disjoint([*difference(copy.port, copy.target), *(part for part in uneven if not is_empty(part))])
            if sum(map(area, rest)) < area(copy.port):
                copies.append(copy)
                to_paint = rest
        marks += [Mark(rect, space.node, "scroll", space.parent) for rect in to_paint]
    return copies, marks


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


def _is_steady(display: DisplayList, space: Space) -> bool:
    """Whether the scroller lies straight on the surface, where it lay before."""
    ancestor = space.parent
    while ancestor is not None:
        if ancestor.disturbed == display.serial or ancestor.mapping.layer is not None:
            return False
        ancestor = ancestor.parent
    return True


def _uneven(display: DisplayList, scroller: Space, port: DeviceRect) -> list[DeviceRect]:
    rects = [corner for shape in scroller.view(display.serial).rounded for corner in shape.corners()]
    rects += [behind for _, behind, _ in display.backdrops_in(display.root)] if display.backdrops else []
    for entry in reversed(display.under([port], skip=scroller).entries):
        if not entry.shows:
            continue
        plane, dx, dy, clip, rounded, _ = entry.space.view(display.serial)
        local, is_whole = moved(port, -dx, -dy), plane is display.root and contains(clip, port)
        for item in reversed(entry.items.values()):
            parts = item.uneven_parts(local, display.counters) if is_whole else item.ink(display.counters)
            rects += [on_surface(display, entry.space, part) for part in parts]
            if is_whole and rounded:
                rects += [corner for shape in rounded for corner in shape.corners()]
            is_opaque = (
                isinstance(item, Fill) and item.color.alpha == 255 and not entry.groups and entry not in display.carets
            )
            if is_whole and is_opaque and contains(item.bounds, local):
                return rects  # nothing below it shows, but at corners that are listed already
    return rects
