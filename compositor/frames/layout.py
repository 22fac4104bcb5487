"""Layout: giving a frame its size, and its boxes their places. Whatever has not changed is left alone."""

from compositor.errors import SceneError
from compositor.frames.boxes import OUT_OF_FLOW, client_box, padding_box
from compositor.frames.flex import Plan, make_plan
from compositor.frames.intrinsic import bar_thickness, forced_bars, image_height
from compositor.frames.node import FLOW, FORGOT_HEIGHTS, INK, LAYOUT, OVERFLOW, Contents, Node, Scroll
from compositor.frames.overflow import reachable, scroll_area
from compositor.frames.positioned import NO_INSET, absolute_box, relative_offset
from compositor.frames.sizing import NO_SIZING, Sizing, wraps_at_max_height
from compositor.geometry.rects import LayoutRect, deflated, is_empty, span
from compositor.geometry.units import MAX_LENGTH
from compositor.style.computed import BoxStyle

_REMEMBERED = 4  # plans, and heights, for each frame: enough for every combination of scrollbars
_NO_OFFSET = (0, 0)


def lay_out(node: Node, sizing: Sizing, width: int, height: int, definite: bool) -> bool:
    """Lay the frame out at this border-box size. False if it already was."""
    same = width == node.width and height == node.height and (sizing is node.sizing or sizing == node.sizing)
    if same and not node.stale & LAYOUT and (definite == node.height_is_definite or node.contents is None):
        node.height_is_definite = definite
        return False
    assert node.tree is not None
    node.tree.counters.frames_laid_out += 1
    if not same:
        node.version += 1
    node.sizing, node.width, node.height, node.height_is_definite = sizing, width, height, definite
    if node.scroll is not None:
        _settle_scrollbars(node, node.scroll, _first_bars(node, node.scroll), auto_height=False)
    elif node.contents is not None or (node.shaped is not None and not _text_fills(sizing.box)):
        _arrange(node)
    elif node.shaped is not None:
        node.lines, node.text_origin = node.shaped.wrap(width - sizing.frame_x), sizing.text_origin
    node.stale = node.stale & ~(LAYOUT | FLOW) | OVERFLOW | INK
    return True


def measure(node: Node, sizing: Sizing, width: int) -> int:
    """The border-box height that its content asks for, before its min and max."""
    for known_sizing, known_width, height in node.heights:
        if known_width == width and (known_sizing is sizing or known_sizing == sizing):
            return height
    if node.image is not None:
        height = image_height(node, sizing, width)
    elif node.scroll is None:
        height = _natural_height(node, sizing, width, 0, 0)
    else:
        height = _scroller_height(node, node.scroll, sizing, width)
    if len(node.heights) == _REMEMBERED:
        node.stale |= FORGOT_HEIGHTS
    node.heights = (*node.heights[1 - _REMEMBERED :], (sizing, width, height))
    return height


def has_auto_bars(node: Node) -> bool:
    box = node.style.box
    return (box.overflow_x == "auto" or box.overflow_y == "auto") and bar_thickness(node) > 0


def _text_fills(box: BoxStyle) -> bool:
    """Whether text alone in such a box simply starts at the top and takes the full width."""
    return (
        box.flex_direction == "column"
        and box.align_items == box.justify_content == "normal"
        and box.flex_wrap == "nowrap"
    )


def _natural_height(node: Node, sizing: Sizing, width: int, vertical_bar: int, horizontal_bar: int) -> int:
    box, inner, around = sizing.box, max(0, width - sizing.frame_x - vertical_bar), sizing.frame_y + horizontal_bar
    if node.contents is None and _text_fills(box):
        return min(MAX_LENGTH, around + (0 if node.shaped is None else node.shaped.wrap(inner).height))
    limit = max(0, sizing.max_height - around) if wraps_at_max_height(sizing) else None
    return min(MAX_LENGTH, around + _plan(node, inner, limit, False).content_height)


def _scroller_height(node: Node, scroll: Scroll, sizing: Sizing, width: int) -> int:
    height = _natural_height(node, sizing, width, *forced_bars(node))
    if not has_auto_bars(node) or height >= sizing.max_height:
        return height
    # Only a real layout shows whether a scrollbar will add to the height. The old one is then put back.
    before = node.sizing, node.width, node.height, node.height_is_definite
    node.sizing, node.width, node.height_is_definite = sizing, width, False
    _settle_scrollbars(node, scroll, forced_bars(node), auto_height=True)
    height = _natural_height(node, sizing, width, scroll.vertical_bar, scroll.horizontal_bar)
    node.stale |= LAYOUT
    if before[0] is NO_SIZING or before[0].box != sizing.box:
        node.sizing = NO_SIZING
    else:
        lay_out(node, *before)
    return height


def _first_bars(node: Node, scroll: Scroll) -> tuple[int, int]:
    """Scrollbars that an auto height has grown to hold must stay, though at that height the content might fit."""
    sizing, height, definite, bars = node.sizing, node.height, node.height_is_definite, forced_bars(node)
    if sizing.height is not None or sizing.box.flex_basis is not None or not has_auto_bars(node):
        return bars

    def auto_height(vertical_bar: int, horizontal_bar: int) -> int:
        return sizing.clamp_height(_natural_height(node, sizing, node.width, vertical_bar, horizontal_bar))

    if auto_height(*bars) < height <= auto_height(bar_thickness(node), bar_thickness(node)):
        node.height_is_definite = False
        _settle_scrollbars(node, scroll, bars, auto_height=True)
        if node.height == height:
            bars = scroll.vertical_bar, scroll.horizontal_bar
        node.height, node.height_is_definite = height, definite
    return bars


def _settle_scrollbars(node: Node, scroll: Scroll, first_bars: tuple[int, int], auto_height: bool) -> None:
    """Add the auto scrollbars that the content calls for. None is taken back, so this ends."""
    assert node.tree is not None
    box, pixel, thickness = node.style.box, node.tree.units.per_device_px, bar_thickness(node)
    before = scroll.vertical_bar, scroll.horizontal_bar, scroll.area
    scroll.vertical_bar, scroll.horizontal_bar = first_bars
    automatic = has_auto_bars(node)

    def add_bars(area: LayoutRect) -> bool:
        if is_empty(padding_box(node)):
            return False
        bars = scroll.vertical_bar, scroll.horizontal_bar
        if box.overflow_y == "auto" and area[3] - area[1] >= port[3] - port[1] + pixel:
            scroll.vertical_bar = thickness
        if box.overflow_x == "auto" and area[2] - area[0] >= port[2] - port[0] + pixel:
            scroll.horizontal_bar = thickness
        return bars != (scroll.vertical_bar, scroll.horizontal_bar)

    if automatic and node.tree.counters.frames_laid_out > node.tree.layout_limit:
        raise SceneError(
            f"frame {node.label!r}: scrollers with auto sizes and auto scrollbars nest too deeply here to settle"
        )
    while True:
        if auto_height:
            natural = _natural_height(node, node.sizing, node.width, scroll.vertical_bar, scroll.horizontal_bar)
            node.height = node.sizing.clamp_height(natural)
        port = client_box(node)
        inner = deflated(port, node.sizing.padding)
        plan = _plan(node, inner[2] - inner[0], inner[3] - inner[1], node.height_is_definite)
        scroll.flow_extent = _padded_extent(plan, inner, node.sizing)
        # A plan that overflows by itself proves a scrollbar, and no child has to move for the trial.
        if automatic and scroll.flow_extent and add_bars(reachable(node, port, span(port, scroll.flow_extent))):
            continue
        _arrange(node, port, plan)
        scroll.area = scroll_area(node)
        if not (automatic and add_bars(scroll.area)):
            break
    if before != (scroll.vertical_bar, scroll.horizontal_bar, scroll.area):
        node.version += 1
    if scroll.x or scroll.y:
        node.tree.unclamped[node] = None


def _padded_extent(plan: Plan, inner: LayoutRect, sizing: Sizing) -> LayoutRect | None:
    if plan.extent is None:
        return None
    (left, top, right, bottom), (x, y, _, _), padding = plan.extent, inner, sizing.padding
    return LayoutRect((x + left - padding[0], y + top - padding[1], x + right + padding[2], y + bottom + padding[3]))


def _plan(node: Node, width: int, height: int | None, definite: bool) -> Plan:
    plans = [] if node.contents is None else node.contents.plans
    for plan in plans:
        if plan.holds(width, height, definite):
            return plan
    plan = make_plan(node, width, height, definite, measure)
    plans[:] = [*plans[1 - _REMEMBERED :], plan]
    return plan


def _arrange(node: Node, port: LayoutRect | None = None, plan: Plan | None = None) -> None:
    """Place the text and the boxes of a frame whose own size is settled."""
    port = port or client_box(node)
    left, top, right, bottom = deflated(port, node.sizing.padding)
    width, height, definite = right - left, bottom - top, node.height_is_definite
    plan = plan or _plan(node, width, height, definite)
    contents, basis = node.contents, height if definite else None
    if contents is None:
        _apply(node, plan, left, top, basis)
        return
    reflowed = contents.applied != (plan, left, top, definite)
    if reflowed:
        if plan.places is None:
            plan.places = make_plan(node, width, height, definite, measure).places
        if _apply(node, plan, left, top, basis):
            contents.arrangement += 1
            contents.overflows = contents.inks = None
        contents.applied = plan, left, top, definite
    for known in contents.plans:
        known.places = None
    waiting = contents.pending
    if contents.port is None or contents.port[:2] != port[:2]:
        waiting = waiting | {box: None for box in contents.boxes if box.style.box.position in OUT_OF_FLOW}
    if reflowed or contents.port != port:
        waiting = waiting | contents.elastic
    elif contents.trailing:
        waiting = waiting | contents.trailing
    contents.port = port
    # Static positions are measured from ancestors, so those go first.
    for box in sorted(waiting, key=_depth) if len(waiting) > 1 else waiting:
        _place(node, contents, box, port, width, basis)
    contents.pending = {}


def _depth(node: Node) -> int:
    return node.depth


def _apply(node: Node, plan: Plan, left: int, top: int, basis: int | None) -> bool:
    """Returns whether any child was moved or laid out."""
    assert plan.places is not None
    changed, rtl = False, node.style.text.rtl
    for child, sizing, x, y, width, height, definite in plan.places:
        x += left
        y += top
        if child is None:
            assert node.shaped is not None
            lines = node.shaped.wrap(width)
            if lines is not node.lines or (x, y) != node.text_origin:
                node.lines, node.text_origin = lines, (x, y)
                node.version += 1
            continue
        if child.style.inset == NO_INSET:
            child.offset = _NO_OFFSET
        else:
            child.offset = dx, dy = relative_offset(child, plan.width, basis, rtl)
            x, y = x + dx, y + dy
        if (
            lay_out(child, sizing, width, height, basis is not None if definite is None else definite)
            or x != child.x
            or y != child.y
        ):
            child.x, child.y, changed = x, y, True
    return changed


def _place(node: Node, contents: Contents, box: Node, port: LayoutRect, inner_width: int, basis: int | None) -> None:
    """Bring one box up to date where the plan of the others stands."""
    assert node.tree is not None
    if box.style.box.position in OUT_OF_FLOW:
        sizing, x, y, width, height, definite = absolute_box(box, port, measure)
        changed = lay_out(box, sizing, width, height, definite)
    else:
        changed = lay_out(box, box.sizing, box.width, box.height, box.height_is_definite)
        (old_x, old_y), box.offset = box.offset, relative_offset(box, inner_width, basis, node.style.text.rtl)
        x, y = box.x - old_x + box.offset[0], box.y - old_y + box.offset[1]
    if changed or x != box.x or y != box.y or box in contents.pending:
        box.x, box.y = x, y
        if contents.overflows is not None:
            contents.overflows.stale.add(box.slot)
        if contents.inks is not None:
            contents.inks.stale.add(box.slot)
        if box not in contents.pending:
            node.tree.changed[box] = None
