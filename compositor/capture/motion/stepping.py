"""Moving a page's timers and animations on by hand."""

import json
import math
from collections.abc import Iterator
from contextlib import contextmanager, suppress

from compositor.capture.browser import gist
from compositor.capture.errors import CaptureError
from compositor.capture.loading import Visit, is_navigation
from compositor.capture.motion.touches import Touch
from compositor.capture.tracking import Tracker
from compositor.support.times import frame_after

_TICKS_A_SECOND = 60  # as many as a scene is painted at, so that its steps and its keyframes share their paints
_REAL_WAIT_MS = 30  # long enough to see whether a clock is running
_PAUSE_LEADS_MS = 200, 800, 3200  # a running clock can only be paused at a time that it has yet to reach


def tick_after(ms: float) -> float:
    return frame_after(ms, _TICKS_A_SECOND)


def ticks_between(start: float, end: float) -> list[float]:
    ticks = [tick_after(start)]
    while ticks[-1] < end:
        ticks.append(tick_after(ticks[-1]))
    return ticks[:-1]


class Stepper:
    """`now` is in ms from the start of the recording."""

    def __init__(self, visit: Visit) -> None:
        self.now = 0.0
        self._visit, self._origin = visit, 0.0  # the page's own time at that start
        self._watched: set[Tracker] = set()
        self._top: Tracker | None = None  # once the recording has started
        self.script_errors: dict[str, None] = {}

    def start_here(self) -> None:
        self._origin, self.now = self._origin + self.now, 0
        self._top = self._visit.trackers.top

    def run_timers(self, latest: float = math.inf) -> None:
        """To the next tick. Their clock counts whole milliseconds."""
        from playwright.sync_api import Error

        before, self.now = self.now, min(latest, tick_after(self.now))
        self._visit.renew_timeout()
        try:
            self._visit.tab.clock.run_for(math.floor(self.now) - math.floor(before))
        except Error as error:  # a timer of the page's threw, which in a browser stops nothing else
            if self._visit.tab.is_closed():
                raise
            if not is_navigation(error):
                self.script_errors[gist(error)] = None
        self._visit.finish_requests()

    def tick(self) -> list[Touch]:
        """Bring the animations to where the timers are. Returns what has changed since the last tick."""
        from playwright.sync_api import Error

        try:
            if self._top in (None, self._visit.trackers.top):
                return self._tick()
        except Error as error:
            if not is_navigation(error):
                raise
            self._visit.settle()
            return self.tick()
        raise CaptureError(
            f"the page went to {self._visit.tab.url[:200]} by {self.now:,.0f} ms, and a recording is of one page. "
            "Capture that address, wait for a selector in it first, or in Python pass an open Playwright page"
        )

    def _tick(self) -> list[Touch]:
        touches, page_time = [], self._origin + self.now
        for tracker in self._visit.trackers.all():
            if tracker not in self._watched:
                self._watched.add(tracker)
                tracker.run("watcher", {"now": page_time, "rewindsSvg": not self._visit.is_borrowed})
            found = json.loads(tracker.call("watcher.tick", page_time))
            touches += [Touch.read(tracker.number, data, self.now) for data in found]
        return touches


@contextmanager
def clock_paused(visit: Visit) -> Iterator[bool]:
    """Whether all of the page's timers are on that clock, as they are if it was installed before they were set."""
    from playwright.sync_api import Error

    tab = visit.tab
    if not visit.is_borrowed:
        yield True
        return
    was_installed, before = tab.evaluate("['__pwClock' in globalThis, performance.now()]")
    tab.wait_for_timeout(_REAL_WAIT_MS)
    is_running = tab.evaluate("performance.now()") != before
    if not was_installed:
        tab.clock.install()
    try:
        if is_running:
            _pause_clock(visit)
        yield was_installed
    finally:
        if is_running:
            with suppress(Error):
                tab.clock.resume()


def _pause_clock(visit: Visit) -> None:
    """On a busy machine, the time that was asked for can pass before the request arrives."""
    from playwright.sync_api import Error

    for lead in _PAUSE_LEADS_MS:
        try:
            return visit.tab.clock.pause_at((visit.tab.evaluate("Date.now()") + lead) / 1000)
        except Error as error:
            if "to the past" not in error.message:
                raise
    raise CaptureError(
        f"the page's clock could not be paused within {_PAUSE_LEADS_MS[-1]:,} ms, as the page is too busy"
    )
