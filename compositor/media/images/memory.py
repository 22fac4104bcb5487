"""Which arrays share memory, and which of their pixels do."""

from bisect import bisect_left, insort
from collections.abc import Callable
from itertools import count
from operator import attrgetter
from typing import Any, Generic, NamedTuple, TypeVar
from weakref import ref

import numpy as np
from numpy.lib.array_utils import byte_bounds
from numpy.typing import NDArray

from compositor.geometry.rects import NO_PIXELS, DeviceRect
from compositor.support.forks import fork_safe_lock

T = TypeVar("T")

_MOST_WORK = 100_000  # for NumPy to tell whether two arrays overlap. Only contrived strides need more
_start = attrgetter("extent.start")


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


class _Entry(NamedTuple):
    extent: Extent
    serial: int
    thing: "ref[Any]"


class ExtentIndex(Generic[T]):
    """Finds things by their extents, and keeps none alive. Threads may share it, and be interrupted in it."""

    def __init__(self) -> None:
        self._by_order: dict[int, list[_Entry]] = {}  # each is sorted
        self._serials = count()
        self._dead: list[tuple[Extent, int]] = []  # the collector may come at any moment, so it only notes them
        self._lock = fork_safe_lock()

    def add(self, thing: T, extent: Extent) -> None:
        serial, dead = next(self._serials), self._dead
        with self._lock:
            while dead:
                self._drop(*dead.pop())
            entry = _Entry(extent, serial, ref(thing, lambda _: dead.append((extent, serial))))
            insort(self._by_order.setdefault(extent.order, []), entry)

    def overlapping(self, extent: Extent) -> list[T]:
        near = []
        with self._lock:
            for order, entries in self._by_order.items():
                first = bisect_left(entries, extent.start - (1 << order), key=_start)
                near += entries[first : bisect_left(entries, extent.end, first, key=_start)]
        return [thing for each in near if each.extent.end > extent.start and (thing := each.thing()) is not None]

    def _drop(self, extent: Extent, serial: int) -> None:
        entries = self._by_order.get(extent.order, [])
        at = bisect_left(entries, (extent, serial))
        if at < len(entries) and entries[at].serial == serial:
            del entries[at]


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
