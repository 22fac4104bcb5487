"""Drawings: lists of items that say nothing of where they are, or whose."""

from __future__ import annotations

import attrs

from compositor.displaylist.items import Items, Picture
from compositor.geometry.rects import NO_PIXELS, DeviceRect, union
from compositor.geometry.rounded import Shape
from compositor.media.images.source import ImageSource


@attrs.define(eq=False)
class Drawing:
    """Once made, it never changes."""

    items: Items  # in paint order
    hit_area: Shape | None  # where a point hits the frame
    bounds: DeviceRect  # around both
    changing_images: tuple[ImageSource, ...]
    parts: tuple[Drawing, ...] = ()  # that it was joined from; a shared one lasts only while something holds it

    def followed_by(self, other: Drawing) -> Drawing:
        """`other` must use none of its slots, and have no hit area."""
        bounds, images = union(self.bounds, other.bounds), self.changing_images + other.changing_images
        return Drawing(self.items | other.items, self.hit_area, bounds, images, (self, other))


def drawing_of(items: Items, hit_area: Shape | None = None) -> Drawing:
    bounds = NO_PIXELS if hit_area is None else hit_area.rect
    images: tuple[ImageSource, ...] = ()
    for item in items.values():
        bounds = union(bounds, item.bounds)
        if type(item) is Picture and item.source.changes:
            images += (item.source,)
    return Drawing(items, hit_area, bounds, images)


BLANK = drawing_of({})
