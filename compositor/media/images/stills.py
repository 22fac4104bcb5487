"""The stills that Pillow reads whole: JPEG, WebP, AVIF, BMP and ICO."""

import struct
import threading
import warnings
from importlib import import_module
from io import BytesIO
from typing import TYPE_CHECKING, Literal, TypeAlias

import numpy as np

from compositor.errors import AssetError
from compositor.media.images.channels import channels_of
from compositor.media.images.formats import PNG_SIGNATURE
from compositor.media.images.limits import check_size
from compositor.media.images.orientation import upright
from compositor.media.images.pixels import Pixels, premultiplied
from compositor.media.images.profiles import Profile

if TYPE_CHECKING:
    from PIL.Image import Image

Plugin: TypeAlias = Literal["Jpeg", "WebP", "Avif", "Bmp", "Ico"]

_warning_filters_lock = threading.Lock()  # the filters belong to the whole process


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


def read_still(data: bytes, plugin: Plugin) -> Pixels:
    with _warning_filters_lock, warnings.catch_warnings():
        warnings.filterwarnings("ignore", module=r"PIL\.")  # about metadata that we do not use
        image = open_with_plugin(data, plugin)
    check_size(*image.size)
    image.load()
    profile = Profile(image.info.get("icc_profile"))
    if image.mode == profile.mode == "CMYK":
        channels = profile.convert(np.asarray(image))
    else:
        channels = profile.to_srgb(channels_of(image))
    return premultiplied(upright(channels, image.info.get("exif", b"")))


def read_icon(data: bytes) -> Pixels:
    """Pillow decodes an icon as it opens it, so the true size of each entry is checked first."""
    (count,) = struct.unpack_from("<H", data, 4)
    for index in range(count):
        (start,) = struct.unpack_from("<I", data, 18 + 16 * index)
        if data.startswith(PNG_SIGNATURE, start):
            check_size(*struct.unpack_from(">2I", data, start + 16))
        else:
            is_old_header = data.startswith(b"\x0c\0\0\0", start)
            width, height_with_mask = struct.unpack_from("<2H" if is_old_header else "<2i", data, start + 4)
            check_size(width, abs(height_with_mask) // 2)
    return read_still(data, "Ico")
