"""Which arrays share memory, and which of their pixels do."""

from bisect import bisect_left
from collections.abc import Callable
from itertools import count
from typing import Any, Generic, NamedTuple, TypeVar
from weakref import ref

import numpy as np
from numpy.lib.array_utils import byte_bounds
from numpy.typing import NDArray
from sortedcontainers import SortedDict

from compositor.geometry.rects import NO_PIXELS, DeviceRect
from compositor.support.forks import fork_safe_lock

T = TypeVar("T")

_MOST_WORK = 100_000  # for NumPy to tell whether two arrays overlap. Only contrived strides need more


class Extent(NamedTuple):
    """The addresses that something lies between."""

    start: int
    end: int

    @classmethod
    def of(cls, content: object) -> "Extent":
        return cls(*byte_bounds(content)) if isinstance(content, np.ndarray) else cls(id(content), id(content) + 1)

    @property
    def order(self) -> int:
        """It is less than 2 to this power long."""
        return (self.end - self.start).bit_length()


class ExtentIndex(Generic[T]):
    """Finds things by their extents, and keeps none alive. Threads may share it."""

    def __init__(self) -> None:
        self._by_order: dict[int, SortedDict[tuple[int, int, int], ref[T]]] = {}
        self._serials = count()
        self._dead: list[tuple[Extent, int]] = []  # the collector may come at any moment, so it only notes them
        self._lock = fork_safe_lock()

    def add(self, thing: T, extent: Extent) -> None:
        serial, dead = next(self._serials), self._dead
        with self._lock:
            while dead:
                gone, its_serial = dead.pop()
                del self._by_order[gone.order][*gone, its_serial]
            if extent.order not in self._by_order:
                self._by_order[extent.order] = SortedDict()
            self._by_order[extent.order][*extent, serial] = ref(thing, lambda _: dead.append((extent, serial)))

    def overlapping(self, extent: Extent) -> list[T]:
        with self._lock:
            found = [
                entries[key]()
                for order, entries in self._by_order.items()
                for key in entries.irange((extent.start - (1 << order), 0, 0), (extent.end, 0, 0))
                if key[1] > extent.start
            ]
        return [thing for thing in found if thing is not None]


def pixels_sharing(array: NDArray[Any], other: NDArray[Any]) -> DeviceRect:
    """The tight box around those of `array` that have any memory in common with `other`."""
    if not _overlap(array, other):
        return NO_PIXELS
    height, width = array.shape[:2]
    top = _first(height, lambda row: _overlap(array[: row + 1], other))
    bottom = _first(height, lambda row: not _overlap(array[row:], other))
    left = _first(width, lambda column: _overlap(array[:, : column + 1], other))
    right = _first(width, lambda column: not _overlap(array[:, column:], other))
    return DeviceRect((left, top, right, bottom))


def _first(length: int, holds_from: Callable[[int], bool]) -> int:
    return bisect_left(range(length), True, key=holds_from)


def _overlap(one: NDArray[Any], other: NDArray[Any]) -> bool:
    try:
        return bool(np.shares_memory(one, other, max_work=_MOST_WORK))  # type: ignore[arg-type]
    except np.exceptions.TooHardError:
        return True
