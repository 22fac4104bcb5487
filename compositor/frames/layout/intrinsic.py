"""The sizes that content asks for, before any container has a say."""

from collections.abc import Sequence
from typing import NamedTuple

from compositor.frames.layout.boxes import in_flow
from compositor.frames.layout.flow import Flow, flow_of
from compositor.frames.layout.fragments import NO_BARS, Bars
from compositor.frames.layout.runs import Run
from compositor.frames.layout.sizing import Sizing, sizing_of
from compositor.frames.layout.state import ContentWidths, LayoutNode
from compositor.frames.styling.traits import has_percentage, is_scroller
from compositor.geometry.units import saturate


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


def image_width(node: LayoutNode, sizing: Sizing, height: int | None) -> int:
    """The border-box width that keeps the image's proportions, at `height` or else its own within the limits."""
    assert node.image is not None
    assert node.tree is not None
    if height is None:
        height = node.image.height * node.tree.units.per_px + sizing.frame_y
    inner = sizing.clamp_height(height) - sizing.frame_y
    return saturate(inner * node.image.width / node.image.height) + sizing.frame_x


def image_height(node: LayoutNode, sizing: Sizing, width: int) -> int:
    assert node.image is not None
    return saturate((width - sizing.frame_x) * node.image.height / node.image.width) + sizing.frame_y


def is_proportional(node: LayoutNode) -> bool:
    """Whether its auto width follows its height, because it is an image or holds one."""
    return node.image is not None or (bool(node.children) and content_widths(node).follow_height)


def content_widths(node: LayoutNode) -> ContentWidths:
    layout = node.layout
    if layout.widths is None:
        layout.widths = _find_widths(node, None)
    return layout.widths


def fit_width(node: LayoutNode, sizing: Sizing, room: int, height: int | None = None) -> int:
    """The border-box width of an auto-width box that shrinks to fit in `room`, before its min and max."""
    if node.image is not None:
        return image_width(node, sizing, height)
    shaped, room = node.layout.shaped, room - sizing.frame_x
    if shaped is not None and shaped.max_width <= room and not node.children and not is_scroller(sizing.box):
        return saturate(shaped.max_width) + sizing.frame_x  # text that fits need not be searched for its longest word
    least, most, _ = _widths_at(node, sizing, height)
    return min(most, max(least, room)) + sizing.frame_x


def _widths_at(node: LayoutNode, sizing: Sizing, height: int | None) -> ContentWidths:
    widths = content_widths(node)
    if height is None or not widths.follow_height:
        return widths
    return _find_widths(node, max(0, sizing.clamp_height(height) - sizing.frame_y - forced_bars(node).horizontal))


def _find_widths(node: LayoutNode, height: int | None) -> ContentWidths:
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
    known: _RunWidths | None = run.widths
    if known is not None and known.flow == flow and (basis is None or not known.contributions.follow_height):
        return known.contributions
    parts = [_of_run(inner, flow, basis) for inner in run.runs] or [_of_box(box, flow, basis) for box in run.boxes]
    total = _together(parts)
    if basis is None:
        run.widths = _RunWidths(flow, total)
    return total


def _of_box(node: LayoutNode, flow: Flow, basis: int | None) -> _Contributions:
    box, is_image = node.style.box, node.image is not None
    sizing = sizing_of(box, None, basis)
    height = flow.settled_height(sizing, is_image, basis)
    if sizing.width is not None:
        least = most = sizing.width
    elif is_image:
        least = most = image_width(node, sizing, height)
    else:
        widths = _widths_at(node, sizing, height)
        least, most = widths.least + sizing.frame_x, widths.most + sizing.frame_x
    if is_image and has_percentage(box.width, box.max_width):
        least = 0  # it will shrink with its container
    follows_height = (
        sizing.width is None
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
