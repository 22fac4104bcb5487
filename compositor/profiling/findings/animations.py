"""Animated images that cost more than they show."""

from collections.abc import Container, Iterator

import numpy as np

from compositor.displaylist.chunks import PaintChunk
from compositor.displaylist.items import Picture
from compositor.geometry.rects import DeviceRect, area
from compositor.geometry.region import disjoint
from compositor.media.images.pixels import part
from compositor.profiling.findings.note import Note
from compositor.profiling.instruments import Measurement

_NOTABLE_PIXELS = 2500
_SPARSE = 10  # pixels painted for each one that changes
_MUCH_SCALED = 4.5  # in area: past the 4 of an image made for a screen twice as dense


def animation_notes(paint: Measurement, explained: Container[str | None]) -> Iterator[Note]:
    """The frames in `explained` repaint too much because of an effect, and their images are not to blame."""
    steps: dict[PaintChunk, list[DeviceRect]] = {}
    for mark in paint.damage.marks:
        if mark.reason == "animation" and mark.chunk is not None and mark.spread_by is None:
            steps.setdefault(mark.chunk, []).append(mark.rect)
    for chunk, marked in steps.items():
        name, rects = chunk.node.label, disjoint(marked)
        painted = sum(map(area, rects))
        changed = sum(int(np.count_nonzero(part(paint.changed, rect))) for rect in rects)
        if painted >= _NOTABLE_PIXELS and 0 < changed * _SPARSE <= painted and name not in explained:
            yield Note(
                "sparse-animation",
                name,
                painted - changed,
                f"The animation of {name} repaints {painted:,} px in a step that changes only {changed:,}: "
                "a step repaints the box around all its changes, shown or not.",
                "Make the still part a still image, and lay a small animation over each part that moves.",
            )
        pictures = [item for item in chunk.drawing.items.values() if isinstance(item, Picture) and item.source.changes]
        if len(pictures) == 1:  # of several, there is no telling which one stepped
            yield from _scale_notes(name, pictures[0], painted)


def _scale_notes(name: str, picture: Picture, painted: int) -> Iterator[Note]:
    source, read_per_pixel = picture.source, picture.across.scale * picture.down.scale
    own = f"{source.width:,} x {source.height:,}"
    shown = f"{source.width / picture.across.scale:,.0f} x {source.height / picture.down.scale:,.0f}"
    opening = f"The animation of {name} is {own} px and is drawn at {shown}, so"
    if read_per_pixel >= _MUCH_SCALED and source.width * source.height >= _NOTABLE_PIXELS:
        yield Note(
            "scaled-animation",
            name,
            round(painted * (read_per_pixel - 1)),
            f"{opening} it has {read_per_pixel:,.0f} pixels to decode and filter for each one that shows.",
            f"Save the image at {shown}.",
        )
    elif read_per_pixel * _MUCH_SCALED <= 1 and painted >= _NOTABLE_PIXELS:
        yield Note(
            "scaled-animation",
            name,
            round(painted * (1 - read_per_pixel)),
            f"{opening} a step repaints {painted:,} px, about {1 / read_per_pixel:,.0f} for each pixel of the image.",
            f"Show it nearer its own size, or save it at {shown} so that a step can repaint less of it.",
        )
