"""The window's loop. It sends only the damage, and sleeps until an event or the next paint is due."""

import math
from collections.abc import Callable

import pygame

from compositor.errors import OutputError, SceneError
from compositor.public.player import Player
from compositor.public.scene import Scene
from compositor.public.screen import Compositor
from compositor.viewer import editing
from compositor.viewer.overlay import Overlay

KEYS = "F1 flash paints, F2 scrollable overflow, F3 ink overflow, click to inspect, Esc quits"
_OUTLINE_KEYS = {pygame.K_F2: "scrollable overflow", pygame.K_F3: "ink overflow"}
_WHEEL_PX = 48
_LONGEST_SLEEP_MS = 500  # Python sees Ctrl-C only when the wait ends


class Window:
    def __init__(self, scene: Scene, say: Callable[[str], None], *, fps: float = 60) -> None:
        self._scene, self._say = scene, say
        self._screen, self._player = Compositor(scene, fps=fps), Player(scene.timeline, scene)
        self._overlay = Overlay()
        self._overlaid: list[pygame.Rect] = []
        self._field = editing.focused(scene)
        self._is_exposed = self._is_open = True

    def run(self) -> None:
        try:
            self._open()
            start = pygame.time.get_ticks() - self._scene.time_ms  # it goes on from the scene's own time
            while self._is_open:
                self._present(pygame.time.get_ticks() - start)
                dues = (self._player.next_time, self._screen.next_paint_ms(), self._overlay.next_change_ms)
                for event in _wait(start + min((due for due in dues if due is not None), default=math.inf)):
                    self._set_clock(pygame.time.get_ticks() - start)
                    self._handle(event)
        finally:
            pygame.quit()

    def _open(self) -> None:
        try:
            pygame.display.init()
            self._window = pygame.display.set_mode(self._screen.pixels.shape[1::-1], pygame.RESIZABLE)
        except pygame.error as error:
            raise OutputError(f"cannot open a window: {error}") from None
        if pygame.display.get_driver() in ("offscreen", "dummy"):
            raise OutputError("cannot open a window: there is no display; `compositor render` needs none")
        pygame.display.set_caption(f"compositor: {KEYS}")
        pygame.key.set_repeat(400, 35)
        pygame.time.wait(0)  # starts the clock

    def _set_clock(self, now: float) -> None:
        """The timeline goes first, since each of its steps sets the clock to its own time."""
        self._player.play_until(now)
        self._scene.time_ms = now

    def _present(self, now: float) -> None:
        self._player.play_until(now)
        damage, pixels = self._screen.paint(now).damage, self._screen.pixels
        page = pygame.image.frombuffer(pixels.data, (pixels.shape[1], pixels.shape[0]), "RGBX")
        stale = (
            [self._window.get_rect()]
            if self._is_exposed
            else [*self._overlaid, *(pygame.Rect(*rect) for rect in damage)]
        )
        for rect in stale:
            self._window.blit(page, rect, rect)
        self._overlay.note_paint(damage, now)
        self._overlaid, self._is_exposed = self._overlay.draw(self._window, self._scene), False
        if stale or self._overlaid:
            pygame.display.update(stale + self._overlaid)

    def _handle(self, event: pygame.event.Event) -> None:
        scene = self._scene
        if event.type == pygame.QUIT or (event.type == pygame.KEYDOWN and event.key == pygame.K_ESCAPE):
            self._is_open = False
        elif event.type == pygame.KEYDOWN and event.key == pygame.K_F1:
            self._overlay.flashing = not self._overlay.flashing
        elif event.type == pygame.KEYDOWN and event.key in _OUTLINE_KEYS:
            self._overlay.kinds ^= {_OUTLINE_KEYS[event.key]}
        elif event.type in (pygame.KEYDOWN, pygame.TEXTINPUT):
            self._type(event)
        elif event.type == pygame.MOUSEWHEEL:
            dx, dy = event.precise_x * _WHEEL_PX, -event.precise_y * _WHEEL_PX
            editing.wheel(
                scene,
                *self._to_css(pygame.mouse.get_pos()),
                *((dy, dx) if pygame.key.get_mods() & pygame.KMOD_SHIFT else (dx, dy)),
            )
        elif event.type == pygame.MOUSEBUTTONDOWN and event.button == pygame.BUTTON_LEFT:
            self._click(*self._to_css(event.pos))
        elif event.type == pygame.VIDEORESIZE:
            try:
                scene.resize(*(max(1, px) for px in self._to_css(event.size)))
            except SceneError as error:
                self._say(str(error))
            self._window, self._is_exposed = pygame.display.get_surface() or self._window, True
        elif event.type == pygame.WINDOWEXPOSED:
            self._is_exposed = True

    def _type(self, event: pygame.event.Event) -> None:
        if self._field is None or self._field.caret is None:
            self._field = editing.focused(self._scene)
        if self._field is not None and event.type == pygame.TEXTINPUT:
            editing.type_text(self._field, event.text)
        elif self._field is not None:
            editing.press(self._field, pygame.key.name(event.key))

    def _click(self, x: float, y: float) -> None:
        frame = self._scene.frame_at(x, y)
        self._overlay.inspected = None if frame is self._overlay.inspected else frame
        if frame is not None:
            self._say(editing.describe(frame))
            if frame.caret is not None:
                self._field = frame
                editing.place_caret(frame, x, y)

    def _to_css(self, point: tuple[int, int]) -> tuple[float, float]:
        per_pixel = self._scene.width / self._screen.pixels.shape[1]
        return point[0] * per_pixel, point[1] * per_pixel


def _wait(until_ticks: float) -> list[pygame.event.Event]:
    """The events that come first, or none once it is that time. The pointer's mere moving wakes nothing."""
    while True:
        left = until_ticks - pygame.time.get_ticks()
        first = [pygame.event.wait(math.ceil(min(left, _LONGEST_SLEEP_MS)))] if left > 0 else []
        events = [
            event for event in (*first, *pygame.event.get()) if event.type not in (pygame.NOEVENT, pygame.MOUSEMOTION)
        ]
        if events or left <= 0:
            return events
