"""Sharing out free space along one axis (CSS Flexbox, sections 9.5 and 9.7)."""

from compositor.frames.node import Node
from compositor.frames.sizing import Sizing
from compositor.geometry.units import nearest


class FlexItem:
    """Sizes are of the border box. `node` is None for the container's own text."""

    __slots__ = ("base", "cross", "least", "main", "margins", "most", "node", "sizing")

    def __init__(
        self, node: Node | None, sizing: Sizing, base: int, least: int, most: int, margins: int, cross: int
    ) -> None:
        self.node = node
        self.sizing = sizing
        self.base = base
        self.least = least
        self.most = most
        self.margins = margins  # on the main axis
        self.main = least if base < least else most if base > most else base
        self.cross = cross


def flex(line: list[FlexItem], room: int, row: bool) -> None:
    """Grow or shrink the items' main sizes toward filling `room`."""
    room -= sum(item.margins for item in line)
    growing = sum(item.main for item in line) < room

    def factor(item: FlexItem) -> float:
        return item.sizing.box.flex_grow if growing else item.sizing.box.flex_shrink

    def weight(item: FlexItem) -> float:
        return factor(item) * (1 if growing else item.base - (item.sizing.frame_x if row else item.sizing.frame_y))

    loose = [item for item in line if factor(item) and (item.base <= item.main if growing else item.base >= item.main)]
    first_free = None
    while loose:
        free = room - sum(item.main for item in line) + sum(item.main - item.base for item in loose)
        first_free = free if first_free is None else first_free
        factors = sum(map(factor, loose))
        if factors < 1 and abs(first_free * factors) < abs(free):
            free = nearest(first_free * factors)
        if (free > 0) != growing:
            free = 0
        weights, errors = sum(map(weight, loose)), []
        for item in loose:
            # Each takes its part of what is left, so that rounding loses nothing.
            share = nearest(free * min(1.0, weight(item) / weights)) if weights > 0 else 0
            free -= share
            weights -= weight(item)
            item.main = max(item.least, min(item.most, item.base + share))
            errors.append(item.main - item.base - share)
        total = sum(errors)
        loose = [item for item, error in zip(loose, errors, strict=True) if total and error * total <= 0]


def distribute(mode: str, free: int, count: int, reverse: bool) -> tuple[int, float]:
    """The space before the first of `count` things and between them, counted from the flex-start side."""
    if mode.startswith("space"):
        if free >= 0:
            if mode == "space-between":
                return 0, free / (count - 1) if count > 1 else 0
            between = free / (count if mode == "space-around" else count + 1)
            return int(between / 2 if mode == "space-around" else between), between
        mode = "flex-start" if mode == "space-between" else "start"
    return align(mode, free, reverse), 0


def align(mode: str, free: int, reverse: bool) -> int:
    """The space before one thing, counted from the flex-start side."""
    if mode == "center":
        return int(free / 2)
    return free if mode == "flex-end" or mode == ("start" if reverse else "end") else 0
