"""Warning of a damaged file, and withholding that from work of our own.

`warnings.catch_warnings` would alter the filters of every thread, and make the program's once-only warnings show again.
"""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar

from compositor.errors import AssetWarning
from compositor.support.callers import warn_caller

_withheld: ContextVar[list[str] | None] = ContextVar("withheld", default=None)


def warn_of_asset(message: str) -> None:
    if (withheld := _withheld.get()) is None:
        warn_caller(message, AssetWarning)
    else:
        withheld.append(message)


@contextmanager
def asset_warnings_withheld() -> Iterator[list[str]]:
    """In this thread alone. Their messages gather in the list."""
    messages: list[str] = []
    token = _withheld.set(messages)
    try:
        yield messages
    finally:
        _withheld.reset(token)
