"""Drawing that nobody sees."""

from collections.abc import Iterator

import numpy as np

from compositor.frames.node import lineage
from compositor.geometry.rects import DeviceRect, overlaps
from compositor.invalidation.marks import Mark, item_on_surface
from compositor.media.images.pixels import part
from compositor.profiling.findings.note import Note
from compositor.profiling.instruments import Measurement
from compositor.profiling.records import PaintRecord
from compositor.support.wording import listed

_HEAVY_DRAWS = 5
_NOTABLE_PART = 0.1  # of the surface
_REGROUPING = ("restacked", "effects", "transform", "clip", "moved", "added", "removed")


def no_change_notes(paint: Measurement, record: PaintRecord) -> Iterator[Note]:
    """Slow motion has steps too small to show, and an edit that starts some regroups the frame. Neither is a fault."""
    if not record.pixels_painted or record.pixels_changed or any(c.reason == "scroll" for c in record.causes):
        return
    if all(paint.attribution_of(mark) or _is_regrouped_by_motion(mark) for mark in paint.damage.marks):
        return
    cause = min(record.causes, key=lambda share: bool(share.properties))
    if cause.frame is None:
        advice = "Call invalidate only for pixels that you have written over; edits are found without it."
    elif cause.reason == "caret blink":
        advice = f"The caret of {cause.frame} cannot be seen. Give it a caret-color that shows, or remove it."
    elif cause.reason == "animation":
        advice = f"That step of {cause.frame} cannot be seen. If none can, use a still image or visibility: hidden."
    else:
        advice = f"Skip that edit of {cause.frame}, or give it visibility: hidden while it cannot be seen."
    causes = listed(map(str, record.causes), "; ")
    message = f"A paint of {record.pixels_painted:,} px changes no pixel. Its cause is {causes}."
    yield Note("no-change", cause.frame, record.pixels_painted, message, advice, cause.reason)


def _is_regrouped_by_motion(mark: Mark) -> bool:
    return mark.reason in _REGROUPING and any(node.playback is not None for node in lineage(mark.node))


def overdraw_notes(paint: Measurement) -> Iterator[Note]:
    least = paint.draws.size * _NOTABLE_PART
    if paint.repaint.pixels_painted < least:
        return
    heavy = {rect: part(paint.draws, rect) >= _HEAVY_DRAWS for rect in paint.damage.rects}
    counts = {rect: int(np.count_nonzero(mask)) for rect, mask in heavy.items()}
    if (pixels := sum(counts.values())) < least:
        return
    left, top, _, _ = rect = max(counts, key=counts.__getitem__)
    draws = part(paint.draws, rect)
    usual = int(np.bincount(draws[heavy[rect]]).argmax())
    places = np.flatnonzero(draws == usual)
    row, column = divmod(int(places[len(places) // 2]), draws.shape[1])
    x, y = left + column, top + row
    names = _drawn_at(paint, DeviceRect((x, y, x + 1, y + 1)))[:usual]
    yield Note(
        "overdraw",
        None,
        pixels * (usual - 1),
        f"{pixels:,} px, {pixels / paint.draws.size:.0%} of the surface, are drawn {_HEAVY_DRAWS} times or more in one "
        f"paint. The pixel at ({x}, {y}) is drawn {usual} times, by {listed(names)}.",
        "Take off backgrounds that are covered or that repeat the colour behind them, and merge translucent ones.",
    )


def _drawn_at(paint: Measurement, pixel: DeviceRect) -> list[str]:
    """The frames of the items there, from the top down. A group is drawn as one, so its frame stands for them."""
    display = paint.display
    return [
        (chunk.groups[0].node if chunk.groups else chunk.node).label
        for chunk in reversed(display.under([pixel]).chunks)
        if chunk.shows
        for item in reversed(chunk.drawing.items.values())
        if overlaps(item_on_surface(display, chunk, item.bounds), pixel)
        and any(overlaps(item_on_surface(display, chunk, rect), pixel) for rect in item.ink(display.counters))
    ]
