"""Time, split between phases that nest."""

from collections.abc import Callable
from time import perf_counter_ns

from compositor.profiling.records import Phases
from compositor.support.phases import P, Phase, T


class Stopwatch:
    """An inner phase stops the clock of the one around it."""

    def __init__(self, clock_ns: Callable[[], int] = perf_counter_ns) -> None:
        self._clock = clock_ns
        self._spent: dict[Phase, int] = {}
        self._running: Phase | None = None
        self._since = 0

    def timed(self, phase: Phase, work: Callable[P, T]) -> Callable[P, T]:
        def run(*args: P.args, **kwargs: P.kwargs) -> T:
            outer = self._switch(phase)
            try:
                return work(*args, **kwargs)
            finally:
                self._switch(outer)

        return run

    def take(self) -> Phases:
        """The time since the last call."""
        spent, self._spent = self._spent, {}
        return Phases(**{phase: ns / 1e6 for phase, ns in spent.items()})

    def _switch(self, phase: Phase | None) -> Phase | None:
        now, outer = self._clock(), self._running
        if outer is not None:
            self._spent[outer] = self._spent.get(outer, 0) + now - self._since
        self._running, self._since = phase, now
        return outer
