"""A selector for each frame of a captured page."""

from collections.abc import Iterable, Mapping

from compositor.capture.sampling import Sample
from compositor.capture.tracking import Source, Trackers
from compositor.capture.walking import walk


class Selectors:
    def __init__(self, trackers: Trackers) -> None:
        self._trackers = trackers
        self._by_element: dict[int, str] = {}
        self._in_top: dict[Source, Source] = {}  # itself, or the iframe of the top document that holds it
        self._by_frame: dict[str, Source] = {}

    def add(self, sample: Sample) -> None:
        """Each element is named as soon as it is met, since it may not stay."""
        top = next(iter(sample.places)).document
        for source, place in sample.places.items():
            self._in_top[source] = self._in_top[place.parent] if place.parent and source.document != top else source
        self._by_frame |= {box.name: box.source for box in walk(sample.root) if box.source is not None}
        self._ask({source.element for source in self._in_top.values()} - self._by_element.keys())

    def renew(self) -> None:
        """Now that it is known which classes come and go."""
        self._ask(self._by_element)

    def by_frame(self, names: Mapping[Source, str]) -> dict[str, str]:
        """Text and other parts are left to be found by the element that they are named after."""
        own = {name: source for name, source in self._by_frame.items() if "::" not in name}
        sources = {name: self._in_top[source] for name, source in (own | {n: s for s, n in names.items()}).items()}
        return {
            name: self._by_element[source.element] + source.pseudo
            for name, source in sources.items()
            if source.element in self._by_element
        }

    def _ask(self, elements: Iterable[int]) -> None:
        if elements:
            self._by_element |= self._trackers.top.selectors(elements)
