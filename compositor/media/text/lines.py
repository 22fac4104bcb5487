"""One line in visual order: where its characters, glyphs and carets are."""

from bisect import bisect_right
from collections.abc import Iterator, Sequence
from itertools import accumulate
from operator import attrgetter, sub
from typing import NamedTuple

from compositor.media.text.fonts import Glyph
from compositor.media.text.paragraph import Paragraph
from compositor.media.text.segmentation import visual_order
from compositor.media.text.segments import Segment, Shaper
from compositor.media.text.shaping import CLUSTER

_advance, _has_tab = attrgetter("advance"), attrgetter("has_tab")


class PlainLine(NamedTuple):
    """A left-to-right line of whole segments. It gives what a PlacedLine would, without measuring each character."""

    shaper: Shaper
    segments: list[Segment]
    starts: Sequence[int]  # of each segment in the paragraph, and then of the next
    lefts: list[int]

    @classmethod
    def of(cls, paragraph: Paragraph, shaper: Shaper, start: int, end: int, left: int) -> "PlainLine | None":
        if paragraph.levels or shaper.style.rtl or start == end:
            return None
        first, last = paragraph.segment_at(start), paragraph.segment_at(end - 1) + 1
        segments, starts = paragraph.segments[first:last], paragraph.starts[first : last + 1]
        if starts[0] != start or starts[-1] != end or segments[-1].hyphenated or any(map(_has_tab, segments)):
            return None
        return cls(shaper, segments, starts, list(accumulate(map(_advance, segments), initial=left)))

    def glyphs(self) -> tuple[Glyph, ...]:
        glyphs = [
            (font, glyph_id, left + edges[index] + x, y)
            for segment, left in zip(self.segments, self.lefts, strict=False)
            for edges in (segment.edges,)
            for index, font, glyph_id, x, y in segment.glyphs
        ]
        return tuple(glyphs)

    def caret_x(self, index: int) -> int:
        if index >= self.starts[-1]:
            return self.lefts[-1]
        number = bisect_right(self.starts, index) - 1
        segment, offset = self.segments[number], index - self.starts[number]
        in_gap = offset - len(segment.boundaries)
        if in_gap <= 0:
            return self.lefts[number] + segment.edges[offset]
        return self.lefts[number] + segment.edges[-1] + sum(self.shaper.gap_advances(segment.gap[:in_gap], 0))


class PlacedLine:
    """Characters start..end of a paragraph, between `left` and `right`, past which white space may hang."""

    def __init__(self, paragraph: Paragraph, shaper: Shaper, start: int, end: int, left: int, right: int) -> None:
        self._paragraph, self._shaper, self._start, self._end = paragraph, shaper, start, end
        self._hyphenated = False
        self._advances = advances = self._measure()
        rtl = shaper.style.rtl
        self._start_edge = right if rtl else left
        origin = right - sum(advances) if rtl else left
        self._levels = self._resolve_levels()
        if not self._levels:
            self._lefts = list(accumulate(advances, initial=origin))
            return
        self._lefts = [0] * len(advances)
        for index in visual_order(self._levels):
            self._lefts[index] = origin
            origin += advances[index]

    def glyphs(self) -> tuple[Glyph, ...]:
        lefts = self._lefts
        glyphs: list[Glyph] = []
        for segment, start in self._segments():
            shift = start - self._start
            glyphs += [
                (font, glyph_id, lefts[index + shift] + x, y)
                for index, font, glyph_id, x, y in segment.glyphs_between(-shift, self._end - start)
            ]
        if self._hyphenated:
            left = lefts[self._end - self._start - 1]
            glyphs += [(font, glyph_id, left + x, y) for _, font, glyph_id, x, y in self._shaper.hyphen.glyphs]
        return tuple(glyphs)

    def caret_x(self, index: int) -> int:
        """The leading edge of this character; at the end, the trailing edge of the last."""
        if self._start == self._end:
            return self._start_edge
        at_end = index >= self._end
        index = min(index, self._end - 1) - self._start
        rtl = bool(self._levels and self._levels[index] & 1)
        return self._lefts[index] + (self._advances[index] if rtl != at_end else 0)

    def index_at(self, x: int) -> int:
        boundaries = bytearray()
        for segment, start in self._segments():
            first, last = max(0, self._start - start), self._end - start
            boundaries += segment.boundaries[first:last]
            if last > len(segment.boundaries):
                boundaries += bytes([CLUSTER]) * len(segment.gap)
        stops = [self._start + index for index, boundary in enumerate(boundaries) if boundary]
        if self._end == len(self._paragraph.text):
            stops.append(self._end)
        return min(stops, key=lambda index: abs(self.caret_x(index) - x), default=self._start)

    def _segments(self) -> Iterator[tuple[Segment, int]]:
        """With the index of each one's first character. The first and last may reach into other lines."""
        paragraph = self._paragraph
        first, last = paragraph.segment_at(self._start), paragraph.segment_at(self._end - 1) + 1
        return zip(paragraph.segments[first:last], paragraph.starts[first:last], strict=True)

    def _measure(self) -> list[int]:
        advances: list[int] = []
        x = 0
        for segment, start in self._segments():
            edges = segment.edges[max(0, self._start - start) : self._end - start + 1]
            advances += map(sub, edges[1:], edges)
            x += edges[-1] - edges[0]
            if segment.gap and start + segment.length <= self._end:
                gap = self._shaper.gap_advances(segment.gap, x)
                advances += gap
                x += sum(gap)
            elif segment.hyphenated and start + segment.length == self._end:
                self._hyphenated = True
                advances[-1] += self._shaper.hyphen.advances[0]
        return advances

    def _resolve_levels(self) -> bytes:
        """White space at the end of a line takes the paragraph's direction."""
        levels = self._paragraph.levels[self._start : self._end]
        if not levels:
            return levels
        body = len(self._paragraph.text[self._start : self._end].rstrip(self._shaper.white_space))
        return levels[:body].ljust(len(levels), bytes([self._shaper.style.rtl]))
