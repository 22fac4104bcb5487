"""Hit testing."""

from math import floor
from typing import TypeAlias

from compositor.displaylist.builder import Builder
from compositor.displaylist.chunks import PaintChunk
from compositor.displaylist.items import Fill, Region, Text
from compositor.displaylist.mattes import CLIP_PATH, Mattes
from compositor.displaylist.spatial import SpatialNode
from compositor.displaylist.text_items import line_of_slot
from compositor.frames.node import Node
from compositor.frames.tree import Tree
from compositor.geometry.rects import DeviceRect

_Point: TypeAlias = tuple[float, float]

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
        display = self._builder.display
        probe = _Probe(display.mattes, x, y)
        return list({chunk.node: None for chunk in reversed(display.under([pixel]).chunks) if probe.hits(chunk)})

    def release_removed_frames(self) -> None:
        """For each paint of an edit. The list follows the edits while it is in use, and is then let go."""
        if self._builder is None:
            return
        self._idle_paints += 1
        if self._idle_paints > _IDLE_PAINTS:
            self._builder = None
        else:
            self._builder.update()


class _Probe:
    """One point of the surface. It is carried into each space, and through each clip path, only once."""

    def __init__(self, mattes: Mattes, x: float, y: float) -> None:
        self._mattes = mattes
        self._points: dict[SpatialNode | None, _Point | None] = {None: (x, y)}
        self._passes: dict[Node, bool] = {}

    def hits(self, chunk: PaintChunk) -> bool:
        if self._mattes.chunks and self._is_cut_away(chunk):
            return False
        point = self._point_in(chunk.space)
        return point is not None and chunk.node.style.ink.takes_pointer and _is_hit(chunk, *point)

    def _is_cut_away(self, chunk: PaintChunk) -> bool:
        """By a clip path. A mask hides nothing from the pointer."""
        clipping = (group.node for group in chunk.groups if group.matting is not None and group.matting.is_clipped)
        return chunk in self._mattes.chunks or not all(map(self._passes_clip_path, clipping))

    def _passes_clip_path(self, node: Node) -> bool:
        if node not in self._passes:
            matte = self._mattes.of_frame.get(node)
            point = None if matte is None else self._point_in(matte.space)
            self._passes[node] = matte is not None and point is not None and _lets_through(matte, *point)
        return self._passes[node]

    def _point_in(self, space: SpatialNode) -> _Point | None:
        """None if it is clipped away."""
        path: list[SpatialNode] = []
        outer: SpatialNode | None = space
        while outer is not None and outer not in self._points:
            path.append(outer)
            outer = outer.parent
        point = self._points[outer]
        for inner in reversed(path):
            point = self._points[inner] = point and _from_parent(inner, *point)
        return point


def _from_parent(space: SpatialNode, x: float, y: float) -> _Point | None:
    dx, dy, _, clip, layer, _, _ = space.mapping
    if clip is not None and not clip.contains_point(x, y):
        return None
    x, y = x - dx + space.scroll[0], y - dy + space.scroll[1]
    return layer.unwarp.apply(x, y) if layer is not None and layer.unwarp is not None else (x, y)


def _lets_through(matte: PaintChunk, x: float, y: float) -> bool:
    match matte.drawing.items.get(CLIP_PATH):
        case Fill(shape=shape) | Region(outline=shape):
            return shape.contains_point(x - matte.origin[0], y - matte.origin[1])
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
            down += lines.baseline_of(number)
            if run.left <= across < run.right and lines.top_of(number) <= down < lines.top_of(number + 1):
                return True
    return False
