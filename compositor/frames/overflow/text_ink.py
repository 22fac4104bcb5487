"""The ink of a frame's own text: glyphs, lines under and through them, backgrounds, shadows, selection and caret."""

from typing import NamedTuple

from compositor.frames.layout.fragments import client_box, content_box
from compositor.frames.overflow.scrolling import scroll_shift
from compositor.frames.overflow.state import OverflowNode
from compositor.frames.styling.spans import span_styles
from compositor.frames.styling.traits import ellipsizes
from compositor.geometry.blur import blur_reach
from compositor.geometry.rects import NO_UNITS, LayoutRect, inflated, is_empty, moved, union, union_all
from compositor.geometry.units import Units
from compositor.media.text.context import InlineContext
from compositor.media.text.typesetter import WrappedText
from compositor.style.computed import InkStyle
from compositor.style.values import Shadow


class Rules(NamedTuple):
    """From the baseline. One that is not drawn is empty."""

    underline: LayoutRect
    line_through: LayoutRect


def text_ink(node: OverflowNode, exact: bool) -> LayoutRect:
    lines, fragment = node.lines, node.fragment
    if lines is None or not node.style.ink.visible:
        return NO_UNITS
    assert node.tree is not None
    start, end, edge = lines.left, lines.right, ellipsis_edge(node)
    if fragment.shared_by is not None and not exact:  # the bound must hold for any label that fits
        start, end = 0, fragment.width - fragment.sizing.frame_x
    if edge is not None:  # it may follow a first letter that was wider than the rest
        width = sum(lines.typesetter.shaper.ellipsis.advances)
        start, end = (start - width, end) if node.style.text.rtl else (start, end + width)
    glyphs = lines.exact_ink(node.tree.counters, edge) if exact else None
    ink = _ink_of_lines(node, lines, LayoutRect((start, lines.first_baseline, end, lines.last_baseline)), glyphs)
    if node.selection is not None:
        (left, right), (first, last) = selection_limits(lines), map(lines.line_of, node.selection)
        ink = union(ink, LayoutRect((left, lines.top_of(first), right, lines.top_of(min(last + 1, lines.line_count)))))
    ink = moved(ink, *fragment.text_origin)
    return ink if node.caret is None else union(ink, caret_box(node, node.caret))


def line_reach(node: OverflowNode, lines: WrappedText) -> tuple[int, int]:
    """The top and the bottom of all that any one line can draw, from its baseline."""
    _, top, _, bottom = _ink_of_lines(node, lines, LayoutRect((0, 0, 1, 0)), None)
    above, below = lines.typesetter.shaper.strut  # `reach` holds any line that is taller
    return min(top, -above), max(bottom, below)


def _ink_of_lines(node: OverflowNode, lines: WrappedText, baselines: LayoutRect, ink: LayoutRect | None) -> LayoutRect:
    """`baselines` spans those of the lines. `ink` is that of the glyphs, if it has been read."""
    assert node.tree is not None
    start, first, end, last = baselines
    if ink is None:
        left, top, right, bottom = lines.reach
        ink = LayoutRect((start + left, first + top, end + right, last + bottom))
    style = node.style.ink
    if not (style.underline or style.line_through or style.text_shadow or node.spans):
        return ink
    styles, backgrounds = [node.style, *span_styles(node).values()], NO_UNITS
    for each in styles:
        typesetter = node.tree.typesetter(each.text)
        for rule in rules_of(each.ink, typesetter, node.tree.units, start, end):
            ink = ink if is_empty(rule) else union(ink, LayoutRect((start, first + rule[1], end, last + rule[3])))
        if each is not node.style and each.decor.background_color.alpha:
            metrics = typesetter.metrics
            backgrounds = union(backgrounds, LayoutRect((start, first - metrics.ascent, end, last + metrics.descent)))
    return union_all(
        [ink, backgrounds, *(shadow_of(ink, shadow) for each in styles for shadow in each.ink.text_shadow)]
    )


def rules_of(style: InkStyle, typesetter: InlineContext, units: Units, left: int, right: int) -> Rules:
    def box(offset: int, thickness: int) -> LayoutRect:
        pixel = units.per_device_px
        top = units.to_device(offset) * pixel
        return LayoutRect((left, top, right, top + max(1, units.to_device(thickness)) * pixel))

    offset, thickness = typesetter.underline
    if style.underline_offset is not None:
        offset = style.underline_offset
    return Rules(
        box(offset, thickness) if style.underline else NO_UNITS,
        box(*typesetter.line_through) if style.line_through else NO_UNITS,
    )


def selection_limits(lines: WrappedText) -> tuple[int, int]:
    """White space that hangs is shown as selected only this far to each side."""
    return min(0, lines.left), max(lines.width, lines.right)


def ellipsis_edge(node: OverflowNode) -> int | None:
    """The x in the text's box past which lines are cut short. As in a field, a caret lifts the ellipsis."""
    if not ellipsizes(node.style.box) or node.caret is not None or (lines := node.lines) is None:
        return None
    return (0 if node.style.text.rtl else lines.width) + scroll_shift(node)[0]


def caret_box(node: OverflowNode, index: int) -> LayoutRect:
    """One CSS pixel wide, in whole device pixels. As in Chromium, it stays within the content box or else the text."""
    assert node.tree is not None
    units, style, fragment = node.tree.units, node.style.text, node.fragment
    left, _, right, _ = content = content_box(fragment)
    if node.lines is None:
        lines, (dx, dy) = node.tree.typesetter(style).shape("").wrap(max(0, right - left)), content[:2]
    else:
        lines, (dx, dy) = node.lines, fragment.text_origin
    x, top, bottom = lines.caret(index)
    width = units.border_width(units.per_px)
    x += dx - (width if style.rtl or style.text_align in ("right", "end") else 0)
    left, right = min(left, dx + lines.left), max(right, dx + lines.right)
    if node.scroll is not None:  # which can scroll only by whole pixels
        (port_left, _, port_right, _), pixel = client_box(fragment), units.per_device_px
        left, right = left + max(0, port_left - left) % pixel, right - max(0, right - port_right) % pixel
    x = min(right - width, max(left, x)) if style.rtl else max(left, min(right - width, x))
    return LayoutRect((x, top + dy, x + width, bottom + dy))


def shadow_of(rect: LayoutRect, shadow: Shadow) -> LayoutRect:
    return rect if is_empty(rect) else inflated(moved(rect, shadow.x, shadow.y), blur_reach(shadow.blur / 2))
