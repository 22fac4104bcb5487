"""Reading an image's file, with a plain cause for each way that it can fail."""

import os
import stat
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import islice
from pathlib import Path

from compositor.errors import AssetError, AssetWarning, suggestion
from compositor.media.images.limits import MAX_FILE_BYTES
from compositor.support.forks import forks_held_off
from compositor.support.overwrites import note_input

_MAX_NAMES_COMPARED = 5000


@contextmanager
def loading(name: str) -> Iterator[None]:
    """Whatever goes wrong in the block is an AssetError that names the image."""
    try:
        with forks_held_off():
            yield
    except AssetWarning:  # the caller has made warnings errors
        raise
    except AssetError as error:
        raise AssetError(f"cannot load image {name!r}: {error}") from error.__cause__
    except MemoryError as error:
        raise AssetError(f"cannot load image {name!r}: there is not enough memory") from error
    except Exception as error:  # Pillow's decoders raise many kinds
        raise AssetError(f"cannot load image {name!r}: it is damaged ({error})") from error


def read_file(path: Path) -> bytes:
    note_input(path)
    try:
        _check(path.stat())  # merely opening a device can have effects
        with open(path, "rb", opener=_open_without_waiting) as file:
            return file.read(_check(os.fstat(file.fileno())))
    except FileNotFoundError:
        raise AssetError(f"there is no such file{_near_miss(path)}") from None
    except OSError as error:
        raise AssetError((error.strerror or str(error)).lower()) from error
    except AssetError:
        raise
    except ValueError as error:
        raise AssetError(f"that is not a valid path ({error})") from error


def _check(status: os.stat_result) -> int:
    if stat.S_ISDIR(status.st_mode):
        raise AssetError("it is a directory")
    if not stat.S_ISREG(status.st_mode):
        raise AssetError("it is not a regular file")
    if status.st_size > MAX_FILE_BYTES:
        raise AssetError(f"{status.st_size:,} bytes is over the limit of {MAX_FILE_BYTES:,}")
    return status.st_size


def _open_without_waiting(path: str, flags: int) -> int:
    """The file may have been swapped for a FIFO since it was checked."""
    return os.open(path, flags | getattr(os, "O_NONBLOCK", 0))


def _near_miss(path: Path) -> str:
    try:
        with os.scandir(path.parent) as entries:
            return suggestion(path.name, (entry.name for entry in islice(entries, _MAX_NAMES_COMPARED)))
    except OSError:
        return ""
