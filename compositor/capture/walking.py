"""Going through a tree of elements, or of boxes."""

from collections.abc import Iterator, Sequence
from typing import Protocol, Self, TypeVar


class _Parent(Protocol):
    @property
    def children(self) -> Sequence[Self]: ...


T = TypeVar("T", bound=_Parent)


def walk(top: T) -> Iterator[T]:
    """It and its descendants, in document order."""
    waiting = [top]
    while waiting:
        each = waiting.pop()
        yield each
        waiting += reversed(each.children)
