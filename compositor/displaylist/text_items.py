"""The items of a frame's text: shadows, underlines, glyphs, lines through, and the caret."""

from collections.abc import Iterable
from math import ceil, floor

import attrs

from compositor.displaylist.drawing import Drawing, drawing_of
from compositor.displaylist.glyphs import GlyphRun
from compositor.displaylist.items import BoxShadow, Fill, Items, Text, blurred_bounds
from compositor.displaylist.paint_offset import PaintOffset
from compositor.displaylist.site import blurs
from compositor.frames.node import Node
from compositor.frames.overflow.text_ink import caret_box, rule_boxes
from compositor.geometry.rects import Edges, is_empty, moved
from compositor.geometry.rounded import Shape
from compositor.geometry.snapping import Grid, snap_edge
from compositor.geometry.units import nearest
from compositor.media.text.context import InlineContext
from compositor.media.text.typesetter import WrappedText
from compositor.style.computed import InkStyle

_SLOTS_PER_LINE = 3  # an underline, the glyphs, and a line through them
_ONE_LINE = range(1)


@attrs.define
class _Setting:
    """All that the items of a line depend on, besides its glyphs and its number."""

    x: float  # of the text's box, in app units from the chunk's origin
    y: float
    grid: Grid
    style: InkStyle
    typesetter: InlineContext
    reach: Edges


@attrs.define(eq=False)
class RetainedText:
    """The items of some lines of a frame's text, and what they were made from."""

    lines: WrappedText
    numbers: range
    setting: _Setting
    plain: Items  # without the shadows
    drawing: Drawing


def lines_near(node: Node, offset: PaintOffset) -> range:
    """The lines whose ink may reach the cull rect."""
    lines = node.lines
    assert lines is not None
    if lines.line_count == 1:
        return _ONE_LINE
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
    setting = _Setting(
        offset.subpixel_x + left, offset.subpixel_y + top, offset.grid, style, lines.typesetter, lines.reach
    )
    runs: dict[int, GlyphRun] = {}
    plain: Items = {}
    stale: Iterable[int] = numbers
    if old is not None:
        is_in_place = old.numbers == numbers and old.setting == setting
        if is_in_place and old.lines is lines:
            return old
        kept = zip(numbers, numbers, strict=True) if old.lines is lines else lines.lines_kept_from(old.lines, numbers)
        was_at = {number: was for number, was in kept if was in old.numbers}
        if is_in_place:
            plain, stale = old.plain.copy(), [number for number in numbers if was_at.get(number) != number]
        runs = {number: _run_in(old.plain, was_at[number]) for number in stale if number in was_at}
    _add_lines(plain, node, setting, stale, runs)
    items = _shadows(node, offset.grid, plain) | plain if style.text_shadow else plain
    return RetainedText(lines, numbers, setting, plain, drawing_of(items))


def _run_in(items: Items, number: int) -> GlyphRun:
    text = items["text", _SLOTS_PER_LINE * number + 1]
    assert isinstance(text, Text)
    return text.run


def _add_lines(items: Items, node: Node, setting: _Setting, numbers: Iterable[int], runs: dict[int, GlyphRun]) -> None:
    """`runs` holds the glyphs of those that are known already."""
    lines, grid, style, typesetter = node.lines, setting.grid, setting.style, setting.typesetter
    assert lines is not None
    x = floor(setting.x / grid.x)
    subpixel = setting.x - x * grid.x
    for number in numbers:
        run = runs[number].at(subpixel, grid) if number in runs else GlyphRun(lines.line(number), subpixel, grid)
        y = snap_edge((setting.y + typesetter.baseline + number * typesetter.line_height) / grid.y)
        # Every line fills the same slots, even with nothing, so that replacing one keeps them in order.
        slot = _SLOTS_PER_LINE * number
        if style.underline or style.line_through:
            top = y * grid.y - typesetter.baseline
            under, through = (grid.snap(box, setting.x, top) for box in rule_boxes(node, run.left, run.right))
        if style.underline:
            items["text", slot] = Fill(under, Shape(under), style.underline)
        items["text", slot + 1] = Text(moved(run.bounds(setting.reach), x, y), run, x, y, style.color, None)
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
    return drawing_of({("caret", 0): Fill(rect, Shape(rect), color)} if color.alpha and not is_empty(rect) else {})
