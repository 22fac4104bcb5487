"""What a typesetter returns. Lengths are in app units, from the top left of the text's box."""

from abc import ABC, abstractmethod
from bisect import bisect_left, bisect_right
from math import ceil, floor
from typing import NamedTuple

from compositor.geometry.rects import NO_UNITS, Edges, LayoutRect
from compositor.geometry.transform import enclosing
from compositor.media.text.context import InlineContext
from compositor.media.text.fonts import Glyph
from compositor.media.text.lines import PlacedLine
from compositor.support.counters import Counters


class Line(NamedTuple):
    """`left` and `right` leave out the white space that hangs. Spaces have no glyphs."""

    left: int
    right: int
    glyphs: tuple[Glyph, ...]


class WrappedText(ABC):
    """Text in a box of one width. `left` and `right` span its lines.

    An `edge` is the x past which `text-overflow` puts an ellipsis, or None.
    """

    __slots__ = ("height", "left", "line_count", "reach", "right", "typesetter", "width")

    typesetter: InlineContext
    line_count: int
    left: int
    right: int
    width: int
    height: int
    reach: Edges  # how far ink may go past the two ends of a line, and above and below its baseline

    @property
    def is_even(self) -> bool:
        """Whether no line is taller than the strut."""
        return self.height == self.line_count * self.typesetter.line_height

    @property
    def first_baseline(self) -> int:
        return self.baseline_of(0)

    @property
    def last_baseline(self) -> int:
        return self.baseline_of(self.line_count - 1)

    def top_of(self, number: int) -> int:
        """Of a line, or the bottom of the one before."""
        return number * self.typesetter.line_height

    def baseline_of(self, number: int) -> int:
        return number * self.typesetter.line_height + self.typesetter.baseline

    def with_baselines_near(self, top: float, bottom: float) -> range:
        """The lines whose baselines lie between the two, and one more on each side."""
        numbers, height = range(self.line_count), self.typesetter.line_height
        if self.is_even and height > 0:
            first, last = ((y - self.typesetter.baseline) / height for y in (top, bottom))
            return range(max(0, floor(first)), min(self.line_count, ceil(last) + 1))
        first, last = (
            bisect_left(numbers, top, key=self.baseline_of),
            bisect_right(numbers, bottom, key=self.baseline_of),
        )
        return numbers[max(0, first - 1) : last + 1]

    def content_edges(self) -> tuple[int, int]:
        """The top and the bottom of the lines, or of their fonts where those are taller."""
        metrics = self.typesetter.metrics
        return min(0, self.first_baseline - metrics.ascent), max(self.height, self.last_baseline + metrics.descent)

    @abstractmethod
    def line_at(self, y: float) -> int:
        """The number of the nearest line."""

    @abstractmethod
    def indices_of(self, number: int) -> range:
        """Those of a line's characters, without any newline."""

    @abstractmethod
    def line_of(self, index: int) -> int:
        """At a wrap, the later line."""

    @abstractmethod
    def line(self, number: int, edge: int | None = None) -> Line:
        """Built anew on each call."""

    @abstractmethod
    def placed_line(self, number: int, edge: int | None = None) -> PlacedLine:
        """The same, with the place of every character."""

    @abstractmethod
    def caret(self, index: int) -> tuple[int, int, int]:
        """The x, top and bottom of a caret before this character. At a wrap, it is on the later line."""

    def index_at(self, x: int, y: int) -> int:
        """The index whose caret is nearest to x, on the line nearest to y."""
        number = self.line_at(y)
        return self.indices_of(number).start + self.placed_line(number).index_at(x)

    def lines_kept_from(self, old: "WrappedText", numbers: range) -> list[tuple[int, int]]:
        """Some of these lines that are just as a line of `old` is, each with that line's number."""
        return []

    def exact_ink(self, counters: Counters, edge: int | None = None) -> LayoutRect:
        boxes = []
        for number in range(self.line_count):
            baseline = self.baseline_of(number)
            inked = [
                (x + box[0], y + box[1], x + box[2], y + box[3])
                for font, glyph_id, x, y in self.line(number, edge).glyphs
                if (box := font.glyph_box(glyph_id, counters))
            ]
            if inked:
                lefts, tops, rights, bottoms = zip(*inked, strict=True)
                boxes.append((min(lefts), baseline + min(tops), max(rights), baseline + max(bottoms)))
        if not boxes:
            return NO_UNITS
        lefts, tops, rights, bottoms = zip(*boxes, strict=True)
        return LayoutRect(enclosing((min(lefts), min(tops), max(rights), max(bottoms))))


class LineLimits(NamedTuple):
    most: int | None = None  # `line-clamp`
    keeps_last: bool = False  # the empty line after a final newline counts, as it must if a caret can stand there


NO_LIMITS = LineLimits()


class ShapedText(ABC):
    """Text that is ready for any width. At `max_width`, only newlines break it."""

    __slots__ = ("_before_last", "_last", "limits", "marks", "max_width", "text", "typesetter")

    typesetter: InlineContext
    text: str
    marks: str
    limits: LineLimits
    max_width: int
    _last: WrappedText | None
    _before_last: WrappedText | None

    @property
    @abstractmethod
    def min_width(self) -> int:
        """CSS's min-content width."""

    def wrap(self, width: int) -> WrappedText:
        """The last two widths are remembered, because layout measures at one and places at another."""
        last = self._last
        if last is not None and last.width == width:
            return last
        wrapped = self._before_last
        if wrapped is None or wrapped.width != width:
            wrapped = self._wrap(width)
        self._before_last, self._last = last, wrapped
        return wrapped

    @abstractmethod
    def _wrap(self, width: int) -> WrappedText: ...
