"""Ink overflow: every pixel that a frame and its boxes can draw. It is found on first use, and kept."""

from compositor.frames.boxes import border_box, clip_box, transform_of
from compositor.frames.extents import MANY, Extents
from compositor.frames.node import INK, LOOSE_INK, Node
from compositor.geometry.blur import blur_reach
from compositor.geometry.rects import (
    NO_UNITS,
    LayoutRect,
    inflated,
    intersection,
    is_empty,
    moved,
    overlaps,
    union,
    union_all,
)
from compositor.geometry.transform import enclosing
from compositor.geometry.units import Units
from compositor.style.values import BlurFilter, Shadow


def ink_overflow(node: Node, exact: bool = False) -> LayoutRect:
    """Before its own transform. Unless `exact`, text is bounded by its fonts' boxes, and no glyph is read."""
    if node.stale & (INK | LOOSE_INK if exact else INK):
        ink = _find_ink(node, exact) if node.style.ink.visible or _holds_visible(node) else NO_UNITS
        node.ink = None if ink == (0, 0, node.width, node.height) else ink
        node.stale = node.stale & ~(INK | LOOSE_INK) | (0 if exact else LOOSE_INK)
    return node.ink or LayoutRect((0, 0, node.width, node.height))


def placed_ink(node: Node, exact: bool = False) -> LayoutRect:
    """Its ink in its containing block, at rest: a sticky frame may be elsewhere."""
    ink = ink_overflow(node, exact)
    if node.style.effects.transform and not is_empty(ink):
        ink = LayoutRect(enclosing(transform_of(node).bounds(ink)))
    x, y = node.x, node.y
    return LayoutRect((ink[0] + x, ink[1] + y, ink[2] + x, ink[3] + y))


def reaches(node: Node, rect: LayoutRect) -> bool:
    """Whether its ink may reach a rect of its containing block. The border box often settles that."""
    x, y = node.x, node.y
    if (
        x < rect[2]
        and y < rect[3]
        and x + node.width > rect[0]
        and y + node.height > rect[1]
        and node.style.ink.visible
    ):
        return True
    return overlaps(placed_ink(node), rect)


def boxes_near(node: Node, rect: LayoutRect) -> list[Node]:
    """The frame's boxes whose ink may reach `rect`."""
    contents = node.contents
    if contents is None:
        return []
    if len(contents.boxes) < MANY:
        near = [box for box in contents.boxes if overlaps(placed_ink(box), rect)]
    else:
        near = _inks(node).overlapping(rect)
    return list(dict.fromkeys([*near, *contents.sticky])) if contents.sticky else near


def drop_ink(node: Node) -> None:
    """Forget the ink of a frame and of its containing blocks, and of no other."""
    node.stale |= INK
    while (container := node.container) is not None:
        container.stale |= INK
        if container.contents is not None and container.contents.inks is not None:
            container.contents.inks.stale.add(node.slot)
        node = container


def caret_box(node: Node, units: Units) -> LayoutRect:
    """One CSS pixel wide, in whole device pixels."""
    if node.caret is None or node.lines is None:
        return NO_UNITS
    x, top, bottom = node.lines.caret(node.caret)
    width = units.border_width(units.per_px)
    if node.style.text.rtl or node.style.text.text_align in ("right", "end"):
        x -= width  # or at the line's edge it would fall outside a field that clips
    return moved(LayoutRect((x, top, x + width, bottom)), *node.text_origin)


def _inks(node: Node) -> Extents:
    assert node.contents is not None
    if node.contents.inks is None:
        node.contents.inks = Extents(node.contents.boxes, placed_ink)
    return node.contents.inks


def _holds_visible(node: Node) -> bool:
    assert node.tree is not None
    return any(shown.is_within(node) for shown in node.tree.revealed)


def _find_ink(node: Node, exact: bool) -> LayoutRect:
    assert node.tree is not None
    node.tree.counters.ink_visits += 1
    style, decor = node.style, node.style.decor
    ink = own = border_box(node)
    if style.ink.visible:
        for shadow in decor.box_shadow:
            if not shadow.inset:
                ink = union(ink, _shadow_of(inflated(own, shadow.spread), shadow))
        if decor.outline_width:
            ink = union(ink, inflated(own, max(decor.outline_offset, 0) + decor.outline_width))
    if node.lines is not None or node.contents is not None:
        clip = None if style.box.overflow_x == "visible" == style.box.overflow_y else clip_box(node)
        if clip is None:
            ink = union(ink, _text_ink(node, exact) if node.contents is None else _contents_ink(node, exact))
        elif intersection(clip, own) != clip:
            ink = union(ink, intersection(clip, _contents_ink(node, exact)))
    for step in style.effects.filters:
        if is_empty(ink):
            break
        blurred = inflated(ink, blur_reach(step.sigma))
        ink = blurred if isinstance(step, BlurFilter) else union(ink, moved(blurred, step.x, step.y))
    return ink


def _shadow_of(rect: LayoutRect, shadow: Shadow) -> LayoutRect:
    return rect if is_empty(rect) else inflated(moved(rect, shadow.x, shadow.y), blur_reach(shadow.blur / 2))


def _contents_ink(node: Node, exact: bool) -> LayoutRect:
    ink, contents = _text_ink(node, exact), node.contents
    if contents is None:
        return ink
    if exact or len(contents.boxes) < MANY:
        ink = union(ink, union_all(placed_ink(box, exact) for box in contents.boxes))
    else:
        ink = union(ink, _inks(node).union())
    for box in contents.sticky:
        # It may slide as far as the edges of this frame, whatever the scroll offset.
        left, top, right, bottom = placed_ink(box, exact)
        sides, margin = box.style.inset, box.sizing.margin
        slide = (
            0 if sides[2] is None else max(0, box.x - margin[0]),
            0 if sides[3] is None else max(0, box.y - margin[1]),
            0 if sides[0] is None else max(0, node.width - box.x - box.width - margin[2]),
            0 if sides[1] is None else max(0, node.height - box.y - box.height - margin[3]),
        )
        if left < right and top < bottom:
            ink = union(ink, LayoutRect((left - slide[0], top - slide[1], right + slide[2], bottom + slide[3])))
    return ink


def _text_ink(node: Node, exact: bool) -> LayoutRect:
    lines, style, tree = node.lines, node.style.ink, node.tree
    if lines is None or not style.visible:
        return NO_UNITS
    assert tree is not None
    x, y = node.text_origin
    last_line = (lines.line_count - 1) * lines.line_height
    if exact:
        ink = moved(lines.exact_ink(tree.counters), x, y)
    else:
        left, top, right, bottom = lines.line_reach
        ink = LayoutRect((x + left, y + top, x + right, y + bottom + last_line))
    if style.underline or style.line_through:
        for rule in rule_boxes(node, lines.left, lines.right):
            ink = union(ink, moved(LayoutRect((*rule[:3], rule[3] + last_line)), x, y))
    if style.text_shadow:
        ink = union(ink, union_all(_shadow_of(ink, shadow) for shadow in style.text_shadow))
    return ink if node.caret is None else union(ink, caret_box(node, tree.units))


def rule_boxes(node: Node, left: int, right: int) -> tuple[LayoutRect, LayoutRect]:
    """The underline and the line-through of one line, from its top. One that is not drawn is empty."""
    assert node.tree is not None
    assert node.shaped is not None
    assert node.lines is not None
    style, typesetter, units, baseline = node.style.ink, node.shaped.typesetter, node.tree.units, node.lines.baseline

    def box(offset: int, thickness: int) -> LayoutRect:
        pixel = units.per_device_px
        top = baseline + units.to_device(offset) * pixel
        return LayoutRect((left, top, right, top + max(1, units.to_device(thickness)) * pixel))

    offset, thickness = typesetter.underline
    if style.underline_offset is not None:
        offset = style.underline_offset
    return (
        box(offset, thickness) if style.underline else NO_UNITS,
        box(*typesetter.line_through) if style.line_through else NO_UNITS,
    )
