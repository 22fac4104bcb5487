"""The commonest text, a short line of plain ASCII, which keeps nothing but its width."""

from compositor.media.text.block import TextBlock
from compositor.media.text.context import InlineContext
from compositor.media.text.lines import PlacedLine
from compositor.media.text.results import Line, LineLimits, ShapedText, WrappedText


class Label(ShapedText):
    """Carets, ellipses and wrapping to more than one line, are asked of a TextBlock, made for the purpose."""

    __slots__ = ("_min_width",)

    def __init__(self, text: str, typesetter: InlineContext, width: int, limits: LineLimits) -> None:
        self.typesetter = typesetter
        self.text, self.marks, self.limits = text, "", limits
        self.max_width = width
        self._last = self._before_last = None
        self._min_width: int | None = None

    @property
    def min_width(self) -> int:
        if self._min_width is None:
            wraps = self.typesetter.shaper.wraps
            self._min_width = self.typesetter.labels.widest_segment(self.text) if wraps else self.max_width
        return self._min_width

    def _wrap(self, width: int) -> WrappedText:
        if width < self.max_width and self.typesetter.shaper.wraps:
            return TextBlock(self.text, self.typesetter, limits=self.limits).wrap(width)
        return WrappedLabel(self, width)


class WrappedLabel(WrappedText):
    __slots__ = ("_text",)

    def __init__(self, label: Label, width: int) -> None:
        self.typesetter = typesetter = label.typesetter
        self._text = label.text
        self.width, self.height = width, typesetter.line_height
        self.reach = typesetter.shaper.plain_reach
        self.line_count = 1
        self.left = left = typesetter.line_left(label.max_width, width)
        self.right = left + label.max_width

    def line_at(self, y: float) -> int:
        return 0

    def line_of(self, index: int) -> int:
        return 0

    def indices_of(self, number: int) -> range:
        return range(len(self._text))

    def line(self, number: int, edge: int | None = None) -> Line:
        if number:
            raise IndexError(f"no line {number}")
        if edge is not None and (self.left < edge if self.typesetter.style.rtl else self.right > edge):
            return self._block().line(0, edge)
        glyphs = self.typesetter.labels.glyphs(self._text, self.left)
        return tuple.__new__(Line, (self.left, self.right, glyphs))  # twice as fast as Line()

    def placed_line(self, number: int, edge: int | None = None) -> PlacedLine:
        return self._block().placed_line(number, edge)

    def caret(self, index: int) -> tuple[int, int, int]:
        return self._block().caret(index)

    def _block(self) -> WrappedText:
        return TextBlock(self._text, self.typesetter).wrap(self.width)
