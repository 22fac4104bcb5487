"""What a capture gives, and where it falls short of the page."""

import attrs

from compositor.public.scene import Scene
from compositor.scenefile.page import Dropped


@attrs.frozen
class Still:
    """Something that the browser painted for us."""

    frame: str
    kind: str  # such as "svg" or "native control"


@attrs.frozen
class ScrollDifference:
    """A scroller whose scroll size, by our rules, is more than a pixel from the browser's."""

    frame: str
    ours: tuple[int, int]
    browser: tuple[int, int]

    def __str__(self) -> str:
        return "{} has a scroll size of {:,} x {:,}, and in the browser {:,} x {:,}.".format(
            self.frame, *self.ours, *self.browser
        )


@attrs.frozen
class Capture:
    scene: Scene
    stills: tuple[Still, ...]
    dropped: tuple[Dropped, ...]
    scroll_differences: tuple[ScrollDifference, ...]
    warnings: tuple[str, ...]  # files that did not load, or a page that did not settle
    unmeasured: tuple[str, ...] = ()  # sentences for all of that and more, which the scene remembers
