"""Counting the pixels of rects that may overlap."""

from collections.abc import Iterable

from compositor.geometry.rects import DeviceRect, area
from compositor.geometry.region import disjoint


def pixels_in(rects: Iterable[DeviceRect]) -> int:
    """With none counted twice."""
    return sum(map(area, disjoint(rects)))
