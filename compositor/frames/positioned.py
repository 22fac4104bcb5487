"""Offsets of relative frames, and the boxes of absolute and fixed ones."""

from compositor.frames.boxes import OUT_OF_FLOW, content_box
from compositor.frames.flex import Measure, flipped_axes
from compositor.frames.flexing import align
from compositor.frames.intrinsic import fit_width
from compositor.frames.node import Node
from compositor.frames.sizing import Sizing, has_percentage, sizing_of
from compositor.geometry.rects import LayoutRect, moved
from compositor.geometry.units import resolve

NO_INSET = (None, None, None, None)


def is_elastic(node: Node) -> bool:
    """Whether it must be placed again when its containing block is laid out, though it has not changed."""
    box, inset = node.style.box, node.style.inset
    if box.position not in OUT_OF_FLOW:
        return box.position == "relative" and has_percentage(*inset)
    sizing = sizing_of(box, None, None)
    pinned = type(inset[0]) is int and type(inset[1]) is int and inset[2] is None and inset[3] is None
    return not pinned or box.width is None or sizing.follows_width or sizing.follows_height


def relative_offset(node: Node, width: int, height: int | None, rtl: bool) -> tuple[int, int]:
    """The other arguments are of the containing block. A percentage of an unknown height acts as auto."""
    if node.style.box.position != "relative":
        return 0, 0
    left, top, right, bottom = node.style.inset
    if height is None:
        top, bottom = (None if has_percentage(side) else side for side in (top, bottom))
    dx = -resolve(right, width) if right is not None and (rtl or left is None) else resolve(left or 0, width)
    return dx, resolve(top, height or 0) if top is not None else -resolve(bottom or 0, height or 0)


def absolute_box(node: Node, block: LayoutRect, measure: Measure) -> tuple[Sizing, int, int, int, int, bool]:
    """Its sizing, x, y, width and height in the containing `block`, and whether that height is definite."""
    box, block_width, block_height = node.style.box, block[2] - block[0], block[3] - block[1]
    sizing = sizing_of(box, block_width, block_height)
    across, down = _Axis(node, sizing, block, 0), _Axis(node, sizing, block, 1)
    replaced = node.image is not None

    height = sizing.height
    aligned = box.align_self not in (None, "normal", "stretch")
    if height is None and down.spans and not replaced and not aligned:
        height = down.room
    definite = height is not None

    width = sizing.width
    if width is None:
        width = across.room if across.spans and not replaced else fit_width(node, sizing, across.room, height)
    width = sizing.clamp_width(width)

    height = sizing.clamp_height(measure(node, sizing, width) if height is None else height)
    return sizing, across.start(width), down.start(height, box.align_self), width, height, definite


class _Axis:
    """The room between an absolute box's two insets, inside its margins."""

    def __init__(self, node: Node, sizing: Sizing, block: LayoutRect, axis: int) -> None:
        assert node.container is not None
        self.node, self.axis, self.block = node, axis, block
        self.margins = sizing.margin[axis], sizing.margin[axis + 2]
        near, far = node.style.inset[axis], node.style.inset[axis + 2]
        self.spans = near is not None and far is not None
        size = block[axis + 2] - block[axis]
        low, high = block[axis] + resolve(near or 0, size), block[axis + 2] - resolve(far or 0, size)
        # `halves` is how many halves of the free space go before the box.
        if near is None and far is None:
            self.halves, anchor = _static_position(node, axis)
            reach = min(anchor - low, high - anchor)
            low, high = ((anchor, high), (anchor - reach, anchor + reach), (low, anchor))[self.halves]
        else:
            self.halves = 2 * (axis == 0 and node.container.style.text.rtl if self.spans else near is None)
            if low > high:  # where the insets cross, the one that does not hold the box gives way
                low = high = high if self.halves else low
        self.low, self.high = low + self.margins[0], high - self.margins[1]
        self.room = self.high - self.low

    def start(self, size: int, alignment: str | None = None) -> int:
        free, margin = self.room - size, self.node.style.box.margin
        auto_near, auto_far = margin[self.axis] is None, margin[self.axis + 2] is None
        if self.spans:
            if auto_near and auto_far and (free >= 0 or self.axis == 1):
                return self.low + int(free / 2)
            if auto_near != auto_far:
                return self.low + free * auto_near
            if alignment is not None and alignment != "normal":
                # An aligned box that overflows its insets is moved back into the containing block, if it can be.
                first = min(self.low, self.block[self.axis] + self.margins[0])
                last = max(self.high, self.block[self.axis + 2] - self.margins[1]) - size
                return max(first, min(last, self.low + align(alignment, free, False)))
        return self.low + int(free * self.halves / 2)


def _static_position(node: Node, axis: int) -> tuple[int, int]:
    """Where it would be as its parent's only flex item: how many halves of it lie before a point, and that point."""
    parent = node.parent
    assert parent is not None
    room, box = content_box(parent), parent.style.box
    between: Node | None = parent
    while between is not None and between is not node.container:
        room = moved(room, between.x, between.y)
        between = between.container
    if box.flex_direction.startswith("row") == (axis == 0):
        mode = "center" if box.justify_content in ("space-around", "space-evenly") else box.justify_content
        halves = align(mode, 2, box.flex_direction.endswith("reverse"))
    else:
        halves = align(node.style.box.align_self or box.align_items, 2, box.flex_wrap == "wrap-reverse")
    if flipped_axes(parent)[axis]:
        halves = 2 - halves
    return halves, room[axis] + (room[axis + 2] - room[axis]) * halves // 2
