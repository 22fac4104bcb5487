"""Covering a region with few rects."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from compositor.geometry.rects import DeviceRect, area

_CUTS_TRIED = 24  # on each axis


def aligned(rect: DeviceRect, across: int, down: int) -> DeviceRect:
    """Out to the nearest multiples."""
    left, top, right, bottom = rect
    return DeviceRect((left - left % across, top - top % down, right + -right % across, bottom + -bottom % down))


def covering(rects: Sequence[DeviceRect], most: int) -> list[DeviceRect]:
    """At most `most` disjoint rects that hold the given ones, which are disjoint too, and add few pixels.

    The box around them all is cut, again and again, wherever that sheds the most. Every edge is one of theirs.
    """
    if len(rects) <= most:
        return list(rects)
    clusters = [_Cluster(np.array(rects))]
    while len(clusters) < most:
        best = max(clusters, key=lambda cluster: cluster.best_cut().pixels_shed)
        if not (halves := best.best_cut().halves):
            break
        clusters.remove(best)
        clusters += halves
    return [cluster.box for cluster in clusters]


class _Cut(NamedTuple):
    pixels_shed: int
    halves: list["_Cluster"]  # none if the box holds nothing that it need not


class _Cluster:
    def __init__(self, rects: NDArray[np.int64]) -> None:
        self.rects = rects
        (left, top), (right, bottom) = rects[:, :2].min(axis=0).tolist(), rects[:, 2:].max(axis=0).tolist()
        self.box = DeviceRect((left, top, right, bottom))
        self._cut: _Cut | None = None

    def best_cut(self) -> _Cut:
        if self._cut is None:
            self._cut = _Cut(-1, [])
            left, top, right, bottom = self.rects.T
            if ((right - left) * (bottom - top)).sum() < area(self.box):
                cuts = (self._cut_at(axis, at) for axis in (0, 1) for at in self._places(axis))
                self._cut = max(cuts, key=lambda cut: cut.pixels_shed)
        return self._cut

    def _places(self, axis: int) -> list[int]:
        edges: list[int] = np.unique(self.rects[:, axis::2])[1:-1].tolist()
        return edges[:: len(edges) // _CUTS_TRIED + 1]

    def _cut_at(self, axis: int, at: int) -> _Cut:
        before, after = self.rects[self.rects[:, axis] < at], self.rects[self.rects[:, axis + 2] > at]
        before[:, axis + 2] = np.minimum(before[:, axis + 2], at)
        after[:, axis] = np.maximum(after[:, axis], at)
        halves = [_Cluster(before), _Cluster(after)]
        return _Cut(area(self.box) - sum(area(half.box) for half in halves), halves)
