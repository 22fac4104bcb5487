"""Keeps a command from writing over a file that it reads, under any name or link."""

import os
import stat
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from contextvars import ContextVar
from typing import NamedTuple, TypeAlias

from compositor.errors import OutputError

_Path: TypeAlias = str | os.PathLike[str]
_Identity: TypeAlias = tuple[int, int] | str  # a device and an inode, or where a file that is not there yet will be


class _Files(NamedTuple):
    inputs: dict[_Identity, str]  # each as it was first named
    outputs: list[_Path]


_files: ContextVar[_Files | None] = ContextVar("files", default=None)


@contextmanager
def protecting_inputs() -> Iterator[None]:
    """Inside, no file that was read can be written. Outside, a program may well save the scene that it loaded."""
    token = _files.set(_files.get() or _Files({}, []))
    try:
        yield
    finally:
        _files.reset(token)


def note_input(path: _Path) -> None:
    if (files := _files.get()) is not None:
        with suppress(OSError, ValueError):  # its reader says what is wrong
            if stat.S_ISREG((status := os.stat(path)).st_mode):
                files.inputs.setdefault((status.st_dev, status.st_ino), os.fspath(path))


def declare_outputs(*paths: _Path, folder: _Path | None = None) -> None:
    """Refuse them now if writing them would fail or lose something. `folder` is one that files will be added to."""
    for path in paths:
        if problem := _problem_with(path):
            raise OutputError(f"cannot write {os.fspath(path)}: {problem}")
    outputs = [*paths] if folder is None else [*paths, folder]
    seen: dict[_Identity, _Path] = {}
    for path in outputs:
        if (identity := _identity(path)) in seen:
            raise OutputError(f"cannot write both {os.fspath(seen[identity])} and {os.fspath(path)}: they are one file")
        if identity != _identity(os.devnull):
            seen[identity] = path
    if (files := _files.get()) is not None:
        files.outputs.extend(outputs)
        refuse_overwrites()


def refuse_overwrites() -> None:
    """Check the declared outputs against all that has been read so far."""
    if (files := _files.get()) is not None:
        for path in files.outputs:
            refuse_if_input(path)


def refuse_if_input(path: _Path) -> None:
    if (files := _files.get()) is not None and (name := files.inputs.get(_identity(path))) is not None:
        raise OutputError(f"cannot write {os.fspath(path)}: that would overwrite the input {name}")


def _problem_with(path: _Path) -> str | None:
    try:
        return "it is a folder" if stat.S_ISDIR(os.stat(path).st_mode) else None
    except FileNotFoundError:
        return None if os.path.isdir(os.path.dirname(os.path.realpath(path))) else "its folder does not exist"
    except (OSError, ValueError) as error:
        return str(getattr(error, "strerror", error))


def _identity(path: _Path) -> _Identity:
    real = os.path.realpath(path)  # which is what gets written, even for such as missing/../name
    for spelled in (path, real):
        with suppress(OSError):
            status = os.stat(spelled)
            return status.st_dev, status.st_ino
    return real.casefold() if sys.platform in ("darwin", "win32") else real
