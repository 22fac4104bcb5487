"""Keeping a fork from catching another thread half-way through shared work.

A child has only the thread that forked. A lock that another thread held, or a module that it was importing, would stay
so for ever. So a fork waits here until no other thread holds one of our locks, or imports on our behalf.
"""

import _imp
import functools
import os
import sys
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager, nullcontext, suppress
from types import FrameType
from typing import Any, TypeAlias, TypeVar
from weakref import WeakSet

T = TypeVar("T")
Lock: TypeAlias = "threading.RLock"

_PATIENCE_S = 10  # then the fork goes ahead, since the other thread may be waiting for the one that forks
_TURN_S = 0.05  # for one lock. Then the others are let go, since its holder may need one of them
_PAUSE_S = 0.002

_registry_lock = threading.RLock()
_locks: WeakSet[Lock] = WeakSet()
_held: dict[int, ExitStack] = {}  # by the thread that is forking


def fork_safe_lock() -> Lock:
    """A re-entrant lock that a forked child finds free, with all that it guards whole."""
    lock = threading.RLock()
    with _registry_lock:
        _locks.add(lock)
    return lock


class cached_property(functools.cached_property[T]):
    """Without the lock that Python 3.11 gives it. Two threads may both compute the value, as they may from 3.12 on."""

    def __init__(self, compute: Callable[[Any], T]) -> None:
        super().__init__(compute)
        self.lock = nullcontext()


def wait_until_gone(native_ids: list[int]) -> None:
    """Of threads that have finished their work. Only Linux says when they are gone; elsewhere they get a moment."""
    if native_ids and not os.path.exists("/proc/self/task"):
        time.sleep(_PAUSE_S)
    deadline = time.monotonic() + 1  # an id may have passed to another thread
    while any(os.path.exists(f"/proc/self/task/{each}") for each in native_ids) and time.monotonic() < deadline:
        time.sleep(_PAUSE_S / 20)


def _before_fork() -> None:
    deadline = time.monotonic() + _PATIENCE_S
    with _logging_unlocked():
        while time.monotonic() < deadline:
            with ExitStack() as held:
                if _stop_other_threads(held):
                    _held[threading.get_ident()] = held.pop_all()
                    return
            time.sleep(_PAUSE_S)


def _after_fork() -> None:
    if (held := _held.pop(threading.get_ident(), None)) is not None:
        held.close()


def _stop_other_threads(held: ExitStack) -> bool:
    """False if one of them is not yet at a place where it may be stopped."""

    def take(lock: Lock) -> bool:
        if is_taken := lock.acquire(timeout=_TURN_S):
            held.callback(_release, lock)
        return is_taken

    _imp.acquire_lock()  # no import starts from here on
    held.callback(_imp.release_lock)
    forking = threading.get_ident()
    if any(_imports_for_us(frame) for thread, frame in sys._current_frames().items() if thread != forking):
        return False
    if (logging_lock := _of_logging("_lock")) and not take(logging_lock):  # its holder may be about to import
        return False
    return take(_registry_lock) and all(map(take, list(_locks)))


def _release(lock: Lock) -> bool:
    """False if this thread did not hold it."""
    with suppress(RuntimeError):
        lock.release()
        return True
    return False


def _imports_for_us(frame: FrameType | None) -> bool:
    is_importing = False
    while frame is not None:
        if is_importing and str(frame.f_globals.get("__name__")).partition(".")[0] == "compositor":
            return True
        is_importing |= frame.f_code.co_filename == "<frozen importlib._bootstrap>"
        frame = frame.f_back
    return False


@contextmanager
def _logging_unlocked() -> Iterator[None]:
    """`logging` takes its lock before a fork, and releases it after. Pillow needs that lock to finish being imported.

    If `logging` is itself imported during the wait, it releases the lock without having taken it.
    """
    was_loaded, lock = _of_logging("getLogger"), _of_logging("_lock")
    was_held = lock and _release(lock)
    try:
        yield
    finally:
        if (was_held or (not was_loaded and _of_logging("getLogger"))) and (lock := _of_logging("_lock")):
            lock.acquire()


def _of_logging(name: str) -> Any:
    return getattr(sys.modules.get("logging"), name, None)  # importing it would slow every start


if hasattr(os, "register_at_fork"):
    os.register_at_fork(before=_before_fork, after_in_parent=_after_fork, after_in_child=_after_fork)
