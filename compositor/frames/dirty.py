"""What a change makes stale, and how far up the tree that goes."""

from compositor.frames.boxes import OUT_OF_FLOW
from compositor.frames.intrinsic import HeightBound, content_widths
from compositor.frames.layout import has_auto_bars, measure
from compositor.frames.node import FLOW, FORGOT_HEIGHTS, LAYOUT, Node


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
        node.container.stale |= FLOW


def void_measurements(node: Node) -> bool:
    """Follow the trails up from the changes, voiding plans. Returns whether its container's plans are void too.

    A change stops at the first frame that still gives every answer that its container has had from it.
    """
    contents = node.contents
    if contents is not None:
        for box in contents.pending:
            if box.stale & LAYOUT and void_measurements(box) and box.style.box.position not in OUT_OF_FLOW:
                node.stale |= FLOW
    if node.stale & FLOW:
        node.stale &= ~FLOW
        if contents is not None:
            contents.plans = []
    elif not (node.heights and has_auto_bars(node)):  # any overflow can bring a scrollbar, and that adds height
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
