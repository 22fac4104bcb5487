"""Counts and lists in sentences."""

from collections.abc import Iterable

_LISTED = 3


def counted(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'' if number == 1 else 's'}"


def listed(names: Iterable[str], separator: str = ", ") -> str:
    distinct = list(dict.fromkeys(names))
    more = len(distinct) - _LISTED
    return separator.join(distinct[:_LISTED]) + (f" and {more:,} more" if more > 0 else "")
