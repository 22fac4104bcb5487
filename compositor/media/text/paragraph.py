"""The text between two forced breaks, shaped but not yet wrapped."""

from bisect import bisect_right
from operator import attrgetter

from compositor.media.text.edits import Edit, marked_difference, offsets, patched_max, spliced_offsets, widened
from compositor.media.text.metrics import LineBox
from compositor.media.text.segmentation import bidi_levels
from compositor.media.text.segments import Segment, span_all
from compositor.media.text.shaper import OWN_MARK, Shaper

_PARITY = bytes(level & 1 for level in range(256))
_length, _advance, _min_width, _reach, _tall = map(attrgetter, ("length", "advance", "min_width", "reach", "tall"))


class Paragraph:
    """Never changed once it is made.

    `starts` holds the index of each segment's first character, then the text's length. `edit` spans the characters
    whose segments are not those of `previous`. `tall_parts` counts what may make a line taller than the strut.
    """

    __slots__ = (
        "_advance",
        "_last_line",
        "_widest_segment",
        "edit",
        "levels",
        "marks",
        "max_width",
        "min_width",
        "reach",
        "segments",
        "starts",
        "tall_parts",
        "text",
    )

    segments: list[Segment]

    def __init__(self, text: str, marks: str, shaper: Shaper, previous: "Paragraph | None" = None) -> None:
        """`marks` goes on to that of the newline, whose span is on the last line."""
        self._last_line = shaper.strut.holding(shaper.marked(marks[len(text) :]).strut) if marks else shaper.strut
        self.text = text = text.removesuffix("\r")
        self.marks = marks[: len(text)] if marks[: len(text)].strip(OWN_MARK) else ""
        self.levels = bidi_levels(text.replace("\t", " ") if shaper.collapses else text, shaper.style.rtl)
        self.edit: Edit | None = None
        if previous is None or not previous.segments:
            self.segments = shaper.segments(text, self.levels.translate(_PARITY), self.marks)
            self.tall_parts: int = sum(map(len, map(_tall, self.segments)))
            self.starts = offsets(map(_length, self.segments))
            self.reach = span_all(map(_reach, self.segments), shaper.plain_reach)
            self._advance: int = sum(map(_advance, self.segments))
            self._widest_segment: int = max(map(_min_width, self.segments), default=0)
        else:
            self._patch(previous, shaper)
        self._measure(shaper)

    def segment_at(self, index: int) -> int:
        return bisect_right(self.starts, index) - 1

    def is_even(self, shaper: Shaper) -> bool:
        """Whether every line is as tall as the strut."""
        return not self.tall_parts and self._last_line == shaper.strut

    def line_box(self, shaper: Shaper, start: int, end: int) -> LineBox:
        box = self._last_line if end == len(self.text) else shaper.strut
        first, last = self.segment_at(start), self.segment_at(end - 1) + 1
        for segment, at in zip(self.segments[first:last], self.starts[first:last], strict=False):
            for part in segment.tall:
                if at + part.start < end and at + part.end > start:
                    box = box.holding(part.box)
        return box

    def _patch(self, old: "Paragraph", shaper: Shaper) -> None:
        first, last = self._stale_segments(old)
        start, old_end = old.starts[first], old.starts[last]
        end = old_end + len(self.text) - len(old.text)
        added = shaper.segments(self.text[start:end], self.levels[start:end].translate(_PARITY), self.marks[start:end])
        self.edit = Edit(start, old_end, end)
        self.segments = old.segments.copy()
        self.segments[first:last] = added
        self.starts = spliced_offsets(old.starts, first, last, map(_length, added))
        removed = old.segments[first:last]
        self.tall_parts = old.tall_parts
        if old.tall_parts or any(map(_tall, added)):
            self.tall_parts += sum(map(len, map(_tall, added))) - sum(map(len, map(_tall, removed)))
        self._advance = old._advance + sum(map(_advance, added)) - sum(map(_advance, removed))
        self._widest_segment = patched_max(old._widest_segment, _min_width, removed, added, self.segments)
        same_reach = set(map(_reach, added)) == set(map(_reach, removed))
        self.reach = old.reach if same_reach else span_all(map(_reach, self.segments), shaper.plain_reach)

    def _stale_segments(self, old: "Paragraph") -> tuple[int, int]:
        """The range of whole tokens that the edit touches, or whose direction or style it changes."""
        edit = marked_difference(old.text, old.marks, self.text, self.marks)
        if old.levels or self.levels:
            edit = widened(edit, old.levels or bytes(len(old.text)), self.levels or bytes(len(self.text)))
        start, end, _ = edit
        segments, count = old.segments, len(old.segments)
        first = old.segment_at(max(0, start - 1))
        while not segments[first].opens_token:
            first -= 1
        last = old.segment_at(end)
        for _ in range(2):  # white space left at the very start joins the token after it
            last = min(last + 1, count)
            while last < count and not segments[last].opens_token:
                last += 1
        return first, last

    def _measure(self, shaper: Shaper) -> None:
        segments = self.segments
        self.max_width = self.min_width = 0
        if not segments:
            return
        advance = _advance_with_tabs(segments, shaper) if not shaper.collapses and "\t" in self.text else self._advance
        self.max_width = advance - (segments[-1].advance - segments[-1].width if shaper.collapses else 0)
        self.min_width = min(self.max_width, self._widest_segment) if shaper.wraps else self.max_width


def _advance_with_tabs(segments: list[Segment], shaper: Shaper) -> int:
    x = 0
    for segment in segments:
        x += segment.advance
        if segment.has_tab:
            x += sum(shaper.gap_advances(segment, x))
    return x
