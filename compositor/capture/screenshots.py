"""The browser's own pictures of a page."""

import base64
import io
from typing import NamedTuple

from PIL import Image

from compositor.capture.loading import Visit
from compositor.capture.tracking import script

MOST_SCREENS = 6


class Screenshot(NamedTuple):
    picture: Image.Image
    scale: float  # its pixels for each CSS pixel, which are fewer on a phone that has zoomed out
    top: float  # how far the page is scrolled down
    is_panned: bool  # within the window, as on a phone, which carries fixed boxes away


def window_picture(visit: Visit) -> Image.Image:
    """At the real screen's scale. Asking for a clip or a scale would end the emulation that Playwright set up."""
    data = visit.devtools.send("Page.captureScreenshot", {"optimizeForSpeed": True})["data"]
    return Image.open(io.BytesIO(base64.b64decode(data)))


def screenshot(visit: Visit) -> Screenshot:
    picture = window_picture(visit)
    view = visit.tab.evaluate(script("view"), visit.settings.phone)
    return Screenshot(picture, round(picture.width / view["width"], 4), view["top"], view["isPanned"])


def screens_from_top(visit: Visit, height: int, seen: Screenshot) -> list[Screenshot]:
    """The first few but for the one `seen`. The page must stand still, and is scrolled back afterwards."""

    def scroll_to(top: float) -> float:
        return float(visit.tab.evaluate("top => (scrollTo({top, behavior: 'instant'}), visualViewport.pageTop)", top))

    # Whatever an observer of the scrolling sets off stays at its start, and so is the same on every run.
    visit.devtools.send("Animation.setPlaybackRate", {"playbackRate": 0})
    found, last = [], -1.0
    for number in range(MOST_SCREENS):
        if (top := scroll_to(number * height)) <= last:
            break
        last = top
        if top != seen.top:
            visit.trackers.top.call("nextFrame")
            found.append(screenshot(visit))
    scroll_to(seen.top)
    return [each for each in found if not each.is_panned]
