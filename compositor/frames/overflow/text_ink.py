"""The ink of a frame's own text: glyphs, lines under and through them, shadows and the caret."""

from compositor.frames.overflow.state import OverflowNode
from compositor.geometry.blur import blur_reach
from compositor.geometry.rects import NO_UNITS, LayoutRect, inflated, is_empty, moved, union, union_all
from compositor.geometry.units import Units
from compositor.style.values import Shadow


def text_ink(node: OverflowNode, exact: bool) -> LayoutRect:
    lines, style, tree, fragment = node.lines, node.style.ink, node.tree, node.fragment
    if lines is None or not style.visible:
        return NO_UNITS
    assert tree is not None
    x, y = fragment.text_origin
    last_line = (lines.line_count - 1) * lines.line_height
    start, end = lines.left, lines.right
    if exact:
        ink = moved(lines.exact_ink(tree.counters), x, y)
    else:
        if fragment.shared_by is not None:  # the bound must hold for any label that fits
            start, end = 0, fragment.width - fragment.sizing.frame_x
        (left, top, right, bottom), baseline = lines.reach, y + lines.baseline
        ink = LayoutRect((x + start + left, baseline + top, x + end + right, baseline + bottom + last_line))
    if style.underline or style.line_through:
        for rule in rule_boxes(node, start, end):
            ink = union(ink, moved(LayoutRect((*rule[:3], rule[3] + last_line)), x, y))
    if style.text_shadow:
        ink = union(ink, union_all(shadow_of(ink, shadow) for shadow in style.text_shadow))
    return ink if node.caret is None else union(ink, caret_box(node, tree.units))


def rule_boxes(node: OverflowNode, left: int, right: int) -> tuple[LayoutRect, LayoutRect]:
    """The underline and the line-through of one line, from its top. One that is not drawn is empty."""
    assert node.tree is not None
    assert node.lines is not None
    style, typesetter, units = node.style.ink, node.lines.typesetter, node.tree.units

    def box(offset: int, thickness: int) -> LayoutRect:
        pixel = units.per_device_px
        top = typesetter.baseline + units.to_device(offset) * pixel
        return LayoutRect((left, top, right, top + max(1, units.to_device(thickness)) * pixel))

    offset, thickness = typesetter.underline
    if style.underline_offset is not None:
        offset = style.underline_offset
    return (
        box(offset, thickness) if style.underline else NO_UNITS,
        box(*typesetter.line_through) if style.line_through else NO_UNITS,
    )


def caret_box(node: OverflowNode, units: Units) -> LayoutRect:
    """One CSS pixel wide, in whole device pixels."""
    if node.caret is None or node.lines is None:
        return NO_UNITS
    x, top, bottom = node.lines.caret(node.caret)
    width = units.border_width(units.per_px)
    if node.style.text.rtl or node.style.text.text_align in ("right", "end"):
        x -= width  # or at the line's edge it would fall outside a field that clips
    return moved(LayoutRect((x, top, x + width, bottom)), *node.fragment.text_origin)


def shadow_of(rect: LayoutRect, shadow: Shadow) -> LayoutRect:
    return rect if is_empty(rect) else inflated(moved(rect, shadow.x, shadow.y), blur_reach(shadow.blur / 2))
