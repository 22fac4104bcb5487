"""Replacing `var()` and viewport units in declarations, which leaves ordinary ones for the cascade."""

import math
from collections.abc import Generator, Hashable, Mapping, Sequence
from functools import lru_cache
from typing import NamedTuple, TypeAlias

from compositor.errors import StyleError
from compositor.style.declarations import Declaration, Declarations, substituted
from compositor.style.longhands import TEXT, Longhand
from compositor.style.properties import Property
from compositor.style.reader import CSS_WIDE_KEYWORDS
from compositor.style.scope import NO_SCOPE, VIEWPORT, VIEWPORT_UNITS, Scope, Value, is_variable
from compositor.style.tokens import MAX_NESTING, Token, quoted, serialize_tokens
from compositor.support.cache import MIB, Cache

MAX_TOKENS = 2048  # in one value. Each variable that uses the last one twice would double them.
MAX_TOKENS_IN_ALL = 500_000  # in the properties of one style, or of one set of keyframes
_BYTES_PER_TOKEN = 60

_Expansion: TypeAlias = Generator[str, Value, Value]  # yields each name that it needs, and is sent its value


class Resolution(NamedTuple):
    replacements: Mapping[Declaration, Declaration]
    defined: Mapping[str, Value]  # the variables that they set
    inherited: frozenset[str]  # the names that they took from the scope, or looked for there
    faults: Mapping[Declaration, str]  # these act as `unset`

    def applied_to(self, declarations: Declarations) -> Declarations:
        """The definitions of variables are left out."""
        known = self.replacements
        return tuple([known.get(each, each) for each in declarations if each.tokens is None or each in known])


_SCOPE = Property("scope", (), lambda _: ())
_SCOPE.longhands, _SCOPE.parts = (Longhand(TEXT, "scope", lambda _: NO_SCOPE, NO_SCOPE),), (TEXT,)
_resolutions: Cache[Hashable, Resolution] = Cache(16 * MIB)


def references_of(declarations: Declarations) -> frozenset[str]:
    return frozenset().union(*[each.references for each in declarations])


@lru_cache(maxsize=256)
def scope_declaration(scope: Scope) -> Declaration:
    """It puts the scope in a frame's text style, where the styles of its spans find it."""
    return Declaration(_SCOPE, _SCOPE.name, (scope,), False)


def resolve(declarations: Declarations, scope: Scope) -> Resolution:
    """Of those that have kept their tokens. `scope` is what they inherit."""
    key = (tuple([each for each in declarations if each.tokens is not None]), scope)
    found = _resolutions.get(key)
    if found is None:
        resolver = _Resolver(*key)
        found = resolver.resolution()
        _resolutions.put(key, found, resolver.tokens_held * _BYTES_PER_TOKEN)
    return found


class _Resolver:
    def __init__(self, declarations: Declarations, scope: Scope) -> None:
        self._users = [each for each in declarations if not is_variable(each.name)]
        self._sources = {each.name: each.tokens or () for each in declarations if is_variable(each.name)}
        self._above, self._viewport = dict(scope.variables), scope.viewport
        self._defined: dict[str, Value] = {}
        self._inherited: set[str] = set()
        self._tokens_used = 0
        self.tokens_held = sum(1 + value.size for value in self._above.values())

    def resolution(self) -> Resolution:
        for name in sorted(self._sources):
            self._define(name)
        replacements, faults = {}, {}
        for declaration in self._users:
            try:
                replacements[declaration] = self._replacement(declaration)
            except StyleError as error:
                replacements[declaration] = declaration.as_unset()
                faults[declaration] = str(error)
        return Resolution(replacements, self._defined, frozenset(self._inherited), faults)

    def _replacement(self, declaration: Declaration) -> Declaration:
        if self._tokens_used > MAX_TOKENS_IN_ALL:
            raise StyleError(f"the declarations before it come to more than {MAX_TOKENS_IN_ALL:,} tokens")
        expansion = self._expand(declaration.tokens or ())
        try:
            name = next(expansion)
            while True:
                name = expansion.send(self._value_of(name))
        except StopIteration as stop:
            value: Value = stop.value
        if value.fault is not None:
            raise StyleError(value.fault)
        self._tokens_used += value.size
        self.tokens_held += 8 + 2 * value.size
        try:
            return substituted(declaration, value.tokens)
        except StyleError as error:
            cause = str(error).removeprefix(f"{declaration.name}: ")
            raise StyleError(f"it comes to {quoted(serialize_tokens(value.tokens, True))}: {cause}") from None

    def _value_of(self, name: str) -> Value:
        if name in self._defined:
            return self._defined[name]
        self._inherited.add(name)
        return self._above.get(name) or Value(fault=f"{name} is not defined")

    def _define(self, name: str) -> None:
        """And all that it needs. A chain of them can be too long for recursion."""
        stack: list[tuple[str, _Expansion]] = []
        places: dict[str, int] = {}  # in the stack
        lowest: list[float] = []  # for each in the stack, the lowest place that it refers back to, through any others
        answer: Value | None
        while True:
            if name in self._sources:
                places[name], answer = len(stack), None
                stack.append((name, self._expand(self._sources.pop(name))))
                lowest.append(math.inf)
            elif name in places:
                lowest[-1] = min(lowest[-1], places[name])
                answer = Value(fault="")
            elif stack:
                answer = self._value_of(name)
            else:
                return
            own, expansion = stack[-1]
            try:
                name = next(expansion) if answer is None else expansion.send(answer)
            except StopIteration as stop:
                place, reached = places.pop(own), lowest.pop()
                self._keep(own, Value(fault=f"{own} refers to itself") if reached <= place else stop.value)
                del stack[place]
                if lowest:
                    lowest[-1] = min(lowest[-1], reached)
                name = own

    def _keep(self, name: str, value: Value) -> None:
        keyword = value.tokens[0].name if value.size == 1 and value.tokens[0].kind == "word" else None
        if keyword == "initial":
            self._defined[name] = Value(fault=f"{name} is 'initial'")
        elif keyword not in CSS_WIDE_KEYWORDS:  # the others all mean what is inherited
            self._defined[name] = value
        self.tokens_held += 4 + value.size

    def _expand(self, source: Sequence[Token]) -> _Expansion:
        """It goes on past a fault, since a later reference may be part of a cycle."""
        tokens: list[Token] = []
        size = depth = 0
        fault = None
        for token in source:
            if token.kind == "function" and token.name == "var":
                part = yield token.arguments[0].text
                if part.fault is not None and len(token.arguments) > 1:
                    part = yield from self._expand(token.arguments[2:])
            elif token.kind == "function":
                part = yield from self._expand(token.arguments)
                part = Value((token._replace(arguments=part.tokens),), part.size + 1, part.depth + 1, part.fault)
            else:
                part = self._literal(token)
            size, depth = size + part.size, max(depth, part.depth)
            if fault is None and (size > MAX_TOKENS or depth > MAX_NESTING):
                fault = f"it would have more than {MAX_TOKENS:,} tokens, or brackets more than {MAX_NESTING} deep"
            fault = part.fault if fault is None else fault
            if fault is None:
                tokens += part.tokens
        return Value(tuple(tokens), size, depth) if fault is None else Value(fault=fault)

    def _literal(self, token: Token) -> Value:
        if token.kind != "number" or token.name not in VIEWPORT_UNITS:
            return Value((token,), 1)
        self._inherited.add(VIEWPORT)
        return Value((self._viewport.scaled(token),), 1) if self._viewport else Value(fault="there is no viewport")
