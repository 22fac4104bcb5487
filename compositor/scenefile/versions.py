"""A scene is saved in the oldest version of the format that can hold it, so that older releases can open it.

All that version 1 has is listed here, and these lists never change. Anything else, even if added later, needs 2.
"""

import os
from collections.abc import Callable, Iterable, Mapping
from typing import Any

from compositor.media.images.data_urls import is_data_url
from compositor.style import declarations
from compositor.style.colors import is_color_name
from compositor.style.file_paths import BITMAP_FONT_SUFFIXES
from compositor.style.tokens import Token, flattened, plain_tokens, statements

NEWEST = 2

_SCENE_KEYS = frozenset(("version", "width", "height", "scale", "scrollbar", "units_per_px", "root", "timeline"))
_FRAME_AND_STEP_KEYS = frozenset(
    ("id", "style", "text", "caret", "image", "scroll", "children", "at", "frame", "add", "index", "remove")
)
_UNITS = frozenset(("", "%", "px", "em", "rem", "pt", "pc", "in", "cm", "mm", "q", "deg", "grad", "rad", "turn"))
_COLOR_FUNCTIONS = frozenset(("rgb", "rgba", "hsl", "hsla", "hwb", "lab", "lch", "oklab", "oklch"))

_ARITHMETIC = "calc() () pi e infinity -infinity"
_CSS_WIDE = "inherit initial unset revert revert-layer"
_BOXES = "border-box padding-box content-box"
_POSITION = "left center right top bottom"
_LINES = "thin medium thick none hidden solid dashed dotted double"
_ALIGNMENTS = "normal stretch flex-start flex-end start end center"
_SIDES = ("", "-left", "-top", "-right", "-bottom")
_CORNERS = ("", "-top-left", "-top-right", "-bottom-left", "-bottom-right")
_ASPECTS = ("", "-width", "-style", "-color")
_LAYER = ("", "-color", "-image", "-position", "-position-x", "-position-y", "-size", "-repeat", "-origin", "-clip")

# Properties, and the keywords and functions that they take besides colours.
_GRAMMAR = {
    "display": "flex none",
    "position": "static relative absolute fixed sticky",
    "box-sizing overflow-clip-margin": _BOXES,
    "width height inset left top right bottom z-index caret-color text-underline-offset": "auto",
    "min-width min-height opacity color outline-offset": "",
    "max-width max-height text-shadow": "none",
    " ".join(name + side for name in ("margin", "padding") for side in _SIDES): "auto",
    " ".join(f"border{side}{aspect}" for side in _SIDES for aspect in _ASPECTS): _LINES,
    " ".join(f"outline{aspect}" for aspect in _ASPECTS): f"{_LINES} auto",
    " ".join(f"border{corner}-radius" for corner in _CORNERS): "",
    "overflow overflow-x overflow-y": "visible hidden clip scroll auto overlay",
    "scrollbar-width flex flex-grow flex-shrink flex-basis": "auto none",
    "flex-flow flex-direction flex-wrap": "row column row-reverse column-reverse nowrap wrap wrap-reverse",
    "gap row-gap column-gap line-height letter-spacing word-spacing": "normal",
    "justify-content align-content": f"{_ALIGNMENTS} space-between space-around space-evenly",
    "align-items align-self": f"{_ALIGNMENTS} auto",
    "font font-family": "",  # any word may be the name of a family
    "font-size": "xx-small x-small small medium large x-large xx-large xxx-large smaller larger",
    "font-weight font-style": "normal bold bolder lighter italic oblique",
    "text-rendering": "auto optimizespeed optimizelegibility geometricprecision",
    "white-space": "normal nowrap pre pre-wrap pre-line",
    "overflow-wrap word-wrap": "normal break-word anywhere",
    "text-align": "start end left right center",
    "direction": "ltr rtl",
    "visibility": "visible hidden collapse",
    "text-decoration text-decoration-line text-decoration-color": "none underline line-through solid",
    "image-rendering": "auto smooth optimizequality pixelated crisp-edges optimizespeed",
    "pointer-events": "auto all none",
    " ".join(f"background{aspect}" for aspect in (*_LAYER, "-attachment")): (
        f"{_BOXES} {_POSITION} none auto cover contain repeat no-repeat repeat-x repeat-y space round scroll fixed "
        "local linear-gradient() repeating-linear-gradient() radial-gradient() repeating-radial-gradient() to at "
        "circle ellipse closest-side closest-corner farthest-side farthest-corner"
    ),
    "box-shadow": "none inset",
    "object-fit": "fill contain cover none scale-down",
    "object-position transform-origin": _POSITION,
    "mix-blend-mode": (
        "normal multiply screen overlay darken lighten color-dodge color-burn hard-light soft-light difference "
        "exclusion"
    ),
    "isolation": "isolate auto",
    "transform": (
        "none translate() translatex() translatey() translatez() translate3d() scale() scalex() scaley() scale3d() "
        "rotate() rotatez() skew() skewx() skewy() matrix()"
    ),
    "filter": "none blur() drop-shadow()",
    "backdrop-filter": "none blur()",
}
_VOCABULARIES = {
    name: frozenset(f"{words} {_ARITHMETIC} {_CSS_WIDE}".split())
    for names, words in _GRAMMAR.items()
    for name in names.split()
}


def version_needed(
    scene: Mapping[str, Any], holders: Iterable[Mapping[str, Any]], is_svg: Callable[[str], bool]
) -> int:
    """`holders` is every frame and timeline step in the scene's data."""
    if not _SCENE_KEYS.issuperset(scene):
        return 2
    styles: set[str] = set()
    images: set[str] = set()
    for data in holders:
        if not _FRAME_AND_STEP_KEYS.issuperset(data) or not isinstance(data.get("text"), str | None):
            return 2
        styles.add(data.get("style", ""))
        if isinstance(image := data.get("image"), str | os.PathLike):
            images.add(os.fsdecode(image))
    declared = {each.text: each for style in styles for each in declarations.parse(style)}
    if not all(map(_is_in_version_1, declared)):
        return 2
    if any(url.lower().endswith(BITMAP_FONT_SUFFIXES) for each in declared.values() for url in each.font_urls):
        return 2
    images.update(url for each in declared.values() for url in each.urls)
    return 2 if any(is_data_url(image) or is_svg(image) for image in images) else 1


def _is_in_version_1(declaration: str) -> bool:
    name, _, source = declaration.partition(":")
    if name not in _VOCABULARIES:
        return False
    value = plain_tokens(source) or statements(source)[0]
    if name == "backdrop-filter" and len(value) > 1:
        return False
    if name in ("min-width", "min-height") and value[0].kind == "word":
        return False  # each keyword can mean `auto`, which it read as 0
    return all(_is_known(token, name) for token in flattened(value))


def _is_known(token: Token, name: str) -> bool:
    match token.kind:
        case "number":
            return token.name in _UNITS
        case "word":
            return token.name in _VOCABULARIES[name] or name in ("font", "font-family") or is_color_name(token.name)
        case "function" if token.name in _COLOR_FUNCTIONS:
            return _has_plain_channels(token)
        case "function":
            return f"{token.name}()" in _VOCABULARIES[name]
    return True


def _has_plain_channels(color: Token) -> bool:
    """With no `none` or `calc()`, and in `rgb()` and `hsl()` either all numbers or all percentages."""
    channels = [token for token in color.arguments if token.kind != "symbol"]
    alike = {"rgb": channels[:3], "hsl": channels[1:3]}.get(color.name[:3], [])
    return all(token.kind == "number" for token in channels) and len({token.name for token in alike}) <= 1
