"""A Pillow image of any mode as an array of channels."""

from typing import TYPE_CHECKING

import numpy as np

from compositor.media.images.pixels import Channels, as_bytes, unpremultiplied

if TYPE_CHECKING:
    from PIL.Image import Image


def channels_of(image: "Image") -> Channels:
    """The modes I and F run from 0 to 255, as they do in Pillow's own conversions."""
    if image.mode.startswith("I;16"):  # Pillow would clip these at 255
        grey, key = np.asarray(image), image.info.get("transparency")
        return grey[..., None] if key is None else np.dstack([as_bytes(grey), as_bytes(grey != key)])
    if image.mode == "RGBa":  # Pillow's conversion truncates, so it would not round-trip
        pixels = np.asarray(image)
        return unpremultiplied(np.minimum(pixels, pixels[..., 3:]))
    if image.mode in ("1", "L", "LA", "La", "I", "F"):
        mode = "LA" if image.has_transparency_data else "L"
    else:
        mode = "RGBA" if image.has_transparency_data else "RGB"
    return np.atleast_3d(np.asarray(image if image.mode == mode else image.convert(mode)))
