"""Parsing, spelling and copying data that nests as deeply as frames may. The standard library's ways recurse."""

import copy
import json
import json.decoder
import json.scanner
from array import array
from collections.abc import Callable, Iterator
from itertools import accumulate
from typing import Any, TypeAlias, TypeVar

from compositor.errors import SceneError
from compositor.frames.admission import MAX_DEPTH
from compositor.support.stack import on_new_stack, runs_low

T = TypeVar("T")
_MakeObject: TypeAlias = Callable[[list[tuple[str, Any]]], object]

_DEEPEST = 2 * MAX_DEPTH + 64  # an object and a list for each frame, and room for what is around and inside them
_SHALLOW = 100
_NOT_STRUCTURE = bytes(set(range(256)).difference(b'"[]{}'))
_BRACKETS_TO_STEPS = bytes.maketrans(b"[{]}", b"\x01\x01\xff\xff")


def parse_json(text: str, make_object: _MakeObject) -> object:
    depth = _depth_of(text)
    if depth > _DEEPEST:
        raise SceneError(f"it nests too deeply; the limit is {MAX_DEPTH} frames")
    decoder: Any = json.JSONDecoder(object_pairs_hook=make_object)
    if depth > _SHALLOW:  # the scanner in Python is slower, but calls out for each list and object
        decoder.parse_array, decoder.parse_object = map(_with_room, (decoder.parse_array, decoder.parse_object))
        decoder.scan_once = json.scanner.py_make_scanner(decoder)  # type: ignore[attr-defined]
    return decoder.decode(text)


def spell_json(data: object, indent: int | None = None) -> bytes:
    """As `json.dumps` does, in UTF-8. Keys must be strings."""
    spell = json.JSONEncoder(ensure_ascii=False, default=float).encode
    parts: list[str] = []
    entered: list[tuple[Iterator[tuple[str, object]], str]] = [(iter([("", data)]), "")]
    while entered:
        members, closing = entered[-1]
        for lead, member in members:
            if not (isinstance(member, dict | list | tuple) and member):
                parts += lead, spell(member)
                continue
            line = "" if indent is None else "\n" + " " * indent * (len(entered) - 1)
            opening, end = "{}" if isinstance(member, dict) else "[]"
            parts += lead, opening
            entered.append((_members(member, line + " " * (indent or 0), spell), line + end))
            break
        else:
            parts.append(closing)
            entered.pop()
    # A lone surrogate cannot be UTF-8, and backslashreplace spells it just as JSON does.
    return "".join(parts).encode("utf-8", "backslashreplace")


def deep_copy(data: T) -> T:
    """The innermost parts go first, so that `deepcopy` finds all that each holds already copied."""
    containers, seen = list[Any]([[data]]), set()
    for container in containers:
        for member in container.values() if isinstance(container, dict) else container:
            if isinstance(member, dict | list | tuple) and id(member) not in seen:
                seen.add(id(member))
                containers.append(member)
    copies: dict[int, Any] = {}
    for container in reversed(containers):
        copy.deepcopy(container, copies)
    return copy.deepcopy(data, copies)


def _depth_of(text: str) -> int:
    unescaped = text.encode("ascii", "replace").replace(b"\\\\", b"").replace(b'\\"', b"")
    outside_strings = b"".join(unescaped.translate(_BRACKETS_TO_STEPS, _NOT_STRUCTURE).split(b'"')[::2])
    return max(accumulate(array("b", outside_strings)), default=0)


def _with_room(parse: Callable[..., T]) -> Callable[..., T]:
    return lambda *arguments: on_new_stack(parse, *arguments) if runs_low() else parse(*arguments)


def _members(container: Any, line: str, spell: Callable[[object], str]) -> Iterator[tuple[str, object]]:
    """Each after all that comes between it and the one before."""
    is_object, lead = isinstance(container, dict), line
    for member in container:
        yield (f"{lead}{spell(member)}: ", container[member]) if is_object else (lead, member)
        lead = "," + (line or " ")
