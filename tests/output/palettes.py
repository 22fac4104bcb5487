"""Inks that panels have."""

import numpy as np

from compositor.output.palette import Palette

BLACK, WHITE = (0, 0, 0), (255, 255, 255)
THREE = [WHITE, BLACK, (255, 0, 0)]
SEVEN = [BLACK, WHITE, (0, 255, 0), (0, 0, 255), (255, 0, 0), (255, 255, 0), (255, 128, 0)]


def inks_for(pixels, palette, thresholds):
    return Palette(palette).indices(pixels, None if thresholds is None else thresholds.astype(np.uint8))
