"""Stopping the browser when a page hangs. A script that never returns blocks every call, and only that frees them."""

import threading
from contextlib import suppress
from time import monotonic
from uuid import uuid4


class Watchdog:
    """It signals only descendants of this process that were started with its `flag`.

    The process id that a browser reports will not do, since it can be from another PID namespace.
    """

    def __init__(self, seconds: float) -> None:
        import psutil

        self.flag = f"--compositor-run={uuid4().hex}"
        self.has_expired = False
        self._seconds, self._process, self._is_over = seconds, psutil.Process(), threading.Event()

    def __enter__(self) -> None:
        self.renew()
        threading.Thread(target=self._watch, daemon=True).start()

    def __exit__(self, *_: object) -> None:
        self._is_over.set()

    def renew(self) -> None:
        self._deadline = monotonic() + self._seconds

    def _watch(self) -> None:
        import psutil

        while (left := self._deadline - monotonic()) > 0:
            if self._is_over.wait(left):
                return
        self.has_expired = True
        for process in self._process.children(recursive=True):
            with suppress(psutil.Error):
                if any(self.flag in word for word in process.cmdline()):  # Chromium joins its words into one
                    process.terminate()
