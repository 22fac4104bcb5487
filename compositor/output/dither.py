"""Ordered dithering: a threshold for each place on the surface."""

from functools import cache

import numpy as np
from numpy.typing import NDArray

from compositor.geometry.rects import DeviceRect

LEVELS = 255  # thresholds are below this, and repeat after as many pixels


def thresholds(rect: DeviceRect) -> NDArray[np.uint8]:
    left, top, right, bottom = rect
    return _tile().take(np.arange(top, bottom) % LEVELS, axis=0).take(np.arange(left, right) % LEVELS, axis=1)


@cache
def _tile() -> NDArray[np.uint8]:
    """A Latin square: each row and column holds every threshold once, so that no thin line falls between the dots.

    Knight's moves put one pixel from each fifth of the range in any five along a row, a column or a diagonal.
    The steps within a fifth are the evenest, over areas and along those lines, of all that are prime to 51.
    """
    y, x = np.ogrid[:LEVELS, :LEVELS]
    tile: NDArray[np.uint8] = (51 * ((x + 2 * y) % 5) + (22 * x + 26 * y) % 51).astype(np.uint8)
    return tile
