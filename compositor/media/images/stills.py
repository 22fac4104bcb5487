"""The stills that Pillow's own plugins read: BMP, ICO, and those of WebP."""

import struct
from importlib import import_module
from io import BytesIO
from typing import TYPE_CHECKING, Literal, TypeAlias

from compositor.errors import AssetError
from compositor.media.images.channels import channels_of
from compositor.media.images.formats import PNG_SIGNATURE
from compositor.media.images.limits import check_size
from compositor.media.images.pixels import Pixels, premultiplied
from compositor.media.images.png import read_png
from compositor.media.images.salvage import Warn
from compositor.media.images.steps import Reel

if TYPE_CHECKING:
    from PIL.Image import Image

Plugin: TypeAlias = Literal["WebP", "Bmp"]

_LARGEST_ICON = 1 << 25  # pixels, with its mask. Pillow warns of one that is a few times as large


def open_with_plugin(data: bytes, plugin: Plugin) -> "Image":
    """Unlike `Image.open`, this tries no other plugin and leaves the limits to us."""
    try:
        module = import_module(f"PIL.{plugin}ImagePlugin")
    except ImportError:
        module = None
    if module is None or not getattr(module, "SUPPORTED", True):
        raise AssetError(f"this build of Pillow cannot read {plugin.upper()}")
    image: Image = getattr(module, f"{plugin}ImageFile")(BytesIO(data))
    return image


def read_bmp(data: bytes) -> Pixels:
    image = open_with_plugin(data, "Bmp")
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
