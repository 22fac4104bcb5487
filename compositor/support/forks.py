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
from contextlib import contextmanager, nullcontext, suppress
from types import FrameType
from typing import Any, TypeAlias, TypeVar
from weakref import WeakSet

T = TypeVar("T")
Lock: TypeAlias = "threading.RLock"

_PATIENCE_S = 10  # then the fork goes ahead, since the other thread may be waiting for the one that forks
_FIRST_TURN_S = 0.05  # to wait for one lock. Then the others are let go, since its holder may need one of them
_PAUSE_S = 0.002

_registry_lock = threading.RLock()
_locks: WeakSet[Lock] = WeakSet()
_thread_locks: WeakSet[Lock] = WeakSet()  # those of `forks_held_off`, whose holders go on to take others
_of_this_thread = threading.local()


def fork_safe_lock() -> Lock:
    """A re-entrant lock that a forked child finds free, with all that it guards whole."""
    lock = threading.RLock()
    with _registry_lock:
        _locks.add(lock)
    return lock


def forks_held_off() -> Lock:
    """For a call that lets go of the GIL and takes locks of its own, as libwebp does. It keeps no other thread out."""
    if not hasattr(_of_this_thread, "lock"):
        with _registry_lock:
            _of_this_thread.lock = fork_safe_lock()
            _thread_locks.add(_of_this_thread.lock)
    lock: Lock = _of_this_thread.lock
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


class _Hold:
    """The locks that a forking thread has taken. It can take them in any order, since it lets all go if one is busy."""

    def __init__(self) -> None:
        self._taken: dict[Lock, None] = {}
        self._were_busy: list[Lock] = []  # these go first next time, since their holders may have needed the others
        self._has_import_lock = False
        self._turn = _FIRST_TURN_S

    def try_to_stop_others(self, turn: float) -> bool:
        """False if some thread is not yet at a place where it may be stopped."""
        self._turn = turn
        if not self._take(self._were_busy + _listed(_thread_locks)):
            return False
        _imp.acquire_lock()  # no import starts from here on
        self._has_import_lock = True
        forking = threading.get_ident()
        if any(_imports_for_us(frame) for thread, frame in sys._current_frames().items() if thread != forking):
            return False
        logging_lock = _of_logging("_lock")  # its holder may be about to import
        if not self._take([*filter(None, [logging_lock]), *_listed(_locks), _registry_lock]):
            return False
        return self._take(list(_locks))  # any that were made meanwhile

    def let_go(self) -> None:
        while self._taken:
            _release(self._taken.popitem()[0])
        if self._has_import_lock:
            self._has_import_lock = False
            _imp.release_lock()

    def _take(self, locks: list[Lock]) -> bool:
        for lock in locks:
            if lock not in self._taken:
                if not lock.acquire(timeout=self._turn):
                    self._were_busy.insert(0, lock)
                    return False
                self._taken[lock] = None
        return True


def _before_fork() -> None:
    start = time.monotonic()
    hold = _of_this_thread.hold = _Hold()
    with _logging_unlocked():
        while (waited := time.monotonic() - start) < _PATIENCE_S:
            if hold.try_to_stop_others(turn=max(_FIRST_TURN_S, min(waited, _PATIENCE_S - waited))):
                return
            hold.let_go()
            time.sleep(_PAUSE_S)


def _after_fork() -> None:
    if (hold := vars(_of_this_thread).pop("hold", None)) is not None:
        hold.let_go()


def _listed(locks: WeakSet[Lock]) -> list[Lock]:
    with _registry_lock:
        return list(locks)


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
