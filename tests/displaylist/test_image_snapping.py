"""The eight requirements of image snapping, each on one axis, and then on real pixels."""

from math import ceil, floor

import numpy as np
import pytest
from hypothesis import assume, given
from hypothesis import strategies as st
from PIL import Image

from compositor import Frame
from compositor.displaylist.tiling import Tiles, snap_image
from compositor.raster.kernel import WEIGHT_ONE
from compositor.raster.pictures import filter_taps
from tests.painting import assert_art, assert_same_pixels, box, page, shown

SIZES = st.integers(1, 40)


def sixtieths(low, high):
    return st.integers(low * 60, high * 60).map(lambda units: units / 60)


@st.composite
def tilings(draw, size=None):
    size, fill_start = size or draw(sixtieths(2, 90)), draw(sixtieths(-50, 50))
    anchor = draw(st.sampled_from([0, 0.25, 0.5, 1]))
    return Tiles(draw(sixtieths(-50, 50)), size, anchor, fill_start, fill_start + draw(sixtieths(1, 120)), size)


def centre_of(axis, pixel):
    return axis.scale * (pixel + 0.5 - axis.pin) + axis.corner


@given(tilings(), SIZES)
def test_1_it_is_near_the_ideal_rendering(tiles, size):
    axis = snap_image(tiles, size, True)
    for pixel in (axis.start, axis.end - 1):
        assert abs(centre_of(axis, pixel) / axis.scale - (pixel + 0.5 - tiles.start)) <= 0.5 + 1e-6


@given(tilings(), SIZES, st.integers(0, 100), st.booleans())
def test_2_the_dirty_rect_changes_no_pixel(tiles, size, skipped, smooth):
    axis = snap_image(tiles, size, smooth)
    assume(axis.start + skipped < axis.end)
    for whole, part in zip(
        filter_taps(axis, axis.start, axis.end), filter_taps(axis, axis.start + skipped, axis.end), strict=True
    ):
        assert np.array_equal(whole[skipped:], part)


@given(sixtieths(0, 9), sixtieths(0, 20), sixtieths(1, 30), st.sampled_from([1, 1.25, 1.5]))
def test_3_it_fills_the_pixels_that_a_colour_would(assets, left, width, tile, scale):
    def filled(background):
        scene = page(
            box(None, left, left, width, width, f"background: {background}"), size=(30, 30), scale=scale, base=assets
        )
        return (shown(scene).pixels != 255).any(axis=2)

    assert np.array_equal(filled(f"url(photo.jpg) 30% 0 / {tile}px"), filled("black"))


@given(SIZES, sixtieths(2, 90), sixtieths(-50, 50), st.floats(0, 1), st.floats(0, 1))
def test_4_sprites_do_not_bleed(size, tile, start, one, other):
    first, last = sorted((round(one * size), round(other * size)))
    axis = snap_image(Tiles(start, tile, 0, start + first * tile / size, start + last * tile / size, None), size, True)
    assume(axis.start < axis.end)
    indices, weights = filter_taps(axis, axis.start, axis.end)
    assert first <= indices.min() <= indices.max() < last
    assert (weights.sum(axis=1) == WEIGHT_ONE).all()


@given(tilings(), SIZES)
def test_5_far_tiles_do_not_drift(tiles, size):
    axis, far = snap_image(tiles, size, True), round(100_000 * tiles.size)
    assert centre_of(axis, far) - centre_of(axis, 0) == pytest.approx(far * size / tiles.size, abs=1e-4)


@given(tilings(), SIZES)
def test_6_an_anchor_on_an_image_pixel_boundary_lands_on_a_device_one(tiles, size):
    axis = snap_image(tiles, 4 * size, True)
    landing = (tiles.anchor * 4 * size - axis.corner) / axis.scale + axis.pin
    assert landing == floor(tiles.start + tiles.anchor * tiles.size + 0.5 + 1e-9)


@given(SIZES.flatmap(tilings))
def test_7_at_scale_1_it_is_a_plain_copy(tiles):
    axis = snap_image(tiles, tiles.size, True)
    indices, weights = filter_taps(axis, axis.start, axis.end)
    assert (weights == WEIGHT_ONE).all()
    assert abs(axis.pin - axis.corner - tiles.start) <= 0.5 + 1e-6
    shifted = np.arange(axis.start, axis.end) - axis.pin + axis.corner
    assert np.array_equal(indices[:, 0], np.clip(shifted, axis.first, axis.last - 1) % tiles.size)


@given(tilings(), SIZES)
def test_8_the_filled_pixels_meet_the_subimage(tiles, size):
    axis = snap_image(tiles, size, True)
    scale = size / tiles.size
    assert axis.first == floor(round(scale * (tiles.fill_start - tiles.start), 6))
    assert axis.last == ceil(round(scale * (tiles.fill_end - tiles.start), 6))
    assert centre_of(axis, axis.start - 0.5) < axis.last
    assert centre_of(axis, axis.end - 0.5) > axis.first


@pytest.fixture
def strip(tmp_path):
    Image.fromarray(np.array([[(255, 0, 0), (0, 0, 255)]], np.uint8)).save(tmp_path / "rb.png")
    return tmp_path


@pytest.mark.parametrize(
    ("style", "art"),
    [
        ("background: url(rb.png)", "rbrbrbr"),
        ("background: url(rb.png) right", "brbrbrb"),
        ("background: url(rb.png) 2.5px 0 no-repeat", "...rb.."),
        ("background: url(rb.png) space", "rb.rbrb"),
        ("background: url(rb.png) 0 0 / 4px 1px; image-rendering: pixelated", "rrbbrrb"),
        ("background: url(rb.png) 0 0 / 5px 1px round; image-rendering: pixelated; width: 6px", "rrrbbb."),
        ("background: url(rb.png) content-box yellow; padding-left: 3px", "...rbrb"),
        ("background: url(rb.png) no-repeat content-box padding-box yellow; padding-left: 3px", "yyyrbyy"),
        ("background: url(rb.png) fixed; left: 1px", ".brbrbr"),
        ("background: url(rb.png) no-repeat, url(rb.png) 1px 0 no-repeat", "rbb...."),
    ],
)
def test_backgrounds(strip, style, art):
    assert_art(shown(page(box(None, 0, 0, 7, 1, style), size=(7, 1), base=strip)), art)


@pytest.mark.parametrize(
    ("fit", "art"), [("fill", "rrrbbb"), ("contain", "..rb.."), ("none; object-position: right", "....rb")]
)
def test_object_fit(strip, fit, art):
    frame = box(None, 0, 0, 6, 1, f"image-rendering: pixelated; object-fit: {fit}", image="rb.png")
    assert_art(shown(page(frame, size=(6, 1), base=strip)), art)


def test_shrinking_averages_fine_detail_in_place_of_aliasing():
    checks = (np.indices((300, 300)).sum(axis=0) % 2 * 255).astype(np.uint8)
    pixels = shown(page(Frame(style="width: 37px", image=checks), size=(37, 37))).pixels[1:-1, 1:-1, :3]
    assert 125 <= pixels.min() <= pixels.max() <= 130


def test_a_scaled_file_and_a_scaled_array_give_the_same_pixels(assets):
    def scaled(image):
        return shown(page(box(None, 0.4, 3, 77.7, 31, image=image), base=assets)).pixels

    with Image.open(assets / "still.png") as image:
        assert_same_pixels(scaled("still.png"), scaled(image))
