"""A change that lies wholly under one opaque item damages nothing."""

from itertools import count

import numpy as np

from compositor.displaylist.entries import Entry
from compositor.displaylist.spaces import View
from compositor.displaylist.store import DisplayList
from compositor.geometry.rects import DeviceRect, contains, moved, overlaps
from compositor.invalidation.marks import Mark

_FEW_PAIRS = 1000
_BATCH = 256
_BEYOND = 1 << 30


def drop_hidden(display: DisplayList, marks: list[Mark], entries: list[Entry]) -> list[Mark]:
    """`entries`, in paint order, must include all those that overlap the marks."""
    if display.backdrops:
        # A blur between the change and its cover would carry the change out from under it.
        blurred = [area for _, area, _ in display.backdrops_in(display.root)]
        exposed = {mark: None for mark in marks if any(overlaps(mark.rect, area) for area in blurred)}
        return [*exposed, *_uncovered(display, [mark for mark in marks if mark not in exposed], entries)]
    return _uncovered(display, marks, entries)


def _uncovered(display: DisplayList, marks: list[Mark], entries: list[Entry]) -> list[Mark]:
    if len(marks) * len(entries) <= _FEW_PAIRS:
        return [mark for mark in marks if not _is_hidden(display, mark, entries)]
    offsets = {space: space.view(display.serial)[1:3] * 2 for space in {entry.space for entry in entries}}
    boxes = np.array([entry.bounds for entry in entries]) + np.array([offsets[entry.space] for entry in entries])
    left, top, right, bottom = np.clip(boxes, -1, _BEYOND).astype(np.int32).T.copy()
    ranks: dict[Entry | None, int] = dict(zip(entries, count(), strict=False))
    suspects: dict[int, list[Entry]] = {}
    for start in range(0, len(marks), _BATCH):
        batch = np.array(
            [(*mark.rect, ranks.get(mark.entry, -1)) for mark in marks[start : start + _BATCH]], np.int32
        ).T[:, :, None]
        around = (left <= batch[0]) & (top <= batch[1]) & (right >= batch[2]) & (bottom >= batch[3])
        for pair in np.flatnonzero(around & (np.arange(len(entries), dtype=np.int32) > batch[4])).tolist():
            suspects.setdefault(start + pair // len(entries), []).append(entries[pair % len(entries)])
    return [
        mark
        for index, mark in enumerate(marks)
        if index not in suspects or not _is_hidden(display, mark, suspects[index])
    ]


def _is_hidden(display: DisplayList, mark: Mark, entries: list[Entry]) -> bool:
    changed, space = mark.entry, None
    if changed is None:
        return False
    for entry in reversed(entries):
        if entry is changed:
            break
        if entry.space is not space:
            space = entry.space
            view = space.view(display.serial)
            left, top, right, bottom = local = moved(mark.rect, -view.dx, -view.dy)
        bounds = entry.bounds
        if bounds[0] <= left and bounds[1] <= top and bounds[2] >= right and bounds[3] >= bottom:
            for item in entry.items.values():
                if item.hides(local) and _is_over(display, entry, view, changed, mark.rect):
                    return True
    return False


def _is_over(display: DisplayList, entry: Entry, view: View, changed: Entry, rect: DeviceRect) -> bool:
    """A group around both leaves the change hidden, whatever the group's opacity."""
    return (
        entry.key > changed.key
        and entry.groups == changed.groups[: len(entry.groups)]
        and entry not in display.carets
        and view.plane is display.root
        and contains(view.clip, rect)
        and all(shape.covers(rect) for shape in view.rounded)
    )
