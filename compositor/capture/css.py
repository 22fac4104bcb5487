"""Computed styles, as the browser prints them."""

import re
from functools import cached_property

from compositor.capture.area import Sides, on_grid
from compositor.style import reader

# What a scene cannot say, and the value at which that makes no difference.
UNSUPPORTED = {
    "-webkit-box-reflect": "none",
    "-webkit-text-stroke-width": "0px",
    "animation-name": "none",
    "border-image-outset": "0",
    "column-rule-style": "none",
    "font-variant-alternates": "normal",
    "font-variant-emoji": "normal",
    "font-variation-settings": "normal",
    "offset-path": "none",
    "perspective": "none",
    "text-emphasis-style": "none",
    "zoom": "1",
}
_SUPPORTED = """
    -webkit-text-fill-color appearance backdrop-filter background-attachment background-blend-mode background-clip
    background-color background-image background-origin background-position background-repeat background-size
    border-collapse border-color border-image-source border-radius border-spacing border-style border-width box-shadow
    caret-color clip clip-path contain content content-visibility direction display filter flex-direction float
    font-family font-feature-settings font-kerning font-size font-stretch font-style font-variant-caps
    font-variant-east-asian font-variant-ligatures font-variant-numeric font-variant-position font-weight
    image-orientation image-rendering letter-spacing line-height list-style-image list-style-type margin
    mix-blend-mode object-fit
    object-position opacity order outline-color outline-offset outline-style outline-width overflow-clip-margin
    overflow-x overflow-y padding pointer-events position resize scrollbar-color scrollbar-width text-align
    text-decoration-color text-decoration-line text-decoration-style text-decoration-thickness text-overflow
    text-rendering text-shadow text-transform text-underline-offset visibility white-space will-change word-break
    word-spacing writing-mode z-index
"""
PROPERTIES = (*_SUPPORTED.split(), *UNSUPPORTED)

_PIECES = re.compile(r""""(?:[^"\\]|\\.)*"|[(),\s]|[^"(),\s]+""")
_URL = re.compile(r'url\("((?:[^"\\]|\\.)*)"\)')
_SRGB = re.compile(r"color\((?:srgb|display-p3) (\S+) (\S+) ([^\s)]+)(?: / ([^)]+))?\)")
_RGB = re.compile(r"rgba?\((\d+), (\d+), (\d+)(?:, ([\d.]+))?\)")


class Css:
    """One for all the elements that share it, and hashed by identity."""

    def __init__(self, values: dict[str, str]) -> None:
        self._values = values

    def __getitem__(self, name: str) -> str:
        return self._values[name]

    def changed(self, values: dict[str, str]) -> "Css":
        return Css(self._values | values)

    @cached_property
    def border(self) -> Sides:
        sides = zip(self._sides("border-width"), four(self["border-style"]), strict=True)
        return Sides._make(0 if style in ("none", "hidden") else width for width, style in sides)

    @cached_property
    def padding(self) -> Sides:
        return self._sides("padding")

    @cached_property
    def margin(self) -> Sides:
        return self._sides("margin")

    @cached_property
    def is_out_of_flow(self) -> bool:
        return self["position"] in ("absolute", "fixed")

    @cached_property
    def has_background(self) -> bool:
        return self["background-image"] != "none" or not is_transparent(self["background-color"])

    def _sides(self, name: str) -> Sides:
        return Sides._make(on_grid(length(side)) for side in four(self[name]))


def length(value: str) -> float:
    """0 for anything but pixels."""
    try:
        return float(value.removesuffix("px"))
    except ValueError:
        return 0


def split(value: str, separator: str) -> list[str]:
    """At each separator outside brackets and quotes."""
    parts, depth = [""], 0
    for piece in _PIECES.findall(value):
        depth += (piece == "(") - (piece == ")")
        if piece == separator and not depth:
            parts.append("")
        else:
            parts[-1] += piece
    return [part.strip() for part in parts]


def four(value: str) -> tuple[str, str, str, str]:
    """The left, top, right and bottom values of a shorthand. Of corners, clockwise from the bottom left."""
    top, right, bottom, left = reader.four(split(value, " "))[:4]
    return left, top, right, bottom


def first_url(value: str) -> str | None:
    found = _URL.search(value)
    return found and re.sub(r"\\([0-9a-f]{1,6}) ?|\\(.)", lambda at: at[2] or chr(int(at[1], 16)), found[1])


def with_hex_colors(value: str) -> str:
    """Hex is the shortest form, and the quickest to read."""

    def hexadecimal(found: re.Match[str], full: int) -> str:
        *channels, alpha = found.groups()
        shares = [length(channel) / full for channel in channels] + ([] if alpha is None else [length(alpha)])
        return "#" + bytes(int(max(0, min(1, share)) * 255 + 0.5) for share in shares).hex()

    return _SRGB.sub(lambda found: hexadecimal(found, 1), _RGB.sub(lambda found: hexadecimal(found, 255), value))


def is_transparent(color: str) -> bool:
    return (color.startswith("rgba(") and color.endswith(", 0)")) or color.endswith(("/ 0)", "/ none)"))
