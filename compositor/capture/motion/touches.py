"""What the page was seen to do to its elements."""

from typing import Any

import attrs

from compositor.animation.stages import Stage, browser_stage, most
from compositor.capture.tracking import Source
from compositor.scenefile.page import acts_indirectly

ANIMATED = ("animation", "transition")
_BY_ASPECT: dict[str, Stage] = {
    "text": "layout",
    "children": "layout",
    "presence": "layout",
    "drawing": "paint",
    "motion": "paint",
}


@attrs.frozen
class Touch:
    """One cause of change to one element, since the last sample."""

    source: Source
    cause: str
    at: float  # the tick of its last change
    properties: tuple[str, ...] = ()
    keyframes: str = ""
    is_endless: bool = False
    is_picture: bool = False  # it is inside something that only the browser can paint
    ticks: int = 1

    @classmethod
    def read(cls, document: int, data: dict[str, Any], at: float) -> "Touch":
        """From watcher.js."""
        return cls(
            Source(document, data["number"], data["pseudo"]),
            data["source"],
            at,
            tuple(data["properties"]),
            data.get("name", ""),
            data.get("isEndless", False),
            data.get("isPicture", False),
        )

    def after(self, earlier: "Touch") -> "Touch":
        properties = tuple(dict.fromkeys(earlier.properties + self.properties))
        return attrs.evolve(self, properties=properties, ticks=earlier.ticks + self.ticks)

    @property
    def stage(self) -> Stage | None:
        """None if only its effects can tell, as for a class or a custom property."""
        if self.cause == "scroll":
            return "composite"
        if not self.properties or any(map(acts_indirectly, self.properties)):
            return None
        return most(_BY_ASPECT.get(name) or browser_stage(name) for name in self.properties)
