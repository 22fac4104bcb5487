"""The one definition of a blur, from which both its pixels and its ink follow."""

import math
from functools import lru_cache
from typing import TypeAlias

import attrs

from compositor.geometry.rects import DeviceRect, is_empty
from compositor.geometry.snapping import Grid

MAX_SIGMA = 256.0  # device pixels; a wider blur is painted at this width
FULL_WEIGHT = 256


def blur_reach(sigma: float) -> int:
    """How far a blur carries anything: three sigma, in the units of `sigma`."""
    return math.ceil(3 * sigma - 1e-9)


@attrs.frozen
class Blur:
    """A Gaussian along one axis, as up to three box filters, so that its cost does not grow with its width.

    A box of radius r covers 2r + 1 pixels. The two outermost weigh `edge_weight`, and the rest FULL_WEIGHT.
    The radii are positive and add up to the reach.
    """

    radii: tuple[int, ...] = ()
    edge_weight: int = FULL_WEIGHT

    @property
    def reach(self) -> int:
        return sum(self.radii)


@lru_cache(maxsize=256)
def gaussian(sigma: float) -> Blur:
    sigma = min(sigma, MAX_SIGMA)
    reach = blur_reach(sigma)
    radii = tuple(radius for radius in ((reach + 2) // 3, (reach + 1) // 3, reach // 3) if radius > 0)

    def variance(edge: float) -> float:
        return sum(((r - 1) * r * (2 * r - 1) / 3 + 2 * edge * r * r) / (2 * r - 1 + 2 * edge) for r in radii)

    weight = min(range(1, FULL_WEIGHT + 1), key=lambda weight: abs(variance(weight / FULL_WEIGHT) - sigma * sigma))
    return Blur(radii, weight)


Blurs: TypeAlias = tuple[Blur, Blur]  # across and down


def blurs(sigma: float, grid: Grid) -> Blurs:
    """`sigma` is in app units."""
    return gaussian(sigma / grid.x), gaussian(sigma / grid.y)


def blurred_bounds(rect: DeviceRect, blurs: Blurs) -> DeviceRect:
    (left, top, right, bottom), across, down = rect, blurs[0].reach, blurs[1].reach
    return rect if is_empty(rect) else DeviceRect((left - across, top - down, right + across, bottom + down))
