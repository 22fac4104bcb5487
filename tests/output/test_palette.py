import itertools
import random

import numpy as np
import pytest

from compositor import Panel
from tests.output.palettes import BLACK, SEVEN, THREE, WHITE, inks_for
from tests.painting import box, page, shown

MEASURED = [(40, 35, 50), (190, 195, 180), (60, 100, 75), (60, 60, 110), (160, 70, 70), (215, 200, 70)]
CORNERS = list(itertools.product((0, 255), repeat=3))


def mixes(colors, palette, dither=True):
    """For each colour, its ink at each threshold."""
    pixels = np.repeat(np.array([[(*color, 255)] for color in colors], np.uint8), 255, axis=1)
    return inks_for(pixels, palette, np.arange(255) if dither else None)


def random_palette(seed):
    """On a coarse grid, many inks share a line, a plane or a sphere."""
    rng = random.Random(seed)
    levels = rng.choice([range(256), (0, 255), (0, 85, 170, 255)])
    inks = [BLACK, WHITE, *(tuple(rng.choices(levels, k=3)) for _ in range(rng.randint(0, 14)))]
    return rng.sample(inks, len(inks))


PALETTES = [THREE, SEVEN, SEVEN[:6], CORNERS, *map(random_palette, range(12))]


@pytest.mark.parametrize("dither", [True, False])
@pytest.mark.parametrize(
    "palette", [*PALETTES[:6], MEASURED, [BLACK, (255, 0, 0)], [(9, 9, 9), (9, 9, 10), (9, 10, 9)]]
)
def test_inks_are_exact_and_black_and_white_are_solid(palette, dither):
    *own, black, white = mixes([*palette, BLACK, WHITE], palette, dither)
    assert [set(row) for row in own] == [{palette.index(ink)} for ink in palette]
    assert len(set(black)) == len(set(white)) == 1
    assert black[0] != white[0]


@pytest.mark.parametrize("palette", [THREE, SEVEN, MEASURED, [BLACK, WHITE, *CORNERS[1:-1]]])
def test_greys_are_mixed_of_black_and_white_alone(palette):
    greys, white = [(grey,) * 3 for grey in range(256)], int(palette[0] != WHITE)
    inks = mixes(greys, palette)
    assert inks.max() == mixes(greys, palette, dither=False).max() == 1
    assert (inks == white).sum(axis=1).tolist() == list(range(256))


def test_tinted_greys_print_greys():
    inks = mixes(
        [(grey,) * 3 for grey in (40, 130, 220)], [(20, 20, 25), (88, 85, 80), (172, 170, 160), (240, 235, 220)]
    )
    assert [set(row) for row in inks] == [{0, 1}, {1, 2}, {2, 3}]


@pytest.mark.parametrize("palette", PALETTES)
def test_a_colour_that_the_inks_can_mix_keeps_its_average(palette):
    inks, rng = np.array(palette), np.random.default_rng(0)
    colors = np.rint(rng.dirichlet([0.3] * len(inks), 300) @ inks).astype(int)
    tint = max((spread for spread in np.ptp(inks, axis=1) if spread <= 16), default=0)  # such inks pass for grey
    assert np.abs(inks[mixes(colors, palette)].mean(axis=1) - colors).max() <= 3 + tint


@pytest.mark.parametrize("palette", PALETTES[:4])
def test_near_colours_get_near_mixes(palette):
    """So a gradient has no seam, within what the inks can mix or beyond it."""
    colors = np.random.default_rng(0).integers(0, 255, (500, 3))
    assert (mixes(colors, palette) != mixes(colors + np.array([1, 0, 1]), palette)).sum(axis=1).max() <= 16


@pytest.mark.parametrize(
    ("color", "palette", "inks"),
    [
        ((255, 128, 128), THREE, {0, 2}),
        ((0, 128, 255), THREE, {0, 1}),
        ((255, 192, 0), SEVEN, {5, 6}),
        ((150, 80, 130), SEVEN, {0, 1, 3, 4}),
    ],
)
def test_recipes(color, palette, inks):
    assert set(mixes([color], palette)[0]) == inks


def test_each_ink_but_the_first_has_a_plane():
    screen = shown(
        page(box(None, 0, 0, 2, 1, "background: black"), box(None, 7, 0, 2, 1, "background: red"), size=(9, 1))
    )
    inks = ["white", "#000", "rgb(255 0 0)"]
    assert Panel(screen, "planes", palette=inks).patches()[0].pixels.tolist() == [[[0xC0, 0]], [[0x01, 0x80]]]
    assert Panel(screen, palette=inks).patches()[0].pixels.tolist() == [[0b01010000, 0b00000010, 0b10000000]]
    assert np.array_equal(Panel(screen, palette=inks, rotate=90).to_image(), screen.pixels[..., :3])
