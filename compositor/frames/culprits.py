"""Which box sets an edge of a scroller's overflow."""

from typing import Literal, NamedTuple

from compositor.frames.boxes import border_box, content_box, transform_of
from compositor.frames.intrinsic import in_flow
from compositor.frames.node import Node
from compositor.frames.overflow import contents_overflow, contribution, scrollable_overflow, text_box
from compositor.geometry.rects import LayoutRect, is_empty
from compositor.geometry.transform import Transform


class Culprit(NamedTuple):
    node: Node
    cause: Literal["box", "text", "margin", "padding"]
    margin: int = 0  # its own margin, and the scroller's padding after that, where they set the edge
    padding: int = 0


def find_culprit(scroller: Node, edge: int) -> Culprit:
    """`edge` counts left, top, right, bottom, and is one that overflows."""
    assert scroller.scroll is not None
    inside = contents_overflow(scroller)
    if not is_empty(inside) and inside[edge] == scroller.scroll.area[edge]:
        return _descend(scroller, edge)
    return _last_in_flow(scroller, edge)


def _descend(node: Node, edge: int) -> Culprit:
    scroller, to_scroller = node, Transform()

    def reach(rect: LayoutRect) -> float:
        return -float("inf") if is_empty(rect) else to_scroller.bounds(rect)[edge] * (1 if edge >= 2 else -1)

    while True:
        boxes = node.contents.boxes if node.contents else []
        child = max(boxes, key=lambda box: reach(contribution(box)), default=None)
        by_child, by_text = reach(contribution(child)) if child else -float("inf"), reach(text_box(node))
        inside = max(by_child, by_text)
        if node is not scroller:
            own = reach(border_box(node))
            # A box that merely wraps its content is not the cause, but one with a size of its own is.
            is_auto = _is_auto(node, edge)
            if is_auto and inside <= own and (prop := _prop(node, edge)) is not None:
                return Culprit(prop, "box")
            wraps = is_auto and inside == own
            if not wraps and (reach(scrollable_overflow(node)) <= own or inside <= own):
                return Culprit(node, "box")
        if child is None or by_text > by_child:
            return Culprit(node, "text")
        to_scroller @= Transform(e=child.x, f=child.y) @ transform_of(child)
        node = child


def _is_auto(node: Node, edge: int) -> bool:
    return (node.style.box.width, node.style.box.height)[edge % 2] is None


def _prop(wrapper: Node, edge: int) -> Node | None:
    """A box with a size of its own that holds this edge out, through only margins, borders and padding."""
    outward, waiting = 1 if edge >= 2 else -1, [wrapper]
    while waiting:
        node = waiting.pop()
        if not _is_auto(node, edge) or node.image is not None:
            return node
        if node.scroll is None:
            limit = content_box(node)[edge]
            waiting += [
                child
                for child in reversed(in_flow(node))
                if contribution(child)[edge] + outward * child.sizing.margin[edge] == limit
                and scrollable_overflow(child)[edge] == border_box(child)[edge]
            ]
    return None


def _last_in_flow(scroller: Node, edge: int) -> Culprit:
    outward = 1 if edge >= 2 else -1

    def reach(child: Node) -> int:
        start = (child.x - child.offset[0], child.y - child.offset[1])[edge % 2]
        return outward * start + ((child.width, child.height)[edge % 2] if edge >= 2 else 0) + child.sizing.margin[edge]

    child, padding = max(in_flow(scroller), key=reach, default=None), scroller.sizing.padding[edge]
    assert scroller.scroll is not None
    if child is None or reach(child) + padding < outward * scroller.scroll.area[edge]:
        return Culprit(scroller, "padding" if padding else "text", 0, padding)
    margin = child.sizing.margin[edge]
    return Culprit(child, "padding" if padding else "margin" if margin else "box", margin, padding)
