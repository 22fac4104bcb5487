"""The items of a frame's text: shadows, underlines, glyphs, lines through, and the caret."""

from math import ceil, floor

from compositor.displaylist.glyphs import GlyphRun
from compositor.displaylist.items import BoxShadow, Fill, Items, Text, blurred_bounds
from compositor.displaylist.site import blurs
from compositor.frames.node import Node
from compositor.frames.overflow.text_ink import caret_box, rule_boxes
from compositor.geometry.rects import NO_PIXELS, DeviceRect, is_empty, moved
from compositor.geometry.rounded import Shape
from compositor.geometry.snapping import Grid
from compositor.geometry.units import nearest
from compositor.media.text.typesetter import WrappedText

SLOTS_PER_LINE = 3  # an underline, the glyphs, and a line through them


def lines_near(node: Node, grid: Grid, y: float, window: DeviceRect) -> range:
    """The lines whose ink may reach the window."""
    lines = node.fragment.lines
    assert lines is not None
    if lines.line_count == 1 or lines.line_height <= 0:
        return range(lines.line_count)
    reach = max((abs(shadow.y) + 2 * shadow.blur for shadow in node.style.ink.text_shadow), default=0)
    top, (_, above, _, below) = y + node.fragment.text_origin[1], lines.line_reach
    if node.style.ink.underline or node.style.ink.line_through:  # an underline can be offset by any distance
        for rule in rule_boxes(node, lines.left, lines.right):
            above, below = min(above, rule[1]), max(below, rule[3])
    first = floor((window[1] * grid.y - top - below - reach) / lines.line_height)
    last = ceil((window[3] * grid.y - top - above + reach) / lines.line_height)
    return range(max(0, first), min(lines.line_count, last + 1))


class TextItems:
    """The items of one frame's text. Each update makes only those that differ from the last."""

    __slots__ = ("_lines", "_numbers", "_plain", "_runs", "_setting", "items")

    def __init__(self) -> None:
        self.items: Items = {}
        self._plain: Items = {}  # without the shadows
        self._runs: dict[int, tuple[GlyphRun, int, int]] = {}  # by line, with the line's left and right
        self._lines: WrappedText | None = None
        self._numbers = range(0)
        self._setting: tuple[object, ...] = ()

    def update(self, node: Node, grid: Grid, x: float, y: float, numbers: range) -> None:
        lines, old = node.fragment.lines, self._lines
        assert lines is not None
        x, y = x + node.fragment.text_origin[0], y + node.fragment.text_origin[1]
        setting = (x, y, grid, node.style.ink, lines.typesetter, lines.reach)
        is_in_place = setting == self._setting
        if lines is old and numbers == self._numbers and is_in_place:
            return
        runs, self._runs = self._runs, {}
        if lines is old:
            self._runs = runs if numbers == self._numbers else {n: run for n, run in runs.items() if n in numbers}
        elif old is not None:
            self._runs = {new: runs[was] for new, was in lines.lines_kept_from(old, numbers) if was in runs}
        if is_in_place and numbers == self._numbers:
            plain, stale = self._plain.copy(), [n for n in numbers if n not in runs or self._runs.get(n) is not runs[n]]
        else:
            plain, stale = {}, list(numbers)
        self._make_lines(plain, node, grid, x, y, stale)
        self._lines, self._numbers, self._setting, self._plain = lines, numbers, setting, plain
        self.items = _shadows(node, grid, plain) | plain if node.style.ink.text_shadow else plain

    def _make_lines(self, items: Items, node: Node, grid: Grid, x: float, y: float, numbers: list[int]) -> None:
        lines, style = node.fragment.lines, node.style.ink
        assert lines is not None
        across, down = grid
        origin = floor(x / across)
        phase, first_baseline = x - origin * across, y + lines.baseline
        reach, line_height = lines.reach, lines.line_height
        above, below = floor(reach[1] / down) - 1, ceil(reach[3] / down) + 1  # a pixel to spare, because glyphs snap
        for number in numbers:
            if (known := self._runs.get(number)) is None:
                line = lines.line(number)
                known = self._runs[number] = GlyphRun(line.glyphs, phase, grid), line.left, line.right
            run, left, right = known
            if run.phase != phase or run.grid != grid:
                run = GlyphRun(run.glyphs, phase, grid)
                self._runs[number] = run, left, right
            baseline, slot = floor((first_baseline + number * line_height) / down + 0.5), SLOTS_PER_LINE * number
            bounds = NO_PIXELS
            if run.glyphs:
                bounds = DeviceRect(
                    (
                        floor((x + left + reach[0]) / across) - 1,
                        baseline + above,
                        ceil((x + right + reach[2]) / across) + 1,
                        baseline + below,
                    )
                )
            # Every line fills the same slots, even with nothing, so that replacing one keeps them in order.
            if style.underline or style.line_through:
                under, through = (
                    grid.snap(box, x, baseline * down - lines.baseline) for box in rule_boxes(node, left, right)
                )
            if style.underline:
                items["text", slot] = Fill(under, Shape(under), style.underline)
            items["text", slot + 1] = Text(bounds, run, origin, baseline, style.color, None)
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


def caret_items(node: Node, grid: Grid, x: float, y: float) -> Items:
    assert node.tree is not None
    rect, style = grid.snap(caret_box(node, node.tree.units), x, y), node.style.ink
    color = style.caret_color or style.color
    return {("caret", 0): Fill(rect, Shape(rect), color)} if color.alpha and not is_empty(rect) else {}
