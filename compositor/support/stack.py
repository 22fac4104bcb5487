"""Recursing down a deep tree, whatever the program's recursion limit and the size of its thread's stack.

Both are counted for each thread. So a walk that runs low goes on in a new thread, while its own waits.
"""

import sys
from collections.abc import Callable
from contextlib import suppress
from contextvars import copy_context
from threading import Lock, Thread
from typing import Generic, TypeVar, TypeVarTuple

T = TypeVar("T")
Arguments = TypeVarTuple("Arguments")

_SHALLOW = 12  # levels of a tree. Layout takes the most calls for each, which is 24.
_USUAL_LIMIT = 1000  # a higher one says nothing of the size of the stack


def runs_low(depth: int = sys.maxsize) -> bool:
    """Whether a walk that has come to this depth of a tree should go on with `on_new_stack`."""
    if depth <= _SHALLOW:
        return False
    try:
        # Half is left for the calls of C functions, which count too, and for what the walk does at a leaf.
        sys._getframe(min(sys.getrecursionlimit(), _USUAL_LIMIT) // 2)
    except ValueError:
        return False
    return True


def on_new_stack(work: Callable[[*Arguments], T], *arguments: *Arguments) -> T:
    """As a plain call, but that an interrupt waits for it to end."""
    call = _Call(lambda: work(*arguments))
    thread = Thread(target=copy_context().run, args=(call.run,), name="compositor: deep tree")
    try:
        thread.start()
        thread.join()
    except BaseException:
        while not call.is_over:  # or the program would get back a scene that is still being worked on
            with suppress(KeyboardInterrupt):
                call.abandon()
        raise
    return call.result()


class _Call(Generic[T]):
    def __init__(self, work: Callable[[], T]) -> None:
        self._work, self._running = work, Lock()
        self._results: list[T] = []
        self._errors: list[BaseException] = []
        self.is_over = False

    def run(self) -> None:
        with self._running:
            try:
                if not self.is_over:
                    self._results.append(self._work())
            except BaseException as error:
                self._errors.append(error)

    def abandon(self) -> None:
        """Wait for it if it has begun, and otherwise see that it never does."""
        with self._running:
            self.is_over = True

    def result(self) -> T:
        if self._errors:
            raise self._errors.pop()
        return self._results.pop()
