"""The filters of a layer."""

import attrs

from compositor.displaylist.items import Blurs, blurred_bounds
from compositor.geometry.rects import DeviceRect, moved, union
from compositor.style.values import Color


@attrs.frozen
class Filter:
    """A blur, or with a colour a drop shadow."""

    blurs: Blurs
    color: Color | None = None
    dx: int = 0
    dy: int = 0

    def reach(self, rect: DeviceRect, direction: int) -> DeviceRect:
        """The pixels that `rect` affects, or with direction -1 those that it depends on."""
        spread = moved(blurred_bounds(rect, self.blurs), direction * self.dx, direction * self.dy)
        return spread if self.color is None else union(rect, spread)
