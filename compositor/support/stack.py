"""Recursing deeply, whatever the program's recursion limit and the size of its thread's stack.

Both are counted for each thread. So work that needs more goes on in a new thread, while its own waits.
"""

import os
import sys
from collections import deque
from collections.abc import Callable
from contextlib import suppress
from contextvars import copy_context
from functools import partial
from threading import Lock, get_native_id
from typing import Generic, TypeVar, TypeVarTuple

from compositor.errors import SceneError
from compositor.support.forks import wait_until_gone
from compositor.support.threads import start_thread

T = TypeVar("T")
Arguments = TypeVarTuple("Arguments")

_SHALLOW = 12  # levels of a tree. Layout takes the most calls for each, which is 24.
_USUAL_LIMIT = 1000  # a higher one says nothing of the size of the stack
_STACK_BYTES = 16 << 20

_ending: deque[int] = deque(maxlen=64)  # the system's ids of the latest threads, which may not be quite gone


class NoThreadError(SceneError):
    """The system has no more to give, or Python is exiting."""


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
    call = _Call(partial(copy_context().run, work, *arguments))
    try:
        call.start()
        call.finished.acquire()
    except BaseException:
        while not call.is_abandoned:  # or the program would get back a scene that is still being worked on
            with suppress(KeyboardInterrupt):
                call.abandon()
        raise
    return call.result()


class _Call(Generic[T]):
    def __init__(self, work: Callable[[], T]) -> None:
        self._work, self._running = work, Lock()
        self._results: list[T] = []
        self._errors: list[BaseException] = []
        self.is_abandoned = False
        self.finished = Lock()  # held, and released as a signal
        self.finished.acquire()

    def start(self) -> None:
        try:
            start_thread(self._run, _STACK_BYTES)
        except RuntimeError as error:
            raise NoThreadError(f"no thread could be started for deeply nested work ({error})") from None

    def abandon(self) -> None:
        """Wait for it if it has begun, and otherwise see that it never does."""
        with self._running:
            self.is_abandoned = True

    def result(self) -> T:
        if self._errors:
            raise self._errors.pop()
        return self._results.pop()

    def _run(self) -> None:
        with self._running:
            try:
                if not self.is_abandoned:
                    self._results.append(self._work())
            except BaseException as error:
                self._errors.append(error)
        _ending.append(get_native_id())
        self.finished.release()


def _wait_for_threads() -> None:
    """Python warns of a fork while the system still counts one."""
    ending = list(_ending)
    _ending.clear()
    wait_until_gone(ending)


if hasattr(os, "register_at_fork"):
    os.register_at_fork(before=_wait_for_threads)
