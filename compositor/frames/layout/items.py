"""Flex items: the size that each child would like to be (CSS Flexbox, section 9.2)."""

from collections.abc import Iterable, Sequence
from functools import lru_cache
from typing import NamedTuple

from compositor.frames.layout.flow import Space
from compositor.frames.layout.intrinsic import fit_width, is_proportional
from compositor.frames.layout.sizing import (
    Sizing,
    border_box_size,
    sizing_of,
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


class Totals(NamedTuple):
    """Sums over some items. All but the length count items."""

    items: int = 0
    length: int = 0  # of their margin boxes along the main axis, before flexing and without gaps
    growing: int = 0  # with a flex-grow
    shrinking: int = 0  # with a flex-shrink
    above_minimum: int = 0  # those of them that have anything to give
    auto_margins: int = 0  # on the main axis; an item may have two
    follow_width: int = 0  # that would be different items at another width of the container
    follow_height: int = 0


def total_of(parts: Sequence[Totals]) -> Totals:
    return parts[0] if len(parts) == 1 else Totals(*map(sum, zip(*parts, strict=True)))


class FlexItem:
    """Sizes are of the border box. It names no frame, so neighbours that are alike share one."""

    __slots__ = (
        "base", "cross", "cross_margins", "declared_base", "is_proportional", "least", "main", "margins", "most",
        "sizing", "space", "stretches", "text", "totals",
    )  # fmt: skip

    totals: Totals

    def __init__(self, space: Space, sizing: Sizing, is_image: bool) -> None:
        self.space, self.sizing = space, sizing
        left, top, right, bottom = sizing.margin
        if space.flow.is_row:
            self.least, self.most = sizing.min_width, sizing.max_width
            self.margins, self.cross_margins = left + right, top + bottom
        else:
            self.least, self.most = sizing.min_height, sizing.max_height
            self.margins, self.cross_margins = top + bottom, left + right
        self.stretches = space.flow.stretches(sizing.box, is_image)
        self.base = self.main = 0  # the flex base size, and that within its limits
        self.declared_base = _declared_base(sizing, space)
        self.cross = _declared_cross(self)  # in a row, it stays None if it must wait for the main size
        self.is_proportional = False
        self.text: ShapedText | None = None  # if it is the container's own

    @property
    def is_rigid(self) -> bool:
        """Whether its cross size is the same for any frame, at any main size."""
        return self.cross is not None and not self.is_proportional

    def holds_in(self, space: Space) -> bool:
        known, totals = self.space, self.totals
        return (
            (known.width == space.width or not totals.follow_width)
            and (known.basis == space.basis or not totals.follow_height)
            and known.flow == space.flow
        )

    def settle(self, base: int, follows_width: bool, follows_height: bool) -> "FlexItem":
        box, is_row = self.sizing.box, self.space.flow.is_row
        self.base, self.main = base, max(self.least, min(self.most, base))
        self.totals = Totals(
            1,
            self.main + self.margins,
            box.flex_grow > 0,
            box.flex_shrink > 0,
            box.flex_shrink > 0 and self.main > self.least,
            (box.margin[::2] if is_row else box.margin[1::2]).count(None),
            follows_width,
            follows_height,
        )
        return self


def items_of(tree: LayoutTree, boxes: Iterable[LayoutNode], space: Space) -> list[FlexItem]:
    items, style, declared = [], None, None
    for box in boxes:
        layout = box.layout
        for item in layout.items:
            if item.space is space or item.holds_in(space):
                break
        else:
            tree.document.counters.flow_visits += 1
            if box.style is not style:
                style, declared = box.style, _declared_item(box.style.box, _has_relative_inset(box.style), space)
            made = declared if declared is not None and box.image is None else (_measured_item(tree, box, space),)
            item, layout.items = made[0], layout.items[1 - REMEMBERED :] + made
        items.append(item)
    return items


def text_item(shaped: ShapedText, space: Space) -> FlexItem:
    """A container's own text is an anonymous item, which shrinks no further than its content."""
    item = FlexItem(space, _TEXT, False)
    item.text = shaped
    if space.flow.is_row:
        item.least, item.most = shaped.min_width, MAX_LENGTH
        return item.settle(shaped.max_width, False, False)
    if item.cross is None:
        item.cross = min(shaped.max_width, max(shaped.min_width, space.width))
    item.least = shaped.wrap(item.cross).height
    return item.settle(item.least, True, False)


def cross_size(tree: LayoutTree, box: LayoutNode, item: FlexItem, main: int) -> int:
    """What the item would like, once flexing has given it its main size."""
    sizing, space = item.sizing, item.space
    if item.cross is None:
        return sizing.clamp_height(item.text.wrap(main).height if item.text else tree.measure(box, sizing, main))
    if item.is_proportional and not space.flow.is_row:
        is_flexed = main != item.base if box.image is not None else space.basis is not None
        if item.declared_base is not None or is_flexed:
            return sizing.clamp_width(fit_width(box, sizing, space.width - item.cross_margins, main))
    return item.cross


@lru_cache(maxsize=1024)
def _declared_item(box: BoxStyle, has_relative_inset: bool, space: Space) -> tuple[FlexItem] | None:
    """None if the content has a say. It is in a tuple, as a frame keeps it, so that the tuple is shared too."""
    item = FlexItem(space, sizing_of(box, space.width, space.basis), False)
    if item.declared_base is None or (item.cross is None and not space.flow.is_row):
        return None
    return (_settled(item, item.declared_base, has_relative_inset),)


def _measured_item(tree: LayoutTree, box: LayoutNode, space: Space) -> FlexItem:
    item = FlexItem(space, sizing_of(box.style.box, space.width, space.basis), box.image is not None)
    base = _row_base(box, item) if space.flow.is_row else _column_base(tree, box, item)
    return _settled(item, base, _has_relative_inset(box.style))


def _has_relative_inset(style: Style) -> bool:
    return style.inset != NO_INSET and has_percentage(*style.inset)


def _settled(item: FlexItem, base: int, has_relative_inset: bool) -> FlexItem:
    sizing, is_row = item.sizing, item.space.flow.is_row
    has_relative_basis = has_percentage(sizing.box.flex_basis)
    return item.settle(
        base,
        sizing.follows_width or has_relative_inset or (has_relative_basis if is_row else sizing.width is None),
        sizing.follows_height or has_relative_inset or item.is_proportional or (has_relative_basis and not is_row),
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
        return None if sizing.height is None else sizing.clamp_height(sizing.height)
    if sizing.width is not None:
        return sizing.clamp_width(sizing.width)
    return sizing.clamp_width(space.width - item.cross_margins) if item.stretches and not space.flow.wraps else None


def _row_base(box: LayoutNode, item: FlexItem) -> int:
    if item.declared_base is not None:
        return item.declared_base
    sizing, space = item.sizing, item.space
    item.is_proportional = is_proportional(box)
    return fit_width(box, sizing, FAR, space.flow.settled_height(sizing, box.image is not None, space.basis))


def _column_base(tree: LayoutTree, box: LayoutNode, item: FlexItem) -> int:
    """A base size ignores the item's own limits, and so the maximum at which its columns would wrap."""
    sizing = item.sizing
    if item.cross is None:
        item.is_proportional, room = is_proportional(box), item.space.width - item.cross_margins
        unlimited = without_height_limits(sizing) if item.is_proportional else sizing
        item.cross = sizing.clamp_width(fit_width(box, unlimited, room))
    if item.declared_base is not None:
        return item.declared_base
    return tree.measure(box, without_height_limits(sizing) if wraps_at_max_height(sizing) else sizing, item.cross)
