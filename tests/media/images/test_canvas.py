import weakref

import numpy as np
import pytest
from PIL import Image

from compositor.errors import AssetError
from compositor.media.images.canvas import MAX_PENDING_RECTS, Canvas
from compositor.media.images.decode import open_image
from tests.media.picture_files import art_of, premultiply, rgba, saved, written

NOISE = np.random.default_rng(0).integers(0, 256, (6, 8, 4), np.uint8)
RGB = NOISE[..., :3].copy()
VALUE, ALPHA = np.indices((256, 256), np.uint8)
EVERY_VALUE_AT_EVERY_ALPHA = np.dstack([VALUE, ~VALUE, VALUE ^ 85, ALPHA])

LAYOUTS = {
    "grey": NOISE[..., 0],
    "rgb": RGB,
    "rgb of one column": RGB[:, :1],
    "rgb upside down": RGB[::-1],
    "rgb within rgba": NOISE[..., :3],
    "bgr": RGB[..., ::-1],
    "rgba": NOISE,
    "rgba transposed": NOISE.swapaxes(0, 1),
    "rgba in planes": np.asfortranarray(NOISE),
    "rgba broadcast": np.broadcast_to(NOISE[0, 0], (3, 5, 4)),
    "every value at every alpha": EVERY_VALUE_AT_EVERY_ALPHA,
}


@pytest.mark.parametrize("array", LAYOUTS.values(), ids=LAYOUTS)
def test_array_layouts(array):
    canvas = Canvas(array)
    pixels = canvas.view().pixels
    assert np.array_equal(pixels, premultiply(np.asarray(Image.fromarray(array.copy()).convert("RGBA"))))
    assert pixels.flags.c_contiguous
    assert canvas.content is array
    assert canvas.opaque == (array.shape[2:] != (4,))


@pytest.mark.parametrize(
    ("dtype", "values", "expected"),
    [
        ("u2", [0, 128, 129, 0x8080, 65535], [0, 0, 1, 128, 255]),
        (">u2", [0x4040, 255], [64, 1]),
        ("?", [False, True], [0, 255]),
        *((dtype, [-1, 0.2, 1, 9, np.nan, np.inf], [0, 51, 255, 255, 0, 255]) for dtype in ("f2", "f4", "f8")),
    ],
)
def test_value_types(dtype, values, expected):
    pixels = Canvas(np.array([values], dtype)[..., None]).view().pixels
    assert pixels.tolist() == [[[value, value, value, 255] for value in expected]]


@pytest.mark.parametrize("mode", ["1", "L", "LA", "P", "PA", "I", "F", "RGB", "RGBA", "RGBX", "CMYK", "YCbCr", "HSV"])
def test_pillow_modes(mode):
    image = Image.fromarray(NOISE if mode in ("P", "LA", "RGBA") else RGB).convert(mode)
    canvas = Canvas(image)
    canvas.mark_changed((1, 2, 4, 5))
    assert np.array_equal(canvas.view().pixels, premultiply(np.asarray(image.convert("RGBA"))))


@pytest.mark.parametrize(
    ("mode", "color", "expected"),
    [("I;16", 0x8080, [128, 128, 128, 255]), ("RGBa", (1, 50, 99, 100), [1, 50, 99, 100]), ("La", (51, 51), [51] * 4)],
)
def test_pillow_modes_that_it_cannot_convert_itself(mode, color, expected):
    assert Canvas(Image.new(mode, (1, 1), color)).view().pixels.tolist() == [[expected]]


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ([[0]], "not list"),
        (np.zeros(3), "shape"),
        (np.zeros((2, 2, 2)), "shape"),
        (np.zeros((2, 2, 3, 1)), "shape"),
        (np.zeros((2, 2), np.int64), "not int64"),
        (np.zeros((0, 2)), "empty"),
        (np.broadcast_to(False, (20_000, 20_000)), "limit"),
    ],
)
def test_refused_content(content, cause):
    with pytest.raises(AssetError, match=cause):
        Canvas(content)


@pytest.mark.parametrize(
    ("spoil", "cause"),
    [
        (lambda image: image.thumbnail((2, 2)), "cannot change size"),
        (lambda image: image.putalpha(0), "without alpha"),
        (lambda image: image.close(), "cannot read"),
    ],
)
def test_spoilt_content_is_refused_and_the_snapshot_stays(spoil, cause):
    canvas = Canvas(Image.fromarray(RGB))
    view = canvas.view()
    spoil(canvas.content)
    with pytest.raises(AssetError, match=cause):
        canvas.mark_changed(None)
    assert not view.advance(0)
    assert np.array_equal(view.pixels[..., :3], RGB)


@pytest.mark.parametrize(
    ("rect", "reported", "art"),
    [
        (None, [(0, 0, 3, 2)], "ggg ggg"),
        ((1, 0, 2, 1), [(1, 0, 2, 1)], "rgr rrr"),
        ((-5, 1, 2, 9), [(0, 1, 2, 2)], "rrr ggr"),
        ((3, 0, 9, 9), [], "rrr rrr"),
        ((2, 2, 1, 1), [], "rrr rrr"),
    ],
)
def test_only_what_is_marked_shows_as_it_was_when_marked(rect, reported, art):
    canvas = Canvas(rgba("rrr rrr"))
    view = canvas.view()
    canvas.content[...] = rgba("g")
    canvas.mark_changed(rect)
    canvas.content[...] = rgba("b")
    assert list(view.advance(0)) == reported
    assert art_of(view.pixels) == art
    assert (list(view.advance(0)), view.next_change(0)) == ([], None)


def test_each_view_goes_at_its_own_pace_in_bounded_memory():
    canvas = Canvas(np.zeros((1, 500), np.uint8))
    quick, slow = canvas.view(), canvas.view()
    for x in range(1, 400):
        canvas.mark_changed((x, 0, x + 1, 1))
        assert list(quick.advance(0)) == [(x, 0, x + 1, 1)]
    rects = slow.advance(0)
    assert len(rects) <= MAX_PENDING_RECTS
    assert {x for left, _, right, _ in rects for x in range(left, right)} == set(range(1, 400))


def test_a_canvas_does_not_keep_its_views_alive():
    canvas = Canvas(RGB)
    view = weakref.ref(canvas.view())
    assert view() is None


def test_straight_pixels_survive_a_png(tmp_path):
    canvas = Canvas(EVERY_VALUE_AT_EVERY_ALPHA)
    reloaded = open_image(written(tmp_path, saved(canvas.straight_pixels(), "PNG")))
    assert np.array_equal(reloaded.view().pixels, canvas.view().pixels)
