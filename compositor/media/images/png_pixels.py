"""The pixel data of a PNG, or of one step of an APNG. Pillow inflates and unfilters it."""

from collections.abc import Sequence

import numpy as np
from attrs import Factory, define

from compositor.errors import AssetError
from compositor.media.images.color_spaces import ColorSpace
from compositor.media.images.orientation import upright
from compositor.media.images.pixels import Channels, Pixels, as_bytes, premultiplied
from compositor.media.images.profiles import Profile
from compositor.media.images.salvage import Samples, coarsened, decode_samples
from compositor.media.images.steps import whole_step

_GREY, _RGB, _INDEXED, _GREY_ALPHA, _RGBA = 0, 2, 3, 4, 6
_INTERLACED_BLOCKS = ((1, 2), (2, 2), (2, 4), (4, 4), (4, 8), (8, 8))
_PILLOW_MODES = {
    (_GREY, 1): ("P", "P;1"),
    (_GREY, 2): ("P", "P;2"),
    (_GREY, 4): ("P", "P;4"),
    (_GREY, 8): ("L", "L"),
    (_GREY, 16): ("I;16", "I;16B"),
    (_RGB, 8): ("RGB", "RGB"),
    (_RGB, 16): ("RGB", "RGB;16B"),
    (_INDEXED, 1): ("P", "P;1"),
    (_INDEXED, 2): ("P", "P;2"),
    (_INDEXED, 4): ("P", "P;4"),
    (_INDEXED, 8): ("P", "P"),
    (_GREY_ALPHA, 8): ("LA", "LA"),
    (_GREY_ALPHA, 16): ("RGBA", "LA;16B"),
    (_RGBA, 8): ("RGBA", "RGBA"),
    (_RGBA, 16): ("RGBA", "RGBA;16B"),
}


@define
class PngEncoding:
    """What the chunks before the pixel data say about it."""

    color_type: int
    depth: int
    interlaced: bool
    palette: bytes = b""
    transparency: bytes = b""
    colors: ColorSpace | Profile = Factory(ColorSpace)

    def __attrs_post_init__(self) -> None:
        if (self.color_type, self.depth) not in _PILLOW_MODES:
            raise AssetError(f"PNG has no colour type {self.color_type} of depth {self.depth}")

    @property
    def opaque(self) -> bool:
        return self.color_type not in (_GREY_ALPHA, _RGBA) and not self.transparency

    def pixels(self, size: tuple[int, int], parts: Sequence[memoryview], orientation: int = 1) -> Pixels:
        data = b"".join(parts)
        samples, missing = self._samples(size, data, *_PILLOW_MODES[self.color_type, self.depth])
        pixels = premultiplied(upright(self._channels(samples, size, data), orientation))
        return whole_step(pixels, None if missing is None else upright(missing, orientation))

    def _channels(self, samples: Channels, size: tuple[int, int], data: bytes) -> Channels:
        if self.color_type == _INDEXED:
            return self._palette_colors().take(samples[..., 0], axis=0)
        channels = samples
        if self.depth < 8:
            channels = samples * np.uint8(255 // ((1 << self.depth) - 1))
        elif (self.color_type, self.depth) == (_GREY_ALPHA, 16):
            channels = samples[..., 2:]  # Pillow repeats the grey three times
        if self.color_type in (_GREY, _RGB) and len(self.transparency) == 2 * samples.shape[2]:
            if (self.color_type, self.depth) == (_RGB, 16):
                # Pillow keeps only the high bytes. Told the wrong byte order, it gives the low ones.
                samples = samples.astype(np.uint16) << 8 | self._samples(size, data, "RGB", "RGB;16L").values
            key = np.frombuffer(self.transparency, ">u2") & ((1 << self.depth) - 1)
            channels = np.dstack([as_bytes(channels), as_bytes((samples != key).any(axis=2, keepdims=True))])
        return self.colors.to_srgb(channels)

    def _samples(self, size: tuple[int, int], data: bytes, mode: str, raw_mode: str) -> Samples:
        samples = decode_samples(mode, size, data, "zip", raw_mode, self.interlaced)
        return coarsened(samples, _INTERLACED_BLOCKS) if self.interlaced else samples

    def _palette_colors(self) -> Channels:
        """RGBA for all 256 indices. Those past the end of the palette are black."""
        count = min(256, len(self.palette) // 3)
        if not count:
            raise AssetError("its palette is missing")
        colors = np.zeros((1, 256, 4), np.uint8)
        colors[0, :count, :3] = np.frombuffer(self.palette, np.uint8, count * 3).reshape(-1, 3)
        colors[0, :, 3] = np.frombuffer(self.transparency[:count].ljust(256, b"\xff"), np.uint8)
        return self.colors.to_srgb(colors).reshape(256, 4)
