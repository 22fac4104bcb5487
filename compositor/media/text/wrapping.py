"""Filling a paragraph's lines, and refilling only those that an edit moves."""

from array import array
from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from compositor.media.text.edits import Edit, offsets, shifted
from compositor.media.text.metrics import LineBox
from compositor.media.text.paragraph import Paragraph
from compositor.media.text.segments import Segment
from compositor.media.text.shaper import Shaper


class Breaks(NamedTuple):
    """Each line's first character, and its width without the white space that hangs.

    `boxes` is empty if every line is as tall as the strut. If not, `tops` has the top of each, and then the height.
    """

    starts: Sequence[int]
    widths: Sequence[int]
    widest: int
    boxes: Sequence[LineBox] = ()
    tops: Sequence[int] = ()


def break_lines(paragraph: Paragraph, shaper: Shaper, limit: int, earlier: Breaks | None = None) -> Breaks:
    """`earlier` is the result, at the same limit, for the paragraph that this one was edited from."""
    head = tail = 0  # lines at each end that are as they were
    if paragraph.max_width <= limit or not shaper.wraps:
        breaks = Breaks((0,), (paragraph.max_width,), paragraph.max_width)
    elif earlier is not None and paragraph.edit is not None and isinstance(earlier.starts, array):
        breaks, head, tail = _refill(paragraph, shaper, limit, earlier.starts, earlier.widths, paragraph.edit)
    else:
        starts, widths = zip(*_fill(paragraph, shaper, limit, 0), strict=True)
        breaks = Breaks(array("q", starts), widths, max(widths))
    if paragraph.is_even(shaper):
        return breaks
    old = () if earlier is None else earlier.boxes or [shaper.strut] * len(earlier.starts)
    edges = (
        breaks.starts[head : len(breaks.starts) - tail + 1] if tail else [*breaks.starts[head:], len(paragraph.text)]
    )
    boxes = [*old[:head], *(paragraph.line_box(shaper, start, end) for start, end in pairwise(edges))]
    if tail:  # the last follows the newline's style, which is in no segment
        boxes += old[-tail:-1]
        boxes.append(paragraph.line_box(shaper, breaks.starts[-1], len(paragraph.text)))
    return breaks._replace(boxes=boxes, tops=offsets(map(sum, boxes)))


def _refill(
    paragraph: Paragraph, shaper: Shaper, limit: int, old_starts: "array[int]", old_widths: Sequence[int], edit: Edit
) -> tuple[Breaks, int, int]:
    """With the numbers of lines that it kept at the start and at the end."""
    kept = max(0, bisect_right(old_starts, edit.start) - 2)  # the line before may now take the edited word
    starts, widths = old_starts[:kept], list(old_widths[:kept])
    growth, tail = edit.new_end - edit.old_end, 0
    for start, width in _fill(paragraph, shaper, limit, old_starts[kept]):
        if start >= edit.new_end:
            same = bisect_left(old_starts, start - growth)
            if same < len(old_starts) and old_starts[same] == start - growth:
                widths += old_widths[same:]
                starts += shifted(old_starts[same:], growth)
                tail = len(old_starts) - same
                break
        starts.append(start)
        widths.append(width)
    return Breaks(starts, widths, max(widths)), kept, tail


def _fill(paragraph: Paragraph, shaper: Shaper, limit: int, start: int) -> Iterator[tuple[int, int]]:
    """The start and width of each line from `start` on. They depend on nothing before it."""
    segments, starts, count = paragraph.segments, paragraph.starts, len(paragraph.segments)
    cuts_words = shaper.cuts_words
    index = paragraph.segment_at(start)
    while index < count:
        segment = segments[index]
        offset = start - starts[index]
        while cuts_words and segment.width - segment.edges[offset] > limit and (cut := _cut(segment, offset, limit)):
            yield start, segment.edges[cut] - segment.edges[offset]
            start, offset = start + cut - offset, cut
        x = -segment.edges[offset]
        end = shaper.end_of_tabs(segment, x) if segment.has_tab else x + segment.width
        while True:
            width = end
            x += segment.advance
            if segment.has_tab:
                x += sum(shaper.gap_advances(segment, x))
            index += 1
            if index == count:
                if not shaper.collapses:  # before a forced break, white space hangs only where it does not fit
                    width = max(width, min(x, limit))
                break
            segment = segments[index]
            end = shaper.end_of_tabs(segment, x) if segment.has_tab else x + segment.width
            if end > limit:
                break
        yield start, width
        start = starts[index]


def _cut(segment: Segment, offset: int, limit: int) -> int | None:
    """The last cut after `offset` that fits, or else the first one. Both sides keep something with a width."""
    edges = segment.edges
    least = bisect_right(edges, edges[offset])
    end = bisect_left(edges, edges[-1])
    fitting = min(bisect_right(edges, edges[offset] + limit), end)
    for candidates in (range(fitting - 1, least - 1, -1), range(max(fitting, least), end)):
        for index in candidates:
            if segment.can_cut(index):
                return index
    return None
