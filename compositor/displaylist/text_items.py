"""The items of a frame's text, in order: backgrounds, selection, shadows, underlines, glyphs, lines through, caret."""

from math import floor
from operator import attrgetter
from typing import NamedTuple

import attrs

from compositor.displaylist.drawing import BLANK, Drawing
from compositor.displaylist.glyphs import GlyphRun
from compositor.displaylist.items import BoxShadow, Fill, Items, Slot, Text
from compositor.displaylist.paint_offset import PaintOffset
from compositor.displaylist.selection_items import Highlighter, SelectedLine
from compositor.displaylist.span_items import SpannedLine, Stroke, pieces_of, spanned_line
from compositor.frames.node import Node
from compositor.frames.overflow.text_ink import caret_box, ellipsis_edge, line_reach, rules_of
from compositor.frames.styling.spans import span_styles
from compositor.geometry.blur import blurred_bounds, blurs
from compositor.geometry.rects import is_empty, moved
from compositor.geometry.rounded import Shape
from compositor.geometry.snapping import Grid, snap_edge
from compositor.geometry.units import nearest
from compositor.media.text.typesetter import WrappedText
from compositor.style.computed import InkStyle

_UNDERLINE, _GLYPHS, _LINE_THROUGH, _BACKGROUND = range(_SLOTS_PER_LINE := 4)
_RANK_SHIFT = 32  # a line with spans may have several items of a kind, and their ranks go above the rest of the slot
ONLY_LINE = range(1)  # of a text that has no other, and so is never culled


class _SpannedRow(NamedTuple):
    """A line with spans, and its items where it now is."""

    line: SpannedLine
    y: int
    backgrounds: Items
    plain: Items
    styles: dict[Slot, InkStyle]  # of those plain items that have shadows


class _Highlight(NamedTuple):
    highlighter: Highlighter
    lines: dict[int, SelectedLine]


@attrs.define(eq=False)
class RetainedText:
    """The items of some lines of a frame's text, and what they were made from."""

    lines: WrappedText
    numbers: range
    x: float  # of the text's box, in app units from the chunk's origin
    y: float
    grid: Grid
    style: InkStyle
    edge: int | None  # for an ellipsis
    plain: Items  # the glyphs and their rules
    drawing: Drawing = BLANK
    rows: dict[int, _SpannedRow] | None = None  # if it has spans
    highlight: _Highlight | None = None


# All that the items of a line depend on, besides its glyphs, its spans and its baseline
_SETTING = attrgetter("x", "y", "grid", "style", "edge", "lines.typesetter", "lines.reach")


def line_of_slot(slot: Slot) -> int:
    return slot[1] % (1 << _RANK_SHIFT) // _SLOTS_PER_LINE


def lines_near(node: Node, offset: PaintOffset) -> range | None:
    """The numbers of the lines whose ink may reach the cull rect. None for a frame with no text."""
    lines = node.lines
    if lines is None:
        return None
    if lines.line_count == 1:
        return ONLY_LINE
    top, (above, below) = offset.y + node.fragment.text_origin[1], line_reach(node, lines)
    _, cull_top, _, cull_bottom = offset.space.cull_rect
    return lines.with_baselines_near(cull_top * offset.grid.y - top - below, cull_bottom * offset.grid.y - top - above)


def retain_text(node: Node, offset: PaintOffset, numbers: range, old: RetainedText | None) -> RetainedText:
    """It makes only the items that differ from the old ones."""
    lines, (left, top), style = node.lines, node.fragment.text_origin, node.style.ink
    assert lines is not None
    edge = None if node.style.box.text_overflow == "clip" else ellipsis_edge(node)
    text = RetainedText(lines, numbers, offset.subpixel_x + left, offset.subpixel_y + top, offset.grid, style, edge, {})
    if node.spans is not None:
        _set_spanned_lines(text, node, old)
    elif old is None or old.rows is not None or old.edge != edge:
        for number in numbers:
            _set_line(text, node, number, None)
    else:
        is_in_place = old.numbers == numbers and _SETTING(old) == _SETTING(text)
        if is_in_place and old.lines is lines and node.selection is None is old.highlight:
            return old
        _set_lines_from(text, node, old, is_in_place)
    if text.rows is None and node.selection is None and not style.text_shadow:
        text.drawing = Drawing(text.plain)
    else:
        text.drawing = Drawing(_beneath(text, node, old) | text.plain)
    return text


def _kept_lines(text: RetainedText, old: RetainedText) -> dict[int, int]:
    """The old number of each line whose glyphs are the same."""
    lines, numbers = text.lines, text.numbers
    return dict(zip(numbers, numbers, strict=True) if old.lines is lines else lines.lines_kept_from(old.lines, numbers))


def _set_lines_from(text: RetainedText, node: Node, old: RetainedText, is_in_place: bool) -> None:
    """A line keeps its glyphs if they are the same, and its very items if it is also where it was."""
    lines, was_at = text.lines, _kept_lines(text, old)
    are_even = lines.is_even and old.lines.is_even
    if is_in_place:
        text.plain = old.plain.copy()
    for number in text.numbers:
        was = was_at.get(number)
        if not (is_in_place and was == number and (are_even or lines.baseline_of(was) == old.lines.baseline_of(was))):
            _set_line(text, node, number, _run_in(old.plain, was) if was is not None and was in old.numbers else None)


def _run_in(items: Items, number: int) -> GlyphRun:
    text = items["text", _SLOTS_PER_LINE * number + _GLYPHS]
    assert isinstance(text, Text)
    return text.run


def _set_line(text: RetainedText, node: Node, number: int, known: GlyphRun | None) -> None:
    lines, grid, style = text.lines, text.grid, text.style
    x, y = floor(text.x / grid.x), snap_edge((text.y + lines.baseline_of(number)) / grid.y)
    subpixel = text.x - x * grid.x
    run = GlyphRun(lines.line(number, text.edge), subpixel, grid) if known is None else known.at(subpixel, grid)
    # Every line fills the same slots, even with nothing, so that replacing one keeps them in order.
    items, slot = text.plain, _SLOTS_PER_LINE * number
    if style.underline or style.line_through:
        assert node.tree is not None
        rules = rules_of(style, lines.typesetter, node.tree.units, run.left, run.right)
        under, through = (grid.snap(box, text.x, y * grid.y) for box in rules)
    if style.underline:
        items["text", slot + _UNDERLINE] = Fill(under, Shape(under), style.underline)
    items["text", slot + _GLYPHS] = Text(
        moved(run.bounds(lines.reach), x, y), run, x, y, style.text_fill_color or style.color, None
    )
    if style.line_through:
        items["text", slot + _LINE_THROUGH] = Fill(through, Shape(through), style.line_through)


def _set_spanned_lines(text: RetainedText, node: Node, old: RetainedText | None) -> None:
    lines, grid, styles = text.lines, text.grid, span_styles(node)
    old_rows, was_at, is_in_place = {}, {}, False
    if old is not None and old.rows is not None and (old.style, old.edge) == (text.style, text.edge):
        old_rows, was_at, is_in_place = old.rows, _kept_lines(text, old), _SETTING(old) == _SETTING(text)
    text.rows = {}
    for number in text.numbers:
        pieces, was = pieces_of(node, lines.indices_of(number), styles), was_at.get(number, -1)
        row, y = old_rows.get(was), snap_edge((text.y + lines.baseline_of(number)) / grid.y)
        if row is None or row.line.pieces != pieces:
            line = spanned_line(node, lines.placed_line(number, text.edge), pieces, text.x % grid.x, grid)
            row = _spanned_row(text, number, line, y)
        elif not (is_in_place and was == number and row.y == y):
            row = _spanned_row(text, number, row.line, y)
        text.rows[number] = row
        text.plain |= row.plain


def _spanned_row(text: RetainedText, number: int, line: SpannedLine, y: int) -> _SpannedRow:
    grid, row = text.grid, _SpannedRow(line, y, {}, {}, {})
    x = floor(text.x / grid.x)

    def slot_for(kind: int, rank: int, style: InkStyle) -> Slot:
        slot = "text", rank << _RANK_SHIFT | _SLOTS_PER_LINE * number + kind
        if style.text_shadow and kind != _BACKGROUND:
            row.styles[slot] = style
        return slot

    def fill(items: Items, kind: int, strokes: list[Stroke]) -> None:
        for rank, box, color, style in strokes:
            rect = grid.snap(box, text.x, y * grid.y)
            items[slot_for(kind, rank, style)] = Fill(rect, Shape(rect), color)

    fill(row.backgrounds, _BACKGROUND, line.backgrounds)
    fill(row.plain, _UNDERLINE, line.underlines)
    for rank, run, style in line.letterings:
        run, color = run.at(text.x - x * grid.x, grid), style.text_fill_color or style.color
        row.plain[slot_for(_GLYPHS, rank, style)] = Text(
            moved(run.bounds(text.lines.reach), x, y), run, x, y, color, None
        )
    fill(row.plain, _LINE_THROUGH, line.lines_through)
    return row


def _beneath(text: RetainedText, node: Node, old: RetainedText | None) -> Items:
    """The backgrounds, the selection and the shadows."""
    items = Items()
    shadowed = dict.fromkeys(text.plain, text.style) if text.rows is None and text.style.text_shadow else {}
    for row in () if text.rows is None else text.rows.values():
        items |= row.backgrounds
        shadowed |= row.styles
    if node.selection is not None and (color := text.style.selection_background_color).alpha:
        highlighter = Highlighter(text.lines, text.edge, text.x, text.y, text.grid, color)
        before = None if old is None else old.highlight
        known = before.lines if before is not None and before.highlighter == highlighter else {}
        text.highlight = _Highlight(highlighter, highlighter.highlight(node.selection, text.numbers, known))
        for line in text.highlight.lines.values():
            items |= line.items
    return items | _shadows(text.grid, text.plain, shadowed) if shadowed else items


def _shadows(grid: Grid, plain: Items, styles: dict[Slot, InkStyle]) -> Items:
    items = Items()
    for index in reversed(range(max(len(style.text_shadow) for style in styles.values()))):
        last = None
        for slot, style in styles.items():
            if index >= len(style.text_shadow):
                continue
            if style is not last:
                last, shadow = style, style.text_shadow[index]
                dx, dy, color = nearest(shadow.x / grid.x), nearest(shadow.y / grid.y), shadow.color or style.color
                blur = blurs(shadow.blur / 2, grid)
            item = plain[slot]
            rect = moved(item.bounds, dx, dy)
            bounds = blurred_bounds(rect, blur)
            items["text shadow", slot[1] << 16 | index] = (
                Text(bounds, item.run, item.x + dx, item.y + dy, color, blur)
                if isinstance(item, Text)
                else BoxShadow(bounds, Shape(rect), blur, color, None, False)
            )
    return items


def caret_drawing(node: Node, offset: PaintOffset) -> Drawing:
    assert node.caret is not None
    rect = offset.grid.snap(caret_box(node, node.caret), offset.subpixel_x, offset.subpixel_y)
    color = node.style.ink.caret_color or node.style.ink.color
    return Drawing({("caret", 0): Fill(rect, Shape(rect), color)} if color.alpha and not is_empty(rect) else {})
