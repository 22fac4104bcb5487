"""Rects as their edges: left, top, right, bottom. The space that they are in is part of their type.

They are plain tuples when the program runs, because a paint makes thousands. A rect with no area is empty,
wherever it lies: it overlaps nothing and adds nothing to a union.
"""

from collections.abc import Iterable
from typing import NewType, TypeAlias, TypeVar

Edges: TypeAlias = tuple[int, int, int, int]
LayoutRect = NewType("LayoutRect", Edges)  # app units
DeviceRect = NewType("DeviceRect", Edges)  # whole pixels, of the surface or of a layer
R = TypeVar("R", bound=Edges)

FAR = 1 << 40  # beyond any coordinate, yet safe to add up in 64 bits
NO_UNITS = LayoutRect((0, 0, 0, 0))
NO_PIXELS = DeviceRect((0, 0, 0, 0))
ALL_PIXELS = DeviceRect((-FAR, -FAR, FAR, FAR))

# A tuple cannot be built as "the type that came in", hence the ignores below.


def is_empty(rect: Edges) -> bool:
    return rect[0] >= rect[2] or rect[1] >= rect[3]


def area(rect: Edges) -> int:
    left, top, right, bottom = rect
    return (right - left) * (bottom - top) if left < right and top < bottom else 0


def overlaps(a: R, b: R) -> bool:
    """Whether they share any area. Touching edges do not count."""
    return a[0] < b[2] and b[0] < a[2] and a[1] < b[3] and b[1] < a[3] and not is_empty(a) and not is_empty(b)


def contains(outer: R, inner: R) -> bool:
    return outer[0] <= inner[0] and outer[1] <= inner[1] and outer[2] >= inner[2] and outer[3] >= inner[3]


def intersection(a: R, b: R) -> R:
    l1, t1, r1, b1 = a
    l2, t2, r2, b2 = b
    return (l1 if l1 > l2 else l2, t1 if t1 > t2 else t2, r1 if r1 < r2 else r2, b1 if b1 < b2 else b2)  # type: ignore[return-value]


def span(a: R, b: R) -> R:
    """The box around all the edges of both, even those of an empty rect."""
    l1, t1, r1, b1 = a
    l2, t2, r2, b2 = b
    return (l1 if l1 < l2 else l2, t1 if t1 < t2 else t2, r1 if r1 > r2 else r2, b1 if b1 > b2 else b2)  # type: ignore[return-value]


def union(a: R, b: R) -> R:
    l1, t1, r1, b1 = a
    l2, t2, r2, b2 = b
    if l2 >= r2 or t2 >= b2:
        return a
    if l1 >= r1 or t1 >= b1:
        return b
    return (l1 if l1 < l2 else l2, t1 if t1 < t2 else t2, r1 if r1 > r2 else r2, b1 if b1 > b2 else b2)  # type: ignore[return-value]


def union_all(rects: Iterable[R]) -> R:
    total: R = (0, 0, 0, 0)  # type: ignore[assignment]
    for rect in rects:
        total = union(total, rect)
    return total


def moved(rect: R, dx: int, dy: int) -> R:
    return (rect[0] + dx, rect[1] + dy, rect[2] + dx, rect[3] + dy)  # type: ignore[return-value]


def inflated(rect: R, by: int) -> R:
    return (rect[0] - by, rect[1] - by, rect[2] + by, rect[3] + by)  # type: ignore[return-value]


def deflated(rect: R, sides: Edges) -> R:
    """Each edge moved inward by its side (left, top, right, bottom), but never past the opposite edge."""
    left, top, right, bottom = rect[0] + sides[0], rect[1] + sides[1], rect[2] - sides[2], rect[3] - sides[3]
    return (left, top, right if right > left else left, bottom if bottom > top else top)  # type: ignore[return-value]


def difference(rect: R, hole: R) -> list[R]:
    """Up to four disjoint rects."""
    left, top, right, bottom = rect
    cut_left, cut_top, cut_right, cut_bottom = intersection(rect, hole)
    if cut_left >= cut_right or cut_top >= cut_bottom:
        return [rect] if left < right and top < bottom else []
    parts = []
    if top < cut_top:
        parts.append((left, top, right, cut_top))
    if left < cut_left:
        parts.append((left, cut_top, cut_left, cut_bottom))
    if cut_right < right:
        parts.append((cut_right, cut_top, right, cut_bottom))
    if cut_bottom < bottom:
        parts.append((left, cut_bottom, right, bottom))
    return parts  # type: ignore[return-value]
