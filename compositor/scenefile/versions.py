"""A scene is saved in the oldest version of the format that can hold it, so that older releases can open it."""

from collections.abc import Iterable, Mapping
from typing import Any

from compositor.style import declarations
from compositor.style.longhands import MOTION
from compositor.style.transforms import SIZED_MATRIX

NEWEST = 2
_NEW_KEYS = frozenset(("keyframes", "time_ms", "started", "page", "mover"))
_NEW_PROPERTIES = frozenset(("translate", "rotate", "scale"))


def version_needed(scene: Mapping[str, Any], holders: Iterable[Mapping[str, Any]]) -> int:
    """`holders` is every frame and timeline step in the scene's data."""
    styles: set[str] = set()
    for data in (scene, *holders):
        if not _NEW_KEYS.isdisjoint(data):
            return 2
        styles.add(data.get("style", ""))
    return 2 if any(_is_new(each) for style in styles for each in declarations.parse(style)) else 1


def _is_new(declaration: declarations.Declaration) -> bool:
    name = declaration.name
    is_sized_matrix = name == "transform" and SIZED_MATRIX in declaration.text
    return declaration.sets.parts == (MOTION,) or name in _NEW_PROPERTIES or is_sized_matrix
