"""An effect is one animation or transition of one frame. Its timing is that of Web Animations."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from compositor.animation.tracks import Track


class Timing(NamedTuple):
    duration: float
    delay: float
    iterations: float = 1.0
    direction: str = "normal"
    fill_mode: str = "backwards"

    @property
    def active_duration(self) -> float:
        return self.duration * self.iterations if self.duration else 0.0  # even for infinitely many

    @property
    def end(self) -> float:
        """From its start."""
        return max(0.0, self.delay + self.active_duration)

    def is_forward(self, iteration: float) -> bool:
        is_odd = self.direction.startswith("alternate") and iteration < math.inf and iteration % 2 == 1
        return self.direction.endswith("reverse") == is_odd


class Effect:
    """It plays from `begin` up to `end`, which are times on the scene's clock. Before and after, it may fill."""

    __slots__ = ("_never_rests", "_paused_at", "_start", "begin", "end", "name", "timing", "tracks")

    def __init__(
        self, name: str | None, tracks: Sequence[Track], timing: Timing, start: float, paused_at: float | None = None
    ) -> None:
        self.name = name  # of its keyframes; None for a transition
        self.tracks, self.timing, self._start, self._paused_at = tracks, timing, start, paused_at
        self.begin, self.end = start + max(0.0, timing.delay), start + timing.end
        if paused_at is not None:  # whatever its phase was, that lasts for ever
            self.begin, self.end = (-math.inf if paused_at >= edge else math.inf for edge in (self.begin, self.end))
        self._never_rests = paused_at is None and any(track.never_rests for track in tracks)

    @property
    def is_paused(self) -> bool:
        return self._paused_at is not None

    @property
    def fills_forwards(self) -> bool:
        return self.timing.fill_mode in ("forwards", "both")

    def progress_at(self, time: float) -> tuple[float, bool] | None:
        """Through its keyframes, and the before flag, set while it waits at their start. None if it has no effect."""
        timing = self.timing
        if time >= self.end:
            return self._at_end() if self.fills_forwards else None
        is_before = time < self.begin
        if is_before and timing.fill_mode not in ("backwards", "both"):
            return None
        iteration, progress = self._position(time)
        if timing.direction == "normal" or timing.is_forward(iteration):
            return progress, is_before
        return 1 - progress, False

    def surely_moves_at(self, time: float) -> bool:
        return self._never_rests and self.begin <= time < self.end

    def rests_until(self, time: float) -> float | None:
        """When a value, or its phase, may next change, to within rounding. None if one is changing now."""
        if self._paused_at is not None or time >= self.end:
            return math.inf
        if time < self.begin:
            return self.begin
        iteration, progress = self._position(time)
        forward, duration, until = self.timing.is_forward(iteration), self.timing.duration, self.end
        for track in self.tracks:
            edge = track.rests_until(progress if forward else 1 - progress, forward, duration)
            if edge is None:
                return None
            into_iteration = (edge if forward else 1 - edge) * duration
            until = min(until, self._start + self.timing.delay + iteration * duration + into_iteration)
        return until

    def _position(self, time: float) -> tuple[float, float]:
        """Which iteration it is in, and how far through."""
        duration = self.timing.duration
        now = time if self._paused_at is None else self._paused_at
        # Before its start it waits as it will be then, which with a negative delay is part of the way through.
        active = (now - self._start if now > self._start else 0.0) - self.timing.delay
        if active <= 0 or not duration:
            return 0, 0.0
        if active >= duration * self.timing.iterations:  # by rounding, just before its end
            return self._last_position()
        iteration, elapsed = divmod(active, duration)
        return iteration, elapsed / duration

    def _last_position(self) -> tuple[float, float]:
        iterations = self.timing.iterations
        if iterations == math.inf:
            return iterations, 1.0
        whole, part = divmod(iterations, 1)
        return (whole, part) if part or not whole else (whole - 1, 1.0)

    def _at_end(self) -> tuple[float, bool]:
        iteration, progress = self._last_position()
        return (progress, False) if self.timing.is_forward(iteration) else (1 - progress, True)
