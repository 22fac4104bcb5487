"""pygame-ce's LayeredDirty. Its users draw each sprite once, so a repaint only copies pictures."""

from functools import cache
from itertools import cycle

import pygame

from benchmarks import pages


@cache
def font():
    pygame.font.init()
    return pygame.font.Font(pages.FONT_FILE, pages.FONT_SIZE)


def sprite(image, corner):
    made = pygame.sprite.DirtySprite()
    made.image, made.rect = image, image.get_rect(topleft=corner)
    return made


def card(number):
    image = pygame.Surface((pages.CARD_WIDTH, pages.CARD_HEIGHT), pygame.SRCALPHA)
    pygame.draw.rect(image, pages.CARD_COLORS[0], image.get_rect(), border_radius=pages.RADIUS)
    image.blit(font().render(pages.label(number), True, pages.INK), (pages.INDENT, 4))
    return sprite(image, pages.card_corner(number))


def drawing(sprites, edit):
    surface, background = (pygame.Surface((pages.WIDTH, pages.HEIGHT)) for _ in range(2))
    background.fill("white")
    group = pygame.sprite.LayeredDirty(_use_update=True, _time_threshold=1e9)
    group.add(sprites)
    group.clear(surface, background)
    group.draw(surface)

    def work():
        edit(group)
        return group.draw(surface)

    return work


def full(number):
    whole = pygame.Rect(0, 0, pages.WIDTH, pages.HEIGHT)
    return drawing([card(index) for index in range(number)], lambda group: group.repaint_rect(whole))


def blink(number):
    (x, y), phases = pages.card_corner(pages.CHOSEN), cycle([0, 1])
    caret = sprite(pygame.Surface((1, 18)), (x + 38, y + 4))
    return drawing([*map(card, range(number)), caret], lambda _: setattr(caret, "visible", next(phases)))


def move(number):
    sprites, (x, y), offsets = [card(index) for index in range(number)], pages.card_corner(pages.CHOSEN), pages.moves()

    def edit(_):
        dx, dy = next(offsets)
        sprites[pages.CHOSEN].rect.topleft, sprites[pages.CHOSEN].dirty = (x + dx, y + dy), 1

    return drawing(sprites, edit)
