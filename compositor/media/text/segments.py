"""Text as segments: the stretches between one break opportunity and the next, each with the white space after it.

As in Gecko, a line may break after any white space, and each word is shaped and broken on its own. So a
*token*, a word with its white space, always gives the same segments, and they are cached.
"""

import math
import re
from array import array
from bisect import bisect_left
from collections.abc import Iterable, Sequence
from itertools import accumulate, pairwise
from operator import itemgetter

from compositor.geometry.rects import Edges, span
from compositor.media.text.fallback import FontList
from compositor.media.text.fonts import Font
from compositor.media.text.segmentation import line_breaks, printable
from compositor.media.text.shaping import CLUSTER, AnchoredGlyph, ShapedWord
from compositor.style.computed import TextStyle
from compositor.support.cache import MIB, Cache

_SPACES_IN_TAB = 8
_SOFT_HYPHEN = "\xad"
_SENTENCE_GAP = "(?<=[\u3001\u3002\uff0c])(?=[\u4e00-\u9fff])"  # stands in for the spaces that Chinese lacks
_COLLAPSED_TOKENS = re.compile(rf"[ \t\r\n]*+[^ \t\r\n]+?(?:[ \t\r\n]+|\Z|{_SENTENCE_GAP})|[ \t\r\n]+")
_PRESERVED_TOKENS = re.compile(rf"[^ \t]+?(?:[ \t]+|\Z|{_SENTENCE_GAP})|[ \t]+")
_BYTES_PER_SEGMENT = 500
_BYTES_PER_CHAR = 130

_tokens: Cache[tuple["Shaper", str, bytes], tuple["Segment", ...]] = Cache(64 * MIB)


class Segment:
    """A body, which is drawn, and a gap of white space. Either may be empty. Never changed once it is made."""

    __slots__ = (
        "advance",
        "boundaries",
        "edges",
        "gap",
        "glyphs",
        "has_tab",
        "hyphenated",
        "length",
        "min_width",
        "opens_token",
        "reach",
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
    hyphenated: bool  # a line that ends here shows a hyphen
    width: int  # at the end of a line: without the gap, with any hyphen
    advance: int  # within a line
    min_width: int

    def can_cut(self, index: int) -> bool:
        """Whether `overflow-wrap` may break before this character of the body."""
        return self.boundaries[index] == CLUSTER

    def glyphs_between(self, start: int, end: int) -> Sequence[AnchoredGlyph]:
        whole = start <= 0 and end >= len(self.boundaries)
        return self.glyphs if whole else _glyphs_between(self.glyphs, start, end)


def _glyphs_between(glyphs: Sequence[AnchoredGlyph], start: int, end: int) -> Sequence[AnchoredGlyph]:
    return glyphs[bisect_left(glyphs, start, key=itemgetter(0)) : bisect_left(glyphs, end, key=itemgetter(0))]


def font_reach(font: Font, x: int = 0, y: int = 0) -> Edges:
    left, top, right, bottom = font.box
    return math.floor(left) + x, math.floor(top) + y, math.ceil(right) + x, math.ceil(bottom) + y


def span_all(reaches: Iterable[Edges], start: Edges) -> Edges:
    for reach in set(reaches):
        start = span(start, reach)
    return start


class Shaper:
    """Cuts and shapes text in one style."""

    def __init__(self, style: TextStyle, fonts: FontList) -> None:
        self.style = style
        self.fonts = fonts
        self.collapses = style.white_space not in ("pre", "pre-wrap")
        self.wraps = style.white_space not in ("pre", "nowrap")
        self.white_space = " \t\r\n" if self.collapses else " \t"
        self.plain_reach = font_reach(fonts.primary)
        self.space = sum(self.shape_word(" ").advances)
        self._least_tab = sum(self.shape_word("0").advances) // 2
        self.hyphen = self.shape_word("\u2010" if fonts.primary.face.glyph_of("\u2010") else "-")
        self._find_tokens = (_COLLAPSED_TOKENS if self.collapses else _PRESERVED_TOKENS).findall

    def shape_word(self, word: str, directions: bytes = b"") -> ShapedWord:
        return ShapedWord(word, directions, self.fonts, self.style)

    def segments(self, text: str, directions: bytes = b"") -> list[Segment]:
        """`directions` holds 1 for each right-to-left character, or is empty."""
        segments: list[Segment] = []
        start, own = 0, b""
        for token in self._find_tokens(text):
            if directions:
                own = directions[start : start + len(token)]
                own = own if 1 in own else b""
                start += len(token)
            key = (self, token, own)
            found = _tokens.get(key)
            if found is None:
                found = self._cut(token, own)
                _tokens.put(key, found, len(found) * _BYTES_PER_SEGMENT + len(token) * _BYTES_PER_CHAR)
            segments += found
        return segments

    def gap_advances(self, gap: str, x: int) -> list[int]:
        """For each character of white space that starts `x` from the start of its line."""
        if self.collapses:
            return [self.space, *[0] * (len(gap) - 1)] if gap else []
        advances = []
        tab = self.space * _SPACES_IN_TAB
        for char in gap:
            advance = self.space
            if char == "\t" and tab:
                advance = -(-(x + max(1, self._least_tab)) // tab) * tab - x
            advances.append(advance)
            x += advance
        return advances

    def end_of_tabs(self, segment: Segment, x: int) -> int:
        """Where a segment that starts at `x` ends a line: its spaces hang, but its tabs do not."""
        x += segment.advance
        return x + sum(self.gap_advances(segment.gap.rstrip(" "), x))

    def _cut(self, token: str, directions: bytes) -> tuple[Segment, ...]:
        body = token.rstrip(self.white_space)
        word = body.lstrip(self.white_space)
        indent = len(body) - len(word)  # white space that opens a paragraph, and collapses to nothing
        word = printable(word)
        shaped = self.shape_word("\u200b" * indent + word, directions)
        breaks = [indent + index for index in line_breaks(word)] if self.wraps else []
        cuts = [0, *(index for index in breaks if shaped.boundaries[index] == CLUSTER)]
        inner = [self._segment(shaped, start, end, "", body[end - 1] == _SOFT_HYPHEN) for start, end in pairwise(cuts)]
        return *inner, self._segment(shaped, cuts[-1], len(body), token[len(body) :], False)

    def _segment(self, shaped: ShapedWord, start: int, end: int, gap: str, hyphenated: bool) -> Segment:
        segment = Segment()
        segment.length = end - start + len(gap)
        segment.opens_token = start == 0
        segment.edges = edges = array("q", accumulate(shaped.advances[start:end], initial=0))
        segment.boundaries = bytes(shaped.boundaries[start:end])
        glyphs = shaped.glyphs
        if end - start < len(shaped.advances):
            own = _glyphs_between(glyphs, start, end)
            glyphs = [(index - start, font, glyph, x, y) for index, font, glyph, x, y in own]
        segment.glyphs = tuple(glyphs)
        segment.reach = self._reach(glyphs + self.hyphen.glyphs if hyphenated else glyphs)
        segment.gap = gap
        segment.has_tab = not self.collapses and "\t" in gap
        segment.hyphenated = hyphenated
        segment.min_width = segment.width = edges[-1] + (self.hyphen.advances[0] if hyphenated else 0)
        segment.advance = edges[-1] + (0 if segment.has_tab else sum(self.gap_advances(gap, 0)))
        if segment.has_tab:
            segment.min_width = self.end_of_tabs(segment, 0)
        if self.style.overflow_wrap == "anywhere":
            cuts = [0, *(edges[index] for index in range(end - start) if segment.can_cut(index)), edges[-1]]
            segment.min_width = max(after - before for before, after in pairwise(cuts))
        return segment

    def _reach(self, glyphs: list[AnchoredGlyph]) -> Edges:
        primary = self.fonts.primary
        unusual = {(font, x, y) for _, font, _, x, y in glyphs if x or y or font is not primary}
        return span_all((font_reach(*place) for place in unusual), self.plain_reach) if unusual else self.plain_reach
