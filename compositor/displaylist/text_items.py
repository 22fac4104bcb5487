"""The items of a frame's text: shadows, underlines, glyphs, lines through, and the caret."""

from math import ceil, floor
from operator import attrgetter

import attrs

from compositor.displaylist.drawing import BLANK, Drawing
from compositor.displaylist.glyphs import GlyphRun
from compositor.displaylist.items import BoxShadow, Fill, Items, Text
from compositor.displaylist.paint_offset import PaintOffset
from compositor.frames.node import Node
from compositor.frames.overflow.text_ink import caret_box, rule_boxes
from compositor.geometry.blur import blurred_bounds, blurs
from compositor.geometry.rects import is_empty, moved
from compositor.geometry.rounded import Shape
from compositor.geometry.snapping import Grid, snap_edge
from compositor.geometry.units import nearest
from compositor.media.text.typesetter import WrappedText
from compositor.style.computed import InkStyle

_SLOTS_PER_LINE = 3  # an underline, the glyphs, and a line through them
ONLY_LINE = range(1)  # of a text that has no other, and so is never culled


@attrs.define(eq=False)
class RetainedText:
    """The items of some lines of a frame's text, and what they were made from."""

    lines: WrappedText
    numbers: range
    x: float  # of the text's box, in app units from the chunk's origin
    y: float
    grid: Grid
    style: InkStyle
    plain: Items  # without the shadows
    drawing: Drawing = BLANK


# All that the items of a line depend on, besides its glyphs and its number
_SETTING = attrgetter("x", "y", "grid", "style", "lines.typesetter", "lines.reach")


def lines_near(node: Node, offset: PaintOffset) -> range | None:
    """The numbers of the lines whose ink may reach the cull rect. None for a frame with no text."""
    lines = node.lines
    if lines is None:
        return None
    if lines.line_count == 1:
        return ONLY_LINE
    if lines.line_height <= 0:
        return range(lines.line_count)
    reach = max((abs(shadow.y) + 2 * shadow.blur for shadow in node.style.ink.text_shadow), default=0)
    top, (_, above, _, below) = offset.y + node.fragment.text_origin[1], lines.line_reach
    if node.style.ink.underline or node.style.ink.line_through:  # an underline can be offset by any distance
        for rule in rule_boxes(node, lines.left, lines.right):
            above, below = min(above, rule[1]), max(below, rule[3])
    _, cull_top, _, cull_bottom = offset.space.cull_rect
    first = floor((cull_top * offset.grid.y - top - below - reach) / lines.line_height)
    last = ceil((cull_bottom * offset.grid.y - top - above + reach) / lines.line_height)
    return range(max(0, first), min(lines.line_count, last + 1))


def retain_text(node: Node, offset: PaintOffset, numbers: range, old: RetainedText | None) -> RetainedText:
    """It makes only the items that differ from the old ones."""
    lines, (left, top), style = node.lines, node.fragment.text_origin, node.style.ink
    assert lines is not None
    text = RetainedText(lines, numbers, offset.subpixel_x + left, offset.subpixel_y + top, offset.grid, style, {})
    if old is None:
        for number in numbers:
            _set_line(text, node, number, None)
    else:
        is_in_place = old.numbers == numbers and _SETTING(old) == _SETTING(text)
        if is_in_place and old.lines is lines:
            return old
        _set_lines_from(text, node, old, is_in_place)
    text.drawing = Drawing(_shadows(node, text.grid, text.plain) | text.plain if style.text_shadow else text.plain)
    return text


def _set_lines_from(text: RetainedText, node: Node, old: RetainedText, is_in_place: bool) -> None:
    """A line keeps its glyphs if they are the same, and its very items if it is also where it was."""
    lines, numbers = text.lines, text.numbers
    was_at = dict(
        zip(numbers, numbers, strict=True) if old.lines is lines else lines.lines_kept_from(old.lines, numbers)
    )
    if is_in_place:
        text.plain = old.plain.copy()
    for number in numbers:
        was = was_at.get(number)
        if not (is_in_place and was == number):
            _set_line(text, node, number, _run_in(old.plain, was) if was is not None and was in old.numbers else None)


def _run_in(items: Items, number: int) -> GlyphRun:
    text = items["text", _SLOTS_PER_LINE * number + 1]
    assert isinstance(text, Text)
    return text.run


def _set_line(text: RetainedText, node: Node, number: int, known: GlyphRun | None) -> None:
    lines, grid, style, typesetter = text.lines, text.grid, text.style, text.lines.typesetter
    x, y = floor(text.x / grid.x), snap_edge((text.y + typesetter.baseline + number * typesetter.line_height) / grid.y)
    subpixel = text.x - x * grid.x
    run = GlyphRun(lines.line(number), subpixel, grid) if known is None else known.at(subpixel, grid)
    # Every line fills the same slots, even with nothing, so that replacing one keeps them in order.
    items, slot = text.plain, _SLOTS_PER_LINE * number
    if style.underline or style.line_through:
        top = y * grid.y - typesetter.baseline
        under, through = (grid.snap(box, text.x, top) for box in rule_boxes(node, run.left, run.right))
    if style.underline:
        items["text", slot] = Fill(under, Shape(under), style.underline)
    items["text", slot + 1] = Text(
        moved(run.bounds(lines.reach), x, y), run, x, y, style.text_fill_color or style.color, None
    )
    if style.line_through:
        items["text", slot + 2] = Fill(through, Shape(through), style.line_through)


def _shadows(node: Node, grid: Grid, plain: Items) -> Items:
    style, items = node.style.ink, Items()
    for index in reversed(range(len(style.text_shadow))):
        shadow = style.text_shadow[index]
        dx, dy, color = nearest(shadow.x / grid.x), nearest(shadow.y / grid.y), shadow.color or style.color
        blur = blurs(shadow.blur / 2, grid)
        for (_, number), item in plain.items():
            rect = moved(item.bounds, dx, dy)
            bounds = blurred_bounds(rect, blur)
            items["text shadow", number << 16 | index] = (
                Text(bounds, item.run, item.x + dx, item.y + dy, color, blur)
                if isinstance(item, Text)
                else BoxShadow(bounds, Shape(rect), blur, color, None, False)
            )
    return items


def caret_drawing(node: Node, offset: PaintOffset) -> Drawing:
    assert node.tree is not None
    rect = offset.grid.snap(caret_box(node, node.tree.units), offset.subpixel_x, offset.subpixel_y)
    color = node.style.ink.caret_color or node.style.ink.color
    return Drawing({("caret", 0): Fill(rect, Shape(rect), color)} if color.alpha and not is_empty(rect) else {})
