"""How much of each pixel a shape covers, from 0 to 1.

Each value depends on its own pixel alone, through arithmetic that IEEE 754 defines exactly. So any part of a mask
equals that part of the whole mask, on any CPU. That is why there is no `np.hypot` or `np.arctan2` here.
"""

from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from compositor.geometry.rounded import Shape

Floats: TypeAlias = NDArray[np.floating[Any]]
Pixels: TypeAlias = NDArray[np.int64]  # the columns, or the rows, that are wanted


def shape_coverage(shape: Shape, xs: Pixels, ys: Pixels) -> Floats:
    left, top, right, bottom = shape.rect
    across, down = (xs >= left) & (xs < right), (ys >= top) & (ys < bottom)
    coverage = (down[:, None] & across).astype(np.float64)
    if shape.radii is None:
        return coverage
    from_left, from_right, from_top, from_bottom = xs + 0.5 - left, right - 0.5 - xs, ys + 0.5 - top, bottom - 0.5 - ys
    depths = ((from_left, from_top), (from_right, from_top), (from_right, from_bottom), (from_left, from_bottom))
    for (rx, ry), (u, v) in zip(shape.radii, depths, strict=True):
        columns, rows = np.flatnonzero(across & (u < rx)), np.flatnonzero(down & (v < ry))
        if len(columns) and len(rows):
            corner = np.s_[rows[0] : rows[-1] + 1, columns[0] : columns[-1] + 1]
            beyond = distance_past_ellipse(rx - u[corner[1]], ry - v[corner[0], None], rx, ry)
            coverage[corner] *= np.clip(0.5 - beyond, 0, 1)
    return coverage


def distance_past_ellipse(x: Floats, y: Floats, rx: float, ry: float) -> Floats:
    """Exact for a circle, and close near the curve of any ellipse. (x, y) is from its centre."""
    x, y = x / rx, y / ry
    level = np.sqrt(x * x + y * y)
    slope = np.sqrt(x * x / (rx * rx) + y * y / (ry * ry))
    distance: Floats = (level - 1) * np.maximum(level, 1e-12) / np.maximum(slope, 1e-12 / max(rx, ry))
    return distance


def to_bytes(coverage: Floats) -> NDArray[np.uint8]:
    return (np.clip(coverage, 0, 1) * 255 + 0.5).astype(np.uint8)
