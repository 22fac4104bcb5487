"""A file's bytes as they were once read, and a cheap test of whether it still has them."""

import os
import time
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path

from compositor.support.cache import MIB

_ALWAYS_COMPARED = MIB // 4  # a larger file is taken to be unchanged while its time of last status change is
CLOCK_TICK_NS = 2_000_000_000  # the coarsest of any file system. Two writes within one may leave the same times
_HAS_CHANGE_TIME = os.name == "posix"  # which, unlike the time of modification, no program can set back
_READ_FLAGS = os.O_RDONLY | getattr(os, "O_NONBLOCK", 0) | getattr(os, "O_BINARY", 0)


class Snapshot:
    def __init__(self, path: Path, read: Callable[[Path], bytes]) -> None:
        self.path = path
        self._spelled = os.fspath(path)
        status, began = _status(self._spelled), time.time_ns()
        self.data = read(path)
        self.real_path = os.path.realpath(path)
        self.inode = status and (status.st_dev, status.st_ino)
        self._settled_times = _settled_times(status, began)

    @property
    def aliases(self) -> tuple[object, ...]:
        """Any other path to the same file has one of these too. So may some that lead elsewhere."""
        return self.real_path.casefold(), self.inode

    def is_current(self) -> bool:
        """Whether the path leads to the same file, and that has the same bytes."""
        status, began = _status(self._spelled), time.time_ns()
        if status is None or (status.st_dev, status.st_ino) != self.inode or status.st_size != len(self.data):
            return False
        if self._settled_times == (status.st_mtime_ns, status.st_ctime_ns):
            return True
        if not self._has_same_bytes():
            return False
        self._settled_times = _settled_times(status, began)
        return True

    def is_outdated_by(self, later: "Snapshot") -> bool:
        """Whether the path leads to the file that was read then, and that had other bytes."""
        if self.data == later.data:
            return False
        status = _status(self._spelled)
        return status is not None and (status.st_dev, status.st_ino) == later.inode

    def _has_same_bytes(self) -> bool:
        with suppress(OSError):
            file = os.open(self._spelled, _READ_FLAGS)
            try:
                return os.read(file, len(self.data) + 1) == self.data
            finally:
                os.close(file)
        return False


def _status(path: str) -> os.stat_result | None:
    try:
        return os.stat(path)
    except (OSError, ValueError):
        return None


def _settled_times(status: os.stat_result | None, now_ns: int) -> tuple[int, int] | None:
    """Those of a large file, if any write from now on must alter them."""
    if status is None or not _HAS_CHANGE_TIME or status.st_size <= _ALWAYS_COMPARED:
        return None
    return (status.st_mtime_ns, status.st_ctime_ns) if now_ns - status.st_ctime_ns > CLOCK_TICK_NS else None
