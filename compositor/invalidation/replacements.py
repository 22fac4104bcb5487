"""Damage where a picture takes the place of another, and either is an animation or a canvas.

Items cannot compare those themselves: what one shows is in a view, which belongs to a compositor.
"""

from collections.abc import Iterable, Iterator

from compositor.displaylist.chunks import ChunkChange
from compositor.displaylist.items import Picture, ThroughText
from compositor.displaylist.store import DisplayList
from compositor.geometry.rects import DeviceRect
from compositor.invalidation.marks import Mark, item_marks
from compositor.invalidation.timers import Timers
from compositor.media.images.differences import differing_rects


def replacement_marks(display: DisplayList, timers: Timers, changes: Iterable[ChunkChange]) -> list[Mark]:
    """The timers have just been advanced."""
    marks = []
    for change in changes:
        if change.old_drawing.changing_images or change.chunk.drawing.changing_images:
            for role, old, new in _replacements(change):
                if item_marks(display, change.chunk, [new.bounds], role):  # or it is out of view
                    marks += item_marks(display, change.chunk, _difference(timers, old, new), role)
    return marks


def _replacements(change: ChunkChange) -> Iterator[tuple[str, Picture, Picture]]:
    (x, y), items = change.chunk.origin, change.chunk.drawing.items
    for slot, old in change.old_drawing.items.items():
        (role, _), new = slot, items.get(slot)
        if isinstance(old, ThroughText) and isinstance(new, ThroughText):
            old, new = old.painted, new.painted
        if (
            isinstance(old, Picture)
            and isinstance(new, Picture)
            and old.source is not new.source
            and (old.source.changes or new.source.changes)
            and new.is_in_place_of(old, change.old_x - x, change.old_y - y)
        ):
            yield role, old, new


def _difference(timers: Timers, old: Picture, new: Picture) -> list[DeviceRect]:
    before = timers.views_before.get(old.source) if old.source.changes else old.source.view()
    if before is None:
        return [new.bounds]
    after = timers.views[new.source] if new.source.changes else new.source.view()
    parts = differing_rects(before.pixels, after.pixels)
    # The old view may have moved on from what was painted: by a write to a canvas, or because it shows elsewhere too.
    parts += [*before.unreported, *(part for source, part in timers.redrawn if source is old.source)]
    return new.pixels_showing_any(parts)
