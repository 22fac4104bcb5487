"""Scrollable overflow: one walk down from whoever asks, through whatever has changed.

It is asked of a fragment that need not be in force, because layout tries scrollbars with it.
"""

from compositor.frames.layout.containers import flow_extent
from compositor.frames.layout.fragments import Fragment, PlacedBand, border_box, client_box, clip_box, reachable
from compositor.frames.layout.state import lines_in
from compositor.frames.overflow.state import OverflowNode, overflow_in, overflow_of, rects_in
from compositor.frames.overflow.transforms import transform_of
from compositor.geometry.rects import (
    FAR,
    NO_UNITS,
    LayoutRect,
    contains,
    intersection,
    is_empty,
    moved,
    span,
    union,
    union_all,
)
from compositor.geometry.units import nearest
from compositor.support.stack import on_new_stack, runs_low


def scrollable_overflow(node: OverflowNode, fragment: Fragment) -> LayoutRect:
    """Its border box and what spills out of it unclipped, before its own transform."""
    return border_box(fragment) if node.scroll is not None else _kept(node, fragment)


def scroll_area(node: OverflowNode, fragment: Fragment | None = None) -> LayoutRect:
    """The client box and all that lies beyond it on the sides that scrolling can reach."""
    fragment = fragment or node.fragment
    return _find_area(node, fragment) if node.scroll is None else _kept(node, fragment)


def contribution(node: OverflowNode, fragment: Fragment) -> LayoutRect:
    """What it adds to its containing block's scrollable overflow, from its own position."""
    rect, effects = scrollable_overflow(node, fragment), node.style.effects
    if effects.transform and not is_empty(rect):
        bounds = transform_of(effects, fragment).bounds(rect)
        left, top, right, bottom = (nearest(max(-FAR, min(FAR, edge))) for edge in bounds)
        rect = LayoutRect((left, top, right, bottom))
    return rect


def text_box(node: OverflowNode, fragment: Fragment) -> LayoutRect:
    """Around the frame's own lines of text, each at least as tall as its font."""
    lines = lines_in(node, fragment)
    if lines is None:
        return NO_UNITS
    (x, y), (top, bottom) = fragment.text_origin, lines.content_edges()
    rect = LayoutRect((x + lines.left, y + top, x + lines.right, y + bottom))
    if fragment.text_size is None:
        return rect
    width, height = fragment.text_size  # beside children, it may be stretched past the frame
    return union(rect, LayoutRect((x, y, x + width, y + height)))


def contents_overflow(node: OverflowNode, fragment: Fragment) -> LayoutRect:
    """Around its text and the boxes that it is the containing block of, unclipped."""
    if node.children and runs_low(node.depth):
        return on_new_stack(contents_overflow, node, fragment)
    total = text_box(node, fragment)
    if fragment.flow is not None:
        total = union(total, _of_band(fragment.flow))
    return total if fragment.positioned is None else union(total, _of_band(fragment.positioned))


def _kept(node: OverflowNode, fragment: Fragment) -> LayoutRect:
    known, own = overflow_of(node, fragment), border_box(fragment)
    if not known.has_scrollable:
        assert node.tree is not None
        node.tree.counters.overflow_visits += 1
        rect = _find_spill(node, fragment) if node.scroll is None else _find_area(node, fragment)
        known.scrollable, known.has_scrollable = None if rect == own else rect, True
    return known.scrollable or own


def _find_spill(node: OverflowNode, fragment: Fragment) -> LayoutRect:
    own, inside = border_box(fragment), contents_overflow(node, fragment)
    if contains(own, inside) or is_empty(inside):
        return own
    total, clip = span(own, inside), clip_box(fragment)
    return total if clip is None else intersection(total, span(own, clip))


def _find_area(node: OverflowNode, fragment: Fragment) -> LayoutRect:
    port = total = client_box(fragment)
    inside = contents_overflow(node, fragment)
    if not is_empty(inside):
        total = span(total, inside)
    flow = None if node.scroll is None else flow_extent(fragment)
    if flow is not None and not is_empty(span(port, flow)):
        total = span(total, flow)
    return reachable(fragment, total)


def _of_band(placed: PlacedBand) -> LayoutRect:
    known, band = overflow_in(placed), placed.band
    if known.scrollable is None:
        known.scrollable = union_all([_of_band(part) for part in band.parts] or rects_in(band, contribution))
    return moved(known.scrollable, placed.x, placed.y)
