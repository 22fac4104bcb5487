"""The table of shorthand properties. Each parser gives one value for each of its longhands, in order."""

from collections.abc import Iterable, Sequence
from typing import TypeAlias

from compositor.errors import StyleError
from compositor.style import backgrounds, boxes, fonts, masks, motion
from compositor.style.colors import color_or_text_color
from compositor.style.lines import DECORATIONS, corners
from compositor.style.longhands import CORNERS, LONGHANDS, SIDES
from compositor.style.quantities import factor
from compositor.style.reader import Parser, Reader, any_order, four, keywords, up_to
from compositor.style.specified import Specified, SpecifiedLength

Shorthand: TypeAlias = tuple[Sequence[str], Parser[tuple[Specified, ...]]]

_CLOCKWISE = ("top", "right", "bottom", "left")
LINE_ASPECTS = ("width", "style", "color")
_ZERO_PERCENT = SpecifiedLength(percent=0.0)


def _each_side(pattern: str) -> Shorthand:
    names = [pattern.format(side) for side in _CLOCKWISE]
    parser = LONGHANDS[names[0]].parser
    return names, lambda reader: four(up_to(reader, 4, parser))


def pair(first: str, second: str) -> Shorthand:
    parser = LONGHANDS[first].parser
    return (first, second), lambda reader: four(up_to(reader, 2, parser))[:2]


def unordered(names: Iterable[str]) -> Shorthand:
    parsers = {name: LONGHANDS[name].parser for name in names}

    def parse(reader: Reader) -> tuple[Specified, ...]:
        found = any_order(reader, **parsers)
        return tuple(found.get(name, LONGHANDS[name].initial) for name in parsers)

    return list(parsers), parse


def line(prefix: str) -> Shorthand:
    return unordered(f"{prefix}-{aspect}" for aspect in LINE_ASPECTS)


def _border() -> Shorthand:
    _, one_side = line("border-top")
    names = [f"border-{side}-{aspect}" for side in SIDES for aspect in LINE_ASPECTS]
    return names, lambda reader: one_side(reader) * 4


def _listed(name: str, aspects: dict[str, motion.Aspect]) -> Shorthand:
    return [f"{name}-{aspect}" for aspect in aspects], motion.shorthand(aspects, f"{name}s")


def _flex_factors(reader: Reader) -> tuple[float, float]:
    return factor(reader), reader.optional(factor, 1.0)


_none = keywords("none")
_smoothing = keywords("auto none antialiased subpixel-antialiased")
_solid = keywords("solid")


def _flex(reader: Reader) -> tuple[Specified, ...]:
    if reader.skip("none"):
        return 0.0, 0.0, None
    found = any_order(reader, factors=_flex_factors, basis=LONGHANDS["flex-basis"].parser)
    return *found.get("factors", (1.0, 1.0)), found.get("basis", _ZERO_PERCENT)


def _text_decoration(reader: Reader) -> tuple[Specified, ...]:
    found = any_order(reader, **DECORATIONS, none=_none, style=_solid, color=color_or_text_color)
    drawn = tuple(line for line in DECORATIONS if line in found)
    if drawn and "none" in found:
        raise StyleError("'none' cannot be combined with a line")
    return drawn, found.get("color")


SHORTHANDS: dict[str, Shorthand] = {
    "inset": _each_side("{}"),
    "margin": _each_side("margin-{}"),
    "padding": _each_side("padding-{}"),
    "border": _border(),
    **{f"border-{side}": line(f"border-{side}") for side in SIDES},
    **{f"border-{aspect}": _each_side(f"border-{{}}-{aspect}") for aspect in LINE_ASPECTS},
    "border-radius": ([f"border-{corner}-radius" for corner in CORNERS], corners),
    "outline": line("outline"),
    "overflow": pair("overflow-x", "overflow-y"),
    "gap": pair("row-gap", "column-gap"),
    "flex": (("flex-grow", "flex-shrink", "flex-basis"), _flex),
    "flex-flow": unordered(("flex-direction", "flex-wrap")),
    "place-content": (("align-content", "justify-content"), boxes.place_content),
    "place-items": (("align-items",), boxes.place_items),
    "background": (
        [f"background-{aspect}" for aspect in ("color", *backgrounds.INITIAL_LAYER)],
        backgrounds.background,
    ),
    "background-position": (("background-position-x", "background-position-y"), backgrounds.layer_positions),
    "mask": ([f"mask-{aspect}" for aspect in masks.INITIAL_LAYER], masks.mask),
    "mask-position": (("mask-position-x", "mask-position-y"), backgrounds.layer_positions),
    "font": (fonts.FONT_LONGHANDS, fonts.font),
    "text-decoration": (("text-decoration-line", "text-decoration-color"), _text_decoration),
    "transition": _listed("transition", motion.TRANSITION),
    "animation": _listed("animation", motion.ANIMATION),
    "-webkit-font-smoothing": (("font-smooth",), lambda reader: (_smoothing(reader) != "none",)),
    "word-wrap": unordered(["overflow-wrap"]),
}
_PREFIXED = (
    "backdrop-filter", "background-clip", "clip-path", "line-clamp", "mask", "mask-clip", "mask-composite",
    "mask-image", "mask-origin", "mask-position", "mask-position-x", "mask-position-y", "mask-repeat", "mask-size",
)  # fmt: skip
SHORTHANDS |= {f"-webkit-{name}": SHORTHANDS.get(name) or unordered([name]) for name in _PREFIXED}
