"""App units: the integers that layout counts in."""

import math
import struct
from typing import TypeAlias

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


@attrs.frozen
class Percentage:
    """A fraction of some basis, plus the app units that `calc()` added to it."""

    fraction: float = attrs.field(converter=float32)
    offset: int = 0


Length: TypeAlias = int | Percentage


def resolve(length: Length, basis: int) -> int:
    """A percentage is multiplied in 32-bit floats and rounded down, so two halves always fit in a whole."""
    if isinstance(length, int):
        return length
    return saturate(math.floor(float32(float32(basis) * length.fraction)) + length.offset)


def resolve_exactly(length: Length, basis: float) -> float:
    """Without rounding, for what is painted and never laid out."""
    return length if isinstance(length, int) else basis * length.fraction + length.offset
