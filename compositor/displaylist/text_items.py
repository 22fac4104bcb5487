"""The items of a frame's text: shadows, underlines, glyphs, lines through, and the caret."""

from math import ceil, floor

from compositor.displaylist.glyphs import glyph_run
from compositor.displaylist.items import BoxShadow, Fill, Items, Text, blurred_bounds
from compositor.displaylist.site import blurs
from compositor.frames.ink import caret_box, rule_boxes
from compositor.frames.node import Node
from compositor.geometry.rects import NO_PIXELS, DeviceRect, is_empty, moved
from compositor.geometry.rounded import Shape
from compositor.geometry.snapping import Grid
from compositor.geometry.units import nearest

SLOTS_PER_LINE = 3  # an underline, the glyphs, and a line through them


def lines_near(node: Node, grid: Grid, y: float, window: DeviceRect) -> range:
    """The lines whose ink may reach the window."""
    lines = node.lines
    assert lines is not None
    if lines.line_count == 1 or lines.line_height <= 0:
        return range(lines.line_count)
    reach = max((abs(shadow.y) + 2 * shadow.blur for shadow in node.style.ink.text_shadow), default=0)
    top = y + node.text_origin[1]
    first = floor((window[1] * grid.y - top - lines.line_reach[3] - reach) / lines.line_height)
    last = ceil((window[3] * grid.y - top - lines.line_reach[1] + reach) / lines.line_height)
    return range(max(0, first), min(lines.line_count, last + 1))


def add_text(items: Items, node: Node, grid: Grid, x: float, y: float, numbers: range) -> None:
    lines, style = node.lines, node.style.ink
    assert lines is not None
    x, y = x + node.text_origin[0], y + node.text_origin[1]
    origin = floor(x / grid.x)
    phase = x - origin * grid.x
    # A pixel to spare on every side, because glyphs snap.
    reach = lines.line_reach
    left, right = floor((x + reach[0]) / grid.x) - 1, ceil((x + reach[2]) / grid.x) + 1
    above, below = floor((reach[1] - lines.baseline) / grid.y) - 1, ceil((reach[3] - lines.baseline) / grid.y) + 1
    plain: Items = items if not style.text_shadow else {}
    for number in numbers:
        line = lines.line(number)
        baseline = floor((y + number * lines.line_height + lines.baseline) / grid.y + 0.5)
        under = through = NO_PIXELS
        if style.underline or style.line_through:
            top = baseline * grid.y - lines.baseline
            under, through = (grid.snap(box, x, top) for box in rule_boxes(node, line.left, line.right))
        if style.underline and not is_empty(under):
            plain["text", SLOTS_PER_LINE * number] = Fill(under, Shape(under), style.underline)
        if line.glyphs:
            bounds = DeviceRect((left, baseline + above, right, baseline + below))
            plain["text", SLOTS_PER_LINE * number + 1] = Text(
                bounds, glyph_run(line.glyphs, phase, grid), origin, baseline, style.color, None
            )
        if style.line_through and not is_empty(through):
            plain["text", SLOTS_PER_LINE * number + 2] = Fill(through, Shape(through), style.line_through)
    if style.text_shadow:
        _add_shadows(items, node, grid, plain)
        items.update(plain)


def _add_shadows(items: Items, node: Node, grid: Grid, plain: Items) -> None:
    style = node.style.ink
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


def caret_items(node: Node, grid: Grid, x: float, y: float) -> Items:
    assert node.tree is not None
    rect, style = grid.snap(caret_box(node, node.tree.units), x, y), node.style.ink
    color = style.caret_color or style.color
    return {("caret", 0): Fill(rect, Shape(rect), color)} if color.alpha and not is_empty(rect) else {}
