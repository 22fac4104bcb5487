"""Regions: sets of pixels, held as disjoint rects."""

from collections.abc import Iterable

from compositor.geometry.rects import DeviceRect

def disjoint(rects: Iterable[DeviceRect], /) -> list[DeviceRect]:
    """Exactly the pixels of `rects`, with no pixel twice and no empty rect."""

def subtract(rects: Iterable[DeviceRect], holes: Iterable[DeviceRect], /) -> list[DeviceRect]: ...
