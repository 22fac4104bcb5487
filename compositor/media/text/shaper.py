"""Cutting text into segments, and shaping them.

As in Gecko, a line may break after any white space, and each word is shaped and broken on its own. So a
*token*, a word with its white space, always gives the same segments, and they are cached.

Where spans change the style, text comes with *marks*: a string as long as itself, which stands for the style of each
character. Slicing, comparing and hashing those costs no more than it does for the text.
"""

import re
from array import array
from collections.abc import Iterator, Sequence
from itertools import accumulate, chain, groupby, pairwise, repeat
from operator import itemgetter

from compositor.geometry.rects import Edges, span
from compositor.media.text.casing import recased
from compositor.media.text.fallback import FontList
from compositor.media.text.fonts import Font
from compositor.media.text.metrics import LineBox, read_metrics, strut_of
from compositor.media.text.segmentation import line_breaks, printable
from compositor.media.text.segments import Segment, TallPart, font_reach, glyphs_between, span_all
from compositor.media.text.shaping import CLUSTER, AnchoredGlyph, ShapedWord
from compositor.style.computed import TextStyle
from compositor.support.cache import MIB, Cache

OWN_MARK = "\0"  # for the style of the frame itself
_SPACES_IN_TAB = 8
_SOFT_HYPHEN = "\xad"
_SENTENCE_GAP = "(?<=[\u3001\u3002\uff0c])(?=[\u4e00-\u9fff])"  # stands in for the spaces that Chinese lacks
_COLLAPSED_TOKENS = re.compile(rf"[ \t\r\n]*+[^ \t\r\n]+?(?:[ \t\r\n]+|\Z|{_SENTENCE_GAP})|[ \t\r\n]+")
_PRESERVED_TOKENS = re.compile(rf"[^ \t]+?(?:[ \t]+|\Z|{_SENTENCE_GAP})|[ \t]+")
_BYTES_PER_SEGMENT = 500
_BYTES_PER_CHAR = 130
_font = itemgetter(1)

_tokens: Cache[tuple["Shaper", str, bytes, str], tuple[Segment, ...]] = Cache(64 * MIB)


class Shaper:
    """For one style, and for spans within it."""

    def __init__(self, style: TextStyle, fonts: FontList) -> None:
        self.style = style
        self.fonts = fonts
        self.collapses = style.white_space not in ("pre", "pre-wrap")
        self.wraps = style.white_space not in ("pre", "nowrap")
        self.cuts_anywhere = style.overflow_wrap == "anywhere" or style.word_break == "break-word"
        self.cuts_words = self.cuts_anywhere or style.overflow_wrap == "break-word"
        self.white_space = " \t\r\n" if self.collapses else " \t"
        self.metrics = read_metrics(fonts.primary, fonts.units)
        self.strut = strut_of(self.metrics, fonts.primary, style.line_height)
        self.space = sum(self.shape_word(" ").advances)
        self._least_tab = sum(self.shape_word("0").advances) // 2
        has = fonts.primary.face.glyph_of
        self.hyphen = self.shape_word("\u2010" if has("\u2010") else "-")
        self.ellipsis = self.shape_word("\u2026" if has("\u2026") else "...")
        self.plain_reach = font_reach(fonts.primary)
        self.plain_reach = self._reach(self.ellipsis.glyphs)  # any line may be cut short
        self._find_tokens = (_COLLAPSED_TOKENS if self.collapses else _PRESERVED_TOKENS).findall
        self._marks: dict[Shaper, str] = {}
        self._marked: dict[str, Shaper] = {}
        self._fallback_boxes: dict[Font, LineBox] = {}

    def mark_of(self, span_shaper: "Shaper") -> str:
        if span_shaper is self:
            return OWN_MARK
        if span_shaper not in self._marks:
            mark = self._marks[span_shaper] = chr(len(self._marks) + 1)
            self._marked[mark] = span_shaper
        return self._marks[span_shaper]

    def marked(self, mark: str) -> "Shaper":
        return self._marked.get(mark, self)

    def shape_word(self, word: str) -> ShapedWord:
        """As it is, with no `text-transform`."""
        return ShapedWord(word, b"", self.fonts)

    def segments(self, text: str, directions: bytes = b"", marks: str = "") -> list[Segment]:
        """`directions` holds 1 for each right-to-left character. It and `marks` may be empty."""
        segments: list[Segment] = []
        start, own_directions, own_marks = 0, b"", ""
        for token in self._find_tokens(text):
            if directions or marks:
                end = start + len(token)
                own_directions, own_marks, start = directions[start:end], marks[start:end], end
                own_directions = own_directions if 1 in own_directions else b""
                own_marks = own_marks if own_marks.strip(OWN_MARK) else ""
            key = (self, token, own_directions, own_marks)
            found = _tokens.get(key)
            if found is None:
                found = self._cut(token, own_directions, [*map(self.marked, own_marks)] or [self] * len(token))
                _tokens.put(key, found, len(found) * _BYTES_PER_SEGMENT + len(token) * _BYTES_PER_CHAR)
            segments += found
        return segments

    def gap_advances(self, segment: Segment, x: int) -> Sequence[int]:
        """For each character of its white space, when that starts `x` from the start of its line."""
        if not segment.has_tab:
            return segment.spaces
        advances = []
        tab = self.space * _SPACES_IN_TAB
        for char, advance in zip(segment.gap, segment.spaces, strict=True):
            if char == "\t" and tab:
                advance = -(-(x + max(1, self._least_tab)) // tab) * tab - x
            advances.append(advance)
            x += advance
        return advances

    def end_of_tabs(self, segment: Segment, x: int) -> int:
        """Where a segment that starts at `x` ends a line: its spaces hang, but its tabs do not."""
        x += segment.advance
        return x + sum(self.gap_advances(segment, x)[: len(segment.gap.rstrip(" "))])

    def _cut(self, token: str, directions: bytes, shapers: "list[Shaper]") -> tuple[Segment, ...]:
        """`shapers` has that of each character."""
        body = token.rstrip(self.white_space)
        word = body.lstrip(self.white_space)
        indent = len(body) - len(word)  # white space that opens a paragraph, and collapses to nothing
        word = printable(word)
        shaped = _shaped("\u200b" * indent + word, directions, shapers[: len(body)])
        breaks = line_breaks(word, [each.style.word_break for each in shapers[indent:]]) if self.wraps else []
        cuts = [0, *(indent + index for index in breaks if shaped.boundaries[indent + index] == CLUSTER)]
        inner = [
            self._segment(shaped, start, shapers[start:end], "", body[end - 1] == _SOFT_HYPHEN)
            for start, end in pairwise(cuts)
        ]
        return *inner, self._segment(shaped, cuts[-1], shapers[cuts[-1] :], token[len(body) :], False)

    def _segment(self, shaped: ShapedWord, start: int, shapers: "list[Shaper]", gap: str, hyphenated: bool) -> Segment:
        segment, end = Segment(), start + len(shapers) - len(gap)
        segment.length = len(shapers)
        segment.opens_token = start == 0
        segment.edges = edges = array("q", accumulate(shaped.advances[start:end], initial=0))
        segment.boundaries = bytes(shaped.boundaries[start:end])
        glyphs = shaped.glyphs
        if end - start < len(shaped.advances):
            own = glyphs_between(glyphs, start, end)
            glyphs = [(index - start, font, glyph, x, y) for index, font, glyph, x, y in own]
        segment.glyphs = tuple(glyphs)
        segment.hyphen = hyphen = shapers[-1].hyphen if hyphenated else None
        segment.reach = self._reach(glyphs + hyphen.glyphs if hyphen else glyphs)
        segment.tall = ()
        if shapers.count(self) < len(shapers) or not {self.fonts.primary}.issuperset(map(_font, glyphs)):
            segment.tall = tuple(self._tall_parts(glyphs, shapers))
        for part in segment.tall:  # a selection is as tall as its line
            segment.reach = span(segment.reach, (0, -part.box.above, 0, part.box.below))
        segment.gap = gap
        spaces = [each.space for each in shapers[end - start :]]
        segment.spaces = (spaces[0], *[0] * (len(gap) - 1)) if gap and self.collapses else tuple(spaces)
        segment.has_tab = not self.collapses and "\t" in gap
        segment.min_width = segment.width = edges[-1] + (hyphen.advances[0] if hyphen else 0)
        segment.advance = edges[-1] + (0 if segment.has_tab else sum(segment.spaces))
        if segment.has_tab:
            segment.min_width = self.end_of_tabs(segment, 0)
        if self.cuts_anywhere:
            cuts = [0, *(edges[index] for index in range(end - start) if segment.can_cut(index)), edges[-1]]
            segment.min_width = max(after - before for before, after in pairwise(cuts))
        return segment

    def _reach(self, glyphs: list[AnchoredGlyph]) -> Edges:
        primary = self.fonts.primary
        unusual = {(font, x, y) for _, font, _, x, y in glyphs if x or y or font is not primary}
        return span_all((font_reach(*place) for place in unusual), self.plain_reach) if unusual else self.plain_reach

    def _tall_parts(self, glyphs: list[AnchoredGlyph], shapers: "list[Shaper]") -> Iterator[TallPart]:
        boxes = [each.strut for each in shapers]
        for index, font, _, _, _ in glyphs:
            own = shapers[index]
            if own.style.line_height is None and font is not own.fonts.primary:
                boxes[index] = boxes[index].holding(own._fallback_box(font))
        start = 0
        for box, alike in groupby(boxes):
            end = start + len(list(alike))
            if self.strut.holding(box) != self.strut:
                yield TallPart(start, end, box)
            start = end

    def _fallback_box(self, font: Font) -> LineBox:
        """Only `line-height: normal` makes room for a fallback font, and Firefox gives that no leading."""
        if font not in self._fallback_boxes:
            metrics = read_metrics(font, self.fonts.units)
            self._fallback_boxes[font] = LineBox(metrics.ascent, metrics.descent)
        return self._fallback_boxes[font]


def _shaped(word: str, directions: bytes, shapers: list[Shaper]) -> ShapedWord:
    """With its `text-transform`, which leaves one advance for each character that was given."""
    kinds, lengths = set(shapers), None
    if any(each.style.text_transform != "none" for each in kinds):
        shown = recased(word, [each.style.text_transform for each in shapers])
        word = "".join(shown)
        if len(word) > len(shown):
            lengths = list(map(len, shown))
            directions = bytes(chain.from_iterable(map(repeat, directions, lengths)))
            shapers = list(chain.from_iterable(map(repeat, shapers, lengths)))
    shaped = ShapedWord(word, directions, shapers[0].fonts if len(kinds) == 1 else [each.fonts for each in shapers])
    if lengths is not None:
        shaped.fold(lengths)
    return shaped
