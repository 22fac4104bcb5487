"""The aspects of `transition` and `animation`. Each is a longhand that holds a list, and times are in ms."""

import math
from typing import Any, NamedTuple

from compositor.errors import StyleError, suggestion
from compositor.style.easing import EASE, easing
from compositor.style.quantities import duration, factor, time
from compositor.style.reader import CSS_WIDE_KEYWORDS, Mismatch, Parser, Reader, any_order, comma_list, either, keywords
from compositor.style.specified import Specified
from compositor.style.tokens import quoted


class Aspect(NamedTuple):
    parser: Parser[Any]
    initial: Specified


def _word(reader: Reader, expected: str) -> str:
    if reader.next.kind != "word" or reader.next.name in CSS_WIDE_KEYWORDS:
        raise Mismatch(reader.next, [expected])
    return reader.take().text


def _property_name(reader: Reader) -> str:
    return _word(reader, "a property").lower()


def _keyframes_name(reader: Reader) -> str | None:
    if reader.next.kind == "string":
        return reader.take().text
    return None if reader.skip("none") else _word(reader, "the name of keyframes")


# In the order in which a shorthand tries them, so the first time is the duration and a keyword is not a name.
TRANSITION = {
    "duration": Aspect(duration, 0.0),
    "timing-function": Aspect(easing, EASE),
    "delay": Aspect(time, 0.0),
    "property": Aspect(_property_name, "all"),
}
ANIMATION = {
    "duration": Aspect(either(duration, keywords(meanings={"auto": 0.0})), 0.0),
    "timing-function": Aspect(easing, EASE),
    "delay": Aspect(time, 0.0),
    "iteration-count": Aspect(either(factor, keywords(meanings={"infinite": math.inf})), 1.0),
    "direction": Aspect(keywords("normal reverse alternate alternate-reverse"), "normal"),
    "fill-mode": Aspect(keywords("none forwards backwards both"), "none"),
    "play-state": Aspect(keywords("running paused"), "running"),
    "name": Aspect(_keyframes_name, None),
}


def shorthand(aspects: dict[str, Aspect], noun: str) -> Parser[tuple[Specified, ...]]:
    parsers = {name: aspect.parser for name, aspect in aspects.items()}

    def one(reader: Reader) -> dict[str, Any]:
        try:
            return any_order(reader, **parsers)
        except Mismatch as mismatch:
            if mismatch.found is not reader.next:  # it lies inside a function
                raise
            raise _plainly(mismatch) from None

    def parse(reader: Reader) -> tuple[Specified, ...]:
        entries = comma_list(one, noun)(reader)
        return tuple(tuple(entry.get(name, aspect.initial) for entry in entries) for name, aspect in aspects.items())

    return parse


def _plainly(mismatch: Mismatch) -> Exception:
    """All that a shorthand might have expected would make too long a list."""
    found = mismatch.found
    if found.kind == "number":
        return StyleError(f"unexpected {quoted(found.text + found.name)}; a time needs a unit, as in 300ms")
    if found.kind in ("word", "function"):
        known = [word for vocabulary in mismatch.vocabularies for word in vocabulary]
        return StyleError(f"unexpected {quoted(found.text)}{suggestion(found.name, known)}")
    return mismatch
