"""The rect that users see."""

from collections.abc import Iterator
from typing import Generic, TypeVar

import attrs

from compositor.geometry.rects import DeviceRect

N = TypeVar("N", int, float)


@attrs.frozen
class Rect(Generic[N]):
    """Whole device pixels for damage, and CSS pixels for geometry. It is a sequence of x, y, width, height."""

    x: N
    y: N
    width: N
    height: N

    def __iter__(self) -> Iterator[N]:
        return iter((self.x, self.y, self.width, self.height))

    def __len__(self) -> int:
        return 4

    def __getitem__(self, index: int) -> N:
        return (self.x, self.y, self.width, self.height)[index]


def pixel_rect(rect: DeviceRect) -> Rect[int]:
    return Rect(rect[0], rect[1], rect[2] - rect[0], rect[3] - rect[1])
