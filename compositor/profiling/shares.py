"""Dividing a paint's pixels between its causes."""

from typing import TypeAlias

import numpy as np

from compositor.frames.node import Node
from compositor.geometry.rects import DeviceRect, area, intersection, moved, union_all
from compositor.invalidation.damage import Damage
from compositor.media.images.pixels import part
from compositor.profiling.records import Share
from compositor.profiling.regions import pixels_in
from compositor.public.rect import pixel_rect

_Cause: TypeAlias = tuple[Node | None, str]  # the frame and the reason


def shares_of(damage: Damage) -> tuple[Share, ...]:
    """A pixel with several causes goes to the largest, so a card that moves is charged and its children are not."""
    rects: dict[_Cause, list[DeviceRect]] = {}
    for mark in damage.marks:
        rects.setdefault((mark.node, mark.reason), []).append(mark.rect)
    blurs = {(mark.node, mark.reason): mark.spread_by for mark in damage.marks if mark.spread_by is not None}
    painted = _divide(rects, damage)
    copied: dict[_Cause, int] = {}
    for copy in damage.copies:
        cause, target = (copy.space.node, "scroll"), copy.target
        rects.setdefault(cause, []).append(target)
        copied[cause] = area(target) - sum(area(intersection(target, rect)) for rect in damage.rects)
    shares = (
        Share(
            frame=_name_of(cause[0]),
            reason=cause[1],
            spread_by=_name_of(blurs.get(cause)),
            bounds=pixel_rect(union_all(parts)),
            pixels_painted=painted.get(cause, 0),
            pixels_copied=copied.get(cause, 0),
        )
        for cause, parts in rects.items()
    )
    return tuple(sorted(shares, key=lambda share: (-share.pixels_painted, -share.pixels_copied)))


def _name_of(node: Node | None) -> str | None:
    return None if node is None else node.label


def _divide(rects: dict[_Cause, list[DeviceRect]], damage: Damage) -> dict[_Cause, int]:
    if len(rects) < 2:
        return dict.fromkeys(rects, sum(map(area, damage.rects)))
    left, top, right, bottom = union_all(damage.rects)
    unclaimed = np.empty((bottom - top, right - left), np.bool_)
    for rect in damage.rects:
        part(unclaimed, moved(rect, -left, -top))[...] = True
    painted = dict.fromkeys(sorted(rects, key=lambda cause: (-pixels_in(rects[cause]), _depth(cause[0]))), 0)
    for cause in painted:
        for rect in rects[cause]:
            claim = part(unclaimed, moved(rect, -left, -top))
            painted[cause] += int(np.count_nonzero(claim))
            claim[...] = False
    return painted


def _depth(node: Node | None) -> int:
    return -1 if node is None else node.depth
