"""Which animated frames need a new style when time moves. The others cost nothing."""

import math
from collections.abc import Iterator
from itertools import count
from typing import Generic, NamedTuple, TypeVar

from sortedcontainers import SortedList

N = TypeVar("N")


class _Rest(NamedTuple, Generic[N]):
    until: float
    serial: int  # breaks ties
    node: N


class Schedule(Generic[N]):
    """A frame is running, resting until some time, dormant, or else finished or parked, and not here at all."""

    def __init__(self) -> None:
        self.running: dict[N, None] = {}
        self.dormant: dict[N, None] = {}  # running where nobody can see it, so a paint may pass it over
        self._resting: SortedList[_Rest[N]] = SortedList()
        self._entries: dict[N, _Rest[N]] = {}
        self._serials = count()

    def run(self, node: N) -> None:
        if node not in self.running and node not in self.dormant:
            self.drop(node)
            self.running[node] = None

    def rest(self, node: N, until: float) -> None:
        self.drop(node)
        if until < math.inf:
            entry = self._entries[node] = _Rest(until, next(self._serials), node)
            self._resting.add(entry)

    def drop(self, node: N) -> None:
        self.running.pop(node, None)
        self.dormant.pop(node, None)
        if (entry := self._entries.pop(node, None)) is not None:
            self._resting.remove(entry)

    def lull(self, node: N) -> None:
        self.dormant[node] = self.running.pop(node)

    def wake_all(self) -> None:
        self.running |= self.dormant
        self.dormant = {}

    def resting(self) -> Iterator[tuple[float, N]]:
        """The soonest first."""
        return ((until, node) for until, _, node in self._resting)

    def all_rest_at(self, time: float) -> bool:
        return not (self.running or (self._entries and self._resting[0].until <= time))

    def due_at(self, time: float) -> list[N]:
        """Not the dormant ones."""
        ripe = self._resting.bisect_left((time, math.inf)) if self._entries else 0  # type: ignore[arg-type]
        return [*self.running, *(node for _, _, node in self._resting[:ripe])]
