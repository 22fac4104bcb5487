"""The surface's pixels in the forms that screens take. Each pixel depends on its own colour and place alone.

A pixel first becomes a *code*: one number, such as a level of grey or the index of an ink. Codes are turned and
compared, and only then packed.
"""

from typing import Any, Literal, TypeAlias, get_args

import numpy as np
from numpy.typing import NDArray

from compositor.errors import SceneError, suggestion
from compositor.geometry.rects import DeviceRect
from compositor.media.images.pixels import Pixels, part, words
from compositor.output.dither import LEVELS, thresholds
from compositor.output.gamut import LUMA
from compositor.output.palette import Palette
from compositor.support import checks

PixelFormat: TypeAlias = Literal["rgba", "bgra", "rgb565", "grey", "1-bit", "2-bit", "4-bit", "8-bit", "planes"]
Dither: TypeAlias = bool | Literal["ordered", "none"]
Codes: TypeAlias = NDArray[Any]  # (height, width)

_BITS = {"1-bit": 1, "2-bit": 2, "4-bit": 4, "8-bit": 8, "grey": 8}
_INDEXED: tuple[PixelFormat, ...] = ("1-bit", "2-bit", "4-bit", "8-bit", "planes")
_RGB565 = ((31, 11), (63, 5), (31, 0))  # each channel's highest level, and its shift


class Encoding:
    def __init__(self, format: PixelFormat | None, palette: object, dither: Dither) -> None:
        self._palette = None if palette is None else Palette(palette)
        self._format = _checked_format(format, self._palette)
        if isinstance(dither, np.ndarray) or dither not in (True, False, None, "ordered", "none"):
            raise SceneError(f"dither must be True, False, 'ordered' or 'none', not {checks.brief(dither)}")
        self._dithers = dither in (True, "ordered")

    def codes(self, surface: Pixels, rect: DeviceRect) -> Codes:
        """It may share the surface's memory."""
        pixels = part(surface, rect)
        if self._format in ("rgba", "bgra"):
            return words(pixels)
        if self._palette is not None:
            return self._palette.indices(pixels, thresholds(rect) if self._dithers else None)
        if _BITS.get(self._format) == 8:
            return _grey(pixels)
        added = thresholds(rect) if self._dithers else LEVELS // 2
        if self._format == "rgb565":
            red, green, blue = (_level(pixels[..., n], most, added) << shift for n, (most, shift) in enumerate(_RGB565))
            return red | green | blue
        return _level(_grey(pixels), (1 << _BITS[self._format]) - 1, added).astype(np.uint8)

    def packed(self, codes: Codes) -> NDArray[Any]:
        """A new, contiguous array."""
        codes = codes.copy()
        if self._format in ("rgba", "bgra"):
            channels = codes[..., None].view(np.uint8)
            return channels if self._format == "rgba" else channels.take([2, 1, 0, 3], axis=2)
        if self._format == "planes" and self._palette is not None:
            return np.stack([_packed(codes == index, 1) for index in range(1, len(self._palette.inks))])
        return codes if self._format == "rgb565" else _packed(codes, _BITS[self._format])

    def colors(self, codes: Codes) -> NDArray[np.uint8]:
        """What the panel shows for them, as (height, width, 3)."""
        if self._format in ("rgba", "bgra"):
            return codes.copy()[..., None].view(np.uint8)[..., :3]
        if self._palette is not None:
            return np.array(self._palette.inks, np.uint8).take(codes, axis=0)
        fields = _RGB565 if self._format == "rgb565" else 3 * (((1 << _BITS[self._format]) - 1, 0),)
        channels = [((codes >> shift & most) * np.uint16(255) + most // 2) // most for most, shift in fields]
        return np.dstack(channels).astype(np.uint8)


def _checked_format(format: PixelFormat | None, palette: Palette | None) -> PixelFormat:
    if format is not None and format not in (known := get_args(PixelFormat)):
        hint = suggestion(str(format).lower(), known)
        raise SceneError(f"format must be one of {', '.join(known)}, not {checks.brief(format)}{hint}")
    if palette is None:
        if format == "planes":
            raise SceneError("the format 'planes' needs a palette, such as white, black, red")
        return format or "rgba"
    fitting = [name for name in _INDEXED if name == "planes" or len(palette.inks) <= 1 << _BITS[name]]
    if format is not None and format not in fitting:
        raise SceneError(f"a palette of {len(palette.inks)} needs one of {', '.join(fitting)}, not {format!r}")
    return format or fitting[0]


def _level(channel: NDArray[np.uint8], most: int, added: NDArray[np.uint8] | int) -> NDArray[np.uint16]:
    """What is added is less than the divisor, so black stays black and white stays white."""
    return ((channel.astype(np.uint16) * most + added) // LEVELS).astype(np.uint16, copy=False)


def _grey(pixels: Pixels) -> NDArray[np.uint8]:
    red, green, blue = (pixels[..., index].astype(np.uint16) * weight for index, weight in enumerate(LUMA))
    grey: NDArray[np.uint8] = ((red + green + blue + 128) >> 8).astype(np.uint8)
    return grey


def _packed(codes: Codes, bits: int) -> NDArray[np.uint8]:
    """From each byte's high end. Rows are padded with zeros."""
    if bits == 1:
        return np.packbits(codes, axis=1)
    each = 8 // bits
    packed = np.zeros((len(codes), -(-codes.shape[1] // each)), np.uint8)
    for place in range(each):
        column = codes[:, place::each]
        packed[:, : column.shape[1]] |= column << 8 - bits * (place + 1)
    return packed
