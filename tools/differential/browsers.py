"""A running browser that reads batches of scenes."""

import os
import signal
import subprocess
from collections.abc import Iterator
from contextlib import closing, contextmanager, suppress
from pathlib import Path
from queue import Empty
from tempfile import TemporaryDirectory
from typing import Any

import attrs

from tools.differential.launching import find_browser, prepare, setting_for
from tools.differential.server import PageServer

_PATIENCE_S = 120


class BrowserError(Exception):
    pass


@attrs.frozen
class Browser:
    name: str
    version: str
    _process: subprocess.Popen[bytes]
    _server: PageServer

    def send(self, scenes: list[Any]) -> None:
        self._server.batches.put(scenes)

    def receive(self) -> list[Any]:
        """The readings of each scene, story or paragraph that was sent."""
        for _ in range(_PATIENCE_S):
            with suppress(Empty):
                answer = self._server.answers.get(timeout=1)
                if "error" in answer:
                    raise BrowserError(f"the page failed in {self.name}: {answer['error']}")
                return list(answer["readings"])
            if (status := self._process.poll()) is not None:
                raise BrowserError(f"{self.name} exited with status {status}")
        raise BrowserError(f"{self.name} gave no answer in {_PATIENCE_S} s")


@contextmanager
def running(name: str, assets: Path) -> Iterator[Browser]:
    if (program := find_browser(name)) is None:
        raise BrowserError(f"{name} not found: put it on PATH, or set {setting_for(name)}")
    version = subprocess.run([program, "--version"], capture_output=True, text=True).stdout.strip()
    with TemporaryDirectory(ignore_cleanup_errors=True) as profile, closing(PageServer(assets)) as server:
        command = [program, *prepare(name, Path(profile), server.server_port)]
        with subprocess.Popen(
            command,
            stdout=subprocess.DEVNULL,
            stderr=subprocess.DEVNULL,
            env=os.environ | {"TMPDIR": profile},  # so that it leaves nothing behind
            start_new_session=True,
        ) as process:
            try:
                yield Browser(name, version, process, server)
            finally:
                with suppress(ProcessLookupError):
                    os.killpg(process.pid, signal.SIGKILL)
