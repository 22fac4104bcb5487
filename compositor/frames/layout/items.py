"""Flex items: the size that each child would like to be (CSS Flexbox, section 9.2)."""

from collections.abc import Iterable, Sequence
from functools import lru_cache
from typing import NamedTuple

from compositor.frames.layout.flow import Space
from compositor.frames.layout.heights import height_limits, preferred_height
from compositor.frames.layout.interning import interned
from compositor.frames.layout.intrinsic import (
    fit_width,
    is_proportional,
    keyword_width,
    least_width,
    with_content_widths,
)
from compositor.frames.layout.ratios import fills_room, has_ratio, height_within_width_limits, outgrows_ratio
from compositor.frames.layout.sizing import (
    Sizing,
    border_box_size,
    sizing_of,
    with_ratio_as_basis,
    with_widths,
    without_height_limits,
    wraps_at_max_height,
)
from compositor.frames.layout.state import REMEMBERED, LayoutNode, LayoutTree
from compositor.frames.styling.traits import NO_INSET, has_percentage
from compositor.geometry.rects import FAR
from compositor.geometry.units import MAX_LENGTH
from compositor.media.text.typesetter import ShapedText
from compositor.style.computed import BoxStyle, Style

_TEXT = sizing_of(BoxStyle(flex_shrink=1.0), None, None)
_BASELINES = frozenset({"baseline", "last baseline"})


class Totals(NamedTuple):
    """Sums over some items. All but the length and the slack count items."""

    items: int = 0
    length: int = 0  # of their margin boxes along the main axis, before flexing and without gaps
    growing: int = 0  # with a flex-grow
    shrinking: int = 0  # with a flex-shrink
    shrinking_in_part: int = 0  # with one under 1
    slack: int = 0  # all that those that shrink have to give
    on_baseline: int = 0
    auto_margins: int = 0  # on the main axis; an item may have two
    follow_width: int = 0  # that would be different items at another width of the container
    follow_height: int = 0
    follow_definiteness: int = 0  # of its height, whatever that is

    def hold_in(self, known: Space, space: Space) -> bool:
        """Whether items that were made for one space are right for another."""
        return (
            (known.width == space.width or not self.follow_width)
            and (
                known.basis == space.basis
                or not (self.follow_height or (self.follow_definiteness and None in (known.basis, space.basis)))
            )
            and known.flow == space.flow
        )


_totals = interned(Totals)


def total_of(parts: Sequence[Totals]) -> Totals:
    return parts[0] if len(parts) == 1 else _totals(*map(sum, zip(*parts, strict=True)))


class FlexItem:
    """Sizes are of the border box. It names no frame, so neighbours that are alike share one."""

    __slots__ = (
        "alignment", "base", "cross", "cross_margins", "declared_base", "is_on_baseline", "is_proportional", "least",
        "main", "margins", "most", "sizing", "space", "stretches", "text", "totals",
    )  # fmt: skip

    totals: Totals

    def __init__(self, space: Space, sizing: Sizing, is_image: bool, rtl: bool) -> None:
        self.space, self.sizing = space, sizing
        left, top, right, bottom = sizing.margin
        if space.flow.is_row:
            self.least, self.most = sizing.min_width, sizing.max_width
            self.margins, self.cross_margins = left + right, top + bottom
        else:
            self.least, self.most = sizing.min_height, sizing.max_height
            self.margins, self.cross_margins = top + bottom, left + right
        self.stretches = space.flow.stretches(sizing.box, is_image)
        self.alignment = space.flow.alignment(sizing.box, rtl)
        self.is_on_baseline = self.alignment in _BASELINES and None not in sizing.box.margin[space.flow.is_row :: 2]
        self.base = self.main = 0  # the flex base size, and that within its limits
        self.declared_base = _declared_base(sizing, space)
        self.cross = _declared_cross(self)  # in a row, it stays None if it must wait for the main size
        self.is_proportional = False
        self.text: ShapedText | None = None  # if it is the container's own

    @property
    def is_rigid(self) -> bool:
        """Whether its cross size is the same for any frame, at any main size."""
        return self.cross is not None and not self.is_proportional

    def settle(self, base: int, follows_width: bool, follows_height: bool) -> "FlexItem":
        box, is_row = self.sizing.box, self.space.flow.is_row
        self.base, self.main = base, max(self.least, min(self.most, base))
        self.totals = _totals(
            1,
            self.main + self.margins,
            box.flex_grow > 0,
            box.flex_shrink > 0,
            0 < box.flex_shrink < 1,
            self.main - self.least if box.flex_shrink else 0,
            self.is_on_baseline,
            (box.margin[::2] if is_row else box.margin[1::2]).count(None),
            follows_width,
            follows_height,
            self.is_proportional and not is_row,
        )
        return self


def items_of(tree: LayoutTree, boxes: Iterable[LayoutNode], space: Space) -> list[FlexItem]:
    items, style, declared = [], None, None
    for box in boxes:
        layout = box.layout
        for item in layout.items:
            if item.space is space or item.totals.hold_in(item.space, space):
                break
        else:
            tree.document.counters.flow_visits += 1
            if box.style is not style:
                style = box.style
                declared = _declared_item(style.box, style.text.rtl, _has_relative_inset(style), space)
            made = declared if declared is not None and box.image is None else (_measured_item(tree, box, space),)
            item, layout.items = made[0], layout.items[1 - REMEMBERED :] + made
        items.append(item)
    return items


def text_item(shaped: ShapedText, space: Space) -> FlexItem:
    """A container's own text is an anonymous item. It shrinks no further than its content, but for an ellipsis."""
    item = FlexItem(space, _TEXT, False, space.flow.rtl)
    item.text, can_be_cut = shaped, space.flow.ellipsizes
    if space.flow.is_row:
        item.least, item.most = 0 if can_be_cut else shaped.min_width, MAX_LENGTH
        return item.settle(shaped.max_width, False, False)
    if item.cross is None:
        item.cross = min(shaped.max_width, max(0 if can_be_cut else shaped.min_width, space.width))
    item.least = shaped.wrap(item.cross).height
    return item.settle(item.least, True, False)


@lru_cache(maxsize=1024)
def _declared_item(box: BoxStyle, rtl: bool, has_relative_inset: bool, space: Space) -> tuple[FlexItem] | None:
    """None if the content has a say. It is in a tuple, as a frame keeps it, so that the tuple is shared too."""
    item = FlexItem(space, sizing := sizing_of(box, space.width, space.basis), False, rtl)
    if space.flow.is_row:
        reads_content = sizing.has_auto_min_width or (sizing.has_auto_min_height and box.aspect_ratio is not None)
    else:
        reads_content = sizing.has_auto_min_height or sizing.has_content_height_limit or item.cross is None
    if reads_content or item.declared_base is None or item.is_on_baseline or sizing.has_content_width:
        return None
    return (_settled(item, item.declared_base, has_relative_inset),)


def _measured_item(tree: LayoutTree, box: LayoutNode, space: Space) -> FlexItem:
    style, flow, is_image = box.style, space.flow, box.image is not None
    sizing = sizing_of(style.box, space.width, space.basis)
    if flow.is_row:
        height = flow.settled_height(sizing, is_image, space.basis)
    else:
        height = sizing.height if style.box.flex_basis is None else None
    if sizing.has_content_width:
        asked = without_height_limits(sizing) if is_image and not flow.is_row else sizing
        found = with_content_widths(box, asked, space.width - sizing.margin[0] - sizing.margin[2], height)
        sizing = with_widths(sizing, found.width, found.min_width, found.max_width)
    if (
        flow.is_row
        and style.box.aspect_ratio
        and outgrows_ratio(box, sizing)
        and not flow.stretches(style.box, is_image)
    ):
        sizing = with_ratio_as_basis(sizing)
    item = FlexItem(space, sizing, is_image, style.text.rtl)
    base = _row_base(box, item, height) if flow.is_row else _column_base(tree, box, item)
    return _settled(item, base, _has_relative_inset(style), is_image and fills_room(box))


def _has_relative_inset(style: Style) -> bool:
    return style.inset != NO_INSET and has_percentage(*style.inset)


def _settled(item: FlexItem, base: int, has_relative_inset: bool, fills: bool = False) -> FlexItem:
    sizing, flow, basis = item.sizing, item.space.flow, item.sizing.box.flex_basis
    if flow.is_row:
        follows_width = has_percentage(basis) or basis == "fit-content"
        follows_height = item.is_proportional and item.stretches and not flow.wraps
    else:
        follows_width, follows_height = sizing.width is None, has_percentage(basis)
    return item.settle(
        base,
        follows_width or fills or sizing.follows_width or has_relative_inset,
        follows_height or sizing.follows_height or has_relative_inset,
    )


def _declared_base(sizing: Sizing, space: Space) -> int | None:
    """The flex base size, unless it comes from the content."""
    is_row = space.flow.is_row
    size, frame = (sizing.width, sizing.frame_x) if is_row else (sizing.height, sizing.frame_y)
    if sizing.box.flex_basis is not None:
        size = border_box_size(sizing.box, sizing.box.flex_basis, space.width if is_row else space.basis, frame)
    return None if size is None else max(size, frame)


def _declared_cross(item: FlexItem) -> int | None:
    sizing, space = item.sizing, item.space
    if space.flow.is_row:
        return None if sizing.height is None or sizing.has_content_height_limit else sizing.clamp_height(sizing.height)
    if sizing.width is not None:
        return sizing.clamp_width(sizing.width)
    return sizing.clamp_width(space.width - item.cross_margins) if item.stretches and not space.flow.wraps else None


def _row_base(box: LayoutNode, item: FlexItem, height: int | None) -> int:
    sizing, basis = item.sizing, item.sizing.box.flex_basis
    if item.declared_base is None or sizing.has_auto_min_width or sizing.has_content_width:
        item.is_proportional = is_proportional(box)
    fills = height is None and box.image is not None and fills_room(box)
    filled = fit_width(box, sizing, item.space.width - item.margins) if fills else None
    if sizing.has_auto_min_width:
        _raise_minimum(item, least_width(box, sizing, height) if filled is None else filled, sizing.width)
    if item.declared_base is not None:
        return item.declared_base
    if isinstance(basis, str):
        return keyword_width(box, sizing, basis, item.space.width - item.margins, height)
    if filled is not None:
        return filled
    if sizing.box.aspect_ratio is not None:
        return keyword_width(box, sizing, "max-content", FAR, height)  # without its automatic minimum
    return fit_width(box, sizing, FAR, height)


def _column_base(tree: LayoutTree, box: LayoutNode, item: FlexItem) -> int:
    sizing = item.sizing
    if item.cross is None or sizing.has_content_width:
        item.is_proportional = is_proportional(box)
    if item.cross is None:
        room = item.space.width - item.cross_margins
        ignores_limits = item.is_proportional and (box.image is not None or sizing.box.aspect_ratio is None)
        unlimited = without_height_limits(sizing) if ignores_limits else sizing
        item.cross = sizing.clamp_width(fit_width(box, unlimited, room))
    if sizing.has_content_height_limit:
        item.least, item.most = height_limits(tree, box, sizing, item.cross)
    # A base size ignores the item's own limits, and so the maximum at which its columns would wrap.
    unwrapped = without_height_limits(sizing) if wraps_at_max_height(sizing) else sizing
    if sizing.has_auto_min_height:
        content = preferred_height(tree, box, unwrapped, item.cross)
        if box.image is None and has_ratio(box):
            held = tree.measure(box, sizing, item.cross, content)
            content = max(content, height_within_width_limits(box, sizing, held))
        _raise_minimum(item, content, sizing.height)
    return preferred_height(tree, box, unwrapped, item.cross) if item.declared_base is None else item.declared_base


def _raise_minimum(item: FlexItem, content: int, declared: int | None) -> None:
    """To the automatic minimum size (section 4.5)."""
    item.least = max(item.least, min(item.most, content if declared is None else min(content, declared)))
