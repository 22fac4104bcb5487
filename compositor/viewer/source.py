"""Where the window's scene comes from, and whether that has changed."""

from collections.abc import Callable
from pathlib import Path

from compositor import Scene


class Source:
    """It goes by the file's name, so it sees an editor save by renaming. Without a file, it never changes."""

    def __init__(self, load: Callable[[], Scene], file: Path | None = None) -> None:
        self._load, self.file = load, file
        self._loaded = self._seen = self._stamp()

    def load(self) -> Scene:
        self._loaded = self._seen = self._stamp()  # first, so that a write during the load counts as a change
        return self._load()

    def has_changed(self) -> bool:
        """Only once it is the same at two calls running, since a save takes several steps."""
        before, self._seen = self._seen, self._stamp()
        return before == self._seen != self._loaded

    def _stamp(self) -> tuple[int, ...] | None:
        try:
            status = None if self.file is None else self.file.stat()
        except OSError:
            return None
        return status and (status.st_ino, status.st_size, status.st_mtime_ns, status.st_ctime_ns)
