"""The functions of CSS Easing 2. Each maps progress from 0 to 1 onto how far a value has gone, which may overshoot."""

import math
from bisect import bisect_right
from functools import lru_cache
from itertools import accumulate, pairwise
from typing import TypeAlias

import attrs

from compositor.errors import StyleError
from compositor.style.quantities import integer, number, percentage
from compositor.style.reader import Reader, comma_list, either, functions, keywords, within_limit

_PRECISION = 1e-12
_NEWTON_ROUNDS = 8
_STEP_SLACK = 1e-12  # 57 hundredths, times 100, falls just short of 57
_MOST_POINTS = 4096


@attrs.frozen
class CubicBezier:
    x1: float
    y1: float
    x2: float
    y2: float

    def at(self, progress: float, before: bool = False) -> float:
        if progress <= 0 or progress >= 1:
            return progress
        return _cubic(self.y1, self.y2, self._parameter_at(progress))

    def turning_points(self) -> list[float]:
        """In order, from 0 to 1. Between two, the output only rises or only falls."""
        a, b, c = 3 * (1 + 3 * self.y1 - 3 * self.y2), 6 * (self.y2 - 2 * self.y1), 3 * self.y1
        roots = [-c / b] if b else []
        if abs(a) > _PRECISION:
            square = b * b - 4 * a * c
            roots = [(sign * math.sqrt(square) - b) / (2 * a) for sign in (-1, 1) if square >= 0]
        return [0.0, *sorted(_cubic(self.x1, self.x2, root) for root in roots if 0 < root < 1), 1.0]

    @property
    def source(self) -> str:
        return f"cubic-bezier({self.x1!r}, {self.y1!r}, {self.x2!r}, {self.y2!r})"

    def _parameter_at(self, x: float) -> float:
        c = 3 * self.x1
        b = 3 * self.x2 - 2 * c
        a, t = 1 - c - b, x
        for _ in range(_NEWTON_ROUNDS):
            error, slope = ((a * t + b) * t + c) * t - x, (3 * a * t + 2 * b) * t + c
            if -_PRECISION < error < _PRECISION:
                return t
            if slope < 1e-6 or not 0 <= (t := t - error / slope) <= 1:
                break
        low, high = 0.0, 1.0
        while high - low > _PRECISION:
            t = (low + high) / 2
            low, high = (t, high) if ((a * t + b) * t + c) * t < x else (low, t)
        return low


def _cubic(first: float, second: float, t: float) -> float:
    rest = 1 - t
    return 3 * rest * t * (rest * first + t * second) + t * t * t


@attrs.frozen
class Steps:
    count: int
    position: str = "jump-end"

    def at(self, progress: float, before: bool = False) -> float:
        """`before` is true while an animation waits at its start, where a jump has yet to happen."""
        step = self.step_at(progress) + (self.position in ("jump-start", "jump-both"))
        if before and step and (progress * self.count) % 1 == 0:
            step -= 1
        jumps = self.count + (self.position == "jump-both") - (self.position == "jump-none")
        return min(step, jumps) / jumps

    def step_at(self, progress: float) -> int:
        return math.floor((progress + _STEP_SLACK) * self.count)

    def turning_points(self) -> list[float]:
        return [0.0, 1.0]

    @property
    def source(self) -> str:
        return f"steps({self.count}, {self.position})"


@attrs.frozen(cache_hash=True)
class PiecewiseLinear:
    inputs: tuple[float, ...]  # never falling
    outputs: tuple[float, ...]

    def at(self, progress: float, before: bool = False) -> float:
        if self is LINEAR:
            return progress
        inputs, outputs = self.inputs, self.outputs
        piece = self.piece_at(progress)
        start, end = inputs[piece], inputs[piece + 1]
        if start == end:
            return outputs[piece + (progress >= start)]
        return outputs[piece] + (outputs[piece + 1] - outputs[piece]) * (progress - start) / (end - start)

    def piece_at(self, progress: float) -> int:
        """The first and the last go on without end."""
        return max(0, min(len(self.inputs) - 2, bisect_right(self.inputs, progress) - 1))

    def turning_points(self) -> list[float]:
        inner = [point for point in self.inputs if 0 < point < 1]
        # It may jump at a point, so each has a twin just before it.
        return sorted({0.0, *inner, *(math.nextafter(point, 0) for point in (*inner, 1.0)), 1.0})

    @property
    def source(self) -> str:
        if self is LINEAR:
            return "linear"
        points = (f"{output!r} {100 * input!r}%" for input, output in zip(self.inputs, self.outputs, strict=True))
        return f"linear({', '.join(points)})"


Easing: TypeAlias = CubicBezier | Steps | PiecewiseLinear

LINEAR = PiecewiseLinear((0.0, 1.0), (0.0, 1.0))
EASE = CubicBezier(0.25, 0.1, 0.25, 1.0)


# These three are cached because thousands of keyframes can share a function with thousands of points.
@lru_cache(maxsize=256)
def has_flats(easing: Easing) -> bool:
    """Whether the output stays the same for any stretch."""
    if isinstance(easing, PiecewiseLinear):
        return any(a == b for a, b in pairwise(easing.outputs))
    return isinstance(easing, Steps)


@lru_cache(maxsize=256)
def output_range(easing: Easing) -> tuple[float, float]:
    outputs = [easing.at(point, before) for point in easing.turning_points() for before in (False, True)]
    return min(outputs), max(outputs)


@lru_cache(maxsize=256)
def crossings(easing: Easing, level: float) -> tuple[float, ...]:
    """Where the output comes up to that level, or drops below it."""
    found = []
    for low, high in pairwise(easing.turning_points()):
        is_below = easing.at(low) < level
        if is_below != (easing.at(high) < level):
            while high - low > 1e-15:
                middle = (low + high) / 2
                low, high = (middle, high) if is_below == (easing.at(middle) < level) else (low, middle)
            found.append(round(high, 12))
    return tuple(found)


def _cubic_bezier(reader: Reader) -> CubicBezier:
    numbers = comma_list(number, "numbers")(reader)
    if len(numbers) != 4:
        raise StyleError(f"cubic-bezier() takes four numbers, not {len(numbers)}")
    if not (0 <= numbers[0] <= 1 and 0 <= numbers[2] <= 1):
        raise StyleError("the first and third numbers of cubic-bezier() are from 0 to 1")
    return CubicBezier(*numbers)


_step_position = keywords("jump-start jump-end jump-none jump-both", {"start": "jump-start", "end": "jump-end"})


def _steps(reader: Reader) -> Steps:
    count = integer(reader)
    position = _step_position(reader) if reader.skip(",") else "jump-end"
    fewest = 2 if position == "jump-none" else 1
    if count < fewest:
        raise StyleError(f"steps() with {position} needs a count of at least {fewest}, not {count}")
    return Steps(count, position)


def _linear_stop(reader: Reader) -> list[tuple[float | None, float]]:
    inputs = _stop_inputs(reader)
    output = number(reader)
    return [(input, output) for input in inputs or _stop_inputs(reader)] or [(None, output)]


def _stop_inputs(reader: Reader) -> list[float]:
    return [input for _ in range(2) if (input := reader.optional(percentage, None)) is not None]


def _linear(reader: Reader) -> PiecewiseLinear:
    stops = comma_list(_linear_stop, "points", _MOST_POINTS)(reader)
    points = within_limit([point for stop in stops for point in stop], "points", _MOST_POINTS)
    if len(stops) < 2:
        raise StyleError("linear() needs at least two points")
    given = {0: 0.0, len(points) - 1: 1.0} | {index: at for index, (at, _) in enumerate(points) if at is not None}
    places = sorted(given)
    inputs: list[float] = []
    for (first, start), (last, end) in pairwise(
        zip(places, accumulate(map(given.__getitem__, places), max), strict=True)
    ):
        inputs += [start + (end - start) * step / (last - first) for step in range(last - first)]
    rounded = tuple(round(input, 12) for input in (*inputs, max(given.values())))  # so that they read back the same
    return PiecewiseLinear(rounded, tuple(output for _, output in points))


easing = either(
    keywords(
        meanings={
            "linear": LINEAR,
            "ease": EASE,
            "ease-in": CubicBezier(0.42, 0.0, 1.0, 1.0),
            "ease-out": CubicBezier(0.0, 0.0, 0.58, 1.0),
            "ease-in-out": CubicBezier(0.42, 0.0, 0.58, 1.0),
            "step-start": Steps(1, "jump-start"),
            "step-end": Steps(1),
        }
    ),
    functions({"cubic-bezier": _cubic_bezier, "steps": _steps, "linear": _linear}),
)
