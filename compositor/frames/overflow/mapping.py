"""From a frame's own coordinates to those of its ancestors."""

import math
from typing import Literal, TypeAlias

from compositor.frames.layout.fragments import border_box, client_box, content_box
from compositor.frames.layout.offsets import position_of
from compositor.frames.overflow.scrolling import scroll_range, scroll_shift, sticky_shift, sticky_shifts
from compositor.frames.overflow.state import OverflowNode
from compositor.frames.overflow.transforms import transform_of
from compositor.geometry.rects import LayoutRect
from compositor.geometry.transform import Transform

ScrollAlignment: TypeAlias = Literal["start", "center", "end", "nearest"]


def to_container(node: OverflowNode) -> Transform:
    """From its border box to its containing block's, as now scrolled. App units."""
    return _to_container(node, *sticky_shift(node))


def to_viewport(node: OverflowNode) -> Transform:
    return _to_block(node, None)


def offset_showing(
    node: OverflowNode, scroller: OverflowNode, block: ScrollAlignment, inline: ScrollAlignment
) -> tuple[float, float]:
    """The offset, in CSS px and not yet clamped, that aligns the frame in a scroller that carries it."""
    assert node.tree is not None
    target, port = _to_block(node, scroller).bounds(border_box(node.fragment)), client_box(scroller.fragment)
    across = {"start": "end", "end": "start"}.get(inline, inline) if node.style.text.rtl else inline
    (x, y), per_px = scroll_shift(scroller), node.tree.units.per_px
    return (
        (x + _distance(target[0] - port[0], target[2] - port[2], across)) / per_px,
        (y + _distance(target[1] - port[1], target[3] - port[3], block)) / per_px,
    )


def offset_revealing(node: OverflowNode, rect: LayoutRect, scroller: OverflowNode) -> tuple[float, float] | None:
    """The nearest offset that clears a rect of the frame's contents of the scroller's padding. None if it is there."""
    assert node.tree is not None
    assert scroller.scroll is not None
    target, port = (_to_block(node, scroller) @ from_contents(node)).bounds(rect), content_box(scroller.fragment)
    units = node.tree.units
    offset = [scroller.scroll.x, scroller.scroll.y]
    for axis in (0, 1):
        distance = round(_distance(target[axis] - port[axis], target[axis + 2] - port[axis + 2], "nearest"))
        if distance:  # rounded away, or a fraction of it would stay out of view
            limits, pixels = scroll_range(scroller, units), math.ceil(abs(distance) / units.per_device_px)
            offset[axis] = max(
                limits[axis], min(limits[axis + 2], offset[axis] + (pixels if distance > 0 else -pixels))
            )
    if offset == [scroller.scroll.x, scroller.scroll.y]:
        return None
    return node.tree.scroll_to_px(offset[0]), node.tree.scroll_to_px(offset[1])


def from_contents(node: OverflowNode) -> Transform:
    """From where its contents are laid out to its border box."""
    x, y = scroll_shift(node)
    return Transform(e=-x, f=-y)


def _to_container(node: OverflowNode, slid_x: int, slid_y: int) -> Transform:
    assert node.container is not None
    (x, y), (scrolled_x, scrolled_y), effects = position_of(node), scroll_shift(node.container), node.style.effects
    step = Transform(e=x + slid_x - scrolled_x, f=y + slid_y - scrolled_y)
    return step @ transform_of(effects, node.fragment) if effects.transform else step


def _to_block(node: OverflowNode, block: OverflowNode | None) -> Transform:
    total, shifts = Transform(), dict[OverflowNode, tuple[int, int]]()
    while node is not block and node.container is not None:
        if node.style.box.position == "sticky" and node not in shifts:
            shifts = sticky_shifts(node)
        total, node = _to_container(node, *shifts.get(node, (0, 0))) @ total, node.container
    return total


def _distance(to_start: float, to_end: float, alignment: str) -> float:
    if alignment != "nearest":
        return {"start": to_start, "end": to_end, "center": (to_start + to_end) / 2}[alignment]
    if to_start * to_end <= 0:
        return 0  # it is wholly in view, or fills the view
    return min(to_start, to_end, key=abs)
