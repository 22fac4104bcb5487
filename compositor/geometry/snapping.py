"""From app units to whole pixels."""

from collections.abc import Sequence
from math import floor
from typing import NamedTuple

from compositor.geometry.rects import ALL_PIXELS, FAR, DeviceRect, intersection

# An edge that is on a half pixel but for float error rounds as the half does, from whatever origin it is measured.
ROUNDING = 0.5 + 1e-9


def snap_edge(pixels: float) -> int:
    return floor(pixels + ROUNDING)


class Grid(NamedTuple):
    """The size of a pixel in app units. It is a whole number until a transform scales it."""

    x: float
    y: float

    def snap(self, rect: Sequence[float], dx: float = 0, dy: float = 0) -> DeviceRect:
        """Move the rect, then round each edge. The size follows from the edges, so neighbours never gap or overlap."""
        across, down = self
        snapped = DeviceRect((
            floor((rect[0] + dx) / across + ROUNDING),
            floor((rect[1] + dy) / down + ROUNDING),
            floor((rect[2] + dx) / across + ROUNDING),
            floor((rect[3] + dy) / down + ROUNDING),
        ))  # fmt: skip
        if snapped[0] < -FAR or snapped[1] < -FAR or snapped[2] > FAR or snapped[3] > FAR:
            return intersection(snapped, ALL_PIXELS)
        return snapped
