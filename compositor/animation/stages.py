"""The most that a change to each property makes us, or a browser, redo."""

from collections.abc import Iterable
from typing import Literal, TypeAlias

from compositor.style.longhands import BOX, INSET, LONGHANDS, TEXT, Longhand

Stage: TypeAlias = Literal["layout", "paint", "composite"]

OPACITY = LONGHANDS["opacity"]
TRANSFORMS = tuple(LONGHANDS[name] for name in ("translate", "rotate", "scale", "transform"))  # the outermost first
FILTERS = LONGHANDS["filter"], LONGHANDS["backdrop-filter"]
_LEAST_FIRST: tuple[Stage, ...] = ("composite", "paint", "layout")
_UNLIKE_OURS: dict[str, Stage] = {  # as Chromium's traces show
    "filter": "composite",
    "backdrop-filter": "composite",
    "transform-origin": "composite",
    "text-shadow": "layout",
}
# By how their names begin, the properties that we lack and that take no layout.
_OTHERS: dict[tuple[str, ...], Stage] = {
    ("perspective", "backface-", "offset-", "transform-"): "composite",
    ("background", "border-radius", "border-color", "border-image", "outline", "text-decoration", "mask"): "paint",
    ("clip", "accent-", "fill", "stroke", "stop-", "flood-", "-webkit-mask", "-webkit-text-fill", "cursor"): "paint",
}


def most(stages: Iterable[Stage]) -> Stage:
    return max(stages, key=_LEAST_FIRST.index, default=_LEAST_FIRST[0])


def browser_stage(name: str) -> Stage:
    """For an animation of any CSS property."""
    if name in LONGHANDS:
        return _UNLIKE_OURS.get(name) or stage_of(LONGHANDS[name])
    return next((stage for starts, stage in _OTHERS.items() if name.startswith(starts)), "layout")


def stage_of(longhand: Longhand) -> Stage:
    """In our own pipeline."""
    if longhand is OPACITY or longhand in TRANSFORMS:
        return "composite"
    return "layout" if longhand.parts[0] in (BOX, INSET, TEXT) else "paint"
