"""BMP and ICO. Pillow's plugins are called directly: `Image.open` would try others, and apply its own limits."""

import struct
from io import BytesIO

from compositor.errors import AssetError
from compositor.media.images.channels import channels_of
from compositor.media.images.formats import PNG_SIGNATURE
from compositor.media.images.limits import check_size
from compositor.media.images.pixels import Pixels, premultiplied
from compositor.media.images.png import read_png
from compositor.media.images.salvage import Warn
from compositor.media.images.steps import Reel

_LARGEST_ICON = 1 << 25  # pixels, with its mask. Pillow warns of one that is a few times as large


def read_bmp(data: bytes) -> Pixels:
    from PIL.BmpImagePlugin import BmpImageFile

    image = BmpImageFile(BytesIO(data))
    check_size(*image.size)
    return premultiplied(channels_of(image))


def read_icon(data: bytes, warn: Warn) -> Reel | Pixels:
    """The largest of its entries, and of those the one with the most colours."""
    from PIL.IcoImagePlugin import IcoFile

    icon = IcoFile(BytesIO(data))
    entries = icon.entry
    best = max(range(len(entries)), key=lambda index: (entries[index].square, entries[index].color_depth))
    start = entries[best].offset
    if data.startswith(PNG_SIGNATURE, start):
        return read_png(data[start:], warn)
    is_old_header = data.startswith(b"\x0c\0\0\0", start)
    width, height_with_mask = struct.unpack_from("<2H" if is_old_header else "<2i", data, start + 4)
    check_size(width, abs(height_with_mask) // 2)
    if width * abs(height_with_mask) > _LARGEST_ICON:
        raise AssetError(f"{width} x {abs(height_with_mask) // 2} pixels is too large for an icon")
    return premultiplied(channels_of(icon.frame(best)))
