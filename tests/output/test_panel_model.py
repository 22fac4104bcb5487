"""A panel that is kept by patches, against a plain model that converts a whole picture."""

import itertools
import random

import numpy as np
import pytest
from PIL import Image

from compositor import Compositor, Panel
from tests.depth import slow
from tests.guarantee import scenes
from tests.guarantee.machine import MIXES, Editor
from tests.output.palettes import SEVEN, THREE, inks_for
from tests.painting import mask_of

KINDS = [
    *((format, None) for format in ("rgba", "bgra", "rgb565", "grey", "1-bit", "2-bit", "4-bit", "8-bit")),
    *(("1-bit", THREE[:2]), ("2-bit", THREE), ("4-bit", SEVEN), ("8-bit", SEVEN), ("planes", THREE)),
]
TURNS = {90: Image.Transpose.ROTATE_270, 180: Image.Transpose.ROTATE_180, 270: Image.Transpose.ROTATE_90}


def converted(pixels, format, palette, dither):
    """A number for each pixel. Recipes have tests of their own, so a palette's come from one whole conversion."""
    red, green, blue, alpha = pixels.astype(np.int64).transpose(2, 0, 1)
    y, x = np.indices(red.shape)
    added = 51 * ((x + 2 * y) % 5) + (22 * x + 26 * y) % 51 if dither else 127
    grey = (77 * red + 150 * green + 29 * blue + 128) // 256

    def level(channel, bits):
        return (channel * (2**bits - 1) + added) // 255

    if palette:
        return inks_for(pixels, palette, added if dither else None)
    if format in ("rgba", "bgra"):
        return np.dstack(
            [red, green, blue, alpha] if format == "rgba" else [blue, green, red, alpha]
        ) @ 256 ** np.arange(4)
    if format == "rgb565":
        return level(red, 5) * 2048 + level(green, 6) * 32 + level(blue, 5)
    return grey if format == "grey" else level(grey, int(format[0]))


def mounted(values, rotate, mirror):
    order = Image.fromarray(np.arange(values.size, dtype=np.int32).reshape(values.shape))
    order = order.transpose(TURNS[rotate]) if rotate else order
    return values.ravel()[np.asarray(order.transpose(Image.Transpose.FLIP_LEFT_RIGHT) if mirror else order)]


def decoded(patch, format):
    """As a driver reads the bytes."""
    data, (_, _, width, height) = patch.pixels.tobytes(), patch.rect
    assert patch.pixels.flags.c_contiguous
    if format in ("rgba", "bgra", "rgb565"):
        return np.frombuffer(data, np.uint16 if format == "rgb565" else "<u4").reshape(height, width)
    depth = {"grey": 8, "planes": 1}.get(format) or int(format[0])
    bits = np.unpackbits(np.frombuffer(data, np.uint8)).reshape(-1, height, (width * depth + 7) // 8 * 8)
    assert not bits[..., width * depth :].any()
    planes = bits[..., : width * depth].reshape(-1, height, width, depth) @ 2 ** np.arange(depth)[::-1]
    return sum(number * plane for number, plane in enumerate(planes, 1))


class Device:
    def __init__(self, screen, rng, format, palette, dither, rotate, mirror):
        self.format, self.mounting = format, (rotate, mirror)
        self.align, self.most = rng.choice([(1, 1), (8, 1), (8, 8), (3, 20)]), rng.choice([None, 1, 3])
        self.only_changed, self.buffers = rng.random() < 0.6, [None] * rng.randint(1, 3)
        options = {"align": self.align, "max_rects": self.most, "only_changed": self.only_changed}
        self.panel = Panel(screen, format, palette=palette, dither=dither, rotate=rotate, mirror=mirror, **options)
        self.calls_at_this_size, self.shape = 0, None

    def update(self, values):
        want, age = mounted(values, *self.mounting), len(self.buffers)
        self.calls_at_this_size, self.shape = (
            (self.calls_at_this_size + 1 if want.shape == self.shape else 1),
            want.shape,
        )
        buffer, patches = self.buffers.pop(0), self.panel.patches(age)
        if self.calls_at_this_size <= age:
            buffer = np.full(want.shape, -1)
        assert self.panel.size == want.shape[::-1]
        assert len(patches) <= (self.most or len(patches))
        assert mask_of([patch.rect for patch in patches], want.shape).max() <= 1
        for patch in patches:
            x, y, width, height = patch.rect
            area, (across, down) = np.s_[y : y + height, x : x + width], self.align
            assert x % across == y % down == 0
            assert width % across == 0 or x + width == want.shape[1]
            assert height % down == 0 or y + height == want.shape[0]
            if self.only_changed:
                differs = buffer[area] != want[area]
                last_row, last_column = (height - 1) // down * down, (width - 1) // across * across
                edges = differs[:down], differs[last_row:], differs[:, :across], differs[:, last_column:]
                assert all(edge.any() for edge in edges)
            buffer[area] = decoded(patch, self.format)
        assert np.array_equal(buffer, want)
        self.buffers.append(buffer)


@pytest.mark.parametrize(
    ("seed", "kind"), [slow(seed, kind) if seed % 3 else (seed, kind) for seed, kind in enumerate(KINDS + KINDS[2::3])]
)
def test_patches_equal_a_whole_conversion(assets, seed, kind):
    rng, dither = random.Random(seed), seed < len(KINDS)
    editor = Editor(scenes.scene(rng, assets), rng, MIXES[0])
    screen = Compositor(editor.scene)
    mountings = itertools.product((0, 90, 180, 270), (False, True))
    devices = [Device(screen, rng, *kind, dither, *mounting) for mounting in mountings]
    for step in range(10):
        if rng.random() < 0.1:
            editor.scene.resize(rng.randint(1, 90), rng.randint(1, 90))
        for _ in range(rng.choice([1, 1, 3])):
            editor.any_edit()
            screen.paint(130 * step)
        values = converted(screen.pixels, *kind, dither)
        for device in devices:
            if rng.random() < 0.9:
                device.update(values)
