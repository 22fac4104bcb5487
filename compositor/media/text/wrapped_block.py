"""Paragraphs, broken into lines at one width."""

from array import array
from bisect import bisect_right
from collections.abc import Iterator
from typing import NamedTuple

from compositor.geometry.rects import Edges
from compositor.media.text.lines import PlacedLine, PlainLine
from compositor.media.text.metrics import Metrics
from compositor.media.text.paragraph import Paragraph
from compositor.media.text.results import Line, ShapedText, WrappedText
from compositor.media.text.wrapping import Breaks


class BlockBreaks(NamedTuple):
    """The lines of every paragraph at one limit."""

    limit: int
    paragraphs: list[Breaks]
    first_lines: "array[int]"  # the number of each paragraph's first line, then the number of lines
    tops: "array[int]"  # likewise
    widest: int


class WrappedBlock(WrappedText):
    """An empty line after a final newline can be asked about, even where it is not counted."""

    __slots__ = ("_breaks", "_clamped_line", "_last_line", "_paragraphs", "_starts")

    def __init__(
        self,
        text: ShapedText,
        paragraphs: list[Paragraph],
        starts: "array[int]",
        reach: Edges,
        breaks: BlockBreaks,
        width: int,
    ) -> None:
        self.typesetter = typesetter = text.typesetter
        self._paragraphs, self._starts, self.reach, self._breaks, self.width = paragraphs, starts, reach, breaks, width
        shaper, last, widest = typesetter.shaper, paragraphs[-1].text, breaks.widest
        ends_empty = len(paragraphs) > 1 and not (last.lstrip(shaper.white_space) if shaper.collapses else last)
        self.line_count = breaks.first_lines[-1] - (ends_empty and not text.limits.keeps_last)
        self._last_line = breaks.first_lines[-1] - 1
        self._clamped_line: int | None = None
        if text.limits.most is not None and self.line_count > text.limits.most:
            self.line_count = text.limits.most
            self._last_line = self._clamped_line = self.line_count - 1
            widest = max(breaks.paragraphs[at].widths[row] for at, row in map(self._locate, range(self.line_count)))
        if typesetter.style.text_align == "justify" and breaks.first_lines[-1] > len(paragraphs):
            widest = max(widest, width)
        self.left = typesetter.line_left(widest, width)  # however they align, it spans the others
        self.right = self.left + widest
        if self._clamped_line is not None:
            clamped = self.placed_line(self._clamped_line)
            self.left, self.right = min(self.left, clamped.left), max(self.right, clamped.right)
        self.height = self.top_of(self.line_count)

    def top_of(self, number: int) -> int:
        breaks = self._breaks
        if number >= breaks.first_lines[-1]:
            return breaks.tops[-1]
        paragraph, row = self._locate(number)
        tops = breaks.paragraphs[paragraph].tops
        return breaks.tops[paragraph] + (tops[row] if tops else row * self.typesetter.line_height)

    def baseline_of(self, number: int) -> int:
        paragraph, row = self._locate(number)
        top, lines = self._breaks.tops[paragraph], self._breaks.paragraphs[paragraph]
        if lines.tops:
            return top + lines.tops[row] + lines.boxes[row].above
        return top + row * self.typesetter.line_height + self.typesetter.baseline

    def content_edges(self) -> tuple[int, int]:
        top, bottom = super().content_edges()
        for metrics in self._span_metrics(0):
            top = min(top, self.first_baseline - metrics.ascent)
        for metrics in self._span_metrics(self.line_count - 1):
            bottom = max(bottom, self.last_baseline + metrics.descent)
        return top, bottom

    def line_at(self, y: float) -> int:
        breaks = self._breaks
        paragraph = max(0, bisect_right(breaks.tops, y, hi=len(self._paragraphs)) - 1)
        lines, y = breaks.paragraphs[paragraph], y - breaks.tops[paragraph]
        row = bisect_right(lines.tops, y) - 1 if lines.tops else int(y // max(1, self.typesetter.line_height))
        return min(self._last_line, breaks.first_lines[paragraph] + max(0, min(row, len(lines.starts) - 1)))

    def indices_of(self, number: int) -> range:
        paragraph, row = self._locate(number)
        _, start, end = self._characters(paragraph, row)
        return range(self._starts[paragraph] + start, self._starts[paragraph] + end)

    def line_of(self, index: int) -> int:
        paragraph = bisect_right(self._starts, index, hi=len(self._paragraphs)) - 1
        row = bisect_right(self._breaks.paragraphs[paragraph].starts, index - self._starts[paragraph]) - 1
        return min(self._last_line, self._breaks.first_lines[paragraph] + row)

    def line(self, number: int, edge: int | None = None) -> Line:
        if not 0 <= number <= self._last_line:
            raise IndexError(f"no line {number}")
        paragraph, row = self._locate(number)
        left, right = self._extent(paragraph, row)
        is_whole = number != self._clamped_line and (edge is None or right <= edge)
        if is_whole and (plain := self._plain(paragraph, row, left)) is not None:
            return Line(left, right, plain.glyphs())
        placed = self.placed_line(number, edge)
        return Line(placed.left, placed.right, placed.glyphs())

    def placed_line(self, number: int, edge: int | None = None) -> PlacedLine:
        placed, rtl = self._place(*self._locate(number)), self.typesetter.style.rtl
        if edge is not None and (placed.left < edge if rtl else placed.right > edge):
            placed.end_with_ellipsis(edge)
        elif number == self._clamped_line:
            placed.end_with_ellipsis(0 if rtl else self.width)
        return placed

    def caret(self, index: int) -> tuple[int, int, int]:
        number = self.line_of(max(0, index))
        paragraph, row = self._locate(number)
        source, start, end = self._characters(paragraph, row)
        index = max(start, min(index - self._starts[paragraph], end))
        plain = self._plain(paragraph, row, self._extent(paragraph, row)[0])
        x = self._place(paragraph, row).caret_x(index - start) if plain is None else plain.caret_x(index)
        metrics, baseline = self.typesetter.metrics, self.baseline_of(number)
        if source.marks:
            metrics = self.typesetter.shaper.marked(source.marks[min(index, end - 1)]).metrics
        return x, baseline - metrics.ascent, baseline + metrics.descent

    def lines_kept_from(self, old: WrappedText, numbers: range) -> list[tuple[int, int]]:
        if not isinstance(old, WrappedBlock) or not numbers:
            return []
        if (old.typesetter, old.width) != (self.typesetter, self.width):
            return []
        kept: list[tuple[int, int]] = []
        firsts, old_firsts = self._breaks.first_lines, old._breaks.first_lines
        added = len(self._paragraphs) - len(old._paragraphs)
        for index in range(self._locate(numbers[0])[0], self._locate(numbers[-1])[0] + 1):
            rows = range(max(numbers.start, firsts[index]), min(numbers.stop, firsts[index + 1]))
            for was in (index, index - added):
                if 0 <= was < len(old._paragraphs) and old._paragraphs[was] is self._paragraphs[index]:
                    shift = old_firsts[was] - firsts[index]
                    kept += zip(rows, range(rows.start + shift, rows.stop + shift), strict=True)
                    break
            else:  # the paragraph that was edited
                if index < len(old._paragraphs) and old_firsts[index] == firsts[index]:
                    first, shared = firsts[index], range(rows.start, min(rows.stop, old_firsts[index + 1]))
                    kept += [
                        (n, n) for n in shared if self._contents(index, n - first) == old._contents(index, n - first)
                    ]
        if self._clamped_line is None and old._clamped_line is None:
            return kept
        return [(number, was) for number, was in kept if number != self._clamped_line and was != old._clamped_line]

    def _contents(self, paragraph: int, row: int) -> tuple[object, ...]:
        """All that a line's glyphs follow from."""
        source, start, end = self._characters(paragraph, row)
        first, last = source.segment_at(start), source.segment_at(end - 1) + 1
        widths = self._breaks.paragraphs[paragraph].widths[row], self._spare(paragraph, row)
        return widths, end - start, start - source.starts[first], source.segments[first:last], source.levels[start:end]

    def _span_metrics(self, number: int) -> Iterator[Metrics]:
        source, start, end = self._characters(*self._locate(number))
        return (self.typesetter.shaper.marked(mark).metrics for mark in set(source.marks[start:end]))

    def _locate(self, number: int) -> tuple[int, int]:
        """A line's paragraph, and its row in that paragraph."""
        paragraph = bisect_right(self._breaks.first_lines, number) - 1
        return paragraph, number - self._breaks.first_lines[paragraph]

    def _extent(self, paragraph: int, row: int) -> tuple[int, int]:
        """Before it is justified."""
        width = self._breaks.paragraphs[paragraph].widths[row]
        left = self.typesetter.line_left(width, self.width)
        return left, left + width

    def _spare(self, paragraph: int, row: int) -> int:
        """What justifying has to share out."""
        if self.typesetter.style.text_align != "justify":
            return 0
        widths = self._breaks.paragraphs[paragraph].widths
        return max(0, self.width - widths[row]) if row + 1 < len(widths) else 0

    def _characters(self, paragraph: int, row: int) -> tuple[Paragraph, int, int]:
        source, starts = self._paragraphs[paragraph], self._breaks.paragraphs[paragraph].starts
        return source, starts[row], starts[row + 1] if row + 1 < len(starts) else len(source.text)

    def _place(self, paragraph: int, row: int) -> PlacedLine:
        (source, start, end), (left, right) = self._characters(paragraph, row), self._extent(paragraph, row)
        return PlacedLine(source, self.typesetter.shaper, start, end, left, right, self._spare(paragraph, row))

    def _plain(self, paragraph: int, row: int, left: int) -> PlainLine | None:
        source, start, end = self._characters(paragraph, row)
        return None if self._spare(paragraph, row) else PlainLine.of(source, self.typesetter.shaper, start, end, left)
