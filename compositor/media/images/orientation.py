"""EXIF orientation. Only that one tag is read, so damage to the others does not matter."""

import struct
from functools import partial
from typing import Any

from attrs import evolve
from numpy.typing import NDArray

from compositor.geometry.rects import DeviceRect
from compositor.media.images.pixels import Pixels
from compositor.media.images.steps import DamagedStepError, Reel, Step

_BYTE_ORDERS = {b"II*\0": "<", b"MM\0*": ">"}
_ORIENTATION_TAG, _SHORT = 0x0112, 3
_BYTES_PER_TAG = 12
_TRANSPOSED, _MIRRORED, _FLIPPED = (5, 6, 7, 8), (2, 3, 6, 7), (3, 4, 7, 8)  # in the order in which they are undone


def exif_orientation(tiff: bytes) -> int:
    order = _BYTE_ORDERS.get(tiff[:4])
    if order is None:
        return 1
    try:
        (directory,) = struct.unpack_from(order + "I", tiff, 4)
        (count,) = struct.unpack_from(order + "H", tiff, directory)
        for index in range(count):
            *tag, value = struct.unpack_from(order + "2HIH", tiff, directory + 2 + index * _BYTES_PER_TAG)
            if tag == [_ORIENTATION_TAG, _SHORT, 1]:
                return int(value)
    except struct.error:
        pass
    return 1


def upright(array: NDArray[Any], orientation: int) -> NDArray[Any]:
    if orientation in _TRANSPOSED:
        array = array.swapaxes(0, 1)
    if orientation in _MIRRORED:
        array = array[:, ::-1]
    return array[::-1] if orientation in _FLIPPED else array


def upright_reel(reel: Reel, orientation: int) -> Reel:
    if orientation not in (*_TRANSPOSED, *_MIRRORED, *_FLIPPED):
        return reel
    width, height = (reel.height, reel.width) if orientation in _TRANSPOSED else (reel.width, reel.height)

    def placed(rect: DeviceRect) -> DeviceRect:
        left, top, right, bottom = (rect[1], rect[0], rect[3], rect[2]) if orientation in _TRANSPOSED else rect
        if orientation in _MIRRORED:
            left, right = width - right, width - left
        if orientation in _FLIPPED:
            top, bottom = height - bottom, height - top
        return DeviceRect((left, top, right, bottom))

    steps = [evolve(step, rect=placed(step.rect), decode=partial(_decode, step, orientation)) for step in reel.steps]
    return evolve(reel, width=width, height=height, steps=steps)


def _decode(step: Step, orientation: int) -> Pixels:
    try:
        return upright(step.decode(), orientation).copy()
    except DamagedStepError as error:
        raise DamagedStepError(upright(error.salvaged, orientation).copy()) from None
