"""From the bytes of a scene file to plain data."""

import json
from pathlib import Path
from typing import Any

from compositor.errors import SceneError, suggestion
from compositor.scenefile.nesting import parse_json

MAX_FILE_BYTES = 1 << 29


def read_json(path: Path) -> object:
    """UTF-8, UTF-16 or UTF-32, with or without a byte-order mark."""
    raw = _read_bytes(path)
    encoding = json.detect_encoding(raw)
    try:
        text = raw.decode(encoding)
    except UnicodeDecodeError as error:
        line = raw[: error.start].count(b"\n") + 1
        name = encoding.removesuffix("-sig").upper()
        raise SceneError(
            f"line {line}: byte 0x{error.object[error.start]:02X} is not {name}; save the file as UTF-8"
        ) from None
    if not text.strip():
        raise SceneError("the file is empty")
    try:
        return parse_json(text.lstrip("\ufeff"), _without_repeats)
    except json.JSONDecodeError as error:
        raise SceneError(f"line {error.lineno}, column {error.colno}: {_plainly(error)}") from None
    except SceneError:
        raise
    except ValueError:
        raise SceneError("a number has too many digits") from None


def _read_bytes(path: Path) -> bytes:
    try:
        with path.open("rb") as file:
            size = path.stat().st_size  # 0 for a pipe, however much it holds
            raw = b"" if size > MAX_FILE_BYTES else file.read((size or MAX_FILE_BYTES) + 1)
    except FileNotFoundError:
        siblings = [other.name for other in path.parent.glob("*.json")]
        raise SceneError(f"no such file{suggestion(path.name, siblings)}") from None
    except (OSError, ValueError) as error:
        raise SceneError(f"cannot be read: {getattr(error, 'strerror', error)}") from None
    if max(size, len(raw)) > MAX_FILE_BYTES:
        raise SceneError(f"the file is larger than the limit of {MAX_FILE_BYTES >> 20} MiB")
    return raw


def _without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    data = dict(pairs)
    if len(data) < len(pairs):
        seen: set[str] = set()
        for key, _ in pairs:
            if key in seen:
                owner = f"frame {data['id']!r}" if isinstance(data.get("id"), str) else "one object"
                raise SceneError(f"the key {key!r} appears twice in {owner}")
            seen.add(key)
    return data


def _plainly(error: json.JSONDecodeError) -> str:
    before, here = error.doc[: error.pos].rstrip()[-1:], error.doc[error.pos : error.pos + 2]
    if (before == "," and here[:1] in ("}", "]")) or "trailing comma" in error.msg:
        return "JSON allows no comma after the last item"
    if here in ("//", "/*") or here[:1] == "#":
        return "JSON allows no comments"
    if here[:1] in ("'", "\u201c", "\u201d", "\u2018"):
        return 'JSON strings need straight double quotes (")'
    if "escape" in error.msg:
        return "a backslash must be doubled in JSON; in a path, / works everywhere"
    if not here:
        return "the file ends too early"
    return f"not valid JSON: {error.msg[0].lower()}{error.msg[1:].removesuffix(' at').removesuffix(' starting')}"
