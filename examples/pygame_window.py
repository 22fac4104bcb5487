"""A text field in a pygame window, which sends only the damage and sleeps between blinks."""

import math

import pygame

from compositor import Compositor, Frame, Scene


def main() -> Compositor:
    field = Frame(
        style="padding: 10px; border: 1px solid #888; border-radius: 6px; white-space: pre", text="Type here", caret=9
    )
    screen = Compositor(Scene(Frame(style="padding: 20px", children=[field]), 400, 90))
    pygame.display.init()
    window = pygame.display.set_mode((400, 90))
    page = pygame.image.frombuffer(screen.pixels.data, (400, 90), "RGBX")  # it shares the live surface
    pygame.time.wait(0)  # starts the clock
    while True:
        damage = screen.paint(pygame.time.get_ticks()).damage
        window.blits([(page, rect, rect) for rect in damage])
        pygame.display.update(damage)

        due = screen.next_paint_ms()
        event = (
            pygame.event.wait() if due is None else pygame.event.wait(max(1, math.ceil(due - pygame.time.get_ticks())))
        )
        screen.scene.time_ms = pygame.time.get_ticks()  # an edit restarts the blink from now
        if event.type == pygame.QUIT:
            return screen
        if event.type == pygame.TEXTINPUT:
            field.insert_text(event.text)
        elif event.type == pygame.KEYDOWN and event.key == pygame.K_BACKSPACE:
            field.move_caret("backward", select=True)
            field.insert_text("")
        elif event.type == pygame.WINDOWEXPOSED:
            screen.invalidate(0, 0, 400, 90)


if __name__ == "__main__":
    main()
