"""Paint chunks, which put a frame's drawings in the display list."""

from typing import Any

from compositor.displaylist.drawing import BLANK
from compositor.displaylist.index import Indexed
from compositor.displaylist.spatial import SpatialNode
from compositor.displaylist.stacking import Group, Key
from compositor.frames.node import Node
from compositor.geometry.rects import DeviceRect, moved


class PaintChunk(Indexed):
    """Items of one frame that are painted together: a drawing, at a whole pixel of a space.

    Its space, its groups and its place in paint order never change: new ones take a new chunk.
    """

    __slots__ = ("drawing", "groups", "key", "node", "ops", "origin", "phase", "shows", "space")

    def __init__(self, node: Node, phase: Key, key: Key, space: SpatialNode, groups: tuple[Group, ...]) -> None:
        self.node, self.phase, self.key, self.space, self.groups = node, phase, key, space, groups
        self.shows = not groups or all(group.opacity for group in groups)
        self.drawing, self.origin = BLANK, (0, 0)
        self.ops: Any = None  # for the rasteriser to keep its work in, until the drawing or the origin changes

    def to_space(self, rect: DeviceRect) -> DeviceRect:
        """From the coordinates of its items."""
        x, y = self.origin
        return moved(rect, x, y)

    def from_space(self, rect: DeviceRect) -> DeviceRect:
        x, y = self.origin
        return moved(rect, -x, -y)
