"""Covering a region with few rects."""

from collections.abc import Sequence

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
        best = max(clusters, key=lambda cluster: cluster.best_cut()[0])
        if not (halves := best.best_cut()[1]):
            break
        clusters.remove(best)
        clusters += halves
    return [cluster.box for cluster in clusters]


class _Cluster:
    def __init__(self, rects: NDArray[np.int64]) -> None:
        self.rects = rects
        (left, top), (right, bottom) = rects[:, :2].min(axis=0).tolist(), rects[:, 2:].max(axis=0).tolist()
        self.box = DeviceRect((left, top, right, bottom))
        self._cut: tuple[int, list[_Cluster]] | None = None

    def best_cut(self) -> tuple[int, list["_Cluster"]]:
        """The pixels shed, and the two halves. There are none if the box holds nothing that it need not."""
        if self._cut is None:
            self._cut = -1, []
            rects = self.rects
            if ((rects[:, 2] - rects[:, 0]) * (rects[:, 3] - rects[:, 1])).sum() < area(self.box):
                cuts = (self._halves(axis, at) for axis in (0, 1) for at in self._places(axis))
                halves = min(cuts, key=lambda pair: area(pair[0].box) + area(pair[1].box))
                self._cut = area(self.box) - area(halves[0].box) - area(halves[1].box), halves
        return self._cut

    def _places(self, axis: int) -> list[int]:
        edges: list[int] = np.unique(self.rects[:, axis::2])[1:-1].tolist()
        return edges[:: len(edges) // _CUTS_TRIED + 1]

    def _halves(self, axis: int, at: int) -> list["_Cluster"]:
        before, after = self.rects[self.rects[:, axis] < at], self.rects[self.rects[:, axis + 2] > at]
        before[:, axis + 2] = np.minimum(before[:, axis + 2], at)
        after[:, axis] = np.maximum(after[:, axis], at)
        return [_Cluster(before), _Cluster(after)]
