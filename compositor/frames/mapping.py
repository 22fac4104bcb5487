"""From a frame's own coordinates to those of its ancestors."""

from typing import Literal, TypeAlias

from compositor.frames.boxes import border_box, client_box, transform_of
from compositor.frames.node import Node
from compositor.frames.scrolling import scroll_shift, sticky_shift
from compositor.geometry.transform import Transform

ScrollAlignment: TypeAlias = Literal["start", "center", "end", "nearest"]


def to_container(node: Node) -> Transform:
    """From its border box to its containing block's, as now scrolled. App units."""
    assert node.container is not None
    (slid_x, slid_y), (scrolled_x, scrolled_y) = sticky_shift(node), scroll_shift(node.container)
    step = Transform(e=node.x + slid_x - scrolled_x, f=node.y + slid_y - scrolled_y)
    return step @ transform_of(node) if node.style.effects.transform else step


def to_viewport(node: Node) -> Transform:
    total = Transform()
    while node.container is not None:
        total, node = to_container(node) @ total, node.container
    return total


def scroll_into_view(node: Node, block: ScrollAlignment, inline: ScrollAlignment) -> None:
    """Scroll each scroller that carries the frame, from the innermost out."""
    tree, scroller = node.tree, node.container
    assert tree is not None
    while scroller is not None:
        if scroller.scroll is not None:
            total, step = Transform(), node
            while step is not scroller and step.container is not None:
                total, step = to_container(step) @ total, step.container
            target, port = total.bounds(border_box(node)), client_box(scroller)
            across = {"start": "end", "end": "start"}.get(inline, inline) if node.style.text.rtl else inline
            x, y = scroll_shift(scroller)
            x_px = (x + _distance(target[0] - port[0], target[2] - port[2], across)) / tree.units.per_px
            y_px = (y + _distance(target[1] - port[1], target[3] - port[3], block)) / tree.units.per_px
            tree.set_scroll(scroller, (x_px, y_px))
            tree.update()
        scroller = scroller.container


def _distance(to_start: float, to_end: float, alignment: str) -> float:
    if alignment != "nearest":
        return {"start": to_start, "end": to_end, "center": (to_start + to_end) / 2}[alignment]
    if to_start * to_end <= 0:
        return 0  # it is wholly in view, or fills the view
    return min(to_start, to_end, key=abs)
