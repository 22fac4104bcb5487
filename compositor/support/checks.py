"""Checks of the plain values that callers and scene files give."""

import math
import os
from collections.abc import Collection, Mapping
from numbers import Integral, Real
from pathlib import Path
from typing import Any

from compositor.errors import SceneError, suggestion
from compositor.geometry.rects import FAR, DeviceRect
from compositor.geometry.transform import enclosing

LATEST_MS = 1e15


def brief(value: object) -> str:
    """A value as an error message quotes it."""
    if isinstance(value, list | tuple | dict) and len(value) > 4:
        return f"a {type(value).__name__} of {len(value)}"
    try:
        text = repr(value)
    except (ValueError, RecursionError):  # an int of thousands of digits, or lists in lists without end
        return f"a huge {type(value).__name__}"
    return text if len(text) <= 60 else f"{text[:57]}..."


def number(value: object, name: str, low: float = -math.inf, high: float = math.inf) -> float:
    """Any real number within the limits, but not NaN or a bool. An int stays an int."""
    if type(value) is not float and type(value) is not int:
        if isinstance(value, bool) or not isinstance(value, Real):
            raise SceneError(f"{name} must be a number, not {brief(value)}")
        value = int(value) if isinstance(value, Integral) else float(value)
    if not low <= value <= high:
        wanted = "a number" if (low, high) == (-math.inf, math.inf) else f"from {low:,.10g} to {high:,.10g}"
        raise SceneError(f"{name} must be {wanted}, not {brief(value)}")
    return value


def whole_number(value: object, name: str, low: float = -math.inf, high: float = math.inf) -> int:
    result = number(value, name, low, high)
    if isinstance(result, float) and not result.is_integer():
        raise SceneError(f"{name} must be a whole number, not {brief(value)}")
    return int(result)


def coordinate(value: object, name: str) -> float:
    """Infinity is allowed, and means as far as anything goes."""
    return max(-FAR, min(FAR, number(value, name)))


def offset(value: object, name: str) -> tuple[float, float]:
    if not isinstance(value, list | tuple) or len(value) != 2:
        raise SceneError(f"{name} must be two numbers, [x, y], not {brief(value)}")
    return coordinate(value[0], name), coordinate(value[1], name)


def path(value: object, name: str) -> Path:
    spelled = os.fspath(value) if isinstance(value, os.PathLike) else value
    if not isinstance(spelled, str) or "\0" in spelled:
        raise SceneError(f"{name} must be a path, not {brief(value)}")
    return Path(spelled)


def refuse_unknown_keys(data: Mapping[Any, Any], known: Collection[str], owner: str) -> None:
    for key in data:
        if key not in known:
            hint = suggestion(str(key).lower(), known) or f"; the keys are {', '.join(sorted(known))}"
            raise SceneError(f"{owner}: unknown key {brief(key)}{hint}")


def pixels_of(x: object, y: object, width: object, height: object) -> DeviceRect:
    """The whole pixels that a caller's rect touches."""
    left, top = coordinate(x, "x"), coordinate(y, "y")
    across, down = min(number(width, "width"), 2 * FAR), min(number(height, "height"), 2 * FAR)  # from -FAR to FAR
    if across < 0 or down < 0:
        raise SceneError(f"a rect's size cannot be negative, as {brief(width)} by {brief(height)} is")
    return DeviceRect(enclosing((left, top, left + across, top + down)) if across and down else (0, 0, 0, 0))
