"""The most that a change to each property makes a browser redo."""

from typing import Literal, TypeAlias

from compositor.style.longhands import BOX, INSET, LONGHANDS, TEXT, Longhand

Stage: TypeAlias = Literal["layout", "paint", "composite"]

OPACITY = LONGHANDS["opacity"]
TRANSFORMS = tuple(LONGHANDS[name] for name in ("translate", "rotate", "scale", "transform"))  # the outermost first
FILTERS = LONGHANDS["filter"], LONGHANDS["backdrop-filter"]


def stage_of(longhand: Longhand) -> Stage:
    """Browsers paint a filter again if it moves pixels, as a blur does."""
    if longhand is OPACITY or longhand in TRANSFORMS:
        return "composite"
    return "layout" if longhand.parts[0] in (BOX, INSET, TEXT) else "paint"
