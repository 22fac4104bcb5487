"""Finding what an edit changed, and patching tables of offsets to match."""

from array import array
from collections.abc import Callable, Iterable
from itertools import accumulate
from typing import AnyStr, NamedTuple, TypeVar

import numpy as np

T = TypeVar("T")


class Edit(NamedTuple):
    """Items start..old_end became start..new_end."""

    start: int
    old_end: int
    new_end: int


def difference(old: AnyStr, new: AnyStr) -> Edit:
    """One edit that makes `new` of `old`. Halving keeps the comparing in C."""
    head, unknown = 0, min(len(old), len(new))
    while unknown:
        half = (unknown + 1) // 2
        if new.startswith(old[head : head + half], head):
            head, unknown = head + half, unknown - half
        else:
            unknown = half - 1
    old_end, new_end, unknown = len(old), len(new), min(len(old), len(new)) - head
    while unknown:
        half = (unknown + 1) // 2
        if new.startswith(old[old_end - half : old_end], new_end - half):
            old_end, new_end, unknown = old_end - half, new_end - half, unknown - half
        else:
            unknown = half - 1
    return Edit(head, old_end, new_end)


def marked_difference(old: str, old_marks: str, new: str, new_marks: str) -> Edit:
    """Likewise for texts with a mark for each character, or with none if all of those would be NUL."""
    edit = difference(old, new)
    if not (old_marks or new_marks):
        return edit
    return widened(edit, old_marks or "\0" * len(old), new_marks or "\0" * len(new))


def widened(edit: Edit, old: AnyStr, new: AnyStr) -> Edit:
    """An edit of some text, made to cover also the changes to something that each character has."""
    if edit.start == len(old) == len(new):  # the text is the same
        return difference(old, new)
    start = difference(old[: edit.start], new[: edit.start]).start
    same = difference(old[edit.old_end :][::-1], new[edit.new_end :][::-1]).start
    return Edit(start, len(old) - same, len(new) - same)


def patched_max(old: int, size: Callable[[T], int], removed: list[T], added: list[T], everything: list[T]) -> int:
    """The largest size after an edit. `everything` is read only if the edit took the largest away."""
    largest_added = max(map(size, added), default=0)
    if largest_added < old and old in map(size, removed):
        return max(map(size, everything), default=0)
    return max(old, largest_added)


def offsets(lengths: Iterable[int], start: int = 0) -> "array[int]":
    """Where each item starts, and where the last one ends."""
    return array("q", accumulate(lengths, initial=start))


def shifted(values: "array[int]", by: int) -> "array[int]":
    return array("q", (np.frombuffer(values, np.int64) + by).tobytes()) if by and values else values


def spliced_offsets(old: "array[int]", start: int, end: int, lengths: Iterable[int]) -> "array[int]":
    """The offsets after items start..end are replaced by items of these lengths."""
    middle = offsets(lengths, old[start])
    return old[:start] + middle + shifted(old[end + 1 :], middle[-1] - old[end])
