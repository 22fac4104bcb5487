"""One object for equal values.

Layout keeps several small records for each frame, and those of a list's rows are mostly equal. Python's garbage
collector walks over every one, several times while a large scene is built.
"""

from collections.abc import Callable
from functools import lru_cache
from typing import ParamSpec, TypeVar, cast

P = ParamSpec("P")
T = TypeVar("T")


def interned(record: Callable[P, T]) -> Callable[P, T]:
    """What to call in place of an immutable record's class. It must hold no frame, since the last few are kept."""
    return cast("Callable[P, T]", lru_cache(maxsize=512)(record))
