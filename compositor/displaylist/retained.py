"""What the builder keeps of each frame near the viewport. A record points to its boxes' records, and never back."""

from __future__ import annotations

from compositor.displaylist.frame_spaces import FrameSpaces
from compositor.displaylist.paint_offset import PaintOffset
from compositor.displaylist.painter import PaintedFrame
from compositor.displaylist.spatial import SpatialNode
from compositor.displaylist.stacking import TOP, Stacking
from compositor.frames.node import Node
from compositor.geometry.rects import NO_PIXELS, NO_UNITS, LayoutRect, is_empty
from compositor.geometry.transform import enclosing


class RetainedFrame:
    __slots__ = (
        "boxes", "effect_changes", "generation", "inherited", "layer", "node", "painted", "position", "spaces",
        "stacking",
    )  # fmt: skip

    def __init__(self, node: Node) -> None:
        self.node, self.generation = node, node.generation
        self.position = (0, 0)  # in its containing block
        self.painted: PaintedFrame | None = None
        self.spaces: FrameSpaces | None = None
        self.boxes: RetainedBoxes | None = None
        self.stacking = TOP
        # What its stacking was found from
        self.inherited: Stacking | None = None
        self.effect_changes = -1
        self.layer: SpatialNode | None = None


class RetainedBoxes:
    """Of the boxes that a frame is the containing block of, those that reach the cull rect."""

    __slots__ = ("arrangement", "cull_rect", "frames", "maybe_culled", "node", "offset", "space_cull_rect", "stacking")

    def __init__(self, node: Node, offset: PaintOffset, stacking: Stacking) -> None:
        self.node = node
        self.frames: dict[Node, RetainedFrame] = {}
        self.maybe_culled: dict[Node, None] = {}  # those of them that may have left out lines or boxes of their own

        # What all of them were built from
        self.offset, self.stacking = offset, stacking
        self.arrangement = -1
        self.space_cull_rect = NO_PIXELS
        self.cull_rect = NO_UNITS  # the same, from the frame's border box

    def follow_cull_rect(self) -> None:
        offset, (across, down) = self.offset, self.offset.grid
        left, top, right, bottom = self.space_cull_rect = offset.space.cull_rect
        edges = left * across - offset.x, top * down - offset.y, right * across - offset.x, bottom * down - offset.y
        self.cull_rect = NO_UNITS if is_empty(self.space_cull_rect) else LayoutRect(enclosing(edges))
