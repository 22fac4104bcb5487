"""pygame-ce's LayeredDirty. Its users draw each sprite once, so a repaint only copies pictures."""

import os
from functools import cache

os.environ.setdefault("PYGAME_HIDE_SUPPORT_PROMPT", "1")  # it would land in the table

import pygame

from benchmarks import pages
from benchmarks.player import Player


@cache
def font():
    pygame.font.init()
    return pygame.font.Font(pages.FONT_FILE, pages.FONT_SIZE)


def sprite(image, corner):
    made = pygame.sprite.DirtySprite()
    made.image, made.rect = image, image.get_rect(topleft=corner)
    return made


def card(number, color=pages.CARD_COLORS[0]):
    image = pygame.Surface((pages.CARD_WIDTH, pages.CARD_HEIGHT), pygame.SRCALPHA)
    pygame.draw.rect(image, color, image.get_rect(), border_radius=pages.RADIUS)
    image.blit(font().render(pages.label(number), True, pages.INK), (pages.INDENT, 4))
    return sprite(image, pages.card_corner(number))


def drawing(sprites, edit):
    surface, background = (pygame.Surface((pages.WIDTH, pages.HEIGHT)) for _ in range(2))
    background.fill("white")
    group = pygame.sprite.LayeredDirty(_use_update=True, _time_threshold=1e9)
    group.add(sprites)
    group.clear(surface, background)
    group.repaint_rect(surface.get_rect())
    group.draw(surface)

    def work():
        edit(group)
        group.draw(surface)

    return Player(work, lambda: pygame.surfarray.array3d(surface).swapaxes(0, 1))


def repaint(count):
    sprites, colors = [card(number) for number in range(count)], pages.new_colors()

    def edit(group):
        sprites[pages.CHOSEN].image = card(pages.CHOSEN, next(colors)).image
        group.repaint_rect(pygame.Rect(0, 0, pages.WIDTH, pages.HEIGHT))

    return drawing(sprites, edit)


def move(count):
    sprites, (x, y), offsets = [card(number) for number in range(count)], pages.card_corner(pages.CHOSEN), pages.moves()

    def edit(_):
        dx, dy = next(offsets)
        sprites[pages.CHOSEN].rect.topleft, sprites[pages.CHOSEN].dirty = (x + dx, y + dy), 1

    return drawing(sprites, edit)
