"""Keys that sort siblings. There is always room between two, so none is ever renumbered."""

from bisect import bisect_left
from collections.abc import Iterable
from operator import attrgetter
from typing import Protocol, TypeAlias, TypeVar

Order: TypeAlias = tuple[int, ...]

FIRST: Order = (0,)
_STRIDE = 1 << 24


class _Ordered(Protocol):
    order: Order


Sibling = TypeVar("Sibling", bound=_Ordered)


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


def in_order(siblings: Iterable[Sibling]) -> set[Sibling]:
    """As many of them as already come in the order given: a longest increasing subsequence."""
    ends: list[Sibling] = []  # of the best subsequence of each length so far
    previous: dict[Sibling, Sibling | None] = {}
    for sibling in siblings:
        length = bisect_left(ends, sibling.order, key=attrgetter("order"))
        previous[sibling] = ends[length - 1] if length else None
        ends[length : length + 1] = [sibling]
    found, last = set(), ends[-1] if ends else None
    while last is not None:
        found.add(last)
        last = previous[last]
    return found
