"""Which step shows when. Steps begin on whole milliseconds, so no boundary is blurred by rounding."""

from bisect import bisect_right
from collections.abc import Iterable
from itertools import accumulate

_LONGEST_IGNORED_DELAY_MS = 10
_DEFAULT_DELAY_MS = 100
_END_OF_TIME_MS = 1 << 53  # past this a float cannot name every millisecond


def played_delay(written_ms: int) -> int:
    return written_ms if written_ms > _LONGEST_IGNORED_DELAY_MS else _DEFAULT_DELAY_MS


class Timeline:
    __slots__ = ("_ends", "_last_change", "_period")

    def __init__(self, delays_ms: Iterable[int], plays: int | None) -> None:
        delays = list(map(played_delay, delays_ms))
        self._ends = list(accumulate(delays))
        self._period = self._ends[-1]
        self._last_change = min(_END_OF_TIME_MS, self._period * (plays or _END_OF_TIME_MS) - delays[-1])

    def index_at(self, time_ms: float) -> int:
        if not time_ms > 0:  # NaN too
            return 0
        now = int(time_ms) if time_ms < self._last_change else self._last_change
        return bisect_right(self._ends, now % self._period)

    def next_change(self, time_ms: float) -> float | None:
        if time_ms >= self._last_change:
            return None
        now = int(time_ms) if time_ms > 0 else 0
        into_play = now % self._period
        change = now - into_play + self._ends[bisect_right(self._ends, into_play)]
        return float(change) if change <= self._last_change else None
