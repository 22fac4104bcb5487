"""The highlight behind selected text."""

from typing import NamedTuple

from compositor.displaylist.items import Fill, Items
from compositor.frames.overflow.text_ink import selection_limits
from compositor.geometry.rects import is_empty
from compositor.geometry.rounded import Shape
from compositor.geometry.snapping import Grid
from compositor.media.text.typesetter import WrappedText
from compositor.style.values import Color

_NEWLINE = -1  # stands for a run, in the slot of a selected newline


class SelectedLine(NamedTuple):
    part: tuple[int, int]  # from the start of the line; it ends past the line's length if a newline is selected
    items: Items


class Highlighter(NamedTuple):
    """All that a highlight follows from, besides what is selected. `x` and `y` are those of the text's box."""

    lines: WrappedText
    edge: int | None
    x: float
    y: float
    grid: Grid
    color: Color

    def highlight(
        self, selection: tuple[int, int], numbers: range, old: dict[int, SelectedLine]
    ) -> dict[int, SelectedLine]:
        """For those of the lines that it touches. `old` is from an equal highlighter."""
        lines, (start, end), found = self.lines, selection, {}
        for number in range(max(numbers.start, lines.line_of(start)), min(numbers.stop, lines.line_of(end) + 1)):
            indices = lines.indices_of(number)
            has_newline = end > indices.stop and lines.line_of(indices.stop) == number != lines.line_of(end)
            part = max(start, indices.start) - indices.start, min(end, indices.stop) - indices.start + has_newline
            known = old.get(number)
            found[number] = known if known and known.part == part else SelectedLine(part, self._items(number, *part))
        return found

    def _items(self, number: int, start: int, end: int) -> Items:
        """A run of one direction has one slot, so extending a selection only lengthens an item."""
        lines, items = self.lines, Items()
        line = lines.placed_line(number, self.edge)
        stretches: list[tuple[int, int, int]] = [*line.stretches(start, end)]
        if end > line.length and not line.ellipsis:
            typesetter, at = lines.typesetter, line.end_edge
            space = typesetter.shaper.space
            stretches.append((_NEWLINE, at - space, at) if typesetter.style.rtl else (_NEWLINE, at, at + space))
        (least, most), top, bottom = selection_limits(lines), lines.top_of(number), lines.top_of(number + 1)
        for run, left, right in stretches:
            rect = self.grid.snap((max(least, left), top, min(most, right), bottom), self.x, self.y)
            if not is_empty(rect):
                items["selection", (run + 1) << 32 | number] = Fill(rect, Shape(rect), self.color)
        return items
