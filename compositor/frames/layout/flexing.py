"""Sharing out free space along one axis (CSS Flexbox, sections 9.5 and 9.7)."""

from collections.abc import Sequence

from compositor.frames.layout.items import FlexItem
from compositor.geometry.units import nearest


def flex(items: Sequence[FlexItem], free: int) -> list[int]:
    """The items' main sizes, grown or shrunk toward taking up `free`: what is left over at their unflexed sizes."""
    only, box = items[0], items[0].sizing.box
    if len(items) == 1 and (box.flex_grow if free > 0 else box.flex_shrink) >= 1:  # as in most rows
        return [max(only.least, min(only.most, only.main + free))]
    growing, sizes = free > 0, [item.main for item in items]
    room = sum(sizes) + free
    factors = [item.sizing.box.flex_grow if growing else item.sizing.box.flex_shrink for item in items]
    weights = factors if growing else [factor * _inner_base(item) for factor, item in zip(factors, items, strict=True)]
    loose = [
        index
        for index, item in enumerate(items)
        if factors[index] and (item.base <= item.main if growing else item.base >= item.main)
    ]
    first_free = None
    while loose:
        free = room - sum(sizes) + sum([sizes[index] - items[index].base for index in loose])
        first_free = free if first_free is None else first_free
        factor = sum([factors[index] for index in loose])
        if factor < 1 and abs(first_free * factor) < abs(free):
            free = nearest(first_free * factor)
        if (free > 0) != growing:
            free = 0
        weight, errors = sum([weights[index] for index in loose]), []
        for index in loose:
            # Each takes its part of what is left, so that rounding loses nothing.
            item, share = items[index], nearest(free * min(1.0, weights[index] / weight)) if weight > 0 else 0
            free -= share
            weight -= weights[index]
            sizes[index] = max(item.least, min(item.most, item.base + share))
            errors.append(sizes[index] - item.base - share)
        total = sum(errors)
        loose = [index for index, error in zip(loose, errors, strict=True) if total and error * total <= 0]
    return sizes


def _inner_base(item: FlexItem) -> int:
    return item.base - (item.sizing.frame_x if item.space.flow.is_row else item.sizing.frame_y)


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
    if "safe" in mode:
        overflow, mode = mode.split()
        if overflow == "safe" and free < 0:
            mode = "start"
    if mode == "center":
        return int(free / 2)
    return free if mode == "flex-end" or mode == ("start" if reverse else "end") else 0
