"""What all text in one style shares."""

from collections.abc import Mapping

from compositor.geometry.units import Units, nearest, saturate
from compositor.media.text.faces import Face
from compositor.media.text.fallback import FontList
from compositor.media.text.label_shaping import LabelShaper
from compositor.media.text.metrics import read_metrics
from compositor.media.text.segments import Shaper
from compositor.style.computed import TextStyle


class InlineContext:
    """A style's shapers, and the heights and alignment of its line boxes. Lengths are in app units.

    `underline` and `line_through` are the offset of the line's top below the baseline, and its thickness.
    """

    def __init__(self, style: TextStyle, units: Units, font_files: Mapping[str, Face]) -> None:
        """`font_files` holds the face for the path of each Url among the style's families."""
        fonts = FontList(style, units, font_files)
        self.style = style
        self.shaper = Shaper(style, fonts)
        self.labels = LabelShaper(self.shaper)
        self.metrics = metrics = read_metrics(fonts.primary, units)
        self.underline, self.line_through = metrics.underline, metrics.line_through
        if isinstance(style.line_height, float):
            self.line_height = saturate(style.line_height * nearest(fonts.primary.size))
        else:
            self.line_height = metrics.normal_line_height if style.line_height is None else style.line_height
        self.baseline = metrics.ascent + int((self.line_height - metrics.ascent - metrics.descent) / 2)
        start = 2 if style.rtl else 0
        self._halves_on_left = {"left": 0, "center": 1, "right": 2, "end": 2 - start}.get(style.text_align, start)

    def line_left(self, line_width: int, box_width: int) -> int:
        """Where alignment puts a line. One that overflows begins at the start edge."""
        spare = box_width - line_width
        if spare < 0:
            return spare if self.style.rtl else 0
        return spare * self._halves_on_left // 2
