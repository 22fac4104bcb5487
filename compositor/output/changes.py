"""Which of a panel's pixels differ from those that a buffer holds."""

from collections.abc import Iterator, Sequence

import numpy as np
from numpy.typing import NDArray

from compositor.geometry.covering import aligned, covering
from compositor.geometry.rects import DeviceRect, intersection
from compositor.media.images.pixels import part

_GAP = 16  # unchanged rows or columns that are worth the commands of another patch


def changed_rects(
    differs: NDArray[np.bool_], within: Sequence[DeviceRect], align: tuple[int, int], most: int | None
) -> list[DeviceRect]:
    """Disjoint, aligned rects around the pixels that differ, each as small as that allows.

    Those pixels all lie `within` rects that are disjoint and aligned too.
    """

    def trimmed(rects: Sequence[DeviceRect], gap: int) -> list[DeviceRect]:
        return [intersection(aligned(box, *align), rect) for rect in rects for box in _islands(differs, rect, gap)]

    rects = trimmed(within, max(_GAP, *align))
    return rects if most is None or len(rects) <= most else trimmed(covering(rects, most), max(differs.shape))


def _islands(differs: NDArray[np.bool_], rect: DeviceRect, gap: int) -> Iterator[DeviceRect]:
    """Tight boxes, found by cutting wherever `gap` whole rows or columns are the same."""
    pending = [rect]
    while pending:
        rect = pending.pop()
        inside = part(differs, rect)
        rows, columns = _runs(inside.any(axis=1), rect[1], gap), _runs(inside.any(axis=0), rect[0], gap)
        if len(rows) > 1:
            pending += [DeviceRect((rect[0], top, rect[2], bottom)) for top, bottom in rows]
        elif len(columns) > 1:
            pending += [DeviceRect((left, rect[1], right, rect[3])) for left, right in columns]
        elif rows:
            yield DeviceRect((columns[0][0], rows[0][0], columns[0][1], rows[0][1]))


def _runs(flags: NDArray[np.bool_] | np.bool_, origin: int, gap: int) -> list[tuple[int, int]]:
    places = np.flatnonzero(flags) + origin
    if not len(places):
        return []
    breaks = np.flatnonzero(np.diff(places) > gap)
    return list(zip(places[[0, *breaks + 1]].tolist(), (places[[*breaks, -1]] + 1).tolist(), strict=True))
