"""Rects of the surface, as parts of arrays and as counts."""

from collections.abc import Iterable

from compositor.geometry.rects import DeviceRect, area, is_empty
from compositor.geometry.region import disjoint


def window(rect: DeviceRect) -> tuple[slice, slice]:
    return slice(rect[1], rect[3]), slice(rect[0], rect[2])


def pixels_in(rects: Iterable[DeviceRect]) -> int:
    """With none counted twice."""
    return sum(map(area, disjoint(rect for rect in rects if not is_empty(rect))))
