"""Every property by name, longhand and shorthand alike, and what to say of a name that is neither."""

import re
from collections.abc import Sequence

from compositor.errors import StyleError, suggestion
from compositor.style.fonts import CSS_WIDE_KEYWORDS
from compositor.style.longhands import LONGHANDS, Longhand
from compositor.style.reader import Parser, read_all
from compositor.style.shorthands import SHORTHANDS
from compositor.style.specified import Specified
from compositor.style.tokens import Token, quoted

INHERIT = object()  # the specified value that stands for the parent's

_BITS = {name: 1 << index for index, name in enumerate(LONGHANDS)}
_OTHER_CSS_PROPERTIES = r"""(?x)
    -.+ | all | accent-color | appearance | backface-visibility | background-blend-mode | caption-side
    | clear | clip | clip-rule | color-scheme | columns | content | content-visibility | cursor | empty-cells
    | field-sizing | float | forced-color-adjust | hyphens | image-orientation | justify-(items|self) | table-layout
    | line-(break|clamp) | order | orphans | paint-order | quotes | resize | tab-size
    | transform-(box|style) | unicode-bidi | user-select | vertical-align | widows | will-change
    | word-break | writing-mode | zoom | box-decoration-break | caret | caret-shape | print-color-adjust | touch-action
    | white-space-collapse | overflow-anchor | scrollbar-(color|gutter) | position-(anchor|area|try|visibility)
    | column-(count|fill|span|width|rule.*) | border-(collapse|spacing|image.*|(start|end)-(start|end)-radius)
    | (margin|padding|inset|border|overflow)-(block|inline)(-.+)? | (min-|max-)?(block|inline)-size
    | font-(feature-settings|kerning|language-override|optical-sizing|palette|size-adjust|stretch|width)
    | font-(synthesis|variant|variation).*
    | text-(align-last|combine-upright|indent|justify|orientation|overflow|rendering|size-adjust|transform)
    | text-(box|emphasis|underline|wrap).* | text-decoration-(skip-ink|style|thickness)
    | (anchor|break|contain|container|counter|fill|grid|list-style|marker|mask|offset|overscroll|page
       |perspective|place|ruby|scroll|shape|stroke|view)(-.+)?
    | animation-(composition|range.*|timeline) | transition-behavior
"""


class Property:
    """`mask` has a bit for each longhand that it sets, and `parts` names the parts of a Style that those are in."""

    __slots__ = ("_parser", "longhands", "mask", "name", "parts")

    def __init__(self, name: str, longhands: Sequence[str], parser: Parser[tuple[Specified, ...]]) -> None:
        self.name = name
        self.longhands = tuple(LONGHANDS[longhand] for longhand in longhands)
        self.mask = sum(_BITS[longhand] for longhand in longhands)
        self.parts = tuple({part for longhand in self.longhands for part in longhand.parts})
        self._parser = parser

    def read(self, tokens: Sequence[Token]) -> tuple[Specified, ...]:
        """A value for each longhand."""
        if len(tokens) == 1 and tokens[0].kind == "word" and tokens[0].name in CSS_WIDE_KEYWORDS:
            return tuple(_css_wide_value(longhand, tokens[0].name) for longhand in self.longhands)
        values = read_all(tokens, self._parser)
        if self.name in ("transition", "transition-property"):
            _check_transitioned(values[-1])
        return values


def _css_wide_value(longhand: Longhand, keyword: str) -> Specified:
    return INHERIT if keyword == "inherit" or (keyword != "initial" and longhand.inherited) else longhand.initial


def _alone(longhand: Longhand) -> Property:
    return Property(longhand.name, [longhand.name], lambda reader: (longhand.parser(reader),))


PROPERTIES = {name: _alone(longhand) for name, longhand in LONGHANDS.items()} | {
    name: Property(name, *shorthand) for name, shorthand in SHORTHANDS.items()
}


def property_named(name: str) -> Property:
    if name in PROPERTIES:
        return PROPERTIES[name]
    _refuse_unknown(name)
    raise StyleError(f"the CSS property {quoted(name)} is not supported")


def _refuse_unknown(name: str) -> None:
    if name not in PROPERTIES and not re.fullmatch(_OTHER_CSS_PROPERTIES, name):
        raise StyleError(f"unknown property {quoted(name)}{suggestion(name, PROPERTIES)}")


def _check_transitioned(names: Sequence[str]) -> None:
    """A property that we lack may be listed, since it never changes. A misspelt one would silently not move."""
    if "none" in names and len(names) > 1:
        raise StyleError("'none' cannot be part of a list")
    for name in names:
        if name != "none":
            _refuse_unknown(name)
