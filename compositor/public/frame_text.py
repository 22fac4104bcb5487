"""The part of `Frame` that concerns its text, caret and selection."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple, TypeAlias, get_args

from compositor.errors import CompositorError, SceneError
from compositor.frames.overflow import mapping
from compositor.frames.overflow.text_ink import caret_box, ellipsis_edge
from compositor.frames.spans import Span, Spans
from compositor.frames.tree import Tree
from compositor.geometry.rects import FAR
from compositor.geometry.units import nearest
from compositor.media.text import movement
from compositor.media.text.movement import Direction, Granularity
from compositor.public.handle import NO_RECT, Handle
from compositor.public.rect import Rect
from compositor.support import checks

TextLike: TypeAlias = str | Sequence[str | Span | Mapping[str, str]]

MAX_TEXT_LENGTH = 2_000_000


class _Column(NamedTuple):
    """The x that moves by lines aim for, which holds while the caret is where the last of them left it."""

    x: int
    caret: int
    text: str | None


class FrameText(Handle):
    """Indices count code points, through all the spans."""

    __slots__ = ("_column",)

    _column: _Column | None  # not set until the caret is first moved

    @property
    def text(self) -> str | list[str | Span] | None:
        """A string, or a list of strings and spans. The list is a copy, so assign it again after changing it."""
        node = self._node
        return node.text if node.spans is None else list(node.spans.parts)

    @text.setter
    def text(self, text: TextLike | None) -> None:
        self._replace_text(text, names_fonts=True)

    @property
    def plain_text(self) -> str:
        """All its text as one string, which is what indices count through."""
        return self._node.text or ""

    @property
    def caret(self) -> int | None:
        """An index into the text, or None. It is kept within text that becomes shorter."""
        return self._node.caret

    @caret.setter
    def caret(self, index: int | None) -> None:
        node = self._node
        self._write(node.text, node.spans, None if index is None else self._checked_index(index, "caret"))

    @property
    def selection(self) -> tuple[int, int] | None:
        """`(start, end)`, or None if nothing is selected. The two may be given in either order."""
        return self._node.selection

    @selection.setter
    def selection(self, ends: Sequence[int] | None) -> None:
        node, selection = self._node, None
        if ends is not None:
            if not isinstance(ends, list | tuple) or len(ends) != 2:
                raise SceneError(f"frame {self.name!r}: a selection must be two indices, not {checks.brief(ends)}")
            start, end = sorted(self._checked_index(index, "an end of the selection") for index in ends)
            selection = (start, end) if start < end else None
        if not isinstance(node.tree, Tree):
            node.selection = selection
        elif selection != node.selection:
            node.tree.set_selection(node, selection)

    def insert_text(self, text: str) -> None:
        """As typing does: it replaces the selection, or goes in at the caret, and joins the span that is there."""
        node, old = self._node, self.plain_text
        if not isinstance(text, str):
            raise SceneError(f"frame {self.name!r}: the text to insert must be a string, not {checks.brief(text)}")
        start, end = node.selection or (self._required_caret(),) * 2
        new = old[:start] + text + old[end:] if node.spans is None else node.spans.replaced(start, end, text)
        self._replace_text(new, names_fonts=False)
        self.selection = None
        if node.caret is not None:
            self.caret = start + len(text)

    def move_caret(self, direction: Direction, by: Granularity = "cluster", *, select: bool = False) -> None:
        """As the arrow keys do. With `select`, it takes that end of the selection along; without, that is dropped."""
        for given, kind, name in ((direction, Direction, "direction"), (by, Granularity, "step")):
            if given not in (known := get_args(kind)):
                raise SceneError(
                    f"frame {self.name!r}: a {name} is one of {', '.join(known)}, not {checks.brief(given)}"
                )
        caret, node = self._required_caret(), self._node
        self._updated()
        if (lines := node.lines) is None:
            raise SceneError(f"frame {self.name!r} is not displayed, so its caret has no place to move from")
        way, (start, end) = movement.way_of(direction, node.style.text.rtl), node.selection or (caret, caret)
        if start < end and not (select and caret in (start, end)):
            caret = end if way > 0 else start
        column, self._column = getattr(self, "_column", None), None
        if by == "line":
            x = column.x if column and (column.caret, column.text) == (caret, node.text) else lines.caret(caret)[0]
            moved = movement.on_next_line(self.plain_text, lines, caret, way, x)
            self._column = _Column(x, moved, node.text)
        elif by == "cluster" and start < end and not select:
            moved = caret
        else:
            moved = movement.stepped(self.plain_text, lines, caret, direction, by, select)
        self.caret, self.selection = moved, (start + end - caret, moved) if select else None

    def caret_rect(self, index: int | None = None) -> Rect[float]:
        """Where a caret at that index would be, or else its own is: CSS px in the viewport, as `bounding_rect` is."""
        index = self._required_caret() if index is None else self._checked_index(index, "index")
        tree, node = self._updated(), self._node
        if node.container is None:
            return NO_RECT
        to_viewport = mapping.to_viewport(node) @ mapping.from_contents(node)
        return self._css_rect(tree, to_viewport.bounds(caret_box(node, index)))

    def index_at(self, x: float, y: float) -> int:
        """The caret place nearest a point of the viewport. It is never inside a cluster."""
        point, lines = self._in_text(x, y), self._node.lines
        return 0 if point is None or lines is None else lines.index_at(*point)

    def span_at(self, x: float, y: float) -> Span | None:
        """The span whose text is at a point of the viewport. `Scene.frame_at` tells if that is covered or clipped."""
        point, node = self._in_text(x, y), self._node
        if point is None or node.spans is None or (lines := node.lines) is None or not 0 <= point[1] < lines.height:
            return None
        number = lines.line_at(point[1])
        line, indices = lines.placed_line(number, ellipsis_edge(node)), lines.indices_of(number)
        for part, start, end in node.spans.between(indices.start, indices.stop):
            for _, left, right in line.stretches(start - indices.start, end - indices.start):
                if max(left, line.left) <= point[0] < min(right, line.right):
                    span = node.spans.parts[part]
                    return span if isinstance(span, Span) else None
        return None

    def scroll_caret_into_view(self) -> None:
        """By as little as will do, in the frame itself and in each scroller around it."""
        caret, tree, node = self._required_caret(), self._updated(), self._node
        scroller = None if node.container is None else node
        while scroller is not None:
            if scroller.scroll is not None and (
                offset := mapping.offset_revealing(node, caret_box(node, caret), scroller)
            ):
                tree.set_scroll(scroller, offset)
                tree.update(node)
            scroller = scroller.container

    def _in_text(self, x: float, y: float) -> tuple[int, int] | None:
        """From the top left of the text's box. None if the frame has no box, or is transformed to no area."""
        x, y = checks.coordinate(x, f"frame {self.name!r}: x"), checks.coordinate(y, f"frame {self.name!r}: y")
        per_px, node = self._updated().units.per_px, self._node
        if node.container is None:
            return None
        inverse = (mapping.to_viewport(node) @ mapping.from_contents(node)).inverse()
        if inverse is None:
            return None
        (across, down), (left, top) = inverse.apply(x * per_px, y * per_px), node.fragment.text_origin
        return nearest(max(-FAR, min(FAR, across))) - left, nearest(max(-FAR, min(FAR, down))) - top

    def _checked_index(self, index: object, name: str) -> int:
        length = len(self._node.text or "")
        if type(index) is int and 0 <= index <= length:  # the frame's name takes long to find
            return index
        return checks.whole_number(index, f"frame {self.name!r}: {name}", 0, length)

    def _required_caret(self) -> int:
        if self._node.caret is None:
            raise SceneError(f"frame {self.name!r} has no caret; set `caret` to an index first")
        return self._node.caret

    def _replace_text(self, text: TextLike | None, names_fonts: bool) -> None:
        node = self._node
        try:
            plain, spans = checked_text(text)
            if spans is not None and names_fonts and isinstance(node.tree, Tree):
                node.tree.read_files(spans.declarations)
            length = len(plain or "")
            self._write(plain, spans, None if node.caret is None else min(node.caret, length))
        except CompositorError as error:
            raise self._named(error) from None
        if node.selection is not None and node.selection[1] > length:
            self.selection = min(node.selection[0], length), length

    def _write(self, text: str | None, spans: Spans | None, caret: int | None) -> None:
        node = self._node
        if spans is not None and node.spans is not None and spans is not node.spans and spans.parts == node.spans.parts:
            node.spans = spans  # which may hold other data
        if not isinstance(node.tree, Tree):
            node.text, node.spans, node.caret = text, spans, caret
        elif text != node.text or caret != node.caret or spans is not node.spans:
            node.tree.set_text(node, text, spans, caret)


def checked_text(text: object) -> tuple[str | None, Spans | None]:
    """All of it as one string, and its spans."""
    spans = None
    if isinstance(text, list | tuple):
        spans = Spans(text)
        text = "".join(spans.texts)
    elif text is None:
        return None, None
    elif not isinstance(text, str):
        raise SceneError(f"text must be a string, or a list of strings and spans, not {checks.brief(text)}")
    if len(text) > MAX_TEXT_LENGTH:
        raise SceneError(f"the text has {len(text):,} characters, and the limit is {MAX_TEXT_LENGTH:,}")
    return text, spans
