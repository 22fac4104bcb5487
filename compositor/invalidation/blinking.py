"""Which carets are dark at a time. Each blinks from its own start."""

from compositor.displaylist.store import DisplayList
from compositor.frames.node import Node
from compositor.support.times import time_after

BLINK_MS = 500
_PERIOD_MS = 2 * BLINK_MS
NONE_DARK: frozenset[Node] = frozenset()


class Blinking:
    """For the carets in one display list, as it is now."""

    __slots__ = ("_all", "_only_start", "_starts")

    def __init__(self, display: DisplayList) -> None:
        self._starts = {chunk.node: chunk.node.starts.caret for chunk in display.carets}
        self._all = frozenset(self._starts)
        distinct = set(self._starts.values())
        self._only_start = distinct.pop() if len(distinct) == 1 else None

    def dark_at(self, time_ms: float) -> frozenset[Node]:
        start = self._only_start
        if start is not None:
            return NONE_DARK if (time_ms - start) % _PERIOD_MS < BLINK_MS else self._all
        return frozenset([node for node, start in self._starts.items() if (time_ms - start) % _PERIOD_MS >= BLINK_MS])


def next_blink(start_ms: float, time_ms: float) -> float:
    return time_after(start_ms, ((time_ms - start_ms) // BLINK_MS + 1.0) * BLINK_MS)
