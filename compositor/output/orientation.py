"""How the surface lies on a panel."""

from typing import Any, TypeAlias, TypeVar

import attrs
import numpy as np
from numpy.typing import NDArray

from compositor.geometry.rects import DeviceRect

N = TypeVar("N", int, float)
Size: TypeAlias = tuple[int, int]


@attrs.frozen
class Orientation:
    """Quarter turns clockwise, and then a flip from left to right."""

    turns: int
    mirror: bool

    @property
    def inverse(self) -> "Orientation":
        return self if self.mirror else Orientation(-self.turns % 4, False)

    def size(self, size: Size) -> Size:
        return (size[1], size[0]) if self.turns % 2 else size

    def point(self, x: N, y: N, size: Size) -> tuple[N, N]:
        """Where a point in an area of that size goes."""
        width, height = size
        for _ in range(self.turns):
            x, y, width, height = height - y, x, height, width
        return width - x if self.mirror else x, y

    def rect(self, rect: DeviceRect, size: Size) -> DeviceRect:
        (x0, y0), (x1, y1) = self.point(rect[0], rect[1], size), self.point(rect[2], rect[3], size)
        return DeviceRect((min(x0, x1), min(y0, y1), max(x0, x1), max(y0, y1)))

    def array(self, array: NDArray[Any]) -> NDArray[Any]:
        """A view."""
        turned = np.rot90(array, -self.turns) if self.turns else array
        return turned[:, ::-1] if self.mirror else turned
