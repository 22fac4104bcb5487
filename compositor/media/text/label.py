"""The commonest text, a short line of plain ASCII, which keeps nothing but its width."""

from compositor.media.text.block import TextBlock
from compositor.media.text.context import InlineContext
from compositor.media.text.results import Line, ShapedText, WrappedText


class Label(ShapedText):
    """Carets, and wrapping to more than one line, are asked of a TextBlock, made for the purpose."""

    __slots__ = ("_min_width",)

    def __init__(self, text: str, typesetter: InlineContext, width: int) -> None:
        self.typesetter = typesetter
        self.text = text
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
            return TextBlock(self.text, self.typesetter).wrap(width)
        return WrappedLabel(self, width)


class WrappedLabel(WrappedText):
    __slots__ = ("_text",)

    def __init__(self, label: Label, width: int) -> None:
        self.typesetter = typesetter = label.typesetter
        self._text = label.text
        self._width = width
        self._reach = typesetter.shaper.plain_reach
        self.line_count = 1
        self.left = left = typesetter.line_left(label.max_width, width)
        self.right = left + label.max_width

    def line(self, number: int) -> Line:
        if number:
            raise IndexError(f"no line {number}")
        glyphs = self.typesetter.labels.glyphs(self._text, self.left)
        return tuple.__new__(Line, (self.left, self.right, glyphs))  # twice as fast as Line()

    def caret(self, index: int) -> tuple[int, int, int]:
        return TextBlock(self._text, self.typesetter).wrap(self._width).caret(index)

    def index_at(self, x: int, y: int) -> int:
        return TextBlock(self._text, self.typesetter).wrap(self._width).index_at(x, y)
