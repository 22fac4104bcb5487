"""A track is the values of one property through one iteration of an animation."""

import math
from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import Any, NamedTuple

from compositor.animation.interpolation import Mixer, clamped, mixer_for, unclamped_mixer_for
from compositor.style.easing import Easing, PiecewiseLinear, Steps, crossings, has_flats, output_range
from compositor.style.longhands import Longhand
from compositor.style.specified import Context

UNDERLYING = object()  # stands for the value of another animation, which this one overrides
_SHORTEST_STEP_MS = 4  # quicker steps count as smooth motion, or a billion of them would each ask for a paint
_SHORTEST_PIECE_MS = 1  # likewise, on average, between keyframes or the points of linear()


class Keyframe(NamedTuple):
    offset: float
    value: Any
    easing: Easing  # of the way to the next


class Segment:
    """The way from one keyframe to the next."""

    def __init__(self, longhand: Longhand, first: Keyframe, last: Keyframe, context: Context) -> None:
        self.start, self.length, self.easing = first.offset, last.offset - first.offset, first.easing
        self.first, self.last = first.value, last.value
        self._longhand, self._context = longhand, context
        self.mixer: Mixer | None = None  # None if it needs the underlying value
        self.is_constant = self.is_discrete = False
        if self.first is not UNDERLYING and self.last is not UNDERLYING:
            mixer = mixer_for(longhand, self.first, self.last, context)
            self.is_constant = self.first == self.last
            self.is_discrete = mixer is None or longhand.name == "visibility"
            self.mixer = (lambda _: first.value) if self.is_constant else mixer or _flip(self.first, self.last)

    def mixer_over(self, underlying: Any) -> Mixer:
        """`underlying` may be out of the property's range."""
        longhand, ends, context = self._longhand, self._ends_over(underlying), self._context
        return mixer_for(longhand, *ends, context) or _flip(*(clamped(longhand, end, context) for end in ends))

    def unclamped_mixer_over(self, underlying: Any) -> Mixer:
        mixer = unclamped_mixer_for(self._longhand, *self._ends_over(underlying), self._context)
        return mixer or self.mixer or self.mixer_over(underlying)

    def _ends_over(self, underlying: Any) -> tuple[Any, Any]:
        first, last = (underlying if value is UNDERLYING else value for value in (self.first, self.last))
        return first, last

    @property
    def never_rests(self) -> bool:
        return not (self.is_constant or self.is_discrete or has_flats(self.easing))

    def rests_until(self, at: float, forward: bool, duration_ms: float) -> float | None:
        """From `at`, which runs from 0 to 1 along it: how far the value stays as it is. None if it is moving."""
        easing = self.easing
        if self.is_constant:
            return float(forward)
        if self.is_discrete:
            return _next_of(crossings(easing, self._flip_level), at, forward)
        if isinstance(easing, Steps):
            is_blurred = duration_ms * self.length / easing.count < _SHORTEST_STEP_MS
            return None if is_blurred else min(1, (easing.step_at(at) + forward) / easing.count)
        if isinstance(easing, PiecewiseLinear):
            piece = easing.piece_at(at)
            if easing.outputs[piece] == easing.outputs[piece + 1]:
                return _next_of(easing.inputs, at, forward)
        return None

    def extremes(self) -> tuple[Any, Any]:
        """Its values where the easing is least and greatest."""
        assert self.mixer is not None
        least, greatest = output_range(self.easing)
        return self.mixer(least), self.mixer(greatest)

    @property
    def _flip_level(self) -> float:
        """The eased progress from which a discrete value is the last. A frame is visible for all the way between."""
        if self._longhand.name != "visibility":
            return 0.5
        return 1.0 if self.first else math.ulp(0)


class Track:
    def __init__(self, longhand: Longhand, keyframes: Sequence[Keyframe], underlying: Any, context: Context) -> None:
        """The keyframes are in order, from offset 0 to offset 1. `underlying` is the value with no animation."""
        self.longhand, self.underlying = longhand, underlying
        self.segments = [Segment(longhand, first, last, context) for first, last in pairwise(keyframes)]
        self._starts = [segment.start for segment in self.segments]
        self.is_constant = all(segment.is_constant for segment in self.segments)
        self.never_rests = all(segment.never_rests for segment in self.segments)
        self.is_stacked = any(segment.mixer is None for segment in self.segments)
        self._pieces = sum(
            len(each.easing.inputs) - 1 if isinstance(each.easing, PiecewiseLinear) else 1 for each in self.segments
        )

    def value(self, progress: float, before: bool, below: Any) -> Any:
        segment, eased = self._place(progress, before)
        return (segment.mixer or segment.mixer_over(below))(eased)

    def unclamped_value(self, progress: float, before: bool, below: Any) -> Any:
        """What a later animation builds on."""
        segment, eased = self._place(progress, before)
        return segment.unclamped_mixer_over(below)(eased)

    def rests_until(self, progress: float, forward: bool, duration_ms: float) -> float | None:
        """The progress at which the value may next change, or None if it is changing now."""
        if self.is_constant:
            return math.inf if forward else -math.inf
        if duration_ms < _SHORTEST_STEP_MS or duration_ms < self._pieces * _SHORTEST_PIECE_MS:
            return None
        segment = self.segments[bisect_right(self._starts, progress) - 1]
        until = segment.rests_until((progress - segment.start) / segment.length, forward, duration_ms)
        return None if until is None else segment.start + until * segment.length

    def keyframe_values(self) -> Iterator[Any]:
        for segment in self.segments:
            yield from (value for value in (segment.first, segment.last) if value is not UNDERLYING)

    def _place(self, progress: float, before: bool) -> tuple[Segment, float]:
        """Which segment that is in, and the eased progress along it."""
        segment = self.segments[bisect_right(self._starts, progress) - 1]
        return segment, segment.easing.at(1.0 if progress == 1 else (progress - segment.start) / segment.length, before)


def _flip(first: Any, last: Any) -> Mixer:
    return lambda progress: first if progress < 0.5 else last


def _next_of(points: Sequence[float], at: float, forward: bool) -> float:
    """The nearest of some ordered points in that direction, and no further than 0 or 1."""
    if forward:
        index = bisect_right(points, at)
        return min(1.0, points[index]) if index < len(points) else 1.0
    index = bisect_left(points, at)
    return max(0.0, points[index - 1]) if index else 0.0
