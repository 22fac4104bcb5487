"""What a change makes stale, and how far up the tree that goes."""

from bisect import bisect_left, insort

from compositor.frames.boxes import OUT_OF_FLOW
from compositor.frames.intrinsic import HeightBound, content_widths
from compositor.frames.layout import has_auto_bars, measure
from compositor.frames.node import FLOW, FORGOT_HEIGHTS, LAYOUT, Node, by_order
from compositor.frames.stacks import patch_stack


def mark_placement(node: Node) -> None:
    """Its place may have changed, or something in it: leave a trail down to it from the top."""
    while (container := node.container) is not None:
        assert container.contents is not None
        if node in container.contents.pending:
            return
        container.contents.pending[node] = None
        container.stale |= LAYOUT
        node = container


def mark_flow(node: Node) -> None:
    """What flows inside it has changed. Whether that changes its size is found out later."""
    node.stale |= FLOW | LAYOUT
    mark_placement(node)


def mark_resized(node: Node) -> None:
    """Its size may have changed whatever is inside it."""
    _forget_sizes(node)
    mark_flow(node)
    if node.container is not None and node.style.box.position not in OUT_OF_FLOW:
        _mark_row(node.container, node)


def mark_arrival(container: Node, row: Node) -> None:
    """A child has joined the flow."""
    assert container.contents is not None
    if _mark_row(container, row) and container.contents.in_flow is not None:
        insort(container.contents.in_flow, row, key=by_order)
    else:
        container.contents.in_flow = None


def mark_departure(container: Node, row: Node) -> None:
    contents = container.contents
    assert contents is not None
    if _mark_row(container, row) and contents.in_flow is not None:
        del contents.in_flow[bisect_left(contents.in_flow, row.order, key=by_order)], contents.edited[row]
        contents.departed.append((row.order, row))
    else:
        contents.in_flow = None


def _mark_row(container: Node, row: Node) -> bool:
    """Returns whether the container is a stack whose plans can be patched. If not, they are void."""
    contents = container.contents
    assert contents is not None
    if (
        container.stale & FLOW
        or not contents.plans
        or any(plan.pitches is None for plan in contents.plans)
        or (len(contents.edited) + len(contents.departed)) * 4 > len(contents.boxes)
    ):
        container.stale |= FLOW
        return False
    contents.edited[row] = None
    return True


def void_measurements(node: Node) -> bool:
    """Follow the trails up from the changes, voiding plans. Returns whether its container's plans are void too.

    A change stops at the first frame that still gives every answer that its container has had from it.
    """
    contents = node.contents
    if contents is not None:
        for box in contents.pending:
            if box.stale & LAYOUT and void_measurements(box) and box.style.box.position not in OUT_OF_FLOW:
                _mark_row(node, box)
    reflows = node.stale & FLOW or (contents is not None and (contents.edited or contents.departed))
    if reflows and contents is not None:
        if node.stale & FLOW or not patch_stack(node, contents):
            contents.plans = []
        contents.edited, contents.departed = {}, []
    node.stale &= ~FLOW
    if not reflows and not (node.heights and has_auto_bars(node)):  # overflow can bring a scrollbar, which adds height
        return False
    widths, heights, forgot = node.widths, node.heights, node.stale & FORGOT_HEIGHTS
    if widths is None and not heights:
        return False
    _forget_sizes(node)
    if forgot or isinstance(widths, HeightBound):  # it gave answers that were not kept
        return True
    if widths is not None and (content_widths(node) != widths or isinstance(node.widths, HeightBound)):
        return True
    return any(measure(node, sizing, width) != height for sizing, width, height in heights)


def _forget_sizes(node: Node) -> None:
    node.widths, node.heights = None, ()
    node.stale &= ~FORGOT_HEIGHTS
