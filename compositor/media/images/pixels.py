"""Arithmetic on arrays of pixels.

*Pixels* are uint8 (height, width, 4), premultiplied RGBA. *Channels* are (height, width, n) with straight
alpha, where n from 1 to 4 means grey, grey and alpha, RGB and RGBA.
"""

from collections.abc import Iterator
from typing import TYPE_CHECKING, Any, TypeAlias

import numpy as np
from numpy.lib.stride_tricks import as_strided
from numpy.typing import NDArray

from compositor.geometry.rects import NO_PIXELS, DeviceRect

if TYPE_CHECKING:
    from PIL.Image import Image

Pixels: TypeAlias = NDArray[np.uint8]
Channels: TypeAlias = NDArray[Any]  # uint8, uint16, bool, or float in 0..1
Words: TypeAlias = NDArray[np.uint32]

_WORD = np.dtype("<u4")
_ALPHA = np.uint32(0xFF000000)
_ALPHA_SHIFT = np.uint32(24)
_EVEN_BYTES = np.uint32(0x00FF00FF)
_BAND_PIXELS = 1 << 15  # keeps temporaries in the CPU's cache, however large the image


def blank(width: int, height: int) -> Pixels:
    return np.zeros((height, width, 4), np.uint8)


def part(array: NDArray[Any], rect: DeviceRect) -> NDArray[Any]:
    return array[rect[1] : rect[3], rect[0] : rect[2]]


def words(pixels: Pixels) -> Words:
    """The same memory as one number for each pixel, with alpha in the top byte."""
    return pixels.view(_WORD)[..., 0]


def is_opaque(pixels: Pixels) -> bool:
    return bool(words(pixels).min() >= _ALPHA)


def changed_box(old: Pixels, new: Pixels) -> DeviceRect:
    """The tight box around the pixels that differ."""
    return box_around(words(old) != words(new))


def box_around(differs: NDArray[np.bool_]) -> DeviceRect:
    rows = np.flatnonzero(differs.any(axis=1))
    if not len(rows):
        return NO_PIXELS
    top, bottom = int(rows[0]), int(rows[-1]) + 1
    columns = np.flatnonzero(differs[top:bottom].any(axis=0))
    return DeviceRect((int(columns[0]), top, int(columns[-1]) + 1, bottom))


def blend_over(target: Pixels, source: Pixels) -> None:
    for band in bands(target):
        above, below = words(source[band]), words(target[band])
        np.add(above, _scaled(below, ~above >> _ALPHA_SHIFT), out=below)


def premultiplied(channels: Channels) -> Pixels:
    pixels = blank(channels.shape[1], channels.shape[0])
    write_premultiplied(pixels, channels)
    return pixels


def write_premultiplied(target: Pixels, channels: Channels) -> None:
    has_alpha = channels.shape[2] in (2, 4)
    for band in bands(target):
        pixels = target[band]
        _spread(pixels, as_bytes(channels[band]))
        if has_alpha and not is_opaque(pixels):
            straight = words(pixels)
            straight[...] = _scaled(straight | _ALPHA, straight >> _ALPHA_SHIFT)


def unpremultiplied(pixels: Pixels) -> NDArray[np.uint8]:
    """Straight RGBA, which premultiplies back to the very same bytes."""
    straight = pixels.copy()
    for band in bands(pixels):
        if not is_opaque(pixels[band]):
            wide = pixels[band].astype(np.uint16)
            alpha = wide[..., 3:]
            straight[band, :, :3] = (wide[..., :3] * 255 + alpha // 2) // np.maximum(alpha, 1)
    return straight


def as_bytes(channels: Channels) -> NDArray[np.uint8]:
    """Each value scaled to the nearest of 0..255. Floats are clamped, and NaN is 0."""
    if channels.dtype == np.uint8:
        return channels
    if channels.dtype.kind == "b":
        return np.where(channels, np.uint8(255), np.uint8(0))
    if channels.dtype.kind == "u":
        return ((channels.astype(np.uint32) + 128) // 257).astype(np.uint8)
    scaled: NDArray[np.float32] = np.fmin(np.fmax(channels, 0), 1).astype(np.float32, copy=False) * 255
    return np.rint(scaled).astype(np.uint8)


def bands(pixels: Pixels) -> Iterator[slice]:
    """Runs of rows, to work on one at a time."""
    height, width = pixels.shape[:2]
    rows = max(1, _BAND_PIXELS // max(1, width))
    return (slice(top, top + rows) for top in range(0, height, rows))


def _scaled(pixels: Words, factors: Words) -> Words:
    """Every byte times factor / 255, to the nearest. Two bytes share each multiplication."""
    even = (pixels & _EVEN_BYTES) * factors + 0x00800080
    odd = (pixels >> 8 & _EVEN_BYTES) * factors + 0x00800080
    even += even >> 8 & _EVEN_BYTES
    odd += odd >> 8 & _EVEN_BYTES
    scaled: Words = (even >> 8 & _EVEN_BYTES) | (odd & ~_EVEN_BYTES)
    return scaled


def _spread(target: Pixels, channels: NDArray[np.uint8]) -> None:
    """Write any number of channels as four. NumPy is slow along a short last axis, so no case loops over it."""
    height, width, count = channels.shape
    if count <= 2:
        alpha = channels[..., 1].astype(np.uint32) << _ALPHA_SHIFT if count == 2 else _ALPHA
        np.bitwise_or(channels[..., 0] * np.uint32(0x010101), alpha, out=words(target))
    elif count == 4 and channels.strides[2] == 1:
        words(target)[...] = words(channels)
    elif count == 3 and channels.strides[1:] == (3, 1):
        # Read each pixel with one byte of the next. The last of a row has no next.
        overlapping = as_strided(channels, (height, width - 1, 4), channels.strides, writeable=False)
        np.bitwise_or(words(overlapping), _ALPHA, out=words(target)[:, :-1])
        target[:, -1, :3], target[:, -1, 3] = channels[:, -1], 255
    else:
        for index in range(4):
            target[..., index] = channels[..., index] if index < count else 255


def to_image(pixels: Pixels) -> "Image":
    """A copy, in RGBA with straight alpha."""
    from PIL import Image

    return Image.fromarray(unpremultiplied(pixels))
