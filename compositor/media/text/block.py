"""Any text at all: its paragraphs, of which an edit redoes only those that it touches."""

from array import array
from bisect import bisect_right
from operator import attrgetter
from typing import NamedTuple

from compositor.media.text.context import InlineContext
from compositor.media.text.edits import Edit, difference, offsets, patched_max, spliced_offsets
from compositor.media.text.lines import PlacedLine, PlainLine
from compositor.media.text.paragraph import Paragraph
from compositor.media.text.results import Line, ShapedText, WrappedText
from compositor.media.text.segments import span_all
from compositor.media.text.wrapping import Breaks, break_lines

_UNLIMITED = 1 << 62
_min_width, _max_width, _reach, _widest = map(attrgetter, ("min_width", "max_width", "reach", "widest"))


class _BlockBreaks(NamedTuple):
    """The lines of every paragraph at one limit."""

    limit: int
    paragraphs: list[Breaks]
    first_lines: "array[int]"  # the number of each paragraph's first line, then the number of lines
    widest: int


class TextBlock(ShapedText):
    """`starts` holds the index of each paragraph's first character, then one more than the text's length."""

    __slots__ = ("_breaks_before_edit", "_edit", "_min_width", "_recent_breaks", "paragraphs", "reach", "starts")

    def __init__(self, text: str, typesetter: InlineContext, previous: "TextBlock | None" = None) -> None:
        self.typesetter = typesetter
        self.text = text
        self._last = self._before_last = None
        self._min_width: int | None = None
        self._recent_breaks: tuple[_BlockBreaks, ...] = ()
        self._breaks_before_edit = previous._recent_breaks if previous else ()
        if previous is None:
            parts = self._split(text)
            self.paragraphs = [Paragraph(part, typesetter.shaper) for part in parts]
            self.starts = offsets([len(part) + 1 for part in parts])
            self.reach = span_all(map(_reach, self.paragraphs), typesetter.shaper.plain_reach)
            self.max_width = max(map(_max_width, self.paragraphs))
        else:
            self._patch(previous)

    @property
    def min_width(self) -> int:
        if self._min_width is None:
            self._min_width = max(map(_min_width, self.paragraphs))
        return self._min_width

    def _split(self, text: str) -> list[str]:
        return [text] if self.typesetter.style.white_space in ("normal", "nowrap") else text.split("\n")

    def _patch(self, old: "TextBlock") -> None:
        shaper = self.typesetter.shaper
        start, old_end, new_end = difference(old.text, self.text)
        first, last = bisect_right(old.starts, start) - 1, bisect_right(old.starts, old_end)
        parts = self._split(self.text[old.starts[first] : old.starts[last] - 1 + new_end - old_end])
        self._edit = edit = Edit(first, last, first + len(parts))
        origins = {number: old.paragraphs[origin] for number, origin in _origins(edit).items()}
        added = [Paragraph(part, shaper, origins.get(number)) for number, part in enumerate(parts, first)]
        removed = old.paragraphs[first:last]
        self.paragraphs = old.paragraphs.copy()
        self.paragraphs[first:last] = added
        self.starts = spliced_offsets(old.starts, first, last, [len(part) + 1 for part in parts])
        same_reach = set(map(_reach, added)) == set(map(_reach, removed))
        self.reach = old.reach if same_reach else span_all(map(_reach, self.paragraphs), shaper.plain_reach)
        self.max_width = patched_max(old.max_width, _max_width, removed, added, self.paragraphs)

    def _wrap(self, width: int) -> WrappedText:
        limit = max(0, width) if self.typesetter.shaper.wraps and width < self.max_width else _UNLIMITED
        breaks = next((breaks for breaks in self._recent_breaks if breaks.limit == limit), None)
        if breaks is None:
            earlier = next((breaks for breaks in self._breaks_before_edit if breaks.limit == limit), None)
            breaks = self._break(limit) if earlier is None else self._break_again(earlier)
            self._recent_breaks = (breaks, *self._recent_breaks[:1])
        return WrappedBlock(self, breaks, width)

    def _break(self, limit: int) -> _BlockBreaks:
        shaper = self.typesetter.shaper
        breaks = [break_lines(paragraph, shaper, limit) for paragraph in self.paragraphs]
        return _BlockBreaks(limit, breaks, offsets([len(lines.starts) for lines in breaks]), max(map(_widest, breaks)))

    def _break_again(self, old: _BlockBreaks) -> _BlockBreaks:
        first, old_end, new_end = self._edit
        origins = {number: old.paragraphs[origin] for number, origin in _origins(self._edit).items()}
        added = [
            break_lines(self.paragraphs[number], self.typesetter.shaper, old.limit, origins.get(number))
            for number in range(first, new_end)
        ]
        breaks = old.paragraphs.copy()
        breaks[first:old_end] = added
        first_lines = spliced_offsets(old.first_lines, first, old_end, [len(lines.starts) for lines in added])
        widest = patched_max(old.widest, _widest, old.paragraphs[first:old_end], added, breaks)
        return _BlockBreaks(old.limit, breaks, first_lines, widest)


def _origins(edit: Edit) -> dict[int, int]:
    """The old paragraphs that the first and last new ones have most in common with."""
    return {edit.new_end - 1: edit.old_end - 1, edit.start: edit.start}


class WrappedBlock(WrappedText):
    __slots__ = ("_breaks", "_paragraphs", "_starts")

    def __init__(self, block: TextBlock, breaks: _BlockBreaks, width: int) -> None:
        self.typesetter = block.typesetter
        self._paragraphs, self._starts, self._reach = block.paragraphs, block.starts, block.reach
        self._breaks, self._width = breaks, width
        self.left = self.typesetter.line_left(breaks.widest, width)  # however they align, it spans the others
        self.right = self.left + breaks.widest
        last = self._paragraphs[-1].text
        if self.typesetter.shaper.collapses:
            last = last.lstrip(self.typesetter.shaper.white_space)
        self.line_count = breaks.first_lines[-1] - (len(self._paragraphs) > 1 and not last)

    def line(self, number: int) -> Line:
        if not 0 <= number < self._breaks.first_lines[-1]:
            raise IndexError(f"no line {number}")
        paragraph, row = self._locate(number)
        return Line(*self._extent(paragraph, row), self._place_quickly(paragraph, row).glyphs())

    def caret(self, index: int) -> tuple[int, int, int]:
        index = max(0, min(index, self._starts[-1] - 1))
        paragraph = bisect_right(self._starts, index) - 1
        index -= self._starts[paragraph]
        row = bisect_right(self._breaks.paragraphs[paragraph].starts, index) - 1
        baseline = (self._breaks.first_lines[paragraph] + row) * self.line_height + self.baseline
        metrics = self.typesetter.metrics
        return self._place_quickly(paragraph, row).caret_x(index), baseline - metrics.ascent, baseline + metrics.descent

    def index_at(self, x: int, y: int) -> int:
        number = max(0, min(y // max(1, self.line_height), self._breaks.first_lines[-1] - 1))
        paragraph, row = self._locate(number)
        return self._starts[paragraph] + self._place(paragraph, row).index_at(x)

    def lines_kept_from(self, old: WrappedText, numbers: range) -> list[tuple[int, int]]:
        if (
            not isinstance(old, WrappedBlock)
            or (old.typesetter, old._width) != (self.typesetter, self._width)
            or not numbers
        ):
            return []
        kept: list[tuple[int, int]] = []
        firsts, old_firsts, added = (
            self._breaks.first_lines,
            old._breaks.first_lines,
            len(self._paragraphs) - len(old._paragraphs),
        )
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
        return kept

    def _contents(self, paragraph: int, row: int) -> tuple[object, ...]:
        """All that a line's glyphs follow from."""
        source, start, end = self._span(paragraph, row)
        first, last = source.segment_at(start), source.segment_at(end - 1) + 1
        width = self._breaks.paragraphs[paragraph].widths[row]
        return width, end - start, start - source.starts[first], source.segments[first:last], source.levels[start:end]

    def _locate(self, number: int) -> tuple[int, int]:
        """A line's paragraph, and its row in that paragraph."""
        paragraph = bisect_right(self._breaks.first_lines, number) - 1
        return paragraph, number - self._breaks.first_lines[paragraph]

    def _extent(self, paragraph: int, row: int) -> tuple[int, int]:
        width = self._breaks.paragraphs[paragraph].widths[row]
        left = self.typesetter.line_left(width, self._width)
        return left, left + width

    def _span(self, paragraph: int, row: int) -> tuple[Paragraph, int, int]:
        source, starts = self._paragraphs[paragraph], self._breaks.paragraphs[paragraph].starts
        return source, starts[row], starts[row + 1] if row + 1 < len(starts) else len(source.text)

    def _place(self, paragraph: int, row: int) -> PlacedLine:
        source, start, end = self._span(paragraph, row)
        return PlacedLine(source, self.typesetter.shaper, start, end, *self._extent(paragraph, row))

    def _place_quickly(self, paragraph: int, row: int) -> PlainLine | PlacedLine:
        source, start, end = self._span(paragraph, row)
        left = self._extent(paragraph, row)[0]
        return PlainLine.of(source, self.typesetter.shaper, start, end, left) or self._place(paragraph, row)
