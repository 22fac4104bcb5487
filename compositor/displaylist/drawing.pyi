"""Drawings: lists of items that say nothing of where they are, or whose."""

from compositor.displaylist.items import Items
from compositor.geometry.rects import DeviceRect
from compositor.geometry.rounded import Shape
from compositor.media.images.source import ImageSource

class Drawing:
    """Once made, it never changes, and nor may its dict of items."""

    items: Items  # in paint order
    hit_area: Shape | None  # where a point hits the frame
    bounds: DeviceRect  # around both
    changing_images: tuple[ImageSource, ...]

    def __init__(self, items: Items, hit_area: Shape | None = None) -> None: ...
    def followed_by(self, other: Drawing, /) -> Drawing:
        """`other` must use none of its slots, and have no hit area."""

BLANK: Drawing
