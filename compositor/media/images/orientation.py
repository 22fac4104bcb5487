"""EXIF orientation. Only that one tag is read, so damage to the others does not matter."""

import struct

from compositor.media.images.pixels import Channels

_ORIENTATION_TAG = 0x0112
_BYTES_PER_TAG = 12


def upright(channels: Channels, exif: bytes) -> Channels:
    orientation = _orientation(exif.removeprefix(b"Exif\0\0"))
    if orientation in (5, 6, 7, 8):
        channels = channels.swapaxes(0, 1)
    if orientation in (2, 3, 6, 7):
        channels = channels[:, ::-1]
    if orientation in (3, 4, 7, 8):
        channels = channels[::-1]
    return channels


def _orientation(tiff: bytes) -> int:
    order = "<" if tiff.startswith(b"II") else ">"
    try:
        (directory,) = struct.unpack_from(order + "I", tiff, 4)
        (count,) = struct.unpack_from(order + "H", tiff, directory)
        for index in range(count):
            tag, value = struct.unpack_from(order + "H6xH", tiff, directory + 2 + index * _BYTES_PER_TAG)
            if tag == _ORIENTATION_TAG:
                return int(value)
    except struct.error:
        pass
    return 1
