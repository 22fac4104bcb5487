"""What a capture gives, and where it falls short of the page."""

import attrs

from compositor.public.scene import Scene
from compositor.scenefile.page import Dropped
from compositor.support.wording import listed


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
class PaintDifference:
    """An element that we paint differently from the browser."""

    frame: str
    selector: str
    pixels: int  # CSS px, in the screenshot that has the most
    at_ms: float  # the start of a recording, or its end if it differs only then


@attrs.frozen
class Likeness:
    """How our paint compares with the browser's screenshots, which show the page from `top` to `bottom`."""

    differences: tuple[PaintDifference, ...]  # the largest first
    top: int
    bottom: int
    page_height: int
    scrollers: tuple[str, ...]  # within the page, of which only the part in view was compared

    def caveats(self) -> list[str]:
        found = []
        for at_ms in sorted({each.at_ms for each in self.differences}):
            names = listed(each.frame for each in self.differences if each.at_ms == at_ms)
            when = f" at {at_ms:,.10g} ms, the end of the recording," if at_ms else ""
            found.append(f"The scene differs from the browser's screenshot{when} in {names}.")
        if self.top > 0 or self.bottom < self.page_height:
            found.append(
                f"The page is {self.page_height:,} px tall, and was compared with the browser's screenshots only from "
                f"{self.top:,} to {self.bottom:,} px."
            )
        if self.scrollers:
            found.append(f"What is scrolled out of view in {listed(self.scrollers)} was not compared with the browser.")
        return found


_NOT_COMPARED = Likeness((), 0, 0, 0, ())


@attrs.frozen
class Capture:
    scene: Scene
    stills: tuple[Still, ...]
    dropped: tuple[Dropped, ...]
    scroll_differences: tuple[ScrollDifference, ...]
    warnings: tuple[str, ...]  # files that did not load, or a page that did not settle
    unmeasured: tuple[str, ...] = ()  # sentences for all of that and more, which the scene remembers
    likeness: Likeness = _NOT_COMPARED
