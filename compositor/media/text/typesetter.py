"""The way in: a style's typesetter shapes text, and shaped text wraps to a width."""

from compositor.media.text.block import TextBlock
from compositor.media.text.context import InlineContext
from compositor.media.text.fonts import Glyph
from compositor.media.text.label import Label
from compositor.media.text.results import NO_LIMITS, Line, LineLimits, ShapedText, WrappedText

__all__ = ["Glyph", "Line", "LineLimits", "ShapedText", "Typesetter", "WrappedText"]


class Typesetter(InlineContext):
    """Lays out text as Firefox does that of a `div`."""

    def shape(
        self, text: str, previous: ShapedText | None = None, marks: str = "", limits: LineLimits = NO_LIMITS
    ) -> ShapedText:
        """`previous`, the text before an edit, saves work and never changes the result. `shaper` gives out marks."""
        if previous is not None and previous.typesetter is not self:
            previous = None
        if previous is not None and previous.text == text and previous.marks == marks and previous.limits == limits:
            return previous
        width = None if marks else self.labels.width(text)
        if width is not None:
            return Label(text, self, width, limits)
        return TextBlock(text, self, previous if isinstance(previous, TextBlock) else None, marks, limits)
