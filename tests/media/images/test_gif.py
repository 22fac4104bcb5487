import numpy as np
import pytest
from PIL import Image

from compositor.errors import AssetError, AssetWarning
from compositor.media.images.decode import open_image
from tests.media.picture_files import gif, gif_loop, gif_step, pictures, saved, written

RED = gif_step("rr rr")
CORNER = gif_step("b", (1, 1))
WHITE_BLACK = b"\xff\xff\xff\0\0\0"
COMMENT = b"!\xfe\x02,;\0"

PICTURES = {
    "the background is transparent": (gif(2, 2, CORNER), [".. .b"]),
    "the screen grows to the first step": (gif(1, 1, gif_step("rg", (1, 1))), ["... .rg"]),
    "a screen of no size": (gif(0, 0, RED), ["rr rr"]),
    "later steps are clipped": (gif(2, 2, RED, gif_step("gb ww", (1, 1))), ["rr rr", "rr rg"]),
    "a step off the screen": (gif(2, 2, RED, gif_step("g", (5, 5), disposal=2), CORNER), ["rr rr", "rr rr", "rr rb"]),
    "a step of no size": (gif(2, 2, RED, gif_step(""), CORNER), ["rr rr", "rr rr", "rr rb"]),
    "transparency shows what is below": (gif(2, 2, RED, gif_step("g. .g")), ["rr rr", "gr rg"]),
    "a local table is for one step": (gif(2, 1, gif_step("rg", table=WHITE_BLACK), gif_step("g")), ["wk", "gk"]),
    "no table is black": (gif(2, 1, gif_step("r."), table=b""), ["k."]),
    "an index past the table is black": (gif(2, 1, gif_step("r7")), ["rk"]),
    "restoring the first step clears it": (gif(2, 2, gif_step("rr rr", disposal=3), CORNER), ["rr rr", ".. .b"]),
    "a control block is for one step": (
        gif(2, 2, gif_step("rr rr", disposal=2), gif_step("g", delay=None), CORNER),
        ["rr rr", "g. ..", "g. .b"],
    ),
    "interlaced": (gif(1, 9, gif_step("r g b w w b g r g", interlaced=True)), ["r g b w w b g r g"]),
    "interlaced and clipped": (gif(2, 2, RED, gif_step("g b w w w", interlaced=True)), ["rr rr", "gr br"]),
    "extra pixels are ignored": (gif(1, 1, gif_step("r", codes=[1, 2, 3])), ["g"]),
    "other extensions are skipped": (gif(2, 2, COMMENT, RED, COMMENT) + b"tail", ["rr rr"]),
}


@pytest.mark.parametrize(("data", "expected"), PICTURES.values(), ids=PICTURES)
def test_pictures(tmp_path, data, expected):
    source = open_image(written(tmp_path, data))
    assert [art for _, art in pictures(source)] == expected
    assert source.changes == (len(expected) > 1)


@pytest.mark.parametrize(("disposal", "left_behind"), list(enumerate("gg.rrggg")))
def test_disposal(tmp_path, disposal, left_behind):
    source = open_image(written(tmp_path, gif(2, 2, RED, gif_step("g", disposal=disposal), CORNER)))
    assert [art for _, art in pictures(source)] == ["rr rr", "gr rr", f"{left_behind}r rb"]


@pytest.mark.parametrize(("hundredths", "ms"), [(None, 100), (0, 100), (1, 100), (2, 20), (65535, 655350)])
def test_delay(tmp_path, hundredths, ms):
    source = open_image(written(tmp_path, gif(1, 1, gif_step("r", delay=hundredths), gif_step("g"))))
    assert pictures(source) == [(0, "r"), (ms, "g")]


@pytest.mark.parametrize(
    ("block", "shown"),
    [(b"", 2), (gif_loop(1), 4), (gif_loop(0), 20), (gif_loop(2, b"ANIMEXTS1.0"), 6), (gif_loop(2, b"UNKNOWN_1.0"), 2)],
    ids=["none", "one repeat", "for ever", "animexts", "another application"],
)
def test_loop_count(tmp_path, block, shown):
    assert len(pictures(open_image(written(tmp_path, gif(2, 2, block, RED, CORNER))), limit=20)) == shown


def test_compressed_codes_of_every_width(tmp_path):
    rng = np.random.default_rng(0)
    image = Image.fromarray(rng.integers(0, 256, (90, 120), np.uint8))
    image.putpalette(rng.bytes(768))
    pixels = open_image(written(tmp_path, saved(image, "GIF"))).view().pixels
    assert np.array_equal(pixels, image.convert("RGBA"))


DAMAGED = {
    "cut in a step": (gif(2, 2, RED, CORNER, gif_step("gg gg"))[:-6], ["rr rr", "rr rb"]),
    "cut in a descriptor": (gif(2, 2, RED, CORNER, b",\0\0"), ["rr rr", "rr rb"]),
    "no trailer": (gif(2, 2, RED, CORNER)[:-1], ["rr rr", "rr rb"]),
    "an unknown block": (gif(2, 2, RED, b"?", CORNER), ["rr rr"]),
    "an oversize step": (gif(2, 2, RED, b",\0\0\0\0\xff\xff\xff\xff\0"), ["rr rr"]),
    "too few pixels": (gif(2, 2, gif_step("rr rr", codes=[0, 1, 0])), ["rg r."]),
    "a bad code": (gif(2, 2, RED, gif_step("rr rr", codes=[1, 1, 200, 1]), CORNER), ["rr rr", "gg rr", "gg rb"]),
}


@pytest.mark.parametrize(("data", "expected"), DAMAGED.values(), ids=DAMAGED)
def test_damage_plays_as_far_as_it_goes_with_one_warning(tmp_path, data, expected):
    def play_twice():
        source = open_image(written(tmp_path, data))
        return [[art for _, art in pictures(source)] for _ in range(2)]

    with pytest.warns(AssetWarning, match="picture.bin") as warnings:
        assert play_twice() == [expected, expected]
    assert len(warnings) == 1


@pytest.mark.parametrize(
    ("data", "cause"),
    [(b"GIF89a\1", "cut short"), (gif(1, 1), "no picture"), (gif(0, 0, gif_step("")), "empty")],
)
def test_nothing_to_show(tmp_path, data, cause):
    with pytest.raises(AssetError, match=cause):
        open_image(written(tmp_path, data))
