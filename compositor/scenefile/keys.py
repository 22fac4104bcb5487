"""The objects and lists of the file: checking their parts, and naming those in errors."""

from collections.abc import Collection, Mapping
from typing import Any

from compositor.errors import SceneError
from compositor.support.checks import brief, refuse_unknown_keys


def fields_of(data: object, known: Collection[str], owner: str) -> Mapping[str, Any]:
    if not isinstance(data, Mapping):
        raise SceneError(f"{owner} must be an object, not {brief(data)}")
    refuse_unknown_keys(data, known, owner)
    return data


def entries_at(fields: Mapping[str, Any], key: str, owner: str, most: int | None = None) -> list[tuple[str, object]]:
    """Each with its name. A list that is left out is empty."""
    listed = fields.get(key, ())
    if not isinstance(listed, list | tuple) or (most is not None and len(listed) > most):
        limit = "" if most is None else f" of at most {most}"
        raise SceneError(f"{owner}: {key} must be a list{limit}, not {brief(listed)}")
    return [(f"{owner}: {key}[{index}]", each) for index, each in enumerate(listed)]


def flag_at(fields: Mapping[str, Any], key: str, owner: str) -> bool:
    """One that is left out is false."""
    flag = fields.get(key, False)
    if not isinstance(flag, bool):
        raise SceneError(f"{owner}: {key} must be true or false, not {brief(flag)}")
    return flag


def string_at(fields: Mapping[str, Any], key: str, owner: str, default: str | None = None) -> str:
    return _string(fields.get(key, default), f"{owner}: {key}")


def strings_at(fields: Mapping[str, Any], key: str, owner: str) -> tuple[str, ...]:
    return tuple(_string(each, name) for name, each in entries_at(fields, key, owner))


def _string(value: object, name: str) -> str:
    if not isinstance(value, str):
        raise SceneError(f"{name} must be a string, not {brief(value)}")
    return value
