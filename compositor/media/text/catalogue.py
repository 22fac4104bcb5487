"""What the installed fonts say of themselves, from the few tables that choosing among them needs.

No file is mapped into memory, since the process would die if one were then rewritten.
"""

import os
import time
from collections.abc import Mapping, Sequence
from contextlib import suppress
from pathlib import Path
from typing import BinaryIO, NamedTuple, TypeAlias
from weakref import ref

from compositor.errors import AssetError
from compositor.media.snapshots import CLOCK_TICK_NS
from compositor.media.text import font_folders, sfnt
from compositor.media.text.faces import Face, is_usable
from compositor.media.text.font_files import MAX_FILE_BYTES, open_font
from compositor.support.cache import MIB, Cache
from compositor.support.forks import cached_property

_DESCRIBING = (b"head", b"maxp", b"name", b"OS/2", b"fvar", b"STAT")
_SAMPLED = (b"cmap", b"hhea", b"hmtx", b"glyf", b"CFF ", b"CFF2", b"EBDT", b"bdat")
_SAMPLE_BYTES = 16  # enough to tell a table from a token one
_MAPPING = (b"cmap", b"maxp", b"OS/2")
_COLORING = (b"COLR", b"CBDT", b"sbix")
_BYTES_PER_ENTRY = 1000


class _FileVersion(NamedTuple):
    path: str
    inode: int
    size: int
    modified_ns: int
    changed_ns: int
    seen_ns: int  # or 0, if any later write is sure to alter the times


class Entry:
    """One face of one version of a file. Hashed by identity."""

    def __init__(self, file: _FileVersion, index: int, excerpt: Face, has_color: bool) -> None:
        self._file, self._index = file, index
        self._opened: ref[Face] | None = None
        self.family_names, self.postscript_name = excerpt.family_names, excerpt.postscript_name
        self.weights, self.stretch, self.italic = excerpt.weights, excerpt.stretch, excerpt.italic
        self.is_bitmap, self.has_color = excerpt.is_bitmap, has_color

    @cached_property
    def character_map(self) -> Face:
        """A face that has nothing else. It is empty if the file can no longer be read."""
        try:
            with open(self._file.path, "rb") as file:
                return _face_of(_tables(file, sfnt.directories(file)[self._index], _MAPPING))
        except (OSError, IndexError):
            return _face_of({})

    def open(self) -> Face | None:
        """From the file as it now is. None if that is no longer a font."""
        path = self._file.path
        try:
            if self._opened and (face := self._opened()) and _version_of(path, os.stat(path)) == self._file:
                return face
            face = open_font(Path(path), self._index)
        except (AssetError, OSError):
            return None
        self._opened = ref(face)
        return face


Families: TypeAlias = Mapping[str, Sequence[Entry]]

_entries: Cache[_FileVersion, tuple[Entry, ...]] = Cache(64 * MIB)


def installed_families() -> Families:
    """As they now are, by case-folded name, in the order of the names. Only files that have changed are read again."""
    families: dict[str, list[Entry]] = {}
    for path, status in font_folders.files_under(font_folders.font_folders()):
        with suppress(OSError):  # which may pass, and so is not remembered
            for entry in _entries_in(_version_of(path, status)) if status.st_size <= MAX_FILE_BYTES else ():
                for name in entry.family_names:
                    families.setdefault(name, []).append(entry)
    return dict(sorted(families.items()))


def _version_of(path: str, status: os.stat_result) -> _FileVersion:
    now, times = time.time_ns(), (status.st_mtime_ns, status.st_ctime_ns)
    is_fresh = abs(now - times[0]) < CLOCK_TICK_NS or abs(now - times[1]) < CLOCK_TICK_NS
    return _FileVersion(path, status.st_ino, status.st_size, *times, now if is_fresh else 0)


def _entries_in(version: _FileVersion) -> tuple[Entry, ...]:
    if (known := _entries.get(version)) is not None:
        return known
    entries = []
    with open(version.path, "rb") as file:
        for index, directory in enumerate(sfnt.directories(file)):
            samples = {tag: sfnt.read(file, directory[tag], _SAMPLE_BYTES) for tag in _SAMPLED if tag in directory}
            excerpt = _face_of(_tables(file, directory, _DESCRIBING) | samples)
            if is_usable(excerpt.harfbuzz):
                entries.append(Entry(version, index, excerpt, any(tag in directory for tag in _COLORING)))
    return _entries.put(version, tuple(entries), len(entries) * _BYTES_PER_ENTRY)


def _tables(file: BinaryIO, directory: Mapping[bytes, sfnt.Table], tags: Sequence[bytes]) -> dict[bytes, bytes]:
    return {tag: sfnt.read(file, directory[tag]) for tag in tags if tag in directory}


def _face_of(tables: Mapping[bytes, bytes]) -> Face:
    import uharfbuzz as hb

    return Face(hb.Face(hb.Blob(sfnt.packed(tables))))
