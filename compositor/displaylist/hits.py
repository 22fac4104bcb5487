"""Hit testing."""

from math import floor

from compositor.displaylist.builder import Builder
from compositor.displaylist.chunks import PaintChunk
from compositor.displaylist.items import Fill, Region, Text
from compositor.displaylist.mattes import CLIP_PATH, Mattes
from compositor.displaylist.spatial import SpatialNode
from compositor.displaylist.text_items import line_of_slot
from compositor.frames.node import Node
from compositor.frames.tree import Tree
from compositor.geometry.rects import DeviceRect

_IDLE_PAINTS = 30  # by then, following them has cost about as much as building afresh would


class HitTester:
    """It has a display list of its own, so that a test cannot alter what a paint does. That records no changes."""

    def __init__(self, tree: Tree) -> None:
        self._tree = tree
        self._builder: Builder | None = None
        self._idle_paints = 0

    def frames_at(self, x: float, y: float) -> list[Node]:
        """The frames under a point of the surface, the topmost first."""
        self._builder, self._idle_paints = self._builder or Builder(self._tree), 0
        self._builder.update()
        pixel = DeviceRect((floor(x), floor(y), floor(x) + 1, floor(y) + 1))
        found: dict[Node, None] = {}
        display = self._builder.display
        for chunk in reversed(display.under([pixel]).chunks):
            if display.mattes.chunks and _is_cut_away(display.mattes, chunk, x, y):
                continue
            point = _point_in(chunk.space, x, y)
            if point is not None and chunk.node.style.ink.takes_pointer and _is_hit(chunk, *point):
                found[chunk.node] = None
        return list(found)

    def release_removed_frames(self) -> None:
        """For each paint of an edit. The list follows the edits while it is in use, and is then let go."""
        if self._builder is None:
            return
        self._idle_paints += 1
        if self._idle_paints > _IDLE_PAINTS:
            self._builder = None
        else:
            self._builder.update()


def _is_cut_away(mattes: Mattes, chunk: PaintChunk, x: float, y: float) -> bool:
    """By a clip path. A mask hides nothing from the pointer."""
    clipping = (group.node for group in chunk.groups if group.matting is not None and group.matting.is_clipped)
    return chunk in mattes.chunks or not all(_lets_through(mattes.of_frame.get(node), x, y) for node in clipping)


def _lets_through(matte: PaintChunk | None, x: float, y: float) -> bool:
    if matte is None or (point := _point_in(matte.space, x, y)) is None:
        return False
    x, y = point[0] - matte.origin[0], point[1] - matte.origin[1]
    match matte.drawing.items.get(CLIP_PATH):
        case Fill(shape=shape) | Region(outline=shape):
            return shape.contains_point(x, y)
    return False


def _is_hit(chunk: PaintChunk, x: float, y: float) -> bool:
    (left, top), area = chunk.origin, chunk.drawing.hit_area
    x, y = x - left, y - top
    if area is not None and area.contains_point(x, y):
        return True
    lines = chunk.node.lines
    if lines is None:
        return False
    # Text that spills out of its frame is hit too, as in browsers.
    for slot, item in chunk.drawing.items.items():
        if slot[0] == "text" and isinstance(item, Text):
            run, number = item.run, line_of_slot(slot)
            across, down = (x - item.x) * run.grid.x - run.subpixel, (y - item.y) * run.grid.y
            if run.left <= across < run.right and lines.top_of(number) <= down + lines.baseline_of(
                number
            ) < lines.top_of(number + 1):
                return True
    return False


def _point_in(space: SpatialNode, x: float, y: float) -> tuple[float, float] | None:
    """None if it is clipped away."""
    if space.parent is not None:
        outside = _point_in(space.parent, x, y)
        if outside is None:
            return None
        x, y = outside
    dx, dy, _, clip, layer, _, _ = space.mapping
    if clip is not None and not clip.contains_point(x, y):
        return None
    x, y = x - dx + space.scroll[0], y - dy + space.scroll[1]
    return layer.unwarp.apply(x, y) if layer is not None and layer.unwarp is not None else (x, y)
