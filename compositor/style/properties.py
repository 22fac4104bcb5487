"""Every property by name, longhand and shorthand alike, and what to say of a name that is neither."""

import re
from collections.abc import Sequence

from compositor.errors import StyleError, suggestion
from compositor.style.inert import INERT
from compositor.style.logical import LOGICAL, PHYSICAL, physical_name
from compositor.style.longhands import LONGHANDS, NO_PART, Longhand
from compositor.style.reader import CSS_WIDE_KEYWORDS, Mismatch, Parser, Reader, four, read_all
from compositor.style.scope import is_variable
from compositor.style.shorthands import SHORTHANDS
from compositor.style.specified import Specified
from compositor.style.tokens import Token, quoted, serialize_tokens

INHERIT = object()  # the specified value that stands for the parent's

_BITS = {name: 1 << index for index, name in enumerate((*LONGHANDS, *PHYSICAL))}
_OTHER_CSS_PROPERTIES = r"""(?x)
    -.+ | all | background-blend-mode | caption-side
    | clear | clip | clip-rule | color-scheme | columns | content | content-visibility | empty-cells
    | field-sizing | float | hyphens | image-orientation | justify-(items|self) | table-layout
    | line-break | order | paint-order | quotes | resize | tab-size
    | transform-(box|style) | unicode-bidi | vertical-align
    | writing-mode | zoom | box-decoration-break | caret | caret-shape
    | white-space-collapse | scrollbar-gutter | position-(anchor|area|try|visibility)
    | column-(count|fill|span|width|rule.*) | border-(collapse|spacing|image.*)
    | overflow-(block|inline)
    | font-(kerning|language-override|optical-sizing|palette|size-adjust|stretch|width)
    | font-(synthesis|variant|variation).*
    | text-(align-last|combine-upright|indent|justify|orientation)
    | text-(box|emphasis|underline|wrap).* | text-decoration-(skip-ink|style|thickness)
    | (anchor|break|contain|container|counter|fill|grid|list-style|marker|mask|offset|overscroll|page
       |perspective|place|ruby|scroll|shape|stroke|view)(-.+)?
    | animation-(composition|range.*|timeline) | transition-behavior
"""


class Property:
    """`mask` has a bit for each of the longhands that it `covers`, which may be logical.

    `longhands` are the physical ones that those set, in left-to-right text, and `parts` are the parts of a Style that
    they are in. `mirrored` is what it is in right-to-left text, if that differs.
    A custom property has no longhands, and nor has one that cannot change a pixel.
    """

    __slots__ = ("_parser", "covers", "longhands", "mask", "mirrored", "name", "parts")

    def __init__(
        self, name: str, covers: Sequence[str], parser: Parser[tuple[Specified, ...]], rtl: bool = False
    ) -> None:
        self.name, self.covers = name, covers
        self.longhands = tuple(LONGHANDS[physical_name(each, rtl)] for each in covers)
        has_mirror = not rtl and any(physical_name(each, True) != physical_name(each, False) for each in covers)
        self.mirrored = Property(name, covers, parser, rtl=True) if has_mirror else None
        self.mask = sum(_BITS[each] for each in covers)
        self.parts = tuple({part for longhand in self.longhands for part in longhand.parts}) or (NO_PART,)
        self._parser = parser

    def facing(self, rtl: bool) -> "Property":
        return self.mirrored if rtl and self.mirrored else self

    def read(self, tokens: Sequence[Token]) -> tuple[Specified, ...]:
        """A value for each longhand."""
        if len(tokens) == 1 and tokens[0].kind == "word" and tokens[0].name in CSS_WIDE_KEYWORDS:
            return tuple(_css_wide_value(longhand, tokens[0].name) for longhand in self.longhands)
        values = read_all(tokens, self._parser)
        if self.name in ("transition", "transition-property"):
            _check_transitioned(values[-1])
        return values

    def sources(self, tokens: Sequence[Token]) -> dict[str, str] | None:
        """What a valid value of a shorthand of sides gives each longhand. None if that takes more than a token."""
        if tokens[0].name in CSS_WIDE_KEYWORDS:
            return dict.fromkeys(self.covers, tokens[0].name)
        if len({longhand.parser for longhand in self.longhands}) == 1:
            is_plain = all(token.kind != "symbol" for token in tokens)
            values = four([serialize_tokens([token]) for token in tokens])
            return dict(zip(self.covers, values, strict=False)) if is_plain else None
        return {
            name: next((serialize_tokens([token]) for token in tokens if _accepts(longhand, token)), "initial")
            for name, longhand in zip(self.covers, self.longhands, strict=True)
        }


def _accepts(longhand: Longhand, token: Token) -> bool:
    try:
        read_all([token], longhand.parser)
    except (Mismatch, StyleError):
        return False
    return True


def _css_wide_value(longhand: Longhand, keyword: str) -> Specified:
    return INHERIT if keyword == "inherit" or (keyword != "initial" and longhand.inherited) else longhand.initial


def _alone(longhand: Longhand) -> Property:
    return Property(longhand.name, [longhand.name], lambda reader: (longhand.parser(reader),))


def _inert(name: str, parser: Parser[object]) -> Property:
    def check(reader: Reader) -> tuple[()]:
        parser(reader)
        return ()

    return Property(name, (), check)


PROPERTIES = {name: _alone(longhand) for name, longhand in LONGHANDS.items()} | {
    name: Property(name, *shorthand) for name, shorthand in (SHORTHANDS | LOGICAL).items()
}
PROPERTIES |= {name: _inert(name, parser) for name, parser in INERT.items()}


def property_named(name: str) -> Property:
    """Case counts only in the name of a custom property."""
    if is_variable(name):
        return Property(name, (), lambda _: ())
    name = name.lower()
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
