"""Where two pictures of one size differ."""

import numpy as np
from numpy.typing import NDArray

from compositor.geometry.rects import DeviceRect, area, is_empty, moved
from compositor.media.images.pixels import Pixels, box_around, part, words

_MOST_CUTS = 7  # one within another, so there are at most 128 rects
_RECT_COST = 32  # pixels that one more rect must save


def differing_rects(old: Pixels, new: Pixels) -> list[DeviceRect]:
    """A few tight rects that hold every pixel that differs. None overlap."""
    return _cover(words(old) != words(new), DeviceRect((0, 0, old.shape[1], old.shape[0])), _MOST_CUTS)


def _cover(differs: NDArray[np.bool_], within: DeviceRect, cuts: int) -> list[DeviceRect]:
    box = moved(box_around(part(differs, within)), within[0], within[1])
    if is_empty(box):
        return []
    inside = part(differs, box)
    if not cuts or inside.size - np.count_nonzero(inside) <= _RECT_COST:
        return [box]
    rects = [rect for half in _halves(inside, box) for rect in _cover(differs, half, cuts - 1)]
    return rects if sum(map(area, rects)) + _RECT_COST * (len(rects) - 1) < inside.size else [box]


def _halves(inside: NDArray[np.bool_], box: DeviceRect) -> tuple[DeviceRect, DeviceRect]:
    """Cut along the clear line that is nearest the middle, or if there is none, across the longer side."""
    left, top, right, bottom = box
    axes = (0, 1) if right - left >= bottom - top else (1, 0)
    axis, at = axes[0], max(inside.shape) // 2
    for each in axes:
        clear = np.flatnonzero(~inside.any(axis=each))
        if len(clear):
            axis, at = each, int(clear[np.abs(clear - inside.shape[1 - each] // 2).argmin()])
            break
    if axis == 0:
        return DeviceRect((left, top, left + at, bottom)), DeviceRect((left + at, top, right, bottom))
    return DeviceRect((left, top, right, top + at)), DeviceRect((left, top + at, right, bottom))
