"""Declarations: read from CSS or from keyword arguments, and written back."""

import math
import re
from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from functools import lru_cache
from numbers import Real
from typing import TypeAlias

import attrs

from compositor.errors import StyleError
from compositor.style.file_paths import FONT_SUFFIXES
from compositor.style.longhands import INK, NO_PART, TEXT, Longhand
from compositor.style.properties import INHERIT, PROPERTIES, Property, property_named
from compositor.style.reader import Mismatch
from compositor.style.refusals import refusal_of
from compositor.style.scope import VIEWPORT, is_variable, references_in
from compositor.style.specified import Specified
from compositor.style.tokens import (
    LARGEST,
    Token,
    css_string,
    flattened,
    plain_tokens,
    quoted,
    serialize_tokens,
    statements,
)
from compositor.style.values import Url
from compositor.support.cache import MIB, Cache

BYTES_PER_CHARACTER = 16  # about what source costs once parsed
UNDECLARED = object()
_UNSET = (Token("word", "unset", "unset"),)

_UNITS_OF_NUMBERS = {  # where they are not px
    **dict.fromkeys(("opacity", "z-index", "flex", "flex-grow", "flex-shrink", "font-weight", "line-height"), ""),
    **dict.fromkeys(("aspect-ratio", "line-clamp", "-webkit-line-clamp", "orphans", "widows"), ""),
    **dict.fromkeys(("scale", "animation-iteration-count"), ""),
    **dict.fromkeys(("transition-duration", "transition-delay", "animation-duration", "animation-delay"), "ms"),
    "rotate": "deg",
}
_ANIMATION_PROPERTIES = ("animation", "animation-name")
_FONT_PROPERTIES = ("font", "font-family")
_BACKGROUND_PROPERTIES = ("background", "background-image")
_MASK_PROPERTIES = ("mask", "mask-image", "-webkit-mask", "-webkit-mask-image")


@attrs.frozen(eq=False, repr=False, weakref_slot=False)
class Declaration:
    """One `name: value`, equal only to itself. It has a value for each longhand that its property sets.

    One that defines a variable, or has references, keeps its tokens for substitution. Until then it is as `unset`.
    """

    sets: Property
    text: str  # parses back to the same thing
    values: tuple[Specified, ...]
    follows_parent: bool  # says `inherit` for a property outside a style's text and ink
    tokens: tuple[Token, ...] | None = None
    references: frozenset[str] = frozenset()
    substituted_length: int = 0  # of its value in characters, if `text` still has the references that this replaced

    @property
    def name(self) -> str:
        return self.sets.name

    @property
    def may_name_files(self) -> bool:
        return '"' in self.text  # every path is written in quotes

    @property
    def urls(self) -> tuple[str, ...]:
        if self.sets.name in _BACKGROUND_PROPERTIES:
            return self._paths("background-image")
        return self._paths("mask-image") if self.sets.name in _MASK_PROPERTIES else ()

    @property
    def font_urls(self) -> tuple[str, ...]:
        return self._paths("font-family") if self.sets.name in _FONT_PROPERTIES else ()

    @property
    def keyframes_names(self) -> tuple[str, ...]:
        if self.sets.name not in _ANIMATION_PROPERTIES or self.values[-1] is INHERIT:
            return ()
        return tuple(name for name in self.values[-1] if name is not None)

    def as_unset(self) -> "Declaration":
        return substituted(self, _UNSET)

    def _paths(self, longhand: str) -> tuple[str, ...]:
        if not self.may_name_files:
            return ()
        if self.tokens is not None:
            return _paths_in(self.tokens)
        listed = self.values[[each.name for each in self.sets.longhands].index(longhand)]
        return tuple(item.path for item in listed if isinstance(item, Url))

    def __repr__(self) -> str:
        return f"<Declaration {self.text}>"

    def __reduce__(self) -> tuple[object, tuple[str]]:
        return _parse_one, (self.text,)  # the parsers that it refers to cannot be pickled


Declarations: TypeAlias = tuple[Declaration, ...]

_lists: Cache[str, Declarations] = Cache(8 * MIB)
_singles: Cache[str, Declaration] = Cache(16 * MIB)
_substituted: Cache[Hashable, Declaration] = Cache(8 * MIB)


def parse(css: str) -> Declarations:
    """The declarations in the order in which they apply, so with the `!important` ones last."""
    found = _lists.get(css)
    if found is None:
        found = (_parse_by_pieces(css) or _parse_whole(css)) if css else ()
        _lists.put(css, found, len(css) * BYTES_PER_CHARACTER)
    return found


def _parse_by_pieces(css: str) -> Declarations:
    """Different styles are mostly made of the same declarations, so each is looked up on its own.

    Empty when that will not do: a semicolon may be inside a string or a comment, and priority changes the order.
    """
    if "!" in css:
        return ()
    known = _singles.get
    try:
        return tuple([known(piece) or _parse_one(piece) for piece in css.rstrip("; \n").split(";")])
    except StyleError:
        return ()


def _parse_whole(css: str) -> Declarations:
    try:
        read = [_read_statement(tokens) for tokens in statements(css) if tokens]
    except StyleError:
        raise refusal_of(faults_in(css)) from None
    read.sort(key=lambda pair: pair[1])
    return tuple(_singles.get(each.text) or _remember(each.text, each) for each, _ in read)


def faults_in(css: str) -> Iterator[str]:
    """What is wrong with each declaration that `parse` would refuse."""
    try:
        listed = statements(css)
    except StyleError as error:
        yield str(error)
        return
    for tokens in dict.fromkeys(map(tuple, filter(None, listed))):
        try:
            _read_statement(tokens)
        except StyleError as error:
            yield str(error)


def _parse_one(source: str) -> Declaration:
    name, _, value = source.partition(":")
    sets = PROPERTIES.get(name.strip(" \n"))
    tokens = plain_tokens(value)
    if sets and tokens:
        return _remember(source, _declare(sets, tokens, value.strip(" ")))
    first, *others = statements(source)
    if others:
        raise StyleError(f"{name}: expected a single value, not {quoted(value.strip())}")
    return _remember(source, _read_statement(first)[0])


def _remember(source: str, declaration: Declaration) -> Declaration:
    return _singles.put(source, declaration, 200 + len(source) * BYTES_PER_CHARACTER)


def _read_statement(tokens: Sequence[Token]) -> tuple[Declaration, bool]:
    """The declaration, and whether it is important."""
    is_named = len(tokens) > 0 and tokens[0].kind == "word"
    has_colon = len(tokens) > 1 and tokens[1].is_symbol(":")
    broken = next((token.text for token in flattened(tokens) if token.kind == "broken"), None)
    if not (is_named and has_colon):
        raise StyleError(broken or f"expected 'name: value', not {quoted(serialize_tokens(tokens))}")
    sets, value = property_named(tokens[0].text), tokens[2:]
    if broken:
        raise StyleError(f"{sets.name}: {broken}")
    important = [(token.kind, token.name) for token in value[-2:]] == [("symbol", "!"), ("word", "important")]
    if important:
        value = value[:-2]
    if any(token.is_symbol(":") for token in value):
        raise StyleError(f"{sets.name}: unexpected ':'; is a semicolon missing?")
    try:
        references = references_in(value)
        if references or is_variable(sets.name):
            return _declare_for_later(sets, tuple(value), references), important
    except (Mismatch, StyleError) as error:
        raise StyleError(f"{sets.name}: {error}") from None
    source = serialize_tokens(value, keep_case=sets.name in _FONT_PROPERTIES + _ANIMATION_PROPERTIES)
    return _declare(sets, value, source), important


def _declare(sets: Property, tokens: Sequence[Token], source: str) -> Declaration:
    try:
        values = sets.read(tokens)
    except (Mismatch, StyleError) as error:
        raise StyleError(f"{sets.name}: {error}") from None
    follows_parent = sets.parts[0] not in (TEXT, INK, NO_PART) and values[0] is INHERIT
    return Declaration(sets, f"{sets.name}: {source}", values, follows_parent)


def _declare_for_later(sets: Property, tokens: tuple[Token, ...], references: frozenset[str]) -> Declaration:
    if is_variable(sets.name):
        if _paths_in(tokens):
            raise StyleError("a variable cannot hold a url() or a font's file; write that in the property itself")
    elif references == {VIEWPORT}:
        sets.read(tokens)
    named = (Token("word", sets.name, sets.name.lower()), Token("symbol", ":", ":"))
    text = f"{serialize_tokens(named[:1], keep_case=True)}: {serialize_tokens(tokens, keep_case=True)}"
    # No parser has seen these tokens, so they may be such as cannot be written back.
    if statements(text) != [[*named, *tokens]] or any(token.is_symbol("!") for token in flattened(tokens)):
        raise StyleError(f"unexpected '!' or escape in {quoted(serialize_tokens(tokens))}")
    return Declaration(sets, text, sets.read(_UNSET), False, tokens, references)


def _paths_in(tokens: Sequence[Token]) -> tuple[str, ...]:
    return tuple(
        token.text.replace("\\", "/")
        for token in flattened(tokens)
        if token.kind == "url" or (token.kind == "string" and token.text.lower().endswith(FONT_SUFFIXES))
    )


def substituted(declaration: Declaration, tokens: tuple[Token, ...]) -> Declaration:
    """With those as its value, which has no references left. It keeps its text."""
    key = (declaration, tokens)
    found = _substituted.get(key)
    if found is None:
        lengths = [1 + len(token.text) for token in flattened(tokens)]
        found = attrs.evolve(
            _declare(declaration.sets, tokens, ""), text=declaration.text, substituted_length=sum(lengths)
        )
        _substituted.put(key, found, BYTES_PER_CHARACTER * (len(declaration.text) + 8 * len(lengths)))
    return found


@lru_cache(maxsize=512)
def keyword_property(name: str) -> Property:
    return property_named(name if is_variable(name) else name.replace("_", "-"))


@lru_cache(maxsize=4096, typed=True)  # so that a style that comes round again is found in the cascade's caches
def from_computed(name: str, value: Hashable) -> Declaration:
    """For an animation to override a longhand with. Its text is no source."""
    return Declaration(PROPERTIES[name], name, (value,), False)


def mirrored(declarations: Iterable[Declaration]) -> list[Declaration]:
    """With the logical ones as they are in right-to-left text. Doing so again changes nothing."""
    return [_mirror_of(each) if each.sets.mirrored else each for each in declarations]


@lru_cache(maxsize=4096)  # likewise
def _mirror_of(declaration: Declaration) -> Declaration:
    return attrs.evolve(declaration, sets=declaration.sets.facing(rtl=True))


def background_urls(declarations: Declarations) -> tuple[str, ...]:
    """Those of the background that wins, and then those of the mask."""
    background = mask = None
    for each in declarations:
        if each.sets.name in _BACKGROUND_PROPERTIES:
            background = each
        elif each.sets.name in _MASK_PROPERTIES:
            mask = each
    return (background.urls if background else ()) + (mask.urls if mask else ())


def specified_value(declarations: Declarations, longhand: Longhand, rtl: bool = False) -> Specified:
    """The one that wins, or UNDECLARED."""
    for declaration in reversed(declarations):
        if longhand in (longhands := declaration.sets.facing(rtl).longhands):
            return declaration.values[longhands.index(longhand)]
    return UNDECLARED


def from_keyword(name: str, value: object) -> Declaration:
    """For `set_style(left=20, background_color="red")`. A number is px, ms or degrees, or else bare."""
    if type(value) is str or type(value) is int:
        return _from_exact_keyword(name, value)
    return _from_keyword(name, value)


def _from_keyword(name: str, value: object) -> Declaration:
    sets = keyword_property(name)
    if is_variable(sets.name):  # which has no unit of its own
        source = value if isinstance(value, str) else repr(_finite_number(sets.name, value)).removesuffix(".0")
        source = f"{serialize_tokens([Token('word', sets.name)], keep_case=True)}: {source}"
        return _singles.get(source) or _parse_one(source)
    if isinstance(value, str):
        source = f"{sets.name}: {value}"
        return _singles.get(source) or _parse_one(source)
    number = _finite_number(sets.name, value)
    digits, unit = repr(number).removesuffix(".0"), _UNITS_OF_NUMBERS.get(sets.name, "px")
    source = f"{sets.name}: {digits}{unit}"
    return _singles.get(source) or _remember(
        source, _declare(sets, [Token("number", digits, unit, number)], digits + unit)
    )


# For values that are equal only if they are spelled alike, as 0.0 and -0.0 are not
_from_exact_keyword = lru_cache(maxsize=256)(_from_keyword)


def _finite_number(name: str, value: object) -> float:
    if isinstance(value, bool) or not isinstance(value, (float, int, Real)):
        raise StyleError(f"{name}: expected a string or a number, not {type(value).__name__}")
    try:
        number = float(value)
    except OverflowError:
        return -LARGEST if value < 0 else LARGEST
    except TypeError:  # NumPy counts its time spans as integers
        raise StyleError(f"{name}: expected a string or a number, not {type(value).__name__}") from None
    if -LARGEST <= number <= LARGEST:
        return number
    if not math.isfinite(number):
        raise StyleError(f"{name}: expected a finite number, not {number}")
    return math.copysign(LARGEST, number)


def with_paths(old: Declarations, relocate: Callable[[str], str]) -> Declarations:
    """With each image and font path replaced by what `relocate` makes of it."""

    def rewritten(declaration: Declaration) -> Declaration:
        paths = {css_string(path): css_string(relocate(path)) for path in declaration.urls + declaration.font_urls}
        if not paths:
            return declaration
        return _parse_one(re.sub(r'"[^"]*"', lambda found: paths.get(found[0], found[0]), declaration.text))

    return tuple(map(rewritten, old))


def serialize(declarations: Declarations) -> str:
    return "; ".join(declaration.text for declaration in declarations)
