"""Text as segments: the stretches between one break opportunity and the next, each with the white space after it."""

import math
from array import array
from bisect import bisect_left
from collections.abc import Iterable, Sequence
from operator import itemgetter
from typing import NamedTuple

from compositor.geometry.rects import Edges, span
from compositor.media.text.fonts import Font
from compositor.media.text.metrics import LineBox
from compositor.media.text.shaping import CLUSTER, AnchoredGlyph, ShapedWord


class TallPart(NamedTuple):
    """Characters of a segment whose span or fallback font needs more of a line than the strut gives."""

    start: int
    end: int
    box: LineBox


class Segment:
    """A body, which is drawn, and a gap of white space. Either may be empty. Never changed once it is made."""

    __slots__ = (
        "advance",
        "boundaries",
        "edges",
        "gap",
        "glyphs",
        "has_tab",
        "hyphen",
        "length",
        "min_width",
        "opens_token",
        "reach",
        "spaces",
        "tall",
        "width",
    )

    length: int  # in characters, with the gap
    opens_token: bool
    edges: "array[int]"  # the distance to each character of the body, and to its end
    boundaries: bytes  # what begins at each character of the body
    glyphs: tuple[AnchoredGlyph, ...]
    reach: Edges  # how far ink may go from the left edge of any character, on the baseline
    gap: str
    has_tab: bool  # if so, `advance` leaves out the gap, whose width depends on where it starts
    spaces: tuple[int, ...]  # the advance of each character of the gap; for a tab, that of a space
    hyphen: ShapedWord | None  # what a line that ends here shows
    tall: tuple[TallPart, ...]
    width: int  # at the end of a line: without the gap, with any hyphen
    advance: int  # within a line
    min_width: int

    def can_cut(self, index: int) -> bool:
        """Whether `overflow-wrap` may break before this character of the body."""
        return self.boundaries[index] == CLUSTER

    def glyphs_between(self, start: int, end: int) -> Sequence[AnchoredGlyph]:
        whole = start <= 0 and end >= len(self.boundaries)
        return self.glyphs if whole else glyphs_between(self.glyphs, start, end)


def glyphs_between(glyphs: Sequence[AnchoredGlyph], start: int, end: int) -> Sequence[AnchoredGlyph]:
    return glyphs[bisect_left(glyphs, start, key=itemgetter(0)) : bisect_left(glyphs, end, key=itemgetter(0))]


def font_reach(font: Font, x: int = 0, y: int = 0) -> Edges:
    left, top, right, bottom = font.box
    return math.floor(left) + x, math.floor(top) + y, math.ceil(right) + x, math.ceil(bottom) + y


def span_all(reaches: Iterable[Edges], start: Edges) -> Edges:
    for reach in set(reaches):
        start = span(start, reach)
    return start
