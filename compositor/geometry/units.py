"""App units: the integers that layout counts in."""

import math
import struct
from collections.abc import Callable, Sequence
from typing import Literal, NamedTuple, TypeAlias

import attrs

MAX_LENGTH = (1 << 30) - 1
_FLOAT32 = struct.Struct("f")


def float32(value: float) -> float:
    result: float = _FLOAT32.unpack(_FLOAT32.pack(max(-3e38, min(3e38, value))))[0]
    return result


def nearest(value: float) -> int:
    """Halves go up, on both sides of zero, so that a whole shift never changes the result's fraction."""
    return math.floor(value + 0.5)


def saturate(units: float) -> int:
    """The nearest length that layout can hold."""
    return nearest(max(-MAX_LENGTH, min(MAX_LENGTH, units)))


@attrs.frozen(cache_hash=True)
class Units:
    """How many app units make a CSS pixel, and how many a device pixel."""

    per_px: int = 60
    per_device_px: int = 60

    @classmethod
    def at_scale(cls, per_px: int, scale: float) -> "Units":
        return cls(per_px, max(1, nearest(per_px / scale)))

    def from_px(self, px: float) -> int:
        """The nearest unit. As in Gecko, the product is a 32-bit float and a half goes away from zero."""
        units = saturate(float32(float32(abs(px)) * self.per_px))
        return -units if px < 0 else units

    def to_px(self, units: float) -> float:
        """As a browser reports it: a 32-bit float."""
        return float32(units / self.per_px)

    def border_width(self, units: int) -> int:
        """Down to whole device pixels, but never to none."""
        return max(1, units // self.per_device_px) * self.per_device_px if units > 0 else 0

    def to_device(self, units: int) -> int:
        """The nearest device pixel boundary."""
        return (2 * units + self.per_device_px) // (2 * self.per_device_px)


ComparisonFunction: TypeAlias = Literal["min", "max", "clamp"]


def compare(function: ComparisonFunction, operands: Sequence[float]) -> float:
    if function == "clamp":
        least, preferred, most = operands
        return max(least, min(preferred, most))
    return min(operands) if function == "min" else max(operands)


class Comparison(NamedTuple):
    """A multiple of a `min()`, `max()` or `clamp()` that cannot be decided until the basis is known."""

    weight: float
    function: ComparisonFunction
    operands: tuple["Length", ...]


@attrs.frozen
class Percentage:
    """A length that follows some basis: a fraction of that, plus the app units and comparisons that `calc()` added."""

    fraction: float = attrs.field(converter=float32)
    offset: int = 0
    comparisons: tuple[Comparison, ...] = ()


Length: TypeAlias = int | Percentage


def resolve(length: Length, basis: int) -> int:
    """A percentage is multiplied in 32-bit floats and rounded down, so two halves always fit in a whole."""
    if isinstance(length, int):
        return length
    if length.comparisons:
        exact = _sum_of(length, lambda fraction: float32(float32(basis) * fraction))
        return saturate(math.floor(exact + 1e-6))  # so that a third of a multiple of 3 is whole
    return saturate(math.floor(float32(float32(basis) * length.fraction)) + length.offset)


def resolve_exactly(length: Length, basis: float) -> float:
    """Without rounding, for what is painted and never laid out."""
    if isinstance(length, int):
        return length
    if length.comparisons:
        return _sum_of(length, lambda fraction: basis * fraction)
    return basis * length.fraction + length.offset


def _sum_of(length: Length, share: Callable[[float], float]) -> float:
    if isinstance(length, int):
        return length
    total = share(length.fraction) + length.offset
    for weight, function, operands in length.comparisons:
        total += weight * compare(function, [_sum_of(operand, share) for operand in operands])
    return max(-MAX_LENGTH, min(MAX_LENGTH, total))
