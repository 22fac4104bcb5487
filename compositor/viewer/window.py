"""The window's loop. It sends only the damage, and sleeps until an event or the next paint is due."""

import math
import os
from collections.abc import Callable

import pygame

from compositor import Compositor, CompositorError, Frame, OutputError, Panel, Scene, SceneError
from compositor.public.player import Player
from compositor.viewer.controls import Controls
from compositor.viewer.overlay import Overlay, describe
from compositor.viewer.source import Source

KEYS = "F1 flash paints, F2 scrollable overflow, F3 ink overflow, click to inspect, Esc quits"
_OUTLINE_KEYS = {pygame.K_F2: "scrollable overflow", pygame.K_F3: "ink overflow"}
_POLL_MS = 150  # for a change to the file; Python also sees Ctrl-C only when a wait ends


class Window:
    def __init__(
        self,
        source: Source,
        say: Callable[[str], None],
        *,
        fps: float = 60,
        panel: Callable[[Compositor], Panel] | None = None,
    ) -> None:
        self._source, self._say, self._fps, self._make_panel = source, say, fps, panel
        self._overlay = Overlay()
        self._overlaid: list[pygame.Rect] = []
        self._is_open = True
        self._next_poll = 0
        self._size_loaded: tuple[float, float, float] | None = None
        self._adopt(source.load())

    def run(self) -> None:
        try:
            self._open()
            while self._is_open:
                self._present(self._now())
                for event in self._wait():
                    self._handle(event, self._set_clock())
                if self._controls.due_ms is not None:
                    self._controls.repeat_if_due(self._set_clock())
        finally:
            pygame.quit()

    def _adopt(self, scene: Scene) -> None:
        """Nothing is changed if it cannot be painted. The window keeps its size, unless the file's has changed."""
        size = scene.width, scene.height, scene.scale
        if size == self._size_loaded:
            scene.resize(self._scene.width, self._scene.height)
        screen = Compositor(scene, fps=self._fps)
        screen.paint(scene.time_ms)
        self._panel = None if self._make_panel is None else self._make_panel(screen)
        self._scene: Scene = scene
        self._screen, self._player, self._size_loaded = screen, Player(scene.timeline, scene), size
        self._controls = Controls(scene, self._inspect, scene.width / screen.pixels.shape[1])
        self._overlay.forget_scene()

    def _open(self) -> None:
        os.environ.setdefault("SDL_MOUSE_AUTO_CAPTURE", "1")  # so that a drag goes on outside the window
        try:
            pygame.display.init()
            self._show()
        except pygame.error as error:
            raise OutputError(f"cannot open a window: {error}") from None
        if pygame.display.get_driver() in ("offscreen", "dummy"):
            raise OutputError("cannot open a window: there is no display; `compositor render` needs none")
        pygame.key.set_repeat(400, 35)

    def _show(self) -> None:
        """Fit the window to a new scene, and go on from that scene's own time."""
        window, size = pygame.display.get_surface(), self._screen.pixels.shape[1::-1]
        if window is None or window.get_size() != size:
            window = pygame.display.set_mode(size, pygame.RESIZABLE)
        pygame.display.set_caption(f"compositor: {KEYS}")
        pygame.time.wait(0)  # starts the clock
        self._window, self._is_exposed = window, True
        self._start = pygame.time.get_ticks() - self._scene.time_ms

    def _reload(self) -> None:
        try:
            self._adopt(self._source.load())
        except CompositorError as error:
            self._say(f"Not reloaded: {error}")
            pygame.display.set_caption("compositor: not reloaded; the terminal says why")
        else:
            self._show()
            self._say(f"Reloaded {self._source.file}")

    def _now(self) -> float:
        return pygame.time.get_ticks() - self._start

    def _set_clock(self) -> float:
        """The timeline goes first, since each of its steps sets the clock to its own time."""
        now = self._now()
        self._player.play_until(now)
        self._scene.time_ms = now
        return now

    def _wait(self) -> list[pygame.event.Event]:
        """The events that come first, or none once something is due. The pointer's mere moving wakes nothing."""
        dues = self._player.next_time, self._screen.next_paint_ms(), self._overlay.next_change_ms, self._controls.due_ms
        until = min((due for due in dues if due is not None), default=math.inf)
        while True:
            if pygame.time.get_ticks() >= self._next_poll:
                self._next_poll = pygame.time.get_ticks() + _POLL_MS
                if self._source.has_changed():
                    self._reload()
                    return []
            left = until - self._now()
            first = [pygame.event.wait(math.ceil(min(left, _POLL_MS)))] if left > 0 else []
            events = [event for event in (*first, *pygame.event.get()) if event.type != pygame.NOEVENT]
            if left <= 0 or any(self._controls.is_dragging or event.type != pygame.MOUSEMOTION for event in events):
                return events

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
            if self._panel is None:
                self._window.blit(page, rect, rect)
            elif seen := rect.clip(page.get_rect()):
                look = self._panel.to_image(tuple(seen))
                self._window.blit(pygame.image.frombuffer(look.tobytes(), seen.size, "RGB"), seen)
        self._overlay.note_paint(damage, now)
        self._overlaid, self._is_exposed = self._overlay.draw(self._window, self._scene), False
        if stale or self._overlaid:
            pygame.display.update(stale + self._overlaid)

    def _handle(self, event: pygame.event.Event, now: float) -> None:
        if event.type == pygame.QUIT or (event.type == pygame.KEYDOWN and event.key == pygame.K_ESCAPE):
            self._is_open = False
        elif event.type == pygame.KEYDOWN and event.key == pygame.K_F1:
            self._overlay.flashing = not self._overlay.flashing
        elif event.type == pygame.KEYDOWN and event.key in _OUTLINE_KEYS:
            self._overlay.kinds ^= {_OUTLINE_KEYS[event.key]}
        elif event.type == pygame.VIDEORESIZE:
            try:
                self._scene.resize(*(max(1, px) for px in self._controls.to_css(event.size)))
            except SceneError as error:
                self._say(str(error))
            self._window, self._is_exposed = pygame.display.get_surface() or self._window, True
        elif event.type == pygame.WINDOWEXPOSED:
            self._is_exposed = True
        else:
            self._controls.handle(event, now)

    def _inspect(self, frame: Frame | None) -> None:
        self._overlay.inspected = None if frame is self._overlay.inspected else frame
        if frame is not None:
            self._say(describe(frame))
