"""The pages that every player draws, as plain numbers."""

import random
from functools import cache
from itertools import count, cycle

import font_roboto
import numpy as np
from PIL import Image, ImageDraw

WIDTH, HEIGHT = 1920, 1080
FONT_FILE, FONT_SIZE = font_roboto.font_files["Roboto"], 14
CARD_WIDTH, CARD_HEIGHT, GAP, RADIUS, INDENT = 152, 26, 4, 6, 8
COLUMNS = (WIDTH + GAP) // (CARD_WIDTH + GAP)
IN_VIEW = COLUMNS * HEIGHT // (CARD_HEIGHT + GAP)
CARD_COLORS, INK = ("#dbe4f0", "#fde68a", "#bbf7d0"), "#1e293b"
CHOSEN = 3 * COLUMNS + 4  # the card with the caret, and the one that moves
SCROLL_STEP = 40
ROW_WIDTH, ROW_COUNT = 600, 10_000
TEXT_WIDTH, TYPING_AT = 900, 1000
SPINNER_COUNT, SPINNER_SIZE, SPINNER_WIDTH, SPINNER_MS, SPINNER_COLOR = 200, 32, 4, 1000, "#4646c8"
PANEL_CARDS, STEP_MS = 400, 16
GIF_COUNT, GIF_SIZE, GIF_STEPS = 200, 48, 12
TILE_WIDTH, TILE_HEIGHT, PHOTO_HEIGHT, CHOSEN_TILE = 216, 240, 140, 1
HEADER_HEIGHT, SIDEBAR_WIDTH, PANEL_PADDING, PANEL_COLOR = 48, 240, 12, "#dbe4f0"
ICON_SIZE, ICON_COLOR, LINE_HEIGHT, CHOSEN_ROW = 16, "#6366f1", 18, 5
LIST_ROW_HEIGHT = LINE_HEIGHT + 8
SCROLLBAR, TRACK_COLOR, THUMB_COLOR = 15, "#f1f1f1", "#b8b8bc"  # our defaults


def card_corner(number):
    return number % COLUMNS * (CARD_WIDTH + GAP), number // COLUMNS * (CARD_HEIGHT + GAP)


def label(number):
    return f"Card {number}"


def moves():
    """Offsets, none of which comes round again soon."""
    return cycle([(step % 97 + 1, step * 7 % 41) for step in range(97 * 41)])


def caret_rect():
    x, y = card_corner(CHOSEN)
    return x + 38, y + 4, 1, 18


def new_colors():
    return cycle(CARD_COLORS[1:])


def new_labels():
    return (f"Edited {number} times" for number in count(1))


def letters():
    return cycle("typing away ")


@cache
def long_text():
    """About 100,000 characters, in paragraphs."""
    rng = random.Random(0)
    words = ["".join(rng.choices("etaoinshrdlucmfwyp", k=rng.randint(2, 9))) for _ in range(2000)]
    return "\n".join(" ".join(rng.choices(words, k=60)) for _ in range(255))


def gif_corner(number):
    return number % 20 * 96, number // 20 * 96


def spinner_corner(number):
    x, y = gif_corner(number)
    return x + 16, y + 16


def spinner_lead_ms(number):
    """No two are in phase."""
    return number * 37 % SPINNER_MS


def gif_steps(number):
    steps = []
    for step in range(GIF_STEPS):
        picture = Image.new("RGB", (GIF_SIZE, GIF_SIZE), "white")
        start = 360 * step / GIF_STEPS + 7 * number
        ImageDraw.Draw(picture).arc((2, 2, GIF_SIZE - 3, GIF_SIZE - 3), start, start + 200, (number, 70, 200), 6)
        steps.append(picture)
    return steps


def tile_corners():
    return [(16 + column * 238, 16 + row * 266) for row in range(4) for column in range(8)]


def photo(number):
    """640 x 420, RGBA and opaque."""
    coarse = np.random.default_rng(number).integers(0, 256, (21, 32, 3), np.uint8)
    return Image.fromarray(coarse).resize((640, 420), Image.Resampling.BICUBIC).convert("RGBA")
