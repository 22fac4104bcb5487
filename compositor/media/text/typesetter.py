"""The way in: a style's typesetter shapes text, and shaped text wraps to a width."""

from compositor.media.text.block import TextBlock
from compositor.media.text.context import InlineContext
from compositor.media.text.fonts import Glyph
from compositor.media.text.label import Label
from compositor.media.text.results import Line, ShapedText, WrappedText

__all__ = ["Glyph", "Line", "ShapedText", "Typesetter", "WrappedText"]


class Typesetter(InlineContext):
    """Lays out text as Firefox does that of a `div`."""

    def shape(self, text: str, previous: ShapedText | None = None) -> ShapedText:
        """`previous`, the text before an edit, saves work and never changes the result."""
        if previous is not None and previous.typesetter is not self:
            previous = None
        if previous is not None and previous.text == text:
            return previous
        width = self.labels.width(text)
        if width is not None:
            return Label(text, self, width)
        return TextBlock(text, self, previous if isinstance(previous, TextBlock) else None)
