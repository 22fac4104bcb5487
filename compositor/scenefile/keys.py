"""Refusing a key that an object of the file may not have."""

from collections.abc import Collection, Mapping
from typing import Any

from compositor.errors import SceneError, suggestion
from compositor.support.checks import brief


def refuse_unknown_keys(data: Mapping[Any, Any], known: Collection[str], owner: str) -> None:
    for key in data:
        if key not in known:
            hint = suggestion(str(key).lower(), known) or f"; the keys are {', '.join(sorted(known))}"
            raise SceneError(f"{owner}: unknown key {brief(key)}{hint}")
