"""Embedded ICC profiles. As in browsers, one that is broken or does not fit its image is ignored."""

from io import BytesIO
from typing import TYPE_CHECKING

import numpy as np

from compositor.media.images.pixels import Channels, as_bytes

if TYPE_CHECKING:
    from PIL.ImageCms import ImageCmsTransform

_MODE_OF_SPACE = {b"GRAY": "L", b"RGB ": "RGB", b"CMYK": "CMYK"}


class Profile:
    """Converts colours to sRGB. With no usable data it leaves them as they are, and `mode` is None."""

    caveat: str | None = None  # for a warning

    def __init__(self, data: bytes | None = None) -> None:
        mode = _MODE_OF_SPACE.get(data[16:20]) if data else None
        self._transform = _transform_to_srgb(data, mode) if data and mode else None
        self.mode = None if self._transform is None else mode
        self._does_nothing = self.mode is None or (self.mode == "RGB" and self._is_srgb())

    def to_srgb(self, channels: Channels) -> Channels:
        count = 1 if channels.shape[2] <= 2 else 3
        if self._does_nothing or self.mode == "CMYK" or (self.mode == "L" and count == 3):
            return channels
        channels = as_bytes(channels)
        if count == 3:
            return np.dstack([self.convert(channels[..., :3]), channels[..., 3:]])
        greys = np.arange(256, dtype=np.uint8).repeat(len(self.mode or "")).reshape(1, 256, -1)
        return np.dstack([self.convert(greys)[0].take(channels[..., 0], axis=0), channels[..., 1:]])

    def convert(self, colors: Channels) -> Channels:
        """RGB from bytes in the profile's own mode, without alpha."""
        from PIL import Image

        assert self.mode is not None
        assert self._transform is not None
        image = Image.frombytes(self.mode, (colors.shape[1], colors.shape[0]), colors.tobytes())
        return np.asarray(self._transform.apply(image))

    def _is_srgb(self) -> bool:
        """Most profiles are some cut of sRGB, and converting would add only time and rounding errors."""
        lattice = (np.indices((16, 16, 16), np.uint8) * 17).reshape(3, 1, -1).transpose(1, 2, 0)
        return bool(np.abs(self.convert(lattice).astype(np.int16) - lattice).max() <= 1)


def _transform_to_srgb(data: bytes, mode: str) -> "ImageCmsTransform | None":
    from PIL import ImageCms

    flags = ImageCms.Flags.NOOPTIMIZE if mode == "L" else ImageCms.Flags.NONE  # or dark greys are several levels out
    try:
        return ImageCms.buildTransform(
            ImageCms.ImageCmsProfile(BytesIO(data)), ImageCms.createProfile("sRGB"), mode, "RGB", flags=flags
        )
    except (ImageCms.PyCMSError, ImportError, OSError, ValueError):
        return None
