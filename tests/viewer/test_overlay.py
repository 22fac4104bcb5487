import pygame

from compositor import Rect
from compositor.viewer.overlay import Overlay
from tests.painting import page


def test_a_flash_tints_the_damage_for_a_while():
    overlay, window = Overlay(), pygame.Surface((20, 20))
    overlay.flashing = True
    overlay.note_paint([Rect(2, 3, 4, 5)], 1000)
    assert (overlay.draw(window, page()), overlay.next_change_ms) == ([pygame.Rect(2, 3, 4, 5)], 1200)
    assert window.get_at((2, 3)) != window.get_at((1, 3))
    overlay.note_paint([], 1200)
    assert (overlay.draw(window, page()), overlay.next_change_ms) == ([], None)
