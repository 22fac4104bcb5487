"""The way in: a style's typesetter shapes text, and shaped text wraps to a width."""

from collections.abc import Mapping

from compositor.geometry.units import Units, nearest, saturate
from compositor.media.text.faces import Face
from compositor.media.text.fallback import FontList
from compositor.media.text.label import Label, LabelMaker
from compositor.media.text.metrics import read_metrics
from compositor.media.text.passage import Passage
from compositor.media.text.pieces import PieceMaker
from compositor.media.text.results import Glyph, Line, ShapedText, WrappedText
from compositor.style.computed import TextStyle

__all__ = ["Glyph", "Line", "ShapedText", "Typesetter", "WrappedText"]


class Typesetter:
    """Lays out text as Firefox does that of a `div`. Lengths are in app units.

    `underline` and `line_through` are the offset of the line's top below the baseline, and its thickness.
    """

    def __init__(self, style: TextStyle, units: Units, font_files: Mapping[str, Face]) -> None:
        """`font_files` holds the face for the path of each Url among the style's families."""
        fonts = FontList(style, units, font_files)
        self.style = style
        self.maker = PieceMaker(style, fonts)
        self.labels = LabelMaker(self.maker)
        self.metrics = metrics = read_metrics(fonts.primary, units)
        self.underline, self.line_through = metrics.underline, metrics.line_through
        if isinstance(style.line_height, float):
            self.line_height = saturate(style.line_height * nearest(fonts.primary.size))
        else:
            self.line_height = metrics.normal_line_height if style.line_height is None else style.line_height
        self.baseline = metrics.ascent + int((self.line_height - metrics.ascent - metrics.descent) / 2)
        start = 2 if style.rtl else 0
        self._halves_on_left = {"left": 0, "center": 1, "right": 2, "start": start, "end": 2 - start}[style.text_align]

    def shape(self, text: str, previous: ShapedText | None = None) -> ShapedText:
        """`previous`, the text before an edit, saves work and never changes the result."""
        if previous is not None and previous.typesetter is not self:
            previous = None
        if previous is not None and previous.text == text:
            return previous
        width = self.labels.measure(text)
        if width is not None:
            return Label(text, self, width)
        return Passage(text, self, previous if isinstance(previous, Passage) else None)

    def line_left(self, line_width: int, box_width: int) -> int:
        """Where alignment puts a line. One that overflows begins at the start edge."""
        spare = box_width - line_width
        if spare < 0:
            return spare if self.style.rtl else 0
        return spare * self._halves_on_left // 2
