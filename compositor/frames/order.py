"""Keys that sort siblings. There is always room between two, so none is ever renumbered."""

from typing import TypeAlias

Order: TypeAlias = tuple[int, ...]

FIRST: Order = (0,)
_STRIDE = 1 << 24


def after(last: Order) -> Order:
    return (last[0] + _STRIDE,)


def before(first: Order) -> Order:
    return (first[0] - _STRIDE,)


def between(low: Order, high: Order) -> Order:
    """A gap is halved until it is gone, and then a further number counts on, or back, without limit.

    So a key stays short however many frames are inserted before one footer, or after one header.
    """
    for place, (ours, theirs) in enumerate(zip(low, high, strict=False)):
        if theirs - ours > 1:
            return (*low[:place], (ours + theirs) // 2)
        if theirs != ours:
            rest = low[place + 1 :]
            return low[: place + 1] + (after(rest) if rest else FIRST)
    return low + before(high[len(low) :])
