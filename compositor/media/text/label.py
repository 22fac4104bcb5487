"""The commonest text, a short line of plain ASCII, which keeps nothing but its width."""

import re
from typing import TYPE_CHECKING

from compositor.media.text.passage import Passage
from compositor.media.text.pieces import PieceMaker
from compositor.media.text.results import Glyph, Line, ShapedText, WrappedText

if TYPE_CHECKING:
    from compositor.media.text.typesetter import Typesetter

LONGEST_LABEL = 100
_PLAIN = re.compile(r"[!-~]+(?: [!-~]+)*")
# A letter first and a letter or digit last make one left-to-right run of all between.
_PLAIN_IN_RTL = re.compile(r"(?=[A-Za-z])[!-~]+(?: [!-~]+)*(?<=[0-9A-Za-z])")
_LIGATURE = re.compile("f[fil]")


class _KernedAdvances(dict[tuple[str, str], int]):
    """The advance of an ASCII character, by it and the next one.

    Ligatures apart, that is all that the bundled font's shaping of ASCII depends on, and so new words need
    no HarfBuzz. Other fonts may look further. It cannot grow past 95 x 95 entries.
    """

    def __init__(self, maker: PieceMaker) -> None:
        self._maker = maker

    def __missing__(self, pair: tuple[str, str]) -> int:
        word = "".join(pair).rstrip()
        advance = self[pair] = self._maker.space if pair[0] == " " else self._maker.shape_word(word).advances[0]
        return advance


class LabelMaker:
    """Measures and places labels in one style, with the results that a Passage would give."""

    __slots__ = ("_advances", "_glyph_ids", "_is_plain", "_maker")

    def __init__(self, maker: PieceMaker) -> None:
        self._maker = maker
        self._is_plain = (_PLAIN_IN_RTL if maker.style.rtl else _PLAIN).fullmatch
        self._advances = _KernedAdvances(maker)
        self._glyph_ids: dict[str, int] = {}
        if maker.fonts.primary_is_bundled:
            self._glyph_ids = {char: maker.fonts.primary.face.glyph_of(char) for char in map(chr, range(0x21, 0x7F))}

    def measure(self, text: str) -> int | None:
        """None when the text is no label."""
        if len(text) > LONGEST_LABEL or not self._is_plain(text):
            return None
        if self._glyph_ids and not ("f" in text and _LIGATURE.search(text)):
            return sum(map(self._advances.__getitem__, zip(text, text[1:] + " ")))  # noqa: B905 (a keyword slows the call)
        width = 0
        for piece in self._maker.pieces(text):
            if piece.reach != self._maker.plain_reach:
                return None
            width += piece.advance
        return width

    def glyphs(self, text: str, left: int) -> tuple[Glyph, ...]:
        glyphs: list[Glyph] = []
        glyph_ids, advances, font = self._glyph_ids, self._advances, self._maker.fonts.primary
        if glyph_ids and not ("f" in text and _LIGATURE.search(text)):
            char = text[0]
            for following in text[1:]:
                if char != " ":
                    glyphs.append((font, glyph_ids[char], left, 0))
                left += advances[char, following]
                char = following
            glyphs.append((font, glyph_ids[char], left, 0))
        else:
            for piece in self._maker.pieces(text):
                for index, font, glyph_id, x, y in piece.glyphs:
                    glyphs.append((font, glyph_id, left + piece.edges[index] + x, y))
                left += piece.advance
        return tuple(glyphs)


class Label(ShapedText):
    """Whatever needs more than its width is asked of a Passage, made for the purpose."""

    __slots__ = ("_min_width",)

    def __init__(self, text: str, typesetter: "Typesetter", width: int) -> None:
        self.typesetter = typesetter
        self.text = text
        self.max_width = width
        self._last = self._before_last = None
        self._min_width: int | None = None

    @property
    def min_width(self) -> int:
        if self._min_width is None:
            self._min_width = Passage(self.text, self.typesetter).min_width
        return self._min_width

    def _wrap(self, width: int) -> WrappedText:
        if width < self.max_width and self.typesetter.maker.wraps:
            return Passage(self.text, self.typesetter).wrap(width)
        return WrappedLabel(self, width)


class WrappedLabel(WrappedText):
    __slots__ = ("_text",)

    def __init__(self, label: Label, width: int) -> None:
        self.typesetter = typesetter = label.typesetter
        self._text = label.text
        self._width = width
        self._reach = typesetter.maker.plain_reach
        self.line_count = 1
        self.left = left = typesetter.line_left(label.max_width, width)
        self.right = left + label.max_width

    def line(self, number: int) -> Line:
        if number:
            raise IndexError(f"no line {number}")
        glyphs = self.typesetter.labels.glyphs(self._text, self.left)
        return tuple.__new__(Line, (self.left, self.right, glyphs))  # twice as fast as Line()

    def caret(self, index: int) -> tuple[int, int, int]:
        return Passage(self._text, self.typesetter).wrap(self._width).caret(index)

    def index_at(self, x: int, y: int) -> int:
        return Passage(self._text, self.typesetter).wrap(self._width).index_at(x, y)
