"""Rects as their edges: left, top, right, bottom. The space that they are in is part of their type.

They are plain tuples when the program runs, because a paint makes thousands. A rect with no area is empty,
wherever it lies: it overlaps nothing and adds nothing to a union. Edges are whole numbers, read as at most 2**60.
"""

from collections.abc import Iterable
from typing import NewType, TypeAlias, TypeVar

Edges: TypeAlias = tuple[int, int, int, int]
LayoutRect = NewType("LayoutRect", Edges)  # app units
DeviceRect = NewType("DeviceRect", Edges)  # whole pixels, of the surface or of a layer
_R = TypeVar("_R", bound=Edges)

FAR: int  # beyond any coordinate, yet safe to add up in 64 bits
NO_UNITS: LayoutRect
NO_PIXELS: DeviceRect
ALL_PIXELS: DeviceRect

def is_empty(rect: Edges, /) -> bool: ...
def area(rect: Edges, /) -> int: ...
def overlaps(a: _R, b: _R, /) -> bool:
    """Whether they share any area. Touching edges do not count."""

def contains(outer: _R, inner: _R, /) -> bool: ...
def intersection(a: _R, b: _R, /) -> _R: ...
def span(a: _R, b: _R, /) -> _R:
    """The box around all the edges of both, even those of an empty rect."""

def union(a: _R, b: _R, /) -> _R: ...
def union_all(rects: Iterable[_R], /) -> _R: ...
def moved(rect: _R, dx: int, dy: int, /) -> _R: ...
def inflated(rect: _R, by: int, /) -> _R: ...
def deflated(rect: _R, sides: Edges, /) -> _R:
    """Each edge moved inward by its side (left, top, right, bottom), but never past the opposite edge."""

def difference(rect: _R, hole: _R, /) -> list[_R]:
    """Up to four disjoint rects."""
