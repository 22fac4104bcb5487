"""Values as they are once parsed, before the font size, the colour and the app units are known.

A specified value is a SpecifiedLength, a Deferred, a tuple of specified values, or already its own computed value.
"""

from collections.abc import Callable
from math import floor
from operator import attrgetter
from typing import Any, NamedTuple, TypeAlias

from compositor.geometry.units import Comparison, ComparisonFunction, Length, Percentage, Units, compare
from compositor.style.tokens import bounded
from compositor.style.values import Color

Specified: TypeAlias = Any
_FLOAT32_ERROR = 2.0**-22  # relative, and more than two roundings can add up to


class Context:
    """What relative values are relative to. The sizes are in CSS px."""

    __slots__ = ("color", "font_size", "rem", "units")

    def __init__(self, units: Units, font_size: float, rem: float, color: Color) -> None:
        self.units = units
        self.font_size = font_size
        self.rem = rem
        self.color = color


class SpecifiedComparison(NamedTuple):
    """A multiple of a `min()`, `max()` or `clamp()` of lengths."""

    weight: float
    function: ComparisonFunction
    operands: tuple["SpecifiedLength", ...]

    def to_px(self, context: Context) -> float:
        return bounded(self.weight * compare(self.function, [operand.to_px(context) for operand in self.operands]))


class SpecifiedLength:
    """A sum of lengths. It has a percentage only if one was written: `0%` is not `0px` to flex layout."""

    __slots__ = ("comparisons", "em", "percent", "px", "rem", "signed")

    def __init__(
        self,
        px: float = 0.0,
        em: float = 0.0,
        rem: float = 0.0,
        percent: float | None = None,
        signed: bool = True,
        comparisons: tuple[SpecifiedComparison, ...] = (),
    ) -> None:
        self.px = px
        self.em = em
        self.rem = rem
        self.percent = percent
        self.signed = signed
        self.comparisons = comparisons  # if any has a percentage then so has this, though perhaps of 0

    def from_far_edge(self) -> "SpecifiedLength":
        comparisons = tuple(each._replace(weight=-each.weight) for each in self.comparisons)
        return SpecifiedLength(-self.px, -self.em, -self.rem, 100 - (self.percent or 0), comparisons=comparisons)

    def plus(self, other: "SpecifiedLength") -> "SpecifiedLength":
        percent = (self.percent or 0) + (other.percent or 0)
        comparisons = self.comparisons + other.comparisons
        return SpecifiedLength(
            self.px + other.px, self.em + other.em, self.rem + other.rem, percent, comparisons=comparisons
        )

    def with_percent_as_em(self) -> "SpecifiedLength":
        comparisons = tuple(
            each._replace(operands=tuple(operand.with_percent_as_em() for operand in each.operands))
            for each in self.comparisons
        )
        return SpecifiedLength(self.px, self.em + (self.percent or 0) / 100, self.rem, None, self.signed, comparisons)

    def to_px(self, context: Context) -> float:
        """With a percentage taken of the font size."""
        px = self.px + (self.em + (self.percent or 0) / 100) * context.font_size + self.rem * context.rem
        px += sum(comparison.to_px(context) for comparison in self.comparisons)
        return px if self.signed or px > 0 else 0.0

    def to_length(self, context: Context) -> Length:
        px = self.px + self.em * context.font_size + self.rem * context.rem
        undecided: tuple[Comparison, ...] = ()
        for comparison in self.comparisons:
            if all(operand.percent is None for operand in comparison.operands):
                px += comparison.to_px(context)
            else:
                operands = tuple(operand.to_length(context) for operand in comparison.operands)
                undecided += (Comparison(comparison.weight, comparison.function, operands),)
        product = px * context.units.per_px
        length = floor(product + 0.5)
        # from_px is slow, and can only differ where the error of 32-bit floats reaches a half.
        if abs(product - length) + abs(product) * _FLOAT32_ERROR >= 0.5:
            length = context.units.from_px(px)
        if self.percent is not None:
            return Percentage(self.percent / 100, length, undecided)
        return length if self.signed or length > 0 else 0


class Deferred:
    """A call to make once its arguments are computed."""

    __slots__ = ("arguments", "function")

    def __init__(self, function: Callable[..., object], *arguments: Specified) -> None:
        self.function = function
        self.arguments = arguments


CONTEXT = object()  # computes to the context itself, for a Deferred that needs it
CURRENT_COLOR = Deferred(attrgetter("color"), CONTEXT)


def computed(value: Specified, context: Context) -> Any:
    kind = type(value)
    if kind is SpecifiedLength:
        return value.to_length(context)
    if kind is tuple:
        items = []
        previous = result = None
        for item in value:
            if item is not previous:  # a shorthand mostly gives every side or corner the same value
                previous, result = item, computed(item, context)
            items.append(result)
        return tuple(items)
    if kind is Deferred:
        return value.function(*[computed(argument, context) for argument in value.arguments])
    return context if value is CONTEXT else value
