"""The surface's pixels in the forms that screens take. Each pixel depends on its own colour and place alone."""

from collections.abc import Callable
from typing import Any, Literal, TypeAlias

import numpy as np
from numpy.typing import NDArray

from compositor.geometry.rects import DeviceRect

PixelFormat: TypeAlias = Literal["rgba", "bgra", "rgb565", "grey", "1-bit"]
_Pixels: TypeAlias = NDArray[np.uint8]
_Thresholds: TypeAlias = NDArray[np.uint16] | int


def _bayer(size: int) -> NDArray[np.uint16]:
    if size == 1:
        return np.zeros((1, 1), np.uint16)
    half = 4 * _bayer(size // 2)
    return np.block([[half, half + 2], [half + 3, half + 1]]).astype(np.uint16)


# Each is added before dividing by 255, so black stays black and white stays white.
_DITHER = ((2 * _bayer(8) + 1) * 255 // 128).astype(np.uint16)
_NEAREST = 127


def convert(surface: _Pixels, rect: DeviceRect, format: PixelFormat, dither: bool) -> NDArray[Any]:
    """A new, contiguous array."""
    left, top, right, bottom = rect
    dithers = dither and format in ("rgb565", "1-bit")
    thresholds = _DITHER[np.arange(top, bottom) % 8][:, np.arange(left, right) % 8] if dithers else _NEAREST
    return np.ascontiguousarray(_CONVERTERS[format](surface[top:bottom, left:right], thresholds))


def _quantised(channel: _Pixels, most: int, thresholds: _Thresholds) -> NDArray[np.uint16]:
    return ((channel.astype(np.uint16) * most + thresholds) // 255).astype(np.uint16, copy=False)


def _rgb565(pixels: _Pixels, thresholds: _Thresholds) -> NDArray[np.uint16]:
    red, green, blue = (_quantised(pixels[..., index], most, thresholds) for index, most in enumerate((31, 63, 31)))
    return (red << 11 | green << 5 | blue).astype(np.uint16, copy=False)


def _grey(pixels: _Pixels) -> _Pixels:
    """By the weights of ITU-R BT.601, which add up to 256."""
    red, green, blue = (pixels[..., index].astype(np.uint16) for index in range(3))
    grey: _Pixels = ((77 * red + 150 * green + 29 * blue + 128) >> 8).astype(np.uint8)
    return grey


_CONVERTERS: dict[PixelFormat, Callable[[_Pixels, _Thresholds], NDArray[Any]]] = {
    "rgba": lambda pixels, _: pixels.copy(),
    "bgra": lambda pixels, _: pixels.take([2, 1, 0, 3], axis=2),
    "rgb565": _rgb565,
    "grey": lambda pixels, _: _grey(pixels),
    "1-bit": lambda pixels, thresholds: np.packbits(_quantised(_grey(pixels), 1, thresholds), axis=1),
}
