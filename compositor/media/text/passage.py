"""Any text at all: its paragraphs, of which an edit redoes only those that it touches."""

from array import array
from bisect import bisect_right
from operator import attrgetter
from typing import TYPE_CHECKING, NamedTuple

from compositor.media.text.edits import Edit, difference, offsets, patched_max, spliced_offsets
from compositor.media.text.lines import PlacedLine, PlainLine
from compositor.media.text.paragraph import Paragraph
from compositor.media.text.pieces import span_all
from compositor.media.text.results import Line, ShapedText, WrappedText
from compositor.media.text.wrapping import Breaks, break_lines

if TYPE_CHECKING:
    from compositor.media.text.typesetter import Typesetter

_UNLIMITED = 1 << 62
_min_width, _max_width, _reach, _widest = map(attrgetter, ("min_width", "max_width", "reach", "widest"))


class _Flow(NamedTuple):
    """The lines of every paragraph at one limit."""

    limit: int
    breaks: list[Breaks]
    first_lines: "array[int]"  # the number of each paragraph's first line, then the number of lines
    widest: int


class Passage(ShapedText):
    """`starts` holds the index of each paragraph's first character, then one more than the text's length."""

    __slots__ = ("_edit", "_flows", "_flows_before_edit", "_min_width", "paragraphs", "reach", "starts")

    def __init__(self, text: str, typesetter: "Typesetter", previous: "Passage | None" = None) -> None:
        self.typesetter = typesetter
        self.text = text
        self._last = self._before_last = None
        self._min_width: int | None = None
        self._flows: tuple[_Flow, ...] = ()
        self._flows_before_edit = previous._flows if previous else ()
        if previous is None:
            parts = self._split(text)
            self.paragraphs = [Paragraph(part, typesetter.maker) for part in parts]
            self.starts = offsets([len(part) + 1 for part in parts])
            self.reach = span_all(map(_reach, self.paragraphs), typesetter.maker.plain_reach)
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

    def _patch(self, old: "Passage") -> None:
        maker = self.typesetter.maker
        start, old_end, new_end = difference(old.text, self.text)
        first, last = bisect_right(old.starts, start) - 1, bisect_right(old.starts, old_end)
        parts = self._split(self.text[old.starts[first] : old.starts[last] - 1 + new_end - old_end])
        self._edit = edit = Edit(first, last, first + len(parts))
        origins = {number: old.paragraphs[origin] for number, origin in _origins(edit).items()}
        added = [Paragraph(part, maker, origins.get(number)) for number, part in enumerate(parts, first)]
        removed = old.paragraphs[first:last]
        self.paragraphs = old.paragraphs.copy()
        self.paragraphs[first:last] = added
        self.starts = spliced_offsets(old.starts, first, last, [len(part) + 1 for part in parts])
        same_reach = set(map(_reach, added)) == set(map(_reach, removed))
        self.reach = old.reach if same_reach else span_all(map(_reach, self.paragraphs), maker.plain_reach)
        self.max_width = patched_max(old.max_width, _max_width, removed, added, self.paragraphs)

    def _wrap(self, width: int) -> WrappedText:
        limit = max(0, width) if self.typesetter.maker.wraps and width < self.max_width else _UNLIMITED
        flow = next((flow for flow in self._flows if flow.limit == limit), None)
        if flow is None:
            earlier = next((flow for flow in self._flows_before_edit if flow.limit == limit), None)
            flow = self._flow(limit) if earlier is None else self._reflow(earlier)
            self._flows = (flow, *self._flows[:1])
        return WrappedPassage(self, flow, width)

    def _flow(self, limit: int) -> _Flow:
        maker = self.typesetter.maker
        breaks = [break_lines(paragraph, maker, limit) for paragraph in self.paragraphs]
        return _Flow(limit, breaks, offsets([len(lines.starts) for lines in breaks]), max(map(_widest, breaks)))

    def _reflow(self, old: _Flow) -> _Flow:
        first, old_end, new_end = self._edit
        origins = {number: old.breaks[origin] for number, origin in _origins(self._edit).items()}
        added = [
            break_lines(self.paragraphs[number], self.typesetter.maker, old.limit, origins.get(number))
            for number in range(first, new_end)
        ]
        breaks = old.breaks.copy()
        breaks[first:old_end] = added
        first_lines = spliced_offsets(old.first_lines, first, old_end, [len(lines.starts) for lines in added])
        widest = patched_max(old.widest, _widest, old.breaks[first:old_end], added, breaks)
        return _Flow(old.limit, breaks, first_lines, widest)


def _origins(edit: Edit) -> dict[int, int]:
    """The old paragraphs that the first and last new ones have most in common with."""
    return {edit.new_end - 1: edit.old_end - 1, edit.start: edit.start}


class WrappedPassage(WrappedText):
    __slots__ = ("_flow", "_paragraphs", "_starts")

    def __init__(self, passage: Passage, flow: _Flow, width: int) -> None:
        self.typesetter = passage.typesetter
        self._paragraphs, self._starts, self._reach = passage.paragraphs, passage.starts, passage.reach
        self._flow, self._width = flow, width
        self.left = self.typesetter.line_left(flow.widest, width)  # however they align, it spans the others
        self.right = self.left + flow.widest
        last = self._paragraphs[-1].text
        if self.typesetter.maker.collapses:
            last = last.lstrip(self.typesetter.maker.white_space)
        self.line_count = flow.first_lines[-1] - (len(self._paragraphs) > 1 and not last)

    def line(self, number: int) -> Line:
        if not 0 <= number < self._flow.first_lines[-1]:
            raise IndexError(f"no line {number}")
        paragraph, row = self._locate(number)
        return Line(*self._extent(paragraph, row), self._place_quickly(paragraph, row).glyphs())

    def caret(self, index: int) -> tuple[int, int, int]:
        index = max(0, min(index, self._starts[-1] - 1))
        paragraph = bisect_right(self._starts, index) - 1
        index -= self._starts[paragraph]
        row = bisect_right(self._flow.breaks[paragraph].starts, index) - 1
        baseline = (self._flow.first_lines[paragraph] + row) * self.line_height + self.baseline
        metrics = self.typesetter.metrics
        return self._place_quickly(paragraph, row).caret_x(index), baseline - metrics.ascent, baseline + metrics.descent

    def index_at(self, x: int, y: int) -> int:
        number = max(0, min(y // max(1, self.line_height), self._flow.first_lines[-1] - 1))
        paragraph, row = self._locate(number)
        return self._starts[paragraph] + self._place(paragraph, row).index_at(x)

    def lines_kept_from(self, old: WrappedText, numbers: range) -> list[tuple[int, int]]:
        if (
            not isinstance(old, WrappedPassage)
            or (old.typesetter, old._width) != (self.typesetter, self._width)
            or not numbers
        ):
            return []
        kept: list[tuple[int, int]] = []
        firsts, old_firsts, added = (
            self._flow.first_lines,
            old._flow.first_lines,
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
        first, last = source.piece_at(start), source.piece_at(end - 1) + 1
        width = self._flow.breaks[paragraph].widths[row]
        return width, end - start, start - source.starts[first], source.pieces[first:last], source.levels[start:end]

    def _locate(self, number: int) -> tuple[int, int]:
        """A line's paragraph, and its row in that paragraph."""
        paragraph = bisect_right(self._flow.first_lines, number) - 1
        return paragraph, number - self._flow.first_lines[paragraph]

    def _extent(self, paragraph: int, row: int) -> tuple[int, int]:
        width = self._flow.breaks[paragraph].widths[row]
        left = self.typesetter.line_left(width, self._width)
        return left, left + width

    def _span(self, paragraph: int, row: int) -> tuple[Paragraph, int, int]:
        source, starts = self._paragraphs[paragraph], self._flow.breaks[paragraph].starts
        return source, starts[row], starts[row + 1] if row + 1 < len(starts) else len(source.text)

    def _place(self, paragraph: int, row: int) -> PlacedLine:
        source, start, end = self._span(paragraph, row)
        return PlacedLine(source, self.typesetter.maker, start, end, *self._extent(paragraph, row))

    def _place_quickly(self, paragraph: int, row: int) -> PlainLine | PlacedLine:
        source, start, end = self._span(paragraph, row)
        left = self._extent(paragraph, row)[0]
        return PlainLine.of(source, self.typesetter.maker, start, end, left) or self._place(paragraph, row)
