"""AVIF sequences, orientation and cropping, as in Chromium 156."""

import os
import struct

import numpy as np
import pytest
from PIL import Image, features

from compositor import AssetWarning, Frame
from compositor.media.images.compositing import PICTURES
from compositor.media.images.decode import open_embedded
from tests.media.picture_files import pictures, saved
from tests.painting import page, repaint, shown

pytestmark = pytest.mark.skipif("avif" not in features.get_supported(), reason="Pillow has no AVIF")


@pytest.fixture(scope="module")
def sequence():
    first, *rest = (Image.new("RGB", (4, 2), color) for color in ("red", "lime", "blue"))
    return saved(first, "AVIF", save_all=True, append_images=rest, duration=[200, 10, 250])


def patched(data, box, offset, new):
    at = data.index(box) + 4 + offset
    return data[:at] + new + data[at + len(new) :]


def strongest(pixels):
    return "rgb"[pixels[0, 0, :3].argmax()]


TIMINGS = {
    "for ever": (lambda data: data, [0, 200, 300, 550, 750, 850, 1100]),
    "with no edit list": (lambda data: data.replace(b"edts", b"free"), [0, 200, 300, 550, 750, 850, 1100]),
    "once": (lambda data: patched(data, b"elst", 3, b"\0"), [0, 200, 300]),
    "twice": (lambda data: patched(data, b"tkhd", 28, struct.pack(">Q", 900)), [0, 200, 300, 550, 750, 850]),
    "in other units": (
        lambda data: patched(data, b"mdhd", 20, struct.pack(">I", 300)),
        [0, 667, 700, 1533, 2200, 2233, 3066],
    ),
    "branded as a still": (lambda data: patched(data, b"ftyp", 0, b"avif"), [0]),
}


@pytest.mark.parametrize(("change", "starts"), TIMINGS.values(), ids=TIMINGS)
def test_timing(sequence, change, starts):
    assert [time for time, _ in pictures(open_embedded(change(sequence)), limit=7)] == starts


@pytest.mark.parametrize("order", [(250, 400, 600), (400, 0, 250)])
def test_it_plays_in_a_scene_in_any_order(sequence, order):
    screen = shown(page(Frame(image=sequence), size=(4, 2)))
    for time_ms in order:
        PICTURES.clear()
        repaint(screen, time_ms)
        assert strongest(screen.pixels) == {0: "r", 250: "g", 400: "b", 600: "r"}[time_ms]


@pytest.mark.parametrize("times", [(250, 400, 0), (400, 250, 0)])
def test_the_picture_before_a_damaged_step_stays_in_any_order(sequence, times):
    second, third = struct.unpack_from(">2I", sequence, sequence.index(b"stsz") + 20)
    view = open_embedded(sequence[: -second - third] + b"\xff" * second + sequence[-third:]).view()
    first = view.pixels.copy()
    with pytest.warns(AssetWarning, match="is shown as far as it goes"):
        view.advance(times[0])
    for time_ms in times:
        PICTURES.clear()
        view.advance(time_ms)
        assert np.array_equal(view.pixels, first)


@pytest.mark.skipif(not os.path.isdir("/proc/self/task"), reason="threads cannot be listed")
def test_a_sequence_keeps_no_threads(sequence):
    """A forked child would lack them."""
    before = set(os.listdir("/proc/self/task"))
    view = open_embedded(sequence).view()
    view.advance(250)
    assert set(os.listdir("/proc/self/task")) <= before


def test_a_sequence_is_turned(sequence):
    view = open_embedded(sequence.replace(b"ccst\0", b"irot\1")).view()
    view.advance(250)
    assert (view.pixels.shape, strongest(view.pixels)) == ((4, 2, 4), "g")


@pytest.mark.parametrize(("offset", "shape"), [((-2, 1, -1, 1), (6, 4, 4)), ((0, 1, 0, 1), (8, 8, 4))])
def test_a_clean_aperture_counts_only_at_the_top_left(offset, shape):
    data = saved(np.zeros((8, 8, 3), np.uint8), "AVIF", icc_profile=bytes(28))  # whose box has just the right size
    data = data.replace(b"colrprof" + bytes(28), b"clap" + struct.pack(">8i", 4, 1, 6, 1, *offset))
    assert open_embedded(patched(data, b"ipma", 14, b"\x84")).view().pixels.shape == shape
