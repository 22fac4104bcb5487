"""One frame's height, or its fragment, with the scrollbars given."""

from compositor.frames.layout.arranging import arrange_flow
from compositor.frames.layout.boxes import in_flow, out_of_flow
from compositor.frames.layout.fragments import Band, Bars, Fragment, content_box, holds_any, outermost_band
from compositor.frames.layout.measuring import content_height
from compositor.frames.layout.positioned import place_positioned
from compositor.frames.layout.ratios import height_by_ratio
from compositor.frames.layout.sizing import Sizing, wraps_at_max_height
from compositor.frames.layout.state import LayoutNode, LayoutTree
from compositor.geometry.rects import LayoutRect, moved
from compositor.geometry.units import MAX_LENGTH
from compositor.style.computed import BoxStyle


def is_plain(node: LayoutNode, box: BoxStyle) -> bool:
    """Whether it holds at most text, which simply starts at the top and takes the full width."""
    return not node.children and (
        node.layout.shaped is None
        or (
            box.flex_direction == "column"
            and box.align_items == box.justify_content == "normal"
            and box.flex_wrap == "nowrap"
        )
    )


def natural_height(
    tree: LayoutTree, node: LayoutNode, sizing: Sizing, width: int, bars: Bars, definite_height: int | None = None
) -> int:
    inner, around = max(0, width - sizing.frame_x - bars.vertical), sizing.frame_y + bars.horizontal
    if is_plain(node, sizing.box):
        shaped = node.layout.shaped
        return min(MAX_LENGTH, around + (0 if shaped is None else shaped.wrap(inner).height))
    limit = max(0, sizing.max_height - around) if definite_height is None and wraps_at_max_height(sizing) else None
    basis = None if definite_height is None else max(0, definite_height - around)
    return min(MAX_LENGTH, around + content_height(tree, node, inner, limit, basis))


def arrange(tree: LayoutTree, node: LayoutNode, fragment: Fragment) -> None:
    """Give a new fragment the places of its text and its in-flow boxes, which may be enough to judge a scrollbar."""
    inner, sizing = content_box(fragment), fragment.sizing
    basis = inner[3] - inner[1] if fragment.definite else None
    if sizing.ratio_is_basis:
        basis = sizing.clamp_height(height_by_ratio(node, sizing, fragment.width)) - sizing.frame_y
    fragment.flow = placed = arrange_flow(tree, node, inner, basis)
    shaped = node.layout.shaped
    if placed is not None and shaped is not None and (text := placed.band.text) is not None:
        fragment.lines, fragment.text_origin = shaped.wrap(text.width), (placed.x + text.x, placed.y + text.y)
        if in_flow(node) or out_of_flow(node):
            fragment.text_size = text.width, text.height


def complete(tree: LayoutTree, node: LayoutNode, fragment: Fragment) -> None:
    """Lay out the boxes of an arranged fragment."""
    if fragment.flow is not None:
        _lay_out_boxes(tree, fragment.flow.band)
    if (runs := out_of_flow(node)) is not None:
        fragment.positioned = place_positioned(tree, node, fragment, runs.root)
        _lay_out_boxes(tree, fragment.positioned.band)


def flow_extent(fragment: Fragment) -> LayoutRect | None:
    """Around the in-flow margin boxes, and the padding around those."""
    if fragment.flow is None:
        return None
    (left, top, right, bottom), padding = _extent(fragment.flow.band), fragment.sizing.padding
    padded = LayoutRect((left - padding[0], top - padding[1], right + padding[2], bottom + padding[3]))
    return moved(padded, fragment.flow.x, fragment.flow.y)


def end_of_flow(fragment: Fragment) -> LayoutRect | None:
    """Around the margin boxes of the last run alone. It lies within the flow's extent, and costs no walk to find."""
    if fragment.flow is None:
        return None
    band, x, y = outermost_band(fragment.flow.band, -1)
    return moved(_extent(band), fragment.flow.x + x, fragment.flow.y + y)


def _lay_out_boxes(tree: LayoutTree, band: Band) -> None:
    if band.fragments is None:
        for part in band.parts:
            _lay_out_boxes(tree, part.band)
        band.fragments = [
            tree.lay_out(box, sizing, width, height, definite)
            for box, (sizing, _, _, width, height, definite) in zip(band.boxes, band.places, strict=True)
        ]


def _extent(band: Band) -> LayoutRect:
    if band.extent is None:
        rects = [moved(_extent(part.band), part.x, part.y) for part in band.parts if holds_any(part.band)]
        places = band.places if band.parts or band.text is None else (band.text, *band.places)
        for sizing, x, y, width, height, _ in places:
            left, top, right, bottom = sizing.margin
            # A negative margin takes back no more than its item's own size.
            edges = x - max(left, -width), y - max(top, -height), x + max(0, width + right), y + max(0, height + bottom)
            rects.append(LayoutRect(edges))
        lefts, tops, rights, bottoms = zip(*rects, strict=True)
        band.extent = LayoutRect((min(lefts), min(tops), max(rights), max(bottoms)))
    return band.extent
