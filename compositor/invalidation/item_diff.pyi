"""Comparing the items that a paint chunk had with those that it has."""

from compositor.displaylist.items import Items
from compositor.geometry.rects import DeviceRect
from compositor.support.counters import Counters

def changed_rects(
    old: Items,
    old_origin: tuple[int, int],
    new: Items,
    origin: tuple[int, int],
    visible: DeviceRect,
    counters: Counters,
    /,
) -> list[tuple[DeviceRect, str]]:
    """Where in its space the chunk may paint differently, each rect with the role of the item that does.

    Items are paired by slot. A pair whose bounds miss `visible` is passed over, so its glyphs stay unread.
    """
