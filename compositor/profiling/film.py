"""What the surface showed, kept as each paint's copies and the pixels that it painted."""

import zlib
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from compositor.geometry.rects import DeviceRect
from compositor.invalidation.damage import Damage
from compositor.media.images.pixels import part
from compositor.support.cache import MIB

MAX_BYTES = 24 * MIB


class Delta(NamedTuple):
    size: tuple[int, int]  # of the surface
    copies: tuple[tuple[DeviceRect, int, int], ...]
    rects: tuple[DeviceRect, ...]
    colors: bytes  # deflated: the rects' pixels in turn, as RGB less the RGB of the pixel before


class Film:
    """It ends at the first delta that does not fit, since each one builds on all before it."""

    def __init__(self) -> None:
        self.deltas: list[Delta] = []
        self._distinct: dict[bytes, bytes] = {}  # a blink or a loop is stored once
        self._bytes = 0
        self._has_ended = False

    def add(self, pixels: NDArray[np.uint8], damage: Damage) -> None:
        if self._has_ended:
            return
        colors = _packed(pixels, damage)
        self._bytes += 0 if colors in self._distinct else len(colors)
        if self._bytes > MAX_BYTES and self.deltas:
            self._has_ended = True
            return
        copies = tuple((copy.target, copy.dx, copy.dy) for copy in damage.copies)
        size = pixels.shape[1], pixels.shape[0]
        self.deltas.append(Delta(size, copies, tuple(damage.rects), self._distinct.setdefault(colors, colors)))


def _packed(pixels: NDArray[np.uint8], damage: Damage) -> bytes:
    run = np.concatenate([np.zeros((0, 4), np.uint8), *(part(pixels, rect).reshape(-1, 4) for rect in damage.rects)])
    on_white = run[:, :3] + (255 - run[:, 3:])
    return zlib.compress(np.diff(on_white, axis=0, prepend=np.zeros((1, 3), np.uint8)).tobytes(), 3)
