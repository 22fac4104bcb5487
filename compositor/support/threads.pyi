"""Starting a thread with a stack of a given size."""

from collections.abc import Callable

def start_thread(run: Callable[[], object], stack_bytes: int, /) -> None:
    """The size is a setting of the whole process. No other thread runs while it is changed, so none can tell.

    Raises RuntimeError if no thread can be started.
    """
