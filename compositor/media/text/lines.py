"""One line in visual order: where its characters, glyphs and carets are."""

import re
from bisect import bisect_right
from collections.abc import Iterator, Sequence
from itertools import accumulate, pairwise
from operator import attrgetter, sub
from typing import NamedTuple

from compositor.geometry.rects import FAR
from compositor.media.text.fonts import Glyph
from compositor.media.text.paragraph import Paragraph
from compositor.media.text.segmentation import visual_order
from compositor.media.text.segments import Segment
from compositor.media.text.shaper import Shaper
from compositor.media.text.shaping import CLUSTER, ShapedWord

_advance, _has_tab = attrgetter("advance"), attrgetter("has_tab")
_STRETCHABLE = re.compile("[ \t\r\n\xa0]|[\u3001-\u30ff\u3400-\u9fff\uff01-\uff60](?=\\S)")  # by justifying
_LEVEL_RUNS = re.compile(rb"(.)\1*", re.DOTALL)


class PlainLine(NamedTuple):
    """A left-to-right line of whole segments. It gives what a PlacedLine would, without measuring each character."""

    segments: list[Segment]
    starts: Sequence[int]  # of each segment in the paragraph, and then of the next
    lefts: list[int]

    @classmethod
    def of(cls, paragraph: Paragraph, shaper: Shaper, start: int, end: int, left: int) -> "PlainLine | None":
        if paragraph.levels or shaper.style.rtl or start == end:
            return None
        first, last = paragraph.segment_at(start), paragraph.segment_at(end - 1) + 1
        segments, starts = paragraph.segments[first:last], paragraph.starts[first : last + 1]
        if starts[0] != start or starts[-1] != end or segments[-1].hyphen or any(map(_has_tab, segments)):
            return None
        return cls(segments, starts, list(accumulate(map(_advance, segments), initial=left)))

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
        return self.lefts[number] + segment.edges[-1] + sum(segment.spaces[:in_gap])


class Stretch(NamedTuple):
    """Some characters that lie side by side. `run` tells apart the runs of one direction on their line."""

    run: int
    left: int
    right: int


class PlacedLine:
    """Characters start..end of a paragraph, between `left` and `right`, past which white space may hang.

    Its methods count characters from the start of the line.
    """

    def __init__(
        self, paragraph: Paragraph, shaper: Shaper, start: int, end: int, left: int, right: int, spare: int = 0
    ) -> None:
        """It is justified by sharing out `spare`."""
        self._paragraph, self._shaper, self._start, self._end = paragraph, shaper, start, end
        self.length, self.left, self.right = end - start, left, right
        self.body_length = len(paragraph.text[start:end].rstrip(shaper.white_space))
        self.ellipsis: list[Glyph] = []
        self._shown = -FAR, FAR  # where characters are not hidden for the ellipsis
        self._hyphen: ShapedWord | None = None
        self._advances = advances = self._measure()
        if spare > 0:
            self._justify(spare)
        origin = self.right - sum(advances) if shaper.style.rtl else self.left
        self._start_edge = self.right if shaper.style.rtl else self.left
        self._levels = self._resolve_levels()
        if not self._levels:
            self._lefts = list(accumulate(advances, initial=origin))
            return
        self._lefts = [0] * len(advances)
        for index in visual_order(self._levels):
            self._lefts[index] = origin
            origin += advances[index]

    def end_with_ellipsis(self, edge: int) -> None:
        """Hide as many clusters as make room for one before that x, but never the first."""
        ellipsis, rtl = self._shaper.ellipsis, self._shaper.style.rtl
        width, way = sum(ellipsis.advances), -1 if rtl else 1
        clusters = [index for index, boundary in enumerate(self._boundaries()) if boundary == CLUSTER]
        ends = [(self.left if rtl else self.right) * way]  # all times `way`, so that further along is greater
        for start, end in pairwise([*clusters, self.length]):
            for _, left, right in self.stretches(start, end):
                ends.append(min(ends[0], -left if rtl else right))
        at = way * max((end for end in ends if end + width <= edge * way), default=min(ends))
        if rtl:
            self._shown, self.left = (at, FAR), at - width
        else:
            self._shown, self.right = (-FAR, at), at + width
        lefts = list(accumulate(ellipsis.advances, initial=at - width if rtl else at))
        self.ellipsis = [(font, glyph_id, lefts[index] + x, y) for index, font, glyph_id, x, y in ellipsis.glyphs]

    def glyphs(self) -> tuple[Glyph, ...]:
        return (*self.glyphs_between(0, self.length), *self.ellipsis)

    def glyphs_between(self, start: int, end: int) -> list[Glyph]:
        """A cluster's go with its first character."""
        lefts = self._lefts
        anchored = [
            (index + shift, font, glyph_id, x, y)
            for segment, shift in self._segments(start, end)
            for index, font, glyph_id, x, y in segment.glyphs_between(start - shift, end - shift)
        ]
        if self._hyphen is not None and end == self.length:
            anchored += [(end - 1, font, glyph_id, x, y) for _, font, glyph_id, x, y in self._hyphen.glyphs]
        if self.ellipsis:
            (low, high), advances = self._shown, self._advances
            shown = {index for index, *_ in anchored if low - advances[index] < lefts[index] < high}
            anchored = [(index, font, glyph_id, x, y) for index, font, glyph_id, x, y in anchored if index in shown]
        return [(font, glyph_id, lefts[index] + x, y) for index, font, glyph_id, x, y in anchored]

    def stretches(self, start: int, end: int) -> list[Stretch]:
        """Where those characters show."""
        runs = [run.span() for run in _LEVEL_RUNS.finditer(self._levels)] or [(0, self.length)]
        found, lefts, advances = [], self._lefts, self._advances
        for run, (first, last) in enumerate(runs):
            first, last = max(first, start), min(last, end) - 1
            if first <= last:
                left = max(self._shown[0], min(lefts[first], lefts[last]))
                right = min(self._shown[1], max(lefts[first] + advances[first], lefts[last] + advances[last]))
                if left < right:
                    found.append(Stretch(run, left, right))
        return found

    @property
    def end_edge(self) -> int:
        """Past any white space that hangs."""
        return self._start_edge + (-1 if self._shaper.style.rtl else 1) * sum(self._advances)

    def caret_x(self, index: int) -> int:
        """The leading edge of this character, or the trailing edge of the one before."""
        if not self.length:
            return self._start_edge
        trails = index >= self.length or (index > 0 and bool(self._levels) and self._goes_with_the_one_before(index))
        index = min(index, self.length) - trails
        rtl = bool(self._levels and self._levels[index] & 1)
        return self._lefts[index] + (self._advances[index] if rtl != trails else 0)

    def stops(self) -> list[int]:
        """Where a caret may stand. At a wrap, the end of the line is the start of the next."""
        stops = [index for index, boundary in enumerate(self._boundaries()) if boundary]
        return [*stops, self.length] if self._end == len(self._paragraph.text) else stops or [0]

    def index_at(self, x: int) -> int:
        """Of several at one place, as in white space that has collapsed, the one on the point's side."""
        way = -1 if self._shaper.style.rtl else 1

        def distance(index: int) -> tuple[int, int]:
            past = (x - self.caret_x(index)) * way
            return abs(past), -index if past > 0 and index <= self.body_length else index

        return min(self.stops(), key=distance)

    def _goes_with_the_one_before(self, index: int) -> bool:
        """Between two directions, a caret has two places, and each place two carets. This leaves one for each.

        It goes with the outer text, unless the inner text reaches an end of the line.
        """
        levels = self._levels
        before, after = levels[index - 1], levels[index]
        if before < after:
            return min(levels[index:]) <= before
        return before > after and min(levels[:index]) > after

    def _boundaries(self) -> bytearray:
        boundaries = bytearray()
        for segment, shift in self._segments(0, self.length):
            boundaries += (segment.boundaries + bytes([CLUSTER]) * len(segment.gap))[
                max(0, -shift) : self.length - shift
            ]
        return boundaries

    def _segments(self, start: int, end: int) -> Iterator[tuple[Segment, int]]:
        """With the index of each one's first character. The first and last may reach into other lines."""
        paragraph, origin = self._paragraph, self._start
        first, last = paragraph.segment_at(origin + start), paragraph.segment_at(origin + end - 1) + 1
        return zip(paragraph.segments[first:last], [at - origin for at in paragraph.starts[first:last]], strict=True)

    def _measure(self) -> list[int]:
        advances: list[int] = []
        x = 0
        for segment, shift in self._segments(0, self.length):
            edges = segment.edges[max(0, -shift) : self.length - shift + 1]
            advances += map(sub, edges[1:], edges)
            x += edges[-1] - edges[0]
            if segment.gap and shift + segment.length <= self.length:
                gap = self._shaper.gap_advances(segment, x)
                advances += gap
                x += sum(gap)
            elif segment.hyphen is not None and shift + segment.length == self.length:
                self._hyphen = segment.hyphen
                advances[-1] += segment.hyphen.advances[0]
        return advances

    def _justify(self, spare: int) -> None:
        body, advances = self._paragraph.text[self._start : self._start + self.body_length], self._advances
        if "\t" in body and not self._shaper.collapses:  # or what follows would leave its tab stop
            return
        places = [found.start() for found in _STRETCHABLE.finditer(body) if advances[found.start()]]
        for rank, index in enumerate(places):
            advances[index] += spare * (rank + 1) // len(places) - spare * rank // len(places)
        if places and self._shaper.style.rtl:
            self.left -= spare
        elif places:
            self.right += spare

    def _resolve_levels(self) -> bytes:
        """White space at the end of a line takes the paragraph's direction."""
        levels = self._paragraph.levels[self._start : self._end]
        return levels and levels[: self.body_length].ljust(len(levels), bytes([self._shaper.style.rtl]))
