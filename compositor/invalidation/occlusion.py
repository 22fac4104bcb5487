"""A change that lies wholly under one opaque item damages nothing."""

from collections.abc import Iterable

import numpy as np

from compositor.displaylist.entries import Entry
from compositor.displaylist.store import DisplayList
from compositor.geometry.rects import DeviceRect, contains, moved, overlaps
from compositor.invalidation.marks import Mark

_FEW_PAIRS = 600


def drop_hidden(display: DisplayList, marks: list[Mark], entries: list[Entry]) -> list[Mark]:
    """`entries`, in paint order, must include all those that overlap the marks."""
    if display.backdrops:
        # A blur between the change and its cover would carry the change out from under it.
        blurred = [area for _, area, _ in display.backdrops_in(display.root)]
        exposed = [mark for mark in marks if any(overlaps(mark.rect, area) for area in blurred)]
        return exposed + _uncovered(display, [mark for mark in marks if mark not in exposed], entries)
    return _uncovered(display, marks, entries)


def _uncovered(display: DisplayList, marks: list[Mark], entries: list[Entry]) -> list[Mark]:
    if len(marks) * len(entries) <= _FEW_PAIRS:
        return [mark for mark in marks if not _is_hidden(display, mark, reversed(entries))]
    serial = display.serial
    boxes = np.array([moved(entry.bounds, *entry.space.view(serial)[1:3]) for entry in entries]).T
    suspects: dict[int, list[Entry]] = {}
    for start in range(0, len(marks), 256):
        rects = np.array([mark.rect for mark in marks[start : start + 256]]).T[:, :, None]
        inside = (boxes[0] <= rects[0]) & (boxes[1] <= rects[1]) & (boxes[2] >= rects[2]) & (boxes[3] >= rects[3])
        for row, column in np.argwhere(inside).tolist():
            suspects.setdefault(start + row, []).append(entries[column])
    return [
        mark for index, mark in enumerate(marks) if not _is_hidden(display, mark, reversed(suspects.get(index, [])))
    ]


def _is_hidden(display: DisplayList, mark: Mark, downward: Iterable[Entry]) -> bool:
    changed = mark.entry
    if changed is None:
        return False
    for entry in downward:
        if entry.key <= changed.key:
            break
        # A group around both leaves the change hidden, whatever the group's opacity.
        if entry.groups == changed.groups[: len(entry.groups)] and _hides(display, entry, mark.rect):
            return True
    return False


def _hides(display: DisplayList, entry: Entry, rect: DeviceRect) -> bool:
    plane, dx, dy, clip, rounded, _ = entry.space.view(display.serial)
    local = moved(rect, -dx, -dy)
    return (
        contains(entry.bounds, local)
        and plane is display.root
        and entry not in display.carets
        and contains(clip, rect)
        and all(shape.covers(rect) for shape in rounded)
        and any(item.hides(local) for item in entry.items.values())
    )
