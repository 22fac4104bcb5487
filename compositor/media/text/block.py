"""Any text at all: its paragraphs, of which an edit redoes only those that it touches."""

from bisect import bisect_right
from operator import attrgetter

from compositor.media.text.context import InlineContext
from compositor.media.text.edits import Edit, marked_difference, offsets, patched_max, spliced_offsets
from compositor.media.text.paragraph import Paragraph
from compositor.media.text.results import NO_LIMITS, LineLimits, ShapedText, WrappedText
from compositor.media.text.segments import span_all
from compositor.media.text.wrapped_block import BlockBreaks, WrappedBlock
from compositor.media.text.wrapping import Breaks, break_lines

_UNLIMITED = 1 << 62
_min_width, _max_width, _reach, _widest = map(attrgetter, ("min_width", "max_width", "reach", "widest"))


class TextBlock(ShapedText):
    """`starts` holds the index of each paragraph's first character, then one more than the text's length."""

    __slots__ = ("_breaks_before_edit", "_edit", "_min_width", "_recent_breaks", "paragraphs", "reach", "starts")

    def __init__(
        self,
        text: str,
        typesetter: InlineContext,
        previous: "TextBlock | None" = None,
        marks: str = "",
        limits: LineLimits = NO_LIMITS,
    ) -> None:
        self.typesetter = typesetter
        self.text, self.marks, self.limits = text, marks, limits
        self._last = self._before_last = None
        self._min_width: int | None = None
        self._recent_breaks: tuple[BlockBreaks, ...] = ()
        self._breaks_before_edit = previous._recent_breaks if previous else ()
        if previous is None:
            parts = self._split(text)
            self.starts = offsets([len(part) + 1 for part in parts])
            self.paragraphs = [self._paragraph(number, part, None) for number, part in enumerate(parts)]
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

    def _paragraph(self, number: int, text: str, previous: Paragraph | None) -> Paragraph:
        marks = self.marks and self.marks[self.starts[number] : self.starts[number + 1]]
        return Paragraph(text, marks, self.typesetter.shaper, previous)

    def _patch(self, old: "TextBlock") -> None:
        shaper = self.typesetter.shaper
        start, old_end, new_end = marked_difference(old.text, old.marks, self.text, self.marks)
        first, last = bisect_right(old.starts, start) - 1, bisect_right(old.starts, old_end)
        parts = self._split(self.text[old.starts[first] : old.starts[last] - 1 + new_end - old_end])
        self._edit = edit = Edit(first, last, first + len(parts))
        origins = {number: old.paragraphs[origin] for number, origin in _origins(edit).items()}
        self.starts = spliced_offsets(old.starts, first, last, [len(part) + 1 for part in parts])
        added = [self._paragraph(number, part, origins.get(number)) for number, part in enumerate(parts, first)]
        removed = old.paragraphs[first:last]
        self.paragraphs = old.paragraphs.copy()
        self.paragraphs[first:last] = added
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
        return WrappedBlock(self, self.paragraphs, self.starts, self.reach, breaks, width)

    def _break(self, limit: int) -> BlockBreaks:
        shaper = self.typesetter.shaper
        breaks = [break_lines(paragraph, shaper, limit) for paragraph in self.paragraphs]
        first_lines, tops = offsets([len(lines.starts) for lines in breaks]), offsets(map(self._height, breaks))
        return BlockBreaks(limit, breaks, first_lines, tops, max(map(_widest, breaks)))

    def _break_again(self, old: BlockBreaks) -> BlockBreaks:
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
        tops = spliced_offsets(old.tops, first, old_end, map(self._height, added))
        return BlockBreaks(old.limit, breaks, first_lines, tops, widest)

    def _height(self, lines: Breaks) -> int:
        return lines.tops[-1] if lines.tops else len(lines.starts) * self.typesetter.line_height


def _origins(edit: Edit) -> dict[int, int]:
    """The old paragraphs that the first and last new ones have most in common with."""
    return {edit.new_end - 1: edit.old_end - 1, edit.start: edit.start}
