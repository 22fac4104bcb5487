"""What the browser really changed between two samples. Our frames also differ for reasons of their own."""

from compositor.animation.stages import Stage
from compositor.capture.sampling import Place, Sample
from compositor.capture.snapshot import Element
from compositor.capture.tracking import Source

_PLACING = ("margin", "padding", "display", "position", "float", "order", "text-align", "flex-direction")


class Changes:
    def __init__(self, old: Sample, new: Sample) -> None:
        self._old, self._new = old.places, new.places
        self.places: dict[Source, Place] = old.places | new.places

    def stage(self, source: Source, of_frames: Stage) -> Stage:
        """An inline element gains a frame when it is animated, say, and yet nothing is laid out."""
        if of_frames != "layout" or source not in self._old or source not in self._new:
            return of_frames
        old, new = self._old[source].element, self._new[source].element
        if _layout_of(old) != _layout_of(new):
            return "layout"
        return "composite" if old.css is new.css else "paint"

    def is_only_pushed(self, source: Source) -> bool:
        """Whether nothing of its own can explain a layout."""
        if source not in self._old or source not in self._new:
            return False
        old, new = self._old[source].element, self._new[source].element
        if old.area is None or new.area is None or new.css["position"] != "static":
            return False
        has_same_size = (old.area.width, old.area.height) == (new.area.width, new.area.height)
        return has_same_size and all(old.css[name] == new.css[name] for name in _PLACING)


def _layout_of(element: Element) -> list[object]:
    return [element.area, *((child.source, child.area, child.fragments) for child in element.children)]
