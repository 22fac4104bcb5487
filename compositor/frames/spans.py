"""Spans: parts of a frame's text that have a style of their own."""

from array import array
from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Mapping, Sequence

import attrs

from compositor.errors import CompositorError, SceneError
from compositor.media.text.edits import offsets
from compositor.style import declarations
from compositor.style.declarations import Declarations
from compositor.style.scope import is_variable
from compositor.style.spans import parse_span_style
from compositor.style.substitution import references_of
from compositor.support.checks import brief, refuse_unknown_keys

MAX_SPANS = 200_000
MAX_VARIABLES = 1024  # that the spans of one text refer to. The style of each span holds them all.
_KEYS = ("text", "style")


@attrs.frozen
class Span:
    """Some of a frame's text, with text properties and a background colour of its own. It inherits the rest.

    `data` is yours, such as a link's address. It is not compared or saved.
    """

    text: str
    style: str = ""
    data: object = attrs.field(default=None, eq=False, repr=False)

    def __attrs_post_init__(self) -> None:
        for name, value in (("text", self.text), ("style", self.style)):
            if not isinstance(value, str):
                raise SceneError(f"a span's {name} must be a string, not {brief(value)}")
        try:
            parse_span_style(self.style)
        except CompositorError as error:
            raise type(error)(f"span {brief(self.text)}: {error}") from None


class Spans:
    """A text that was given as a list. Never changed once it is made.

    `starts` holds the index of each part's first character, then the text's length.
    """

    __slots__ = ("declared", "parts", "references", "starts", "styles", "texts")

    def __init__(self, parts: Sequence[object]) -> None:
        if len(parts) > MAX_SPANS:
            raise SceneError(f"the text has {len(parts):,} spans, and the limit is {MAX_SPANS:,}")
        self.parts: tuple[str | Span, ...] = tuple(
            [part if isinstance(part, str | Span) else _read(part) for part in parts]
        )
        self.texts = [part if isinstance(part, str) else part.text for part in self.parts]
        self.styles = ["" if isinstance(part, str) else part.style for part in self.parts]
        self.starts: array[int] = offsets(map(len, self.texts))
        self.declared: dict[str, Declarations] = {css: parse_span_style(css) for css in dict.fromkeys(self.styles)}
        self.references = frozenset[str]().union(*map(references_of, self.declared.values()))
        if (count := sum(map(is_variable, self.references))) > MAX_VARIABLES:
            raise SceneError(f"the spans refer to {count:,} variables, and the limit is {MAX_VARIABLES:,}")

    @property
    def declarations(self) -> Declarations:
        return tuple([declaration for declared in self.declared.values() for declaration in declared])

    def between(self, start: int, end: int) -> Iterator[tuple[int, int, int]]:
        """Each part that holds some of those characters: its number, and where they start and end."""
        starts = self.starts
        for number in range(bisect_right(starts, start) - 1, bisect_left(starts, end)):
            first, last = max(start, starts[number]), min(end, starts[number + 1])
            if first < last:
                yield number, first, last

    def replaced(self, start: int, end: int, text: str) -> list[str | Span]:
        """The new text joins the span that it replaces, or else the one before it, as in an editor."""
        if not self.parts:
            return [text]
        starts, count = self.starts, len(self.parts)
        first = max(0, (bisect_right if start < end else bisect_left)(starts, start, hi=count) - 1)
        last = max(first, bisect_left(starts, end, hi=count) - 1)
        head, tail = self.texts[first][: start - starts[first]] + text, self.texts[last][end - starts[last] :]
        left = {first: head + tail} if first == last else {first: head, last: tail}
        middle = [_with_text(self.parts[number], rest) for number, rest in left.items() if rest]
        return [*self.parts[:first], *middle, *self.parts[last + 1 :]]

    def data(self) -> list[object]:
        """As a scene file holds it."""
        return [
            part if isinstance(part, str) else {"text": part.text, "style": declarations.serialize(self.declared[css])}
            for part, css in zip(self.parts, self.styles, strict=True)
        ]


def _with_text(part: str | Span, text: str) -> str | Span:
    return text if isinstance(part, str) else attrs.evolve(part, text=text)


def _read(part: object) -> Span:
    if not isinstance(part, Mapping):
        raise SceneError(f"each part of a text must be a string or a span, not {brief(part)}")
    refuse_unknown_keys(part, _KEYS, "a span")
    if "text" not in part:
        raise SceneError("a span has no 'text'")
    return Span(part["text"], part.get("style", ""))
