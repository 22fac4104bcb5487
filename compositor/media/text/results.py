"""What a typesetter returns. Lengths are in app units, from the top left of the text's box."""

from abc import ABC, abstractmethod
from typing import NamedTuple

from compositor.geometry.rects import NO_UNITS, Edges, LayoutRect
from compositor.geometry.transform import enclosing
from compositor.media.text.context import InlineContext
from compositor.media.text.fonts import Glyph
from compositor.support.counters import Counters


class Line(NamedTuple):
    """`left` and `right` leave out the white space that hangs. Spaces have no glyphs."""

    left: int
    right: int
    glyphs: tuple[Glyph, ...]


class WrappedText(ABC):
    """Text in a box of one width. `left` and `right` span its lines."""

    __slots__ = ("_reach", "_width", "left", "line_count", "right", "typesetter")

    typesetter: InlineContext
    line_count: int
    left: int
    right: int
    _width: int
    _reach: Edges

    @property
    def line_height(self) -> int:
        return self.typesetter.line_height

    @property
    def baseline(self) -> int:
        """From the top of a line."""
        return self.typesetter.baseline

    @property
    def first_baseline(self) -> int:
        return self.baseline

    @property
    def last_baseline(self) -> int:
        return (self.line_count - 1) * self.line_height + self.baseline

    @property
    def height(self) -> int:
        return self.line_count * self.typesetter.line_height

    @property
    def reach(self) -> Edges:
        """How far ink may go past the two ends of a line, and above and below its baseline."""
        return self._reach

    @property
    def line_reach(self) -> LayoutRect:
        """Holds the ink of any one line, with y from that line's top. It reads no glyph's extents."""
        left, top, right, bottom = self._reach
        baseline = self.typesetter.baseline
        return LayoutRect((self.left + left, baseline + top, self.right + right, baseline + bottom))

    @abstractmethod
    def line(self, number: int) -> Line:
        """Built anew on each call."""

    @abstractmethod
    def caret(self, index: int) -> tuple[int, int, int]:
        """The x, top and bottom of a caret before this character. At a wrap, it is on the later line."""

    @abstractmethod
    def index_at(self, x: int, y: int) -> int:
        """The index whose caret is nearest to x, on the line nearest to y."""

    def lines_kept_from(self, old: "WrappedText", numbers: range) -> list[tuple[int, int]]:
        """Some of these lines that are just as a line of `old` is, each with that line's number."""
        return []

    def exact_ink(self, counters: Counters) -> LayoutRect:
        boxes = []
        for number in range(self.line_count):
            baseline = number * self.line_height + self.baseline
            inked = [
                (x + box[0], y + box[1], x + box[2], y + box[3])
                for font, glyph_id, x, y in self.line(number).glyphs
                if (box := font.glyph_box(glyph_id, counters))
            ]
            if inked:
                lefts, tops, rights, bottoms = zip(*inked, strict=True)
                boxes.append((min(lefts), baseline + min(tops), max(rights), baseline + max(bottoms)))
        if not boxes:
            return NO_UNITS
        lefts, tops, rights, bottoms = zip(*boxes, strict=True)
        return LayoutRect(enclosing((min(lefts), min(tops), max(rights), max(bottoms))))


class ShapedText(ABC):
    """Text in one style, ready for any width. At `max_width`, only newlines break it."""

    __slots__ = ("_before_last", "_last", "max_width", "text", "typesetter")

    typesetter: InlineContext
    text: str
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
        if last is not None and last._width == width:
            return last
        wrapped = self._before_last
        if wrapped is None or wrapped._width != width:
            wrapped = self._wrap(width)
        self._before_last, self._last = last, wrapped
        return wrapped

    @abstractmethod
    def _wrap(self, width: int) -> WrappedText: ...
