"""Numbers, and sequences of them, as bytes that sort as they do. A sort then compares memory, and follows no pointer.

No encoding is the start of another of its kind, so keys can be joined, and compare part by part as tuples would.
"""

from collections.abc import Iterable
from struct import Struct

LOWEST = -(1 << 63)
END = b"\0"  # of a sequence, whose members each start with a greater byte
_MEMBER = Struct(">BQ").pack


def number_key(number: int) -> bytes:
    return _MEMBER(1, number - LOWEST)


def sequence_key(numbers: Iterable[int]) -> bytes:
    key = b""
    for number in numbers:
        key += _MEMBER(1, number - LOWEST)
    return key + END
