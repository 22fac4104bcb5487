"""The size of a flex item across its line, once flexing has given it its main size (CSS Flexbox, section 9.4)."""

from compositor.frames.layout.heights import used_height
from compositor.frames.layout.intrinsic import fit_width, with_content_widths
from compositor.frames.layout.items import FlexItem
from compositor.frames.layout.ratios import has_ratio, width_by_ratio
from compositor.frames.layout.sizing import Sizing, sizing_of
from compositor.frames.layout.state import LayoutNode, LayoutTree
from compositor.geometry.units import Length


def cross_size(tree: LayoutTree, box: LayoutNode, item: FlexItem, main: int) -> int:
    """What the item would like."""
    sizing = item.sizing
    if item.cross is None:
        return item.text.wrap(main).height if item.text else used_height(tree, box, sizing, main, sizing.height)
    if not _follows_flexed_height(box, item, main):
        return item.cross
    sizing = _sizing_at(box, item, main)
    if sizing.box.aspect_ratio and sizing.box.height is None and not isinstance(sizing.box.width, Length):
        return sizing.clamp_width(width_by_ratio(box, sizing, main))  # with no automatic minimum
    room = item.space.width - item.cross_margins
    return sizing.clamp_width(fit_width(box, sizing, room, main) if sizing.width is None else sizing.width)


def stretched_size(tree: LayoutTree, box: LayoutNode, item: FlexItem, main: int, room: int) -> int:
    """The cross size of an item that fills this room as far as its limits allow."""
    sizing = item.sizing
    if item.space.flow.is_row:
        return used_height(tree, box, sizing, main, room) if item.text is None else sizing.clamp_height(room)
    if sizing.has_content_width and _follows_flexed_height(box, item, main):
        sizing = _sizing_at(box, item, main)
    return sizing.clamp_width(room)


def _follows_flexed_height(box: LayoutNode, item: FlexItem, main: int) -> bool:
    """Whether it is in a column, and its widths must be found again from its main size."""
    if not item.is_proportional or item.space.flow.is_row:
        return False
    return item.declared_base is not None or (main != item.base if has_ratio(box) else item.space.basis is not None)


def _sizing_at(box: LayoutNode, item: FlexItem, height: int) -> Sizing:
    space = item.space
    sizing = sizing_of(item.sizing.box, space.width, space.basis)
    return with_content_widths(box, sizing, space.width - item.cross_margins, height)


def is_definite(item: FlexItem, in_definite_column: bool) -> bool:
    """Whether percentages may be taken of the item's height."""
    if item.sizing.box.aspect_ratio is not None:
        return True
    if item.space.flow.is_row:
        return item.stretches or item.sizing.height is not None
    return item.declared_base is not None or in_definite_column
