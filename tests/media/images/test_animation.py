import math
import random
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
from PIL import Image

from compositor.errors import AssetWarning
from compositor.media.images.compositing import PICTURES, Projector
from compositor.media.images.decode import open_image
from tests.media.picture_files import (
    animated_webp,
    apng,
    art_of,
    gif,
    gif_loop,
    gif_step,
    pictures,
    premultiply,
    rgba,
    saved,
    written,
)

RED, GREEN, BLUE = ({"art": letter} for letter in "rgb")
WIDE = {"art": "rrr"}
NO_CACHE, SMALL_CACHE, LARGE_CACHE = 0, 10_000, 1 << 28


@pytest.fixture
def limit_cache(monkeypatch):
    PICTURES.clear()
    return lambda limit: monkeypatch.setattr(PICTURES, "limit", limit)


@pytest.fixture
def decoded(monkeypatch):
    """The index of each step, as it is decoded."""
    indices, decode = [], Projector.decode
    monkeypatch.setattr(Projector, "decode", lambda self, index: indices.append(index) or decode(self, index))
    return indices


def random_gif(seed, count, width=9, height=7):
    """A looping file at 100 ms a step, and its pictures by a plain model."""
    rng, blocks, expected = random.Random(seed), [], []
    screen = np.zeros((height, width, 4), np.uint8)
    for _ in range(count):
        x, y = rng.randrange(width), rng.randrange(height)
        w, h = rng.randint(1, width - x), rng.randint(1, height - y)
        if rng.random() < 0.2:
            x, y, w, h = 0, 0, width, height
        letters, disposal = rng.choice(["r", "rgb", "gb..", "."]), rng.randrange(4)
        art = " ".join("".join(rng.choices(letters, k=w)) for _ in range(h))
        blocks.append(gif_step(art, (x, y), disposal=disposal))
        before, box, patch = screen.copy(), np.s_[y : y + h, x : x + w], rgba(art)
        screen[box] = np.where(patch[..., 3:], patch, screen[box])
        expected.append(screen.copy())
        if disposal >= 2:
            screen[box] = 0 if disposal == 2 else before[box]
    return gif(width, height, gif_loop(0), *blocks), expected


def wander(source, expected, seed):
    rng, view, position = random.Random(seed), source.view(), 0
    pixels = view.pixels
    for _ in range(200):
        before = pixels.copy()
        position = max(0, position + rng.choice([0, 1, 1, 1, 1, 2, -1, -20, 37, 10**9]))
        rects = view.advance(position * 100 + 50)
        ys, xs = np.nonzero((pixels != before).any(axis=2))
        assert view.pixels is pixels
        assert np.array_equal(pixels, expected[position % len(expected)])
        assert list(rects) == ([(xs.min(), ys.min(), xs.max() + 1, ys.max() + 1)] if len(ys) else [])


@pytest.mark.parametrize("limit", [NO_CACHE, SMALL_CACHE, LARGE_CACHE])
@pytest.mark.parametrize(("count", "width", "height"), [(3, 9, 7), (80, 9, 7), (12, 100, 90)])
def test_the_picture_follows_from_the_time_and_the_change_is_tight(tmp_path, limit_cache, limit, count, width, height):
    limit_cache(limit)
    data, expected = random_gif(count, count, width, height)
    wander(open_image(written(tmp_path, data)), expected, seed=0)
    assert PICTURES.size <= limit


@pytest.mark.parametrize("limit", [SMALL_CACHE, LARGE_CACHE])
def test_threads_share_a_source(tmp_path, limit_cache, limit):
    limit_cache(limit)
    data, expected = random_gif(1, 70)
    source = open_image(written(tmp_path, data))
    with ThreadPoolExecutor(4) as pool:
        list(pool.map(lambda seed: wander(source, expected, seed), range(4)))


def test_views_at_different_times_decode_each_step_once_with_no_cache(tmp_path, limit_cache, decoded):
    limit_cache(NO_CACHE)
    source = open_image(written(tmp_path, random_gif(2, 60)[0]))
    early, late = source.view(), source.view()
    late.advance(3000)
    decoded.clear()
    for index in range(1, 30):
        early.advance(index * 100)
        late.advance(3000 + index * 100)
    assert sorted(decoded) == [*range(1, 30), *range(31, 60)]


def test_a_short_loop_is_decoded_once(tmp_path, limit_cache, decoded):
    source = open_image(written(tmp_path, random_gif(3, 8)[0]))
    assert decoded == [0]
    for _ in range(2):
        pictures(source, limit=30)
    assert decoded == list(range(8))


@pytest.mark.parametrize(
    ("time", "art", "next_change"),
    [
        (-math.inf, "r", 30),
        (math.nan, "r", 30),
        (-5, "r", 30),
        (29.999, "r", 30),
        (30, "g", 80),
        (80, "r", 110),
        (110, "g", None),
        (160, "g", None),
        (1e300, "g", None),
        (math.inf, "g", None),
    ],
)
def test_timing(tmp_path, time, art, next_change):
    data = gif(1, 1, gif_loop(1), gif_step("r", delay=3), gif_step("g", delay=5))
    view = open_image(written(tmp_path, data)).view()
    view.advance(time)
    assert (art_of(view.pixels), view.next_change(time)) == (art, next_change)


@pytest.mark.parametrize("time", [0.1, 1e9 + 0.3, 1.7e12, 8e15])
def test_the_next_change_shows_the_next_step(tmp_path, time):
    data = apng(1, 1, RED | {"delay": (1, 30)}, GREEN | {"delay": (1, 7)}, plays=0)
    view = open_image(written(tmp_path, data)).view()
    view.advance(time)
    for _ in range(10):
        time = view.next_change(time)
        assert not view.advance(math.nextafter(time, 0))
        assert view.advance(time)


FORMATS = {
    "apng plays": (apng(1, 1, RED, GREEN, plays=2), [(0, "r"), (100, "g"), (200, "r"), (300, "g")]),
    "apng delays": (
        apng(1, 1, RED | {"delay": (1, 100)}, GREEN | {"delay": (5, 0)}, BLUE),
        [(0, "r"), (100, "g"), (150, "b")],
    ),
    "apng default image": (apng(1, 1, RED, GREEN, default="w"), [(0, "r"), (100, "g")]),
    "apng of one step": (apng(1, 1, RED, default="w"), [(0, "r")]),
    "apng source": (apng(3, 1, WIDE, {"art": ".g", "at": (1, 0)}), [(0, "rrr"), (100, "r.g")]),
    "apng over": (apng(3, 1, WIDE, {"art": ".g", "blend": 1}), [(0, "rrr"), (100, "rgr")]),
    "apng background": (apng(3, 1, WIDE | {"disposal": 1}, GREEN), [(0, "rrr"), (100, "g..")]),
    "apng previous": (
        apng(3, 1, WIDE, {"art": "gg", "disposal": 2}, BLUE),
        [(0, "rrr"), (100, "ggr"), (200, "brr")],
    ),
    "webp plays": (animated_webp(1, 1, RED, GREEN, plays=2), [(0, "r"), (100, "g"), (200, "r"), (300, "g")]),
    "webp delays": (
        animated_webp(1, 1, RED | {"delay": 10}, GREEN | {"delay": 11}, BLUE),
        [(0, "r"), (100, "g"), (111, "b")],
    ),
    "webp replaces": (animated_webp(3, 1, WIDE, {"art": ".", "at": (2, 0)}), [(0, "rrr"), (100, "rr.")]),
    "webp blends": (animated_webp(3, 1, WIDE, {"art": ".g", "blend": True}), [(0, "rrr"), (100, "rgr")]),
    "webp clears": (animated_webp(3, 1, WIDE | {"clears": True}, GREEN), [(0, "rrr"), (100, "g..")]),
}


@pytest.mark.parametrize(("data", "expected"), FORMATS.values(), ids=FORMATS)
def test_formats(tmp_path, data, expected):
    assert pictures(open_image(written(tmp_path, data))) == expected


@pytest.mark.parametrize("build", [apng, animated_webp])
def test_partial_alpha_blends(tmp_path, build):
    view = open_image(written(tmp_path, build(3, 1, {"art": "r.h"}, {"art": "hhh", "blend": 1}))).view()
    view.advance(100)
    assert view.pixels.tolist() == [[[127, 0, 128, 255], [0, 0, 128, 128], [0, 0, 192, 192]]]


@pytest.mark.parametrize(
    ("kind", "options", "tolerance"), [("PNG", {}, 0), ("WEBP", {"lossless": True}, 0), ("WEBP", {"quality": 95}, 8)]
)
def test_files_from_a_real_encoder(tmp_path, kind, options, tolerance):
    steps = np.zeros((4, 16, 40, 4), np.uint8)
    for index, step in enumerate(steps):
        step[:, index * 8 : index * 8 + 16] = (150, 150, 150, 255 - 50 * index)
    first, *others = map(Image.fromarray, steps)
    data = saved(first, kind, save_all=True, append_images=others, duration=50, **options)
    view = open_image(written(tmp_path, data)).view()
    for index in range(9):
        view.advance(index * 50)
        assert np.abs(view.pixels.astype(int) - premultiply(steps[index % 4])).max() <= tolerance


OPACITY = {
    "holes over an opaque start": (gif(2, 1, gif_step("rr"), gif_step(".g")), True),
    "the last step is cleared": (gif(2, 1, gif_step("rr"), gif_step("g", disposal=2)), True),
    "a hole at the start": (gif(2, 1, gif_step("r."), gif_step("gg")), False),
    "a step is cleared": (gif(2, 1, gif_step("rr"), gif_step("gg", disposal=2), gif_step("b")), False),
    "the first step is undone": (gif(2, 1, gif_step("rr", disposal=3), gif_step("b")), False),
    "a hole replaces a pixel": (apng(1, 1, RED, {"art": "."}), False),
    "webp with no alpha": (animated_webp(1, 1, RED, GREEN), True),
}


@pytest.mark.parametrize(("data", "opaque"), OPACITY.values(), ids=OPACITY)
def test_opaque(tmp_path, data, opaque):
    assert open_image(written(tmp_path, data)).opaque is opaque


DAMAGED = {
    "apng cut": (apng(1, 1, RED, GREEN, BLUE)[:-26], "rg"),
    "apng cut after its default image": (apng(1, 1, RED, default="w")[:-60], "w"),
    "apng step outside": (apng(1, 1, RED, GREEN, WIDE), "rg"),
    "apng bad data": (apng(1, 1, RED, GREEN | {"data": b"junk"}, BLUE), "rrb"),
    "webp cut": (animated_webp(1, 1, RED, GREEN, BLUE)[:-9], "rg"),
    "webp step outside": (animated_webp(1, 1, RED, GREEN, WIDE), "rg"),
    "webp bad data": (animated_webp(1, 1, RED, GREEN | {"data": b"junk"}, BLUE), "rrb"),
}


@pytest.mark.parametrize(("data", "expected"), DAMAGED.values(), ids=DAMAGED)
def test_damage_plays_as_far_as_it_goes_with_one_warning(tmp_path, data, expected):
    with pytest.warns(AssetWarning, match="picture.bin") as warnings:
        shown = pictures(open_image(written(tmp_path, data)))
    assert "".join(art for _, art in shown) == expected
    assert len(warnings) == 1


def test_a_warning_raised_as_an_error_loses_no_change(tmp_path, limit_cache):
    limit_cache(NO_CACHE)
    view = open_image(written(tmp_path, gif(2, 1, gif_step("rr"), gif_step("gg", codes=[1])))).view()
    with pytest.raises(AssetWarning):
        view.advance(100)
    assert list(view.advance(100)) == [(0, 0, 1, 1)]
    assert art_of(view.pixels) == "gr"
