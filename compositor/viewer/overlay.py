"""What the window draws over the page: flashes of damage, and outlines. Also what it says of a frame."""

from collections.abc import Iterable
from typing import NamedTuple

import pygame

from compositor import Frame, Rect, Scene
from compositor.output.outlines import COLORS, outlines_of
from compositor.output.recording import FLASH
from compositor.public.frame import node_of

_FLASH_MS = 200
_FAR = 1 << 15  # SDL draws lines pixel by pixel, even off the window


class _Flash(NamedTuple):
    until_ms: float
    rect: pygame.Rect


class Overlay:
    def __init__(self) -> None:
        self.flashing = False
        self.kinds: set[str] = set()  # of the overflows that are outlined on every frame
        self.inspected: Frame | None = None
        self._flashes: list[_Flash] = []

    @property
    def next_change_ms(self) -> float | None:
        return self._flashes[0].until_ms if self._flashes else None

    def forget_scene(self) -> None:
        self.inspected, self._flashes = None, []

    def note_paint(self, damage: Iterable[Rect[int]], time_ms: float) -> None:
        self._flashes = [flash for flash in self._flashes if flash.until_ms > time_ms]
        if self.flashing:
            self._flashes += [_Flash(time_ms + _FLASH_MS, pygame.Rect(*rect)) for rect in damage]

    def draw(self, window: pygame.Surface, scene: Scene) -> list[pygame.Rect]:
        """Returns where it drew."""
        drawn = []
        for _, rect in self._flashes:
            tint = pygame.Surface(rect.size, pygame.SRCALPHA)
            tint.fill((*FLASH, 60))
            drawn.append(window.blit(tint, rect))
        for frame in scene if self.kinds else ():
            if node_of(frame).container is not None and _is_in_view(frame, scene):
                outlines = outlines_of(frame)
                # An overflow that is just the border box says nothing.
                drawn += [
                    _outline(window, kind, outlines[kind])
                    for kind in sorted(self.kinds)
                    if outlines[kind] != outlines["border box"]
                ]
        if self.inspected is not None and node_of(self.inspected).container is not None:
            drawn += [
                _outline(window, kind, polygon) for kind, polygon in reversed(outlines_of(self.inspected).items())
            ]
        return drawn


def describe(frame: Frame) -> str:
    rects = {
        "box": frame.bounding_rect,
        "scrollable overflow": frame.scrollable_overflow,
        "ink overflow": frame.ink_overflow,
    }
    lines = [f"{name}: {rect.x:g},{rect.y:g} {rect.width:g}x{rect.height:g}" for name, rect in rects.items()]
    if any(frame.scroll_range):
        lines.append(
            "scrolled: {:g},{:g} within {:g},{:g} to {:g},{:g}".format(*frame.scroll_offset, *frame.scroll_range)
        )
    return "\n  ".join([frame.name, *lines, f"style: {frame.style}"])


def _is_in_view(frame: Frame, scene: Scene) -> bool:
    x, y, width, height = frame.bounding_rect
    return x < scene.width and y < scene.height and x + width >= 0 and y + height >= 0


def _outline(window: pygame.Surface, kind: str, polygon: list[tuple[float, float]]) -> pygame.Rect:
    corners = [(max(-_FAR, min(_FAR, x)), max(-_FAR, min(_FAR, y))) for x, y in polygon]
    return pygame.draw.lines(window, COLORS[kind], True, corners, 2)
