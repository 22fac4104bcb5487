"""Keeping the declarations that a scene can hold, and a list of the rest."""

from collections import defaultdict
from collections.abc import Iterable
from functools import lru_cache

from compositor.capture.css import with_hex_colors
from compositor.errors import StyleError
from compositor.scenefile.page import Dropped
from compositor.style.declarations import parse

Loss = tuple[str, str]  # a property and its value
_LONGEST_VALUE = 80


class Declared:
    """Declarations, checked as they are added."""

    def __init__(self) -> None:
        self.kept: list[str] = []
        self.lost: list[Loss] = []

    def add(self, name: str, value: str, unless: str | None = None) -> bool:
        """`unless` is the value that needs no declaration. Returns whether one was made."""
        if value == unless:
            return False
        declaration = f"{name}: {with_hex_colors(value)}"
        if is_readable(declaration):
            self.kept.append(declaration)
            return True
        self.lost.append((name, value))
        return False


class Losses:
    def __init__(self) -> None:
        self._elements: defaultdict[Loss, dict[str, None]] = defaultdict(dict)

    def note(self, element: str, lost: Iterable[Loss]) -> None:
        for name, value in lost:
            brief = value if len(value) <= _LONGEST_VALUE else f"{value[: _LONGEST_VALUE - 3]}..."
            self._elements[name, brief][element] = None

    def listed(self) -> tuple[Dropped, ...]:
        return tuple(Dropped(*loss, tuple(elements)) for loss, elements in sorted(self._elements.items()))


@lru_cache(maxsize=4096)
def is_readable(declaration: str) -> bool:
    """A url() is refused, since only files that capture has saved may be named."""
    try:
        return not any(each.urls or each.font_urls for each in parse(declaration))
    except StyleError:
        return False
