"""The folder of images and fonts beside a captured scene."""

import hashlib
import re
from contextlib import suppress
from pathlib import Path

from compositor.errors import OutputError
from compositor.support.files import replacing


class AssetFolder:
    """Files are named by their content, so a new capture never changes one that an older scene uses."""

    def __init__(self, scene_path: Path) -> None:
        self.base = scene_path.parent
        self.path = self.base / f"{_plain(scene_path.stem)}.assets"
        self._added: list[Path] = []

    def add(self, name: str, suffix: str, data: bytes) -> str:
        """Returns the path from the scene's folder."""
        path = self.path / f"{_plain(name)[:40]}-{hashlib.sha256(data).hexdigest()[:12]}{suffix}"
        try:
            self.path.mkdir(exist_ok=True)
            if not path.exists():
                self._added.append(path)
            elif path.read_bytes() == data:
                return f"{self.path.name}/{path.name}"
        except OSError as error:
            raise OutputError(f"cannot write {self.path}: {error.strerror}") from None
        with replacing(path) as file:
            file.write(data)
        return f"{self.path.name}/{path.name}"

    def discard(self, spelled: str) -> None:
        if (path := self.base / spelled) in self._added:
            path.unlink(missing_ok=True)

    def roll_back(self) -> None:
        with suppress(OSError):
            for path in self._added:
                path.unlink(missing_ok=True)
            self.path.rmdir()  # only if that left it empty


def _plain(name: str) -> str:
    return re.sub(r"[^\w.-]+", "_", name).lstrip(".") or "file"
