"""What the makers of ops share: one cache, and a way to keep a vast item to the part being painted."""

from collections.abc import Callable, Hashable
from typing import TypeVar, cast

from compositor.geometry.rects import DeviceRect, area, intersection
from compositor.support.cache import MIB, Cache
from compositor.support.counters import Counters

T = TypeVar("T")

_VAST_AREA = 1 << 20
_VAST_SIDE = 8192
_TILE = 128

_made: Cache[Hashable, object] = Cache(128 * MIB)


def is_vast(rect: DeviceRect) -> bool:
    return area(rect) > _VAST_AREA or is_long(rect)


def is_long(rect: DeviceRect) -> bool:
    left, top, right, bottom = rect
    return right - left > _VAST_SIDE or bottom - top > _VAST_SIDE


class Job:
    """The making of ops for one area, in the coordinates of the items."""

    __slots__ = ("area", "counters", "is_cropped")

    def __init__(self, area: DeviceRect, counters: Counters) -> None:
        self.area, self.counters = area, counters
        self.is_cropped = False  # the ops then serve for this area only

    def crop(self, rect: DeviceRect) -> DeviceRect:
        """The part of `rect` that is needed, out to whole tiles so that nearby paints can share it."""
        self.is_cropped = True
        left, top, right, bottom = self.area
        tiles = left - left % _TILE, top - top % _TILE, right + -right % _TILE, bottom + -bottom % _TILE
        return intersection(rect, DeviceRect(tiles))

    def cached(self, key: Hashable, make: Callable[[], tuple[T, int]]) -> T:
        """`make` returns a mask, a table or an image, and its size in bytes. It must depend on `key` alone."""
        found = _made.get(key)
        if found is not None:
            self.counters.cache_hits += 1
            return cast("T", found)
        self.counters.cache_misses += 1
        return cast("T", _made.put(key, *make()))
