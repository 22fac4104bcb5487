"""What a value can refer to outside its own declaration: custom properties, and the size of the viewport."""

from collections.abc import Sequence
from typing import NamedTuple

import attrs

from compositor.errors import StyleError
from compositor.style.tokens import Token, bounded, flattened, quoted, serialize_tokens

VIEWPORT = "viewport"  # is referred to as variables are, but no variable can have this name
VIEWPORT_UNITS = {  # there is no browser bar to hide, so the small, large and dynamic viewports are one
    f"{size}v{axis}": axis for size in ("", "s", "l", "d") for axis in ("w", "h", "i", "b", "min", "max")
}


class Viewport(NamedTuple):
    """In app units, with its scrollbars."""

    width: int
    height: int
    per_px: int

    def scaled(self, length: Token) -> Token:
        """With its number in px. It is cut to whole app units, as in Gecko, so that lengths that make 100vw fit."""
        width, height = self.width, self.height
        sides = {"w": width, "i": width, "h": height, "b": height, "min": min(width, height), "max": max(width, height)}
        units = int(round(length.number * sides[VIEWPORT_UNITS[length.name]] / 100, 6))
        return length._replace(number=bounded(units / self.per_px))


@attrs.frozen(cache_hash=True)
class Value:
    """Of a variable, with all its own references replaced."""

    tokens: tuple[Token, ...] = ()
    size: int = 0  # with the tokens inside brackets
    depth: int = 0  # of brackets
    fault: str | None = None  # why it has no value, if it has none


class Scope(NamedTuple):
    """As much as some declarations refer to."""

    variables: tuple[tuple[str, Value], ...] = ()  # in order of name
    viewport: Viewport | None = None


NO_SCOPE = Scope()


def is_variable(name: str) -> bool:
    return name.startswith("--") and len(name) > 2


def references_in(tokens: Sequence[Token]) -> frozenset[str]:
    names = set()
    for token in flattened(tokens):
        if token.kind == "number" and token.name in VIEWPORT_UNITS:
            names.add(VIEWPORT)
        elif token.kind == "function" and token.name == "var":
            name, *others = token.arguments or (token,)
            if name.kind != "word" or not is_variable(name.text) or (others and not others[0].is_symbol(",")):
                raise StyleError(
                    f"expected var(--name) or var(--name, fallback), not {quoted(serialize_tokens([token], True))}"
                )
            names.add(name.text)
    return frozenset(names)
