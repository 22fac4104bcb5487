"""What all text in one style shares."""

from collections.abc import Mapping

from compositor.geometry.units import Units
from compositor.media.text.faces import Face
from compositor.media.text.fallback import FontList
from compositor.media.text.installed import InstalledFonts
from compositor.media.text.label_shaping import LabelShaper
from compositor.media.text.shaper import Shaper
from compositor.style.computed import TextStyle


class InlineContext:
    """A style's shapers, and the heights and alignment of its line boxes. Lengths are in app units.

    `line_height` and `baseline` are those of a line with no taller font on it. `underline` and `line_through` are the
    offset of the line's top below the baseline, and its thickness.
    """

    def __init__(
        self, style: TextStyle, units: Units, font_files: Mapping[str, Face], installed: InstalledFonts | None = None
    ) -> None:
        """`font_files` holds the face for the path of each Url among the style's families."""
        fonts = FontList(style, units, font_files, installed or InstalledFonts())
        self.style = style
        self.shaper = Shaper(style, fonts)
        self.labels = LabelShaper(self.shaper)
        self.metrics = metrics = self.shaper.metrics
        self.underline, self.line_through = metrics.underline, metrics.line_through
        self.line_height, self.baseline = sum(self.shaper.strut), self.shaper.strut.above
        start = 2 if style.rtl else 0
        self._halves_on_left = {"left": 0, "center": 1, "right": 2, "end": 2 - start}.get(style.text_align, start)

    def line_left(self, line_width: int, box_width: int) -> int:
        """Where alignment puts a line. One that overflows begins at the start edge."""
        spare = box_width - line_width
        if spare < 0:
            return spare if self.style.rtl else 0
        return spare * self._halves_on_left // 2
