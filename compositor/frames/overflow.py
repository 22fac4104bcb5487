"""Scrollable overflow: one walk down from whoever asks, through whatever has changed."""

from compositor.frames.boxes import border_box, client_box, clip_box, transform_of
from compositor.frames.extents import MANY, Extents
from compositor.frames.flex import flipped_axes
from compositor.frames.node import OVERFLOW, Node
from compositor.geometry.rects import FAR, NO_UNITS, LayoutRect, intersection, is_empty, span, union
from compositor.geometry.units import nearest


def scrollable_overflow(node: Node) -> LayoutRect:
    """Its border box and what spills out of it unclipped, before its own transform."""
    if node.stale & OVERFLOW:
        assert node.tree is not None
        node.tree.counters.overflow_visits += 1
        node.overflow = None
        if node.scroll is None and (node.contents is not None or node.lines is not None):
            inside = text_box(node) if node.contents is None else contents_overflow(node)
            spills = inside[0] < 0 or inside[1] < 0 or inside[2] > node.width or inside[3] > node.height
            if spills and not is_empty(inside):
                own, clip = border_box(node), clip_box(node)
                total = span(own, inside)
                if clip is not None:
                    total = intersection(total, span(own, clip))
                node.overflow = None if total == own else total
        node.stale &= ~OVERFLOW
    return node.overflow or LayoutRect((0, 0, node.width, node.height))


def contribution(node: Node) -> LayoutRect:
    """What it adds to its containing block's scrollable overflow."""
    rect = scrollable_overflow(node)
    if node.style.effects.transform and not is_empty(rect):
        left, top, right, bottom = (nearest(max(-FAR, min(FAR, edge))) for edge in transform_of(node).bounds(rect))
    else:
        left, top, right, bottom = rect
    return LayoutRect((left + node.x, top + node.y, right + node.x, bottom + node.y))


def text_box(node: Node) -> LayoutRect:
    """Around the frame's own lines of text, each at least as tall as its font."""
    lines = node.lines
    if lines is None:
        return NO_UNITS
    (x, y), typesetter = node.text_origin, lines.typesetter
    top, bottom = y, y + lines.line_count * typesetter.line_height
    metrics = typesetter.metrics
    if typesetter.line_height < metrics.ascent + metrics.descent:
        top += typesetter.baseline - metrics.ascent
        bottom += typesetter.baseline + metrics.descent - typesetter.line_height
    rect = LayoutRect((x + lines.left, top, x + lines.right, bottom))
    if node.contents is None or not node.contents.boxes or node.contents.applied is None:
        return rect
    width, height = node.contents.applied[0].text_size  # beside children, it may be stretched past the frame
    return union(rect, LayoutRect((x, y, x + width, y + height)))


def contents_overflow(node: Node) -> LayoutRect:
    """Around its text and the boxes that it is the containing block of, unclipped."""
    total, contents = text_box(node), node.contents
    if contents is None:
        return total
    if len(contents.boxes) < MANY:
        for box in contents.boxes:
            total = union(total, contribution(box))
        return total
    if contents.overflows is None:
        contents.overflows = Extents(contents.boxes, contribution)
    return union(total, contents.overflows.union())


def scroll_area(node: Node) -> LayoutRect:
    """The client box and all that lies beyond it on the sides that scrolling can reach."""
    port = total = client_box(node)
    inside = contents_overflow(node)
    if not is_empty(inside):
        total = span(total, inside)
    flow = None if node.scroll is None else node.scroll.flow_extent
    if flow is not None and not is_empty(span(port, flow)):
        total = span(total, flow)
    return reachable(node, port, total)


def reachable(node: Node, port: LayoutRect, total: LayoutRect) -> LayoutRect:
    from_right, from_bottom = flipped_axes(node)
    left, right = (total[0], port[2]) if from_right else (port[0], total[2])
    top, bottom = (total[1], port[3]) if from_bottom else (port[1], total[3])
    return LayoutRect((left, top, right, bottom))
