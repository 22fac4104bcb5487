"""Where the machine keeps its fonts."""

import os
import stat
import sys
from collections.abc import Iterable, Iterator

_SUFFIXES = (".ttf", ".otf", ".ttc", ".otc", ".otb")


def font_folders() -> list[str]:
    """Of two faces that suit a style equally, the one in the earlier folder is used."""
    if sys.platform == "win32":
        return [*map(os.path.expandvars, (r"%WINDIR%\Fonts", r"%LOCALAPPDATA%\Microsoft\Windows\Fonts"))]
    if sys.platform == "darwin":
        return ["/System/Library/Fonts", "/Library/Fonts", os.path.expanduser("~/Library/Fonts")]
    own = [os.environ.get("XDG_DATA_HOME", ""), os.path.expanduser("~/.local/share")]
    shared = [*os.environ.get("XDG_DATA_DIRS", "").split(":"), "/usr/local/share", "/usr/share"]
    return [*_fonts_under(own), os.path.expanduser("~/.fonts"), *_fonts_under(shared)]


def _fonts_under(data_folders: list[str]) -> list[str]:
    return [os.path.join(folder, "fonts") for folder in data_folders if os.path.isabs(folder)]  # as XDG requires


def files_under(folders: Iterable[str]) -> Iterator[tuple[str, os.stat_result]]:
    """Folder by folder: its files by name, and then its folders by name. Links are followed, but only once."""
    waiting, seen = list(folders)[::-1], set[object]()
    while waiting:
        folder, inner = waiting.pop(), []
        try:
            if not _is_new(folder, os.stat(folder), seen):
                continue
            with os.scandir(folder) as listing:
                entries = sorted(listing, key=lambda entry: entry.name)
        except OSError:
            continue
        for entry in entries:
            try:
                if entry.is_dir():
                    inner.append(entry.path)
                elif entry.name.lower().endswith(_SUFFIXES):
                    status = os.stat(entry.path)
                    if stat.S_ISREG(status.st_mode) and _is_new(entry.path, status, seen):
                        yield entry.path, status
            except OSError:
                continue
        waiting += reversed(inner)


def _is_new(path: str, status: os.stat_result, seen: set[object]) -> bool:
    identity = (status.st_dev, status.st_ino) if status.st_ino else os.path.realpath(path)
    is_new = identity not in seen
    seen.add(identity)
    return is_new
