"""Heat maps: how often each pixel was painted, and with how many draws."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from compositor.media.images.pixels import part
from compositor.profiling.instruments import Measurement


class HeatMaps(NamedTuple):
    repaints: NDArray[np.int64]  # after the first paint
    overdraw: NDArray[np.int64]  # the mean over the paints of that pixel, rounded


class Heat:
    """As large as the largest surface seen."""

    def __init__(self) -> None:
        self._paints, self._repaints, self._draws = (np.zeros((0, 0), np.int64) for _ in range(3))

    def add(self, paint: Measurement, *, is_first: bool) -> None:
        growth = [(0, max(0, new - old)) for new, old in zip(paint.draws.shape, self._draws.shape, strict=True)]
        if any(extra for _, extra in growth):
            self._paints, self._repaints, self._draws = (
                np.pad(counts, growth) for counts in (self._paints, self._repaints, self._draws)
            )
        for rect in paint.damage.rects:
            part(self._paints, rect)[...] += 1
            part(self._repaints, rect)[...] += not is_first
            part(self._draws, rect)[...] += part(paint.draws, rect)

    def maps(self) -> HeatMaps:
        return HeatMaps(self._repaints.copy(), (self._draws + self._paints // 2) // np.maximum(self._paints, 1))
