"""What the pointer does while its button is down."""

from compositor import Frame, Scene, ScrollbarGrip
from compositor.viewer import editing

_REPEAT_MS = 50
_FIRST_REPEAT_MS = 300


class ScrollbarDrag:
    """The thumb follows the pointer, and the track pages for as long as it is held."""

    def __init__(self, grip: ScrollbarGrip, now: float) -> None:
        self._grip = grip
        self.due_ms = now + _FIRST_REPEAT_MS if grip.part == "track" else None
        grip.page()

    def move_to(self, x: float, y: float, now: float) -> None:
        self._grip.drag_to(x, y)

    def repeat(self, now: float) -> None:
        self._grip.page()
        self.due_ms = now + _REPEAT_MS


class SelectionDrag:
    """Scrolling keeps to the clock, so that its speed depends on how far past the edge the pointer is, and no more."""

    def __init__(self, scene: Scene, field: Frame, x: float, y: float, *, extends: bool, by_words: bool) -> None:
        self._scene, self._field, self._by_words, self._point = scene, field, by_words, (x, y)
        self._text = field.plain_text
        self.due_ms: float | None = None
        if extends:
            caret = field.caret or 0
            start, end = field.selection or (caret, caret)
            self._anchor = (end, end) if caret == start else (start, start)
        else:
            self._anchor = self._under_pointer()
        self._select()

    def move_to(self, x: float, y: float, now: float) -> None:
        self._point = x, y
        if self._holds():
            self._select()
            if self.due_ms is None:
                self.due_ms = now + _REPEAT_MS

    def repeat(self, now: float) -> None:
        field, self.due_ms = self._field, None
        if self._holds():
            before = field.caret_rect()
            field.scroll_caret_into_view()
            if field.caret_rect() != before:
                self.move_to(*self._point, now)

    def _holds(self) -> bool:
        """A key or the timeline may have changed the text that the anchor lies in."""
        return self._field.plain_text == self._text and editing.is_field(self._field, self._scene)

    def _under_pointer(self) -> tuple[int, int]:
        index = self._field.index_at(*self._point)
        return editing.word_around(self._field, index) if self._by_words else (index, index)

    def _select(self) -> None:
        (start, end), (first, last) = self._under_pointer(), self._anchor
        self._field.caret = start if start < first else max(end, last)
        self._field.selection = min(start, first), max(end, last)
