"""One word through HarfBuzz: split into runs of one font, script, direction and spacing, then spaced."""

from collections.abc import Iterator, Sequence
from itertools import accumulate, pairwise
from math import floor
from operator import attrgetter
from typing import Any, NamedTuple, TypeAlias

from compositor.media.text.fallback import FontList, ShapingOptions
from compositor.media.text.fonts import Font
from compositor.media.text.segmentation import INVISIBLE, LATIN, grapheme_boundaries, scripts

# What begins at a character. A caret may stand before a grapheme, and a line may break before a cluster.
NOTHING, GRAPHEME, CLUSTER = range(3)

# The index of a character, then a glyph and its origin from that character's left edge and the baseline.
AnchoredGlyph: TypeAlias = tuple[int, Font, int, int, int]

_JOINED_SCRIPTS = frozenset({"Arab", "Mand", "Mong", "Nkoo", "Phag", "Rohg", "Syrc"})  # spacing would tear them
_LONGEST_RUN = 8192
_LONGEST_GRAPHEME = 128  # a longer one is shaped in parts, since marks cost the square of their number
_CONTEXT = 5  # characters that HarfBuzz reads on each side of a run
_x_advance, _x_offset, _y_offset = map(attrgetter, ("x_advance", "x_offset", "y_offset"))


class _Run(NamedTuple):
    start: int
    end: int
    font: Font
    script: str
    rtl: bool
    options: ShapingOptions


class ShapedWord:
    """An advance and a boundary for each character, and glyphs in the order of their characters.

    The graphemes of a ligature share its advance. No advance is negative, whatever the spacing.
    """

    __slots__ = ("_word", "advances", "boundaries", "glyphs")

    def __init__(self, word: str, directions: bytes, fonts: FontList | Sequence[FontList]) -> None:
        """`word` is printable. `directions` holds 1 for each right-to-left character, or is empty.

        `fonts` is for all of it, or for each character.
        """
        self._word = word
        self.advances = [0] * len(word)
        self.boundaries = bytearray(len(word))
        self.glyphs: list[AnchoredGlyph] = []
        graphemes = grapheme_boundaries(word)
        for index in graphemes[:-1]:
            self.boundaries[index] = GRAPHEME
        for run in _runs(word, graphemes, directions, fonts):
            first = max(0, run.start - _CONTEXT)
            infos, positions = self._shape(run, first)
            if not self._place_one_to_one(run, first, infos, positions):
                self._place_clusters(run, first, infos, positions)

    def fold(self, lengths: Sequence[int]) -> None:
        """Count each group of this many characters as the one character that it stands for."""
        starts = list(accumulate(lengths, initial=0))
        origins = [origin for origin, length in enumerate(lengths) for _ in range(length)]
        self.glyphs = [
            (origins[index], font, glyph_id, x + sum(self.advances[starts[origins[index]] : index]), y)
            for index, font, glyph_id, x, y in self.glyphs
        ]
        self.advances = [sum(self.advances[start:end]) for start, end in pairwise(starts)]
        self.boundaries = bytearray(self.boundaries[start] for start in starts[:-1])

    def _shape(self, run: _Run, first: int) -> tuple[list[Any], list[Any]]:
        """HarfBuzz's glyphs from left to right. Their clusters count from character `first`."""
        import uharfbuzz as hb

        buffer = hb.Buffer()
        with_context = list(map(ord, self._word[first : run.end + _CONTEXT]))
        buffer.add_codepoints(with_context, run.start - first, run.end - run.start)
        buffer.direction = "rtl" if run.rtl else "ltr"
        buffer.script = run.script
        buffer.language = "und"
        try:
            hb.shape(run.font.harfbuzz, buffer, dict(run.options.features) or None)
        except MemoryError:  # how HarfBuzz gives up on a font whose rules run away
            return [], []
        return buffer.glyph_infos, buffer.glyph_positions or []

    def _place_one_to_one(self, run: _Run, first: int, infos: list[Any], positions: list[Any]) -> bool:
        """The short way, for unspaced ASCII that gave each character one glyph on the baseline."""
        start, end, font, _, rtl, options = run
        if rtl or font.pixel or options.letter_spacing or self._word == " " or not self._word.isascii():
            return False
        if [info.cluster for info in infos] != list(range(start - first, end - first)):
            return False
        if any(map(_x_offset, positions)) or any(map(_y_offset, positions)):
            return False
        grid = font.grid
        self.advances[start:end] = [floor(x * grid + 0.5) if x > 0 else 0 for x in map(_x_advance, positions)]
        self.boundaries[start:end] = bytes((CLUSTER,)) * (end - start)
        self.glyphs += [(index, font, info.codepoint, 0, 0) for index, info in enumerate(infos, start)]
        return True

    def _place_clusters(self, run: _Run, first: int, infos: list[Any], positions: list[Any]) -> None:
        clusters: dict[int, list[tuple[int, int, int, int]]] = {}
        for info, position in zip(infos, positions, strict=True):
            glyph = (info.codepoint, *run.font.placement(info.codepoint, position))
            clusters.setdefault(first + info.cluster, []).append(glyph)
        for start, end in pairwise([*sorted(clusters), run.end]):
            self._place(run, start, end, clusters[start])

    def _place(self, run: _Run, start: int, end: int, glyphs: list[tuple[int, int, int, int]]) -> None:
        """One cluster, whose glyphs are each an id, an advance and two offsets."""
        options, char = run.options, self._word[start]
        spacing = options.word_spacing if char in " \xa0" else 0
        if options.letter_spacing and run.script not in _JOINED_SCRIPTS and not INVISIBLE.match(char):
            spacing += options.letter_spacing
        if pixel := run.font.pixel:
            spacing = floor(spacing / pixel + 0.5) * pixel
        natural = 0
        for _, advance, _, _ in glyphs:
            natural += advance
        width = max(0, natural + spacing)
        if end - start == 1:
            self.advances[start] = width
        else:
            sharers = [start, *(index for index in range(start + 1, end) if self.boundaries[index])]
            for rank, index in enumerate(sharers):
                self.advances[index] = width * (rank + 1) // len(sharers) - width * rank // len(sharers)
        if self.boundaries[start]:
            self.boundaries[start] = CLUSTER
        if char >= "\xad" and all(map(INVISIBLE.match, self._word[start:end])):
            return
        pen = self.advances[start] - natural if run.rtl else 0
        for glyph_id, advance, x, y in glyphs:
            self.glyphs.append((start, run.font, glyph_id, pen + x, y))
            pen += advance


def _runs(
    word: str, graphemes: Sequence[int], directions: bytes, fonts: FontList | Sequence[FontList]
) -> Iterator[_Run]:
    if not word:
        return
    if isinstance(fonts, FontList) and word.isascii() and fonts.primary_has_ascii and not directions:
        for start in range(0, len(word), _LONGEST_RUN):
            yield _Run(start, min(len(word), start + _LONGEST_RUN), fonts.primary, LATIN, False, fonts.options)
        return
    script_of = scripts(word)
    run_start, run_kind = 0, None
    for start, end in pairwise(graphemes):
        grapheme, own = word[start:end], fonts if isinstance(fonts, FontList) else fonts[start]
        font = run_kind[0] if run_kind and INVISIBLE.match(grapheme) else own.font_for(grapheme)
        rtl = bool(directions and directions[start])
        kind: tuple[Font, str, bool, ShapingOptions] = (font, script_of[start], rtl, own.options)
        if run_kind and (kind != run_kind or start - run_start >= _LONGEST_RUN):
            yield _Run(run_start, start, *run_kind)
            run_start = start
        run_kind = kind
        while end - max(start, run_start) > _LONGEST_GRAPHEME:
            cut = max(start, run_start) + _LONGEST_GRAPHEME
            yield _Run(run_start, cut, *kind)
            run_start = cut
    if run_kind:
        yield _Run(run_start, len(word), *run_kind)
