"""Hit testing."""

from math import floor

from compositor.displaylist.chunks import PaintChunk
from compositor.displaylist.items import Text
from compositor.displaylist.spatial import SpatialNode
from compositor.displaylist.store import DisplayList
from compositor.frames.node import Node
from compositor.geometry.rects import DeviceRect


def frames_at(display: DisplayList, x: float, y: float) -> list[Node]:
    """The frames under a point of the surface, the topmost first."""
    found: dict[Node, None] = {}
    for chunk in reversed(display.under([DeviceRect((floor(x), floor(y), floor(x) + 1, floor(y) + 1))]).chunks):
        point = _point_in(chunk.space, x, y)
        if point is not None and chunk.node.style.ink.takes_pointer and _is_hit(chunk, *point):
            found[chunk.node] = None
    return list(found)


def _is_hit(chunk: PaintChunk, x: float, y: float) -> bool:
    (left, top), area = chunk.origin, chunk.drawing.hit_area
    x, y = x - left, y - top
    if area is not None and area.contains_point(x, y):
        return True
    lines = chunk.node.lines
    if lines is None:
        return False
    # Text that spills out of its frame is hit too, as in browsers.
    for (role, _), item in chunk.drawing.items.items():
        if role == "text" and isinstance(item, Text):
            run = item.run
            across, down = (x - item.x) * run.grid.x - run.subpixel, (y - item.y) * run.grid.y + lines.baseline
            if run.left <= across < run.right and 0 <= down < lines.line_height:
                return True
    return False


def _point_in(space: SpatialNode, x: float, y: float) -> tuple[float, float] | None:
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
