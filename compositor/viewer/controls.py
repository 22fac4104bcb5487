"""Takes the keys, the pointer and the wheel to the frames that they are meant for."""

import math
from collections.abc import Callable

import pygame

from compositor import Frame, Scene
from compositor.viewer import editing
from compositor.viewer.drags import ScrollbarDrag, SelectionDrag

_WHEEL_PX = 48
_DOUBLE_CLICK_MS = 400
_DOUBLE_CLICK_PIXELS = 4


class Controls:
    """`inspect` is told what each plain click hits. `css_px` is the size of one of the window's pixels."""

    def __init__(self, scene: Scene, inspect: Callable[[Frame | None], None], css_px: float = 1) -> None:
        self._scene, self._inspect, self._css_px = scene, inspect, css_px
        self._field: Frame | None = None
        self._drag: ScrollbarDrag | SelectionDrag | None = None
        self._has_shift = False  # as of the event in hand; pygame's own state may be ahead of that
        self._last_click = -math.inf, (0, 0)

    @property
    def is_dragging(self) -> bool:
        return self._drag is not None

    @property
    def due_ms(self) -> float | None:
        """When a button that is held still next does something."""
        return None if self._drag is None else self._drag.due_ms

    def repeat_if_due(self, now: float) -> None:
        if self._drag is not None and self._drag.due_ms is not None and self._drag.due_ms <= now:
            self._drag.repeat(now)

    def handle(self, event: pygame.event.Event, now: float) -> None:
        if event.type in (pygame.KEYDOWN, pygame.KEYUP):
            self._has_shift = bool(event.mod & pygame.KMOD_SHIFT)
        if event.type == pygame.TEXTINPUT and (field := self._focused()) is not None:
            editing.type_text(field, event.text)
        elif event.type == pygame.KEYDOWN and (field := self._focused()) is not None:
            editing.press(field, event.key, event.mod)
        elif event.type == pygame.MOUSEWHEEL:
            dx, dy = event.precise_x * _WHEEL_PX, -event.precise_y * _WHEEL_PX
            frame = self._scene.frame_at(*self.to_css(pygame.mouse.get_pos())) or self._scene.root
            frame.scroll_by_wheel(*((dy, dx) if self._has_shift else (dx, dy)))
        elif event.type == pygame.MOUSEBUTTONDOWN and event.button == pygame.BUTTON_LEFT:
            self._press(event.pos, now)
        elif event.type == pygame.MOUSEMOTION and self._drag is not None:
            self._drag.move_to(*self.to_css(event.pos), now)
        elif event.type == pygame.MOUSEBUTTONUP and event.button == pygame.BUTTON_LEFT:
            self._drag = None

    def to_css(self, point: tuple[int, int]) -> tuple[float, float]:
        return point[0] * self._css_px, point[1] * self._css_px

    def _focused(self) -> Frame | None:
        """The field that was last clicked, or else the first."""
        if self._field is None or not editing.is_field(self._field, self._scene):
            self._field = next((frame for frame in self._scene if editing.is_field(frame, self._scene)), None)
        return self._field

    def _press(self, pixel: tuple[int, int], now: float) -> None:
        (then, there), (x, y) = self._last_click, self.to_css(pixel)
        is_double = now - then <= _DOUBLE_CLICK_MS and math.dist(pixel, there) <= _DOUBLE_CLICK_PIXELS
        frame, self._last_click, self._drag = self._scene.frame_at(x, y), (now, pixel), None
        if frame is not None and (grip := frame.scrollbar_at(x, y)) is not None:
            self._drag = ScrollbarDrag(grip, now)
            return
        if not (is_double or self._has_shift):
            self._inspect(frame)
        if frame is not None and editing.is_field(frame, self._scene):
            if self._field is not None and self._field is not frame:
                self._field.selection = None
            self._field = frame
            self._drag = SelectionDrag(self._scene, frame, x, y, extends=self._has_shift, by_words=is_double)
