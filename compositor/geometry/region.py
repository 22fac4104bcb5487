"""Regions: sets of pixels, held as disjoint rects."""

from collections.abc import Iterable

from compositor.geometry.rects import DeviceRect, area, difference

_FEW = 4


def disjoint(rects: Iterable[DeviceRect]) -> list[DeviceRect]:
    """Exactly the pixels of `rects`, none of which is empty, with no pixel twice."""
    waiting = list(dict.fromkeys(rects))
    if len(waiting) > _FEW:
        return _sweep(waiting)
    result: list[DeviceRect] = []
    for rect in sorted(waiting, key=area, reverse=True):
        result += subtract((rect,), result) if result else (rect,)
    return result


def subtract(rects: Iterable[DeviceRect], holes: Iterable[DeviceRect]) -> list[DeviceRect]:
    parts = list(rects)
    for hole in holes:
        parts = [part for rect in parts for part in difference(rect, hole)]
    return parts


def _sweep(rects: list[DeviceRect]) -> list[DeviceRect]:
    """Walk down the rows. A span of pixels grows into a rect for as long as it stays the same."""
    starts: dict[int, list[DeviceRect]] = {}
    for rect in rects:
        starts.setdefault(rect[1], []).append(rect)
    result: list[DeviceRect] = []
    active: list[DeviceRect] = []
    growing: dict[tuple[int, int], int] = {}
    for y in sorted({*starts, *[rect[3] for rect in rects]}):
        active = [rect for rect in active if rect[3] > y]
        if y in starts:
            active += starts[y]
            active.sort()
        spans = {}
        if active:
            start, end = active[0][0], active[0][2]
            for left, _, right, _ in active:
                if left > end:
                    spans[start, end] = growing.pop((start, end), y)
                    start, end = left, right
                elif right > end:
                    end = right
            spans[start, end] = growing.pop((start, end), y)
        result += [DeviceRect((left, top, right, y)) for (left, right), top in growing.items()]
        growing = spans
    return result
