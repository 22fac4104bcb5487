"""Which box sets an edge of a scroller's overflow."""

from typing import Generic, Literal, NamedTuple, TypeVar

from compositor.frames.layout.boxes import in_flow, out_of_flow
from compositor.frames.layout.fragments import border_box, content_box
from compositor.frames.layout.offsets import flow_position, position_of
from compositor.frames.order import Order
from compositor.frames.overflow.scrollable import (
    contents_overflow,
    contribution,
    scroll_area,
    scrollable_overflow,
    text_box,
)
from compositor.frames.overflow.state import OverflowNode
from compositor.frames.overflow.transforms import transform_of
from compositor.frames.styling.traits import has_percentage
from compositor.geometry.rects import LayoutRect, is_empty, moved
from compositor.geometry.transform import Transform

N = TypeVar("N", bound=OverflowNode)


class Culprit(NamedTuple, Generic[N]):
    node: N
    cause: Literal["box", "text", "margin", "padding"]
    margin: int = 0  # its own margin, and the scroller's padding after that, where they set the edge
    padding: int = 0


def find_culprit(scroller: N, edge: int) -> Culprit[N]:
    """`edge` counts left, top, right, bottom, and is one that overflows."""
    inside = contents_overflow(scroller, scroller.fragment)
    if not is_empty(inside) and inside[edge] == scroll_area(scroller)[edge]:
        return _descend(scroller, edge)
    return _last_in_flow(scroller, edge)


def _descend(node: N, edge: int) -> Culprit[N]:
    scroller, to_scroller = node, Transform()

    def reach(rect: LayoutRect) -> float:
        return -float("inf") if is_empty(rect) else to_scroller.bounds(rect)[edge] * (1 if edge >= 2 else -1)

    while True:
        reaches: dict[N, float] = {
            box: reach(_contribution(box)) for box in (*in_flow(node), *(out_of_flow(node) or ()))
        }
        by_child, by_text = max(reaches.values(), default=-float("inf")), reach(text_box(node, node.fragment))
        child = _fullest([box for box in reaches if reaches[box] == by_child], edge)
        inside = max(by_child, by_text)
        if node is not scroller:
            own = reach(border_box(node.fragment))
            # A box that merely wraps its content is not the cause, but one with a size of its own is.
            is_auto = _is_auto(node, edge)
            if is_auto and inside <= own and (wrapped := _wrapped_cause(node, edge)) is not None:
                return Culprit(wrapped, "text" if _is_auto(wrapped, edge) and wrapped.image is None else "box")
            wraps = is_auto and inside == own
            if not wraps and (reach(scrollable_overflow(node, node.fragment)) <= own or inside <= own):
                return Culprit(node, "box")
        if child is None or by_text > by_child:
            return Culprit(node, "text")
        x, y = position_of(child)
        to_scroller @= Transform(e=x, f=y) @ transform_of(child.style.effects, child.fragment)
        node = child


def _fullest(tied: list[N], edge: int) -> N | None:
    """Of boxes that end at one edge, the one whose content comes nearest it may have stretched the others."""
    if len(tied) <= 1:
        return next(iter(tied), None)
    return min(tied, key=lambda box: (-_content_reach(box, edge), _document_order(box)))


def _content_reach(top: OverflowNode, edge: int) -> float:
    """How far out its text and images go, from its parent's corner. Clips and transforms are left out."""
    outward, furthest, waiting = 1 if edge >= 2 else -1, -float("inf"), [(top, 0)]
    while waiting:
        node, offset = waiting.pop()
        offset += position_of(node)[edge % 2]
        content = text_box(node, node.fragment) if node.image is None else border_box(node.fragment)
        if not is_empty(content):
            furthest = max(furthest, outward * (offset + content[edge]))
        waiting += [(box, offset) for box in (*in_flow(node), *(out_of_flow(node) or ()))]
    return furthest


def _document_order(node: OverflowNode) -> list[Order]:
    orders = []
    while node.parent is not None:
        orders.append(node.order)
        node = node.parent
    return orders[::-1]


def _contribution(node: OverflowNode) -> LayoutRect:
    return moved(contribution(node, node.fragment), *position_of(node))


def _is_auto(node: OverflowNode, edge: int) -> bool:
    return (node.style.box.width, node.style.box.height)[edge % 2] is None


def _wrapped_cause(wrapper: N, edge: int) -> N | None:
    """A box with a size of its own, or else one full of text, that holds this edge out through only its wrappers."""
    outward, waiting, filled = 1 if edge >= 2 else -1, [wrapper], None
    while waiting:
        node = waiting.pop()
        is_share = has_percentage((node.style.box.width, node.style.box.height)[edge % 2])  # which follows the wrapper
        if not is_share and (not _is_auto(node, edge) or node.image is not None):
            return node
        if node is not wrapper and _is_filled_by_text(node, edge):
            filled = filled or node
        if node.scroll is None:
            limit = content_box(node.fragment)[edge]
            waiting += [
                child
                for child in reversed(list(in_flow(node)))
                if _contribution(child)[edge] + outward * child.fragment.sizing.margin[edge] == limit
                and scrollable_overflow(child, child.fragment)[edge] == border_box(child.fragment)[edge]
            ]
    return filled


def _is_filled_by_text(node: OverflowNode, edge: int) -> bool:
    text, room = text_box(node, node.fragment), content_box(node.fragment)
    return not is_empty(text) and text[edge % 2 :: 2] == room[edge % 2 :: 2]


def _last_in_flow(scroller: N, edge: int) -> Culprit[N]:
    outward = 1 if edge >= 2 else -1

    def reach(child: N) -> int:
        fragment = child.fragment
        return outward * (flow_position(child)[edge % 2] + border_box(fragment)[edge]) + fragment.sizing.margin[edge]

    child, padding = max(in_flow(scroller), key=reach, default=None), scroller.fragment.sizing.padding[edge]
    if child is None or reach(child) + padding < outward * scroll_area(scroller)[edge]:
        return Culprit(scroller, "padding" if padding else "text", 0, padding)
    margin = child.fragment.sizing.margin[edge]
    return Culprit(child, "padding" if padding else "margin" if margin else "box", margin, padding)
