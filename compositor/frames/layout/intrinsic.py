"""The sizes that content asks for, before any container has a say."""

from collections.abc import Sequence
from typing import NamedTuple

from compositor.frames.layout.boxes import in_flow
from compositor.frames.layout.flow import Flow, flow_of
from compositor.frames.layout.fragments import NO_BARS, Bars
from compositor.frames.layout.ratios import (
    fills_room,
    has_ratio,
    natural_side,
    width_by_ratio,
    width_within_height_limits,
)
from compositor.frames.layout.runs import Run
from compositor.frames.layout.sizing import Sizing, sizing_of, with_widths
from compositor.frames.layout.state import REMEMBERED, ContentWidths, LayoutNode
from compositor.frames.styling.traits import has_percentage, is_scroller
from compositor.geometry.rects import FAR
from compositor.geometry.units import saturate
from compositor.support.stack import on_new_stack, runs_low


class _Contributions(NamedTuple):
    """The margin-box widths of some flex items, taken together."""

    items: int
    least_sum: int
    most_sum: int
    least: int  # of the widest
    most: int
    follow_height: bool


class _RunWidths(NamedTuple):
    flow: Flow
    basis: int | None
    contributions: _Contributions


def bar_thickness(node: LayoutNode) -> int:
    assert node.tree is not None
    return 0 if node.style.box.scrollbar_width == "none" else node.tree.scrollbar


def forced_bars(node: LayoutNode) -> Bars:
    """The scrollbars that are there whatever the content."""
    box = node.style.box
    if "scroll" not in (box.overflow_x, box.overflow_y):
        return NO_BARS
    thickness = bar_thickness(node)
    return Bars(thickness * (box.overflow_y == "scroll"), thickness * (box.overflow_x == "scroll"))


def is_proportional(node: LayoutNode) -> bool:
    """Whether its auto width follows its height, because it has a ratio or holds a box that does."""
    return has_ratio(node) or (bool(node.children) and content_widths(node).follow_height)


def content_widths(node: LayoutNode) -> ContentWidths:
    layout = node.layout
    if layout.widths is None:
        layout.widths = _find_widths(node, None)
    return layout.widths


def preferred_widths(node: LayoutNode, sizing: Sizing, height: int | None) -> tuple[int, int]:
    """Its `min-content` and `max-content`, of the border box. `height` is given if it is definite."""
    if not has_ratio(node):
        least, most, _ = _widths_at(node, sizing, height)
        return least + sizing.frame_x, most + sizing.frame_x
    if height is not None:
        width = width_by_ratio(node, sizing, sizing.clamp_height(height))
        return width, width
    if node.image is not None:
        least = most = natural_side(node, 0)
    else:
        least, most, _ = content_widths(node)
    return (
        width_within_height_limits(node, sizing, least + sizing.frame_x),
        width_within_height_limits(node, sizing, most + sizing.frame_x),
    )


def least_width(node: LayoutNode, sizing: Sizing, height: int | None) -> int:
    """Its `min-content`, but where a ratio sets that, enough for what it holds."""
    least, _ = preferred_widths(node, sizing, height)
    if height is None or node.image is not None or sizing.box.aspect_ratio is None:
        return least
    return max(least, _widths_at(node, sizing, height).least + sizing.frame_x)


def fit_width(node: LayoutNode, sizing: Sizing, room: int, height: int | None = None) -> int:
    """The border-box width of an auto-width box that shrinks to fit in `room`, before its min and max."""
    shaped, box = node.layout.shaped, sizing.box
    is_text = not (node.children or has_ratio(node) or is_scroller(box))
    if shaped is not None and is_text and (most := saturate(shaped.max_width) + sizing.frame_x) <= room:
        return most  # text that fits need not be searched for its longest word
    if height is None and fills_room(node):
        return width_within_height_limits(node, sizing, max(room, sizing.frame_x))
    if box.aspect_ratio is not None and height is not None and sizing.has_auto_min_width:
        return least_width(node, sizing, height)
    least, most = preferred_widths(node, sizing, height)
    return min(most, max(least, room))


def keyword_width(node: LayoutNode, sizing: Sizing, keyword: str, room: int, height: int | None) -> int:
    least, most = preferred_widths(node, sizing, height)
    return least if keyword == "min-content" else min(most, max(least, room)) if keyword == "fit-content" else most


def with_content_widths(node: LayoutNode, sizing: Sizing, room: int, height: int | None) -> Sizing:
    """With a length for each keyword among its widths. `room` is what `fit-content` fits in."""
    if not sizing.has_content_width:
        return sizing
    box, width, least, most = sizing.box, sizing.width, sizing.min_width, sizing.max_width
    if isinstance(box.width, str):
        width = keyword_width(node, sizing, box.width, room, height)
        if box.aspect_ratio is not None and sizing.has_auto_min_width:
            width = max(width, least_width(node, sizing, height))
    if isinstance(box.min_width, str):
        least = keyword_width(node, sizing, box.min_width, room, height)
    if isinstance(box.max_width, str):
        most = keyword_width(node, sizing, box.max_width, room, height)
    return with_widths(sizing, width, least, most)


def _widths_at(node: LayoutNode, sizing: Sizing, height: int | None) -> ContentWidths:
    widths = content_widths(node)
    if height is None or not widths.follow_height:
        return widths
    return _find_widths(node, max(0, sizing.clamp_height(height) - sizing.frame_y - forced_bars(node).horizontal))


def _find_widths(node: LayoutNode, height: int | None) -> ContentWidths:
    if node.children and runs_low(node.depth):
        return on_new_stack(_find_widths, node, height)
    flow, shaped, bar = flow_of(node), node.layout.shaped, forced_bars(node).vertical
    parts = [_of_run(in_flow(node).root, flow, height)] if node.children and in_flow(node) else []
    if shaped is not None:
        parts.append(_of_one(shaped.min_width, shaped.max_width, False))
    if not parts:
        return ContentWidths(bar, bar)
    total = _together(parts)
    least, most = total.least, total.most
    if flow.is_row:
        gaps = flow.main_gap * (total.items - 1)
        least, most = least if flow.wraps else total.least_sum + gaps, total.most_sum + gaps
    return ContentWidths(saturate(max(0, least) + bar), saturate(max(0, least, most) + bar), total.follow_height)


def _of_run(run: Run, flow: Flow, basis: int | None) -> _Contributions:
    answers: tuple[_RunWidths, ...] = run.widths
    for known in answers:
        if known.flow == flow and (known.basis == basis or not known.contributions.follow_height):
            return known.contributions
    parts = [_of_run(inner, flow, basis) for inner in run.runs] or [_of_box(box, flow, basis) for box in run.boxes]
    total = _together(parts)
    run.widths = (*answers[1 - REMEMBERED :], _RunWidths(flow, basis, total))
    return total


def _of_box(node: LayoutNode, flow: Flow, basis: int | None) -> _Contributions:
    box, is_image = node.style.box, node.image is not None
    sizing = narrow = wide = sizing_of(box, None, basis)
    height = flow.settled_height(sizing, is_image, basis)
    if sizing.has_content_width:
        narrow, wide = (with_content_widths(node, sizing, room, height) for room in (0, FAR))
        sizing = with_widths(sizing, sizing.width, narrow.min_width, wide.max_width)
    if narrow.width is not None and wide.width is not None:
        least, most = narrow.width, wide.width
    elif is_image and fills_room(node):
        least = most = fit_width(node, sizing, 0, height)
    elif box.aspect_ratio is not None:
        least, most = (fit_width(node, sizing, room, height) for room in (0, FAR))
    else:
        least, most = preferred_widths(node, sizing, height)
    if is_image and has_percentage(box.width, box.max_width):
        least = 0  # it will shrink with its container
    follows_height = (
        (sizing.width is None or sizing.has_content_width)
        and is_proportional(node)
        and (sizing.follows_height or (flow.is_row and flow.stretches(box, is_image)))
    )
    margins = sizing.margin[0] + sizing.margin[2]
    return _of_one(sizing.clamp_width(least) + margins, sizing.clamp_width(most) + margins, follows_height)


def _of_one(least: int, most: int, follows_height: bool) -> _Contributions:
    return _Contributions(1, least, most, least, most, follows_height)


def _together(parts: Sequence[_Contributions]) -> _Contributions:
    if len(parts) == 1:
        return parts[0]
    items, least_sums, most_sums, leasts, mosts, follow_height = zip(*parts, strict=True)
    return _Contributions(sum(items), sum(least_sums), sum(most_sums), max(leasts), max(mosts), any(follow_height))
