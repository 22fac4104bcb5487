"""Ids that a web developer knows, such as `main > div.hero`."""

from collections import Counter

from compositor.capture.snapshot import Element
from compositor.capture.tracking import Source

_CLASSES = 2
_LONGEST_WORD = 40


def selector(element: Element) -> str:
    if own := element.attributes.get("id"):
        return f"#{own[:_LONGEST_WORD]}"
    words = [element.tag, *element.attributes.get("class", "").split()[:_CLASSES]]
    return ".".join(word[:_LONGEST_WORD] for word in words)


class Names:
    """Those of one snapshot. `lasting` is shared with the others, so that an element keeps its name through them."""

    def __init__(self, lasting: dict[Source, str]) -> None:
        self._lasting = lasting
        self._counts: Counter[str] = Counter()
        self._taken = set(lasting.values())

    def of(self, element: Element, parent_selector: str, parent_name: str) -> str:
        if element.source is None:
            return self._new(element, parent_selector, parent_name)
        if element.source not in self._lasting:
            self._lasting[element.source] = self._new(element, parent_selector, parent_name)
        return self._lasting[element.source]

    def _new(self, element: Element, parent_selector: str, parent_name: str) -> str:
        """Only the parent is named with it, so that an id is no longer in a deep tree."""
        if element.tag.startswith("::"):
            return self.unique(parent_name + element.tag)
        own = selector(element)
        stands_alone = own.startswith("#") or element.tag in ("html", "body")
        return self.unique(own if stands_alone else f"{parent_selector} > {own}")

    def unique(self, wanted: str) -> str:
        name = wanted
        while name in self._taken:
            self._counts[wanted] += 1
            name = f"{wanted} ({self._counts[wanted] + 1})"
        self._taken.add(name)
        return name
