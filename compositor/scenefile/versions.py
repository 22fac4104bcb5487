"""A scene is saved in the oldest version of the format that can hold it, so that older releases can open it."""

import re
from collections.abc import Iterable, Mapping
from typing import Any

from compositor.style import declarations
from compositor.style.blurs import COLOR_FILTERS
from compositor.style.longhands import MOTION
from compositor.style.transforms import SIZED_MATRIX

NEWEST = 2
_NEW_KEYS = frozenset(("keyframes", "time_ms", "started", "page", "mover"))
_NEW_PROPERTIES = ("translate", "rotate", "scale", "clip-path", "mask", "-webkit-")  # how their names begin
_NEW_VALUES = {  # found in the text of a declaration, less its strings
    "transform": re.escape(SIZED_MATRIX),
    "filter": "|".join(COLOR_FILTERS),
    "backdrop-filter": "|".join((*COLOR_FILTERS, "drop-shadow", r"blur.*blur")),
    "background": r"conic-gradient|\btext\b",
    "background-image": "conic-gradient",
    "background-clip": "text",
}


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
    if name in _NEW_VALUES:
        return re.search(_NEW_VALUES[name], re.sub('"[^"]*"', "", declaration.text)) is not None
    return declaration.sets.parts == (MOTION,) or name.startswith(_NEW_PROPERTIES)
