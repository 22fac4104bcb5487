"""Hit testing."""

from math import floor

from compositor.displaylist.entries import Entry
from compositor.displaylist.items import Text
from compositor.displaylist.spaces import Space
from compositor.displaylist.store import DisplayList
from compositor.displaylist.text_items import SLOTS_PER_LINE
from compositor.frames.node import Node
from compositor.geometry.rects import DeviceRect


def frames_at(display: DisplayList, x: float, y: float) -> list[Node]:
    """The frames under a point of the surface, the topmost first."""
    found: dict[Node, None] = {}
    for entry in reversed(display.under([DeviceRect((floor(x), floor(y), floor(x) + 1, floor(y) + 1))]).entries):
        point = _point_in(entry.space, x, y)
        if point is not None and entry.node.style.ink.takes_pointer and _is_hit(entry, *point):
            found[entry.node] = None
    return list(found)


def _is_hit(entry: Entry, x: float, y: float) -> bool:
    if entry.target is not None and entry.target.contains_point(x, y):
        return True
    lines = entry.node.fragment.lines
    if lines is None:
        return False
    # Text that spills out of its frame is hit too, as in browsers.
    for (role, slot), item in entry.items.items():
        if role == "text" and isinstance(item, Text):
            line, phase, grid = lines.line(slot // SLOTS_PER_LINE), item.run.phase, item.run.grid
            across, down = (x - item.x) * grid.x - phase, (y - item.y) * grid.y + lines.baseline
            if line.left <= across < line.right and 0 <= down < lines.line_height:
                return True
    return False


def _point_in(space: Space, x: float, y: float) -> tuple[float, float] | None:
    """None if it is clipped away."""
    if space.parent is not None:
        outside = _point_in(space.parent, x, y)
        if outside is None:
            return None
        x, y = outside
    dx, dy, _, clip, layer, _ = space.mapping
    if clip is not None and not clip.contains_point(x, y):
        return None
    x, y = x - dx + space.scroll[0], y - dy + space.scroll[1]
    return layer.unwarp.apply(x, y) if layer is not None and layer.unwarp is not None else (x, y)
