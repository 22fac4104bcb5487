"""Whole-pixel rects with elliptical corners."""

from collections.abc import Sequence
from math import ceil
from typing import NamedTuple, TypeAlias

from compositor.geometry.rects import DeviceRect, Edges, contains, deflated, is_empty, moved, overlaps

Radius: TypeAlias = tuple[float, float]
Radii: TypeAlias = tuple[Radius, Radius, Radius, Radius]  # clockwise from the top left


def fit_radii(radii: Radii, width: float, height: float) -> Radii | None:
    """Scaled down together until no two overlap, as CSS does. None if every corner is square."""
    a, b, c, d = ((x, y) if x > 0 and y > 0 else (0.0, 0.0) for x, y in radii)
    (ax, ay), (bx, by), (cx, cy), (dx, dy) = a, b, c, d
    sides = ((width, ax + bx), (width, dx + cx), (height, ay + dy), (height, by + cy))
    scale = min((size / needed for size, needed in sides if needed > 0), default=0.0)
    if scale <= 0:
        return None
    if scale < 1:
        a, b, c, d = ((x * scale, y * scale) for x, y in (a, b, c, d))
    return a, b, c, d


def corner_margins(radii: Radii | None) -> Edges:
    """How far the curves reach in from the left, top, right and bottom."""
    if radii is None:
        return 0, 0, 0, 0
    (ax, ay), (bx, by), (cx, cy), (dx, dy) = radii
    return ceil(max(ax, dx)), ceil(max(ay, by)), ceil(max(bx, cx)), ceil(max(cy, dy))


class Shape(NamedTuple):
    rect: DeviceRect
    radii: Radii | None = None

    def moved(self, dx: int, dy: int) -> "Shape":
        return Shape(moved(self.rect, dx, dy), self.radii)

    def inset(self, sides: Edges) -> "Shape":
        """The parallel curve: inside it, or with negative sides outside. A square corner stays square."""
        rect = deflated(self.rect, sides)
        return Shape(rect, self.radii_inside(sides, rect))

    def radii_inside(self, sides: Sequence[float], rect: DeviceRect) -> Radii | None:
        """Its radii, each less the sides that meet there, and fitted to `rect`."""
        if self.radii is None:
            return None
        left, top, right, bottom = sides
        cuts = ((left, top), (right, top), (right, bottom), (left, bottom))
        a, b, c, d = ((x and x - dx, y and y - dy) for (x, y), (dx, dy) in zip(self.radii, cuts, strict=True))
        return fit_radii((a, b, c, d), rect[2] - rect[0], rect[3] - rect[1])

    def corners(self) -> list[DeviceRect]:
        """The boxes in which the shape differs from its rect."""
        if self.radii is None:
            return []
        left, top, right, bottom = self.rect
        (ax, ay), (bx, by), (cx, cy), (dx, dy) = ((ceil(x), ceil(y)) for x, y in self.radii)
        boxes = (
            (left, top, left + ax, top + ay),
            (right - bx, top, right, top + by),
            (right - cx, bottom - cy, right, bottom),
            (left, bottom - dy, left + dx, bottom),
        )
        return [DeviceRect(box) for box in boxes if not is_empty(box)]

    def interiors(self) -> tuple[DeviceRect, ...]:
        """Large rects that the shape covers fully: a wide one, and a tall one if that differs."""
        if self.radii is None:
            return (self.rect,)
        left, top, right, bottom = corner_margins(self.radii)
        return deflated(self.rect, (0, top, 0, bottom)), deflated(self.rect, (left, 0, right, 0))

    def covers(self, rect: DeviceRect) -> bool:
        """True only if all of `rect` is inside, clear of the corners."""
        return contains(self.rect, rect) and (
            self.radii is None or not any(overlaps(corner, rect) for corner in self.corners())
        )

    def contains_point(self, x: float, y: float) -> bool:
        left, top, right, bottom = self.rect
        if not (left <= x < right and top <= y < bottom):
            return False
        depths = ((x - left, y - top), (right - x, y - top), (right - x, bottom - y), (x - left, bottom - y))
        return self.radii is None or not any(
            u < rx and v < ry and (1 - u / rx) ** 2 + (1 - v / ry) ** 2 > 1
            for (rx, ry), (u, v) in zip(self.radii, depths, strict=True)
        )
