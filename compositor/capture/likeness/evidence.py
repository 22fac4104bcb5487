"""What the browser shows of a page that has been converted."""

from collections.abc import Sequence
from typing import NamedTuple

from compositor.capture.boxes import Box
from compositor.capture.converting import Conversion
from compositor.capture.loading import Visit
from compositor.capture.screenshots import Screenshot, screens_from_top, screenshot
from compositor.capture.walking import walk


class Evidence(NamedTuple):
    scale: float  # of the first screenshot
    left: float  # CSS px of our surface that come before the browser's window
    scrollers: Sequence[str]  # those within the page that a reader can scroll down
    start: Screenshot | None  # of a recording
    end: Screenshot
    other_screens: Sequence[Screenshot]  # at the end


def gather(visit: Visit, converted: Conversion) -> Evidence:
    root, first, duration = converted.first.root, converted.first.screenshot, visit.settings.duration_ms
    scrollers = [box.name for box in walk(root) if box is not root and _scrolls_down(box)]
    visit.renew_timeout()
    end = screenshot(visit) if duration else first
    # Scrolling can make a page load more, which must not happen to a caller's.
    others = () if visit.is_borrowed else screens_from_top(visit, int(root.port.height), end)
    return Evidence(first.scale, -root.area.x, scrollers, first if duration else None, end, others)


def _scrolls_down(box: Box) -> bool:
    if box.scroll is None or "size" not in box.scroll or not box.is_visible:
        return False
    return box.scroll["overflow"][1] not in ("hidden", "clip") and box.scroll["size"][1] > box.port.height + 1 > 1
