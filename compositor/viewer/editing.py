"""What keys do to a field: a frame that has a caret."""

from typing import Literal

import pygame

from compositor import Frame, Scene

_SHORTCUT = pygame.KMOD_CTRL | pygame.KMOD_GUI
_Direction = Literal["forward", "backward", "left", "right"]
_Step = Literal["cluster", "word", "line", "line-edge", "text"]
# Each key's direction, its step, and its step with Ctrl.
_MOVES: dict[int, tuple[_Direction, _Step, _Step]] = {
    pygame.K_LEFT: ("left", "cluster", "word"),
    pygame.K_RIGHT: ("right", "cluster", "word"),
    pygame.K_UP: ("backward", "line", "line"),
    pygame.K_DOWN: ("forward", "line", "line"),
    pygame.K_HOME: ("backward", "line-edge", "text"),
    pygame.K_END: ("forward", "line-edge", "text"),
}
_DELETIONS: dict[int, _Direction] = {pygame.K_BACKSPACE: "backward", pygame.K_DELETE: "forward"}


def is_field(frame: Frame, scene: Scene) -> bool:
    """Whether it can be typed in now. A timeline may have removed it, hidden it or taken its caret."""
    if frame.caret is None:
        return False
    top = frame
    while top.parent is not None:
        top = top.parent
    return top is scene.root and frame.caret_rect().height > 0


def type_text(field: Frame, text: str) -> None:
    field.insert_text(text)
    field.scroll_caret_into_view()


def press(field: Frame, key: int, modifiers: int = 0) -> None:
    has_ctrl = bool(modifiers & _SHORTCUT)
    if key in _MOVES:
        direction, step, long_step = _MOVES[key]
        field.move_caret(direction, long_step if has_ctrl else step, select=bool(modifiers & pygame.KMOD_SHIFT))
        field.scroll_caret_into_view()
    elif key in _DELETIONS:
        if field.selection is None:
            field.move_caret(_DELETIONS[key], "word" if has_ctrl else "cluster", select=True)
        type_text(field, "")
    elif key in (pygame.K_RETURN, pygame.K_KP_ENTER):
        type_text(field, "\n")
    elif key == pygame.K_a and has_ctrl and not modifiers & pygame.KMOD_ALT:  # on Windows, AltGr is Ctrl and Alt
        field.caret = end = len(field.plain_text)
        field.selection = 0, end


def word_around(field: Frame, index: int) -> tuple[int, int]:
    """The word that touches an index, or else what lies between two words. It moves the caret to find out."""

    def walked(*directions: _Direction) -> int:
        field.caret, field.selection = index, None
        for direction in directions:
            field.move_caret(direction, "word")
        return field.caret or 0

    before = walked("backward", "forward", "backward"), walked("backward", "forward")
    after = walked("forward", "backward"), walked("forward", "backward", "forward")
    for start, end in (after, before):
        if start <= index <= end:
            return start, end
    return before[1] if before[1] < index else 0, after[0] if after[0] > index else len(field.plain_text)
