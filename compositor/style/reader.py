"""A cursor over tokens, and the combinators that CSS's value grammars are written in.

A parser takes what it recognises from a reader. If the next token is not for it, it raises Mismatch and takes
nothing, so that another parser can try. Once it has taken a token, its failure is final.
"""

from collections.abc import Callable, Iterable, Mapping, Sequence
from itertools import chain
from typing import Any, TypeAlias, TypeVar

from compositor.errors import StyleError, suggestion
from compositor.style.tokens import Token, quoted, serialize_tokens

T = TypeVar("T")
MAX_ITEMS = 256
CSS_WIDE_KEYWORDS = frozenset(("inherit", "initial", "unset", "revert", "revert-layer"))
_END = Token("symbol", "")


class Mismatch(Exception):
    """Most are caught and dropped, so the message is only worked out on request."""

    def __init__(self, found: Token, expected: Iterable[str], *vocabularies: Iterable[str]) -> None:
        self.found, self.expected, self.vocabularies = found, expected, vocabularies

    def __str__(self) -> str:
        *others, last = dict.fromkeys(self.expected)
        expected = f"expected {', '.join(others)} or {last}" if others else f"expected {last}"
        if self.found is _END:
            return f"{expected}, but the value ends"
        found, known = self.found, set(chain(*self.vocabularies))
        hint = ""
        if found.kind == "function" and found.name in ("env", "attr"):
            hint = f"; {found.name}() is not supported"
        elif found.kind in ("word", "function") and found.name not in known:
            hint = suggestion(found.name, known)
        return f"{expected}, not {quoted(serialize_tokens([found]))}{hint}"


class Reader:
    __slots__ = ("_tokens", "next", "position")

    def __init__(self, tokens: Sequence[Token]) -> None:
        self._tokens = (*tokens, _END)
        self.position = 0
        self.next = self._tokens[0]

    @property
    def at_end(self) -> bool:
        return self.next is _END

    def take(self) -> Token:
        token = self.next
        self.position += 1
        self.next = self._tokens[self.position]
        return token

    def skip(self, name: str) -> bool:
        """Take the next token if it is this word or symbol."""
        if self.next.name == name and self.next.kind in ("word", "symbol"):
            self.take()
            return True
        return False

    def expect(self, name: str) -> None:
        if not self.skip(name):
            raise Mismatch(self.next, [repr(name)], [name])

    def optional(self, parser: "Parser[T]", default: T) -> T:
        start = self.position
        try:
            return default if self.next is _END else parser(self)
        except Mismatch:
            if self.position != start:
                raise
            return default


Parser: TypeAlias = Callable[[Reader], T]


def read_all(tokens: Sequence[Token], parser: Parser[T]) -> T:
    reader = Reader(tokens)
    value = parser(reader)
    if reader.next is not _END:
        raise StyleError(f"unexpected {quoted(serialize_tokens([reader.next]))}")
    return value


def keywords(names: str = "", meanings: Mapping[str, Any] | None = None) -> Parser[Any]:
    """Each of `names` stands for itself."""
    table = {name: name for name in names.split()} | dict(meanings or {})

    def parse(reader: Reader) -> Any:
        if reader.next.kind == "word" and reader.next.name in table:
            return table[reader.take().name]
        raise Mismatch(reader.next, table, table)

    return parse


def functions(table: Mapping[str, Parser[T]]) -> Parser[T]:
    """A call of one of these functions, each of which has a parser for its arguments."""
    expected = [f"{name}()" for name in table]

    def parse(reader: Reader) -> T:
        if reader.next.kind != "function" or reader.next.name not in table:
            raise Mismatch(reader.next, expected, table)
        call = reader.take()
        return read_all(call.arguments, table[call.name])

    return parse


def _first_match(reader: Reader, parsers: Iterable[Parser[Any]]) -> tuple[int, Any]:
    start = reader.position
    expected: list[Iterable[str]] = []
    vocabularies: list[Iterable[str]] = []
    for index, parser in enumerate(parsers):
        try:
            return index, parser(reader)
        except Mismatch as mismatch:
            if reader.position != start:
                raise
            expected.append(mismatch.expected)
            vocabularies += mismatch.vocabularies
    raise Mismatch(reader.next, tuple(chain(*expected)), *vocabularies)


def either(*parsers: Parser[Any]) -> Parser[Any]:
    return lambda reader: _first_match(reader, parsers)[1]


def any_order(reader: Reader, **parsers: Parser[Any]) -> dict[str, Any]:
    """CSS's `a || b`: one or more, each at most once, up to a comma or the end."""
    found = {}
    while True:
        index, value = _first_match(reader, parsers.values())
        name = list(parsers)[index]
        found[name] = value
        del parsers[name]
        if not parsers or reader.at_end or reader.next.name == ",":
            return found


def up_to(reader: Reader, most: int, parser: Parser[T]) -> list[T]:
    """One or more, up to a slash, a comma or the end."""
    values = [parser(reader)]
    while len(values) < most and reader.next.kind != "symbol":
        values.append(parser(reader))
    return values


def four(values: Sequence[T]) -> tuple[T, ...]:
    """A missing value is the one opposite it, or else the first."""
    first = values[0]
    second = values[1] if len(values) > 1 else first
    return (*values, *(first, second, first, second)[len(values) :])


def within_limit(values: Sequence[T], noun: str, limit: int = MAX_ITEMS) -> tuple[T, ...]:
    if len(values) > limit:
        raise StyleError(f"at most {limit} {noun} are allowed, not {len(values)}")
    return tuple(values)


def comma_list(parser: Parser[T], noun: str, limit: int = MAX_ITEMS) -> Parser[tuple[T, ...]]:
    def parse(reader: Reader) -> tuple[T, ...]:
        values = [parser(reader)]
        while reader.skip(","):
            values.append(parser(reader))
        return within_limit(values, noun, limit)

    return parse


def space_list(parser: Parser[T], noun: str, limit: int = MAX_ITEMS) -> Parser[tuple[T, ...]]:
    def parse(reader: Reader) -> tuple[T, ...]:
        values = [parser(reader)]
        while not reader.at_end:
            values.append(parser(reader))
        return within_limit(values, noun, limit)

    return parse


def or_none(parser: Parser[tuple[T, ...]]) -> Parser[tuple[T, ...]]:
    return either(keywords(meanings={"none": ()}), parser)
