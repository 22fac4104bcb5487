"""Measuring and placing a label: a short line of plain ASCII, which needs no bidi, collapsing or fallback."""

import re

from compositor.media.text.ascii_kerning import KerningTable
from compositor.media.text.casing import recased_ascii
from compositor.media.text.fonts import Glyph
from compositor.media.text.segmentation import line_breaks
from compositor.media.text.shaper import Shaper

LONGEST_LABEL = 100
_PLAIN = re.compile(r"[!-~]+(?: [!-~]+)*")
# A letter first and a letter or digit last make one left-to-right run of all between.
_ONE_RUN_IN_RTL = re.compile(r"[A-Za-z].*(?<=[0-9A-Za-z])")


class LabelShaper:
    """For one style. Its results are those that a TextBlock would give."""

    __slots__ = ("_kerning", "_shaper", "_transform")

    def __init__(self, shaper: Shaper) -> None:
        self._shaper = shaper
        # The bundled font kerns ASCII in pairs only. Other fonts may look further.
        fonts, style = shaper.fonts, shaper.style
        is_in_pairs = fonts.primary_is_bundled and not (style.font_variant_numeric or style.font_feature_settings)
        self._kerning = KerningTable(fonts.primary, self._advance_before) if is_in_pairs else None
        self._transform = None if style.text_transform == "none" else style.text_transform

    def width(self, text: str) -> int | None:
        """None when the text is no label."""
        shaper = self._shaper
        if len(text) > LONGEST_LABEL or (shaper.style.rtl and not _ONE_RUN_IN_RTL.fullmatch(text)):
            return None
        if self._transform is not None and not text.isascii():
            return None
        shown = text if self._transform is None else recased_ascii(text, self._transform)
        if self._kerning is not None and (width := self._kerning.width(shown)) is not None:
            return width
        if not _PLAIN.fullmatch(text):
            return None
        width = 0
        for segment in shaper.segments(text):
            if segment.reach != shaper.plain_reach or segment.tall:
                return None
            width += segment.advance
        return width

    def widest_segment(self, label: str) -> int:
        """The most that must stay on one line."""
        return max(map(self._widest_in_word, label.split(" ")))

    def glyphs(self, label: str, left: int) -> tuple[Glyph, ...]:
        shown = label if self._transform is None else recased_ascii(label, self._transform)
        if self._kerning is not None and (kerned := self._kerning.glyphs(shown, left)) is not None:
            return kerned
        glyphs: list[Glyph] = []
        for segment in self._shaper.segments(label):
            for index, font, glyph_id, x, y in segment.glyphs:
                glyphs.append((font, glyph_id, left + segment.edges[index] + x, y))
            left += segment.advance
        return tuple(glyphs)

    def _widest_in_word(self, word: str) -> int:
        shaper = self._shaper
        stays_whole = not shaper.cuts_anywhere and shaper.style.word_break != "break-all" and not line_breaks(word)
        shown = word if self._transform is None else recased_ascii(word, self._transform)
        if stays_whole and self._kerning is not None and (width := self._kerning.width(shown)) is not None:
            return width
        return max(segment.min_width for segment in shaper.segments(word))

    def _advance_before(self, char: str, following: str) -> int:
        return self._shaper.space if char == " " else self._shaper.shape_word(char + following.strip()).advances[0]
