"""Rects and sides in the page's own CSS pixels."""

import math
from functools import lru_cache
from typing import NamedTuple

from compositor.errors import StyleError
from compositor.geometry.units import Units
from compositor.style.declarations import parse
from compositor.style.specified import Context, SpecifiedLength
from compositor.style.values import Color

UNITS_PER_PX = 64


class Sides(NamedTuple):
    left: float = 0
    top: float = 0
    right: float = 0
    bottom: float = 0


NO_SIDES = Sides()


class Area(NamedTuple):
    x: float
    y: float
    width: float
    height: float

    @property
    def right(self) -> float:
        return self.x + self.width

    @property
    def bottom(self) -> float:
        return self.y + self.height

    def inset(self, sides: tuple[float, float, float, float]) -> "Area":
        left, top, right, bottom = sides
        return Area(self.x + left, self.y + top, max(0, self.width - left - right), max(0, self.height - top - bottom))

    def holds(self, other: "Area") -> bool:
        return self.x <= other.x and self.y <= other.y and other.right <= self.right and other.bottom <= self.bottom


def on_grid(length: float) -> float:
    """Rounded toward zero to a layout unit, as Blink does, but forgiving a printed value its last digit."""
    return math.trunc(length * UNITS_PER_PX + math.copysign(0.05, length)) / UNITS_PER_PX


def px(length: float) -> str:
    """Enough digits to name one layout unit."""
    return f"{length:.3f}".rstrip("0").rstrip(".") + "px" if length else "0"


def sides_px(sides: Sides) -> str:
    left, top, right, bottom = sides
    values = (top, right, bottom, left) if left != right else (top, right, bottom) if top != bottom else (top, right)
    return " ".join(map(px, values[:1] if left == top == right == bottom else values))


@lru_cache(maxsize=1024)
def length_or_share(value: str, whole: float) -> float | None:
    """Pixels, a percentage of `whole`, or a calculation with the two. None for a keyword, or what we cannot read."""
    try:
        (specified,) = parse(f"left: {value}")[0].values
    except StyleError:
        return None
    if not isinstance(specified, SpecifiedLength):
        return None
    return specified.to_px(Context(Units.at_scale(UNITS_PER_PX, 1), whole, whole, Color(0, 0, 0)))
