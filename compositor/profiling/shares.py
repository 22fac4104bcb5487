"""Dividing a paint's pixels between its causes."""

from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

from compositor.frames.node import Node
from compositor.geometry.rects import DeviceRect, area, intersection, moved, union_all
from compositor.invalidation.damage import Damage
from compositor.media.images.pixels import part
from compositor.profiling.charges import Charges
from compositor.profiling.records import Share
from compositor.profiling.regions import pixels_in
from compositor.public.blame import Attribution
from compositor.public.rect import pixel_rect
from compositor.public.repaint import Repaint, attribution_of, own_animation_of


class _Cause(NamedTuple):
    frame: str | None
    depth: int
    reason: str
    properties: tuple[str, ...] = ()


def shares_of(damage: Damage, repaint: Repaint, charges: Charges) -> tuple[Share, ...]:
    """A pixel with several causes goes to the largest, so a card that moves is charged and its children are not."""
    rects: dict[_Cause, list[DeviceRect]] = {}
    blurs: dict[_Cause, Node] = {}
    for mark in damage.marks:
        cause = _cause_of(repaint, charges, mark.node, mark.reason)
        rects.setdefault(cause, []).append(mark.rect)
        if mark.spread_by is not None:
            blurs[cause] = mark.spread_by
    painted = _divide(rects, damage)
    rects |= _masked_animations(damage, repaint, rects)
    copied: dict[_Cause, int] = {}
    for copy in damage.copies:
        cause, target = _cause_of(repaint, charges, copy.space.node, "scroll"), copy.target
        rects.setdefault(cause, []).append(target)
        copied[cause] = (
            copied.get(cause, 0) + area(target) - sum(area(intersection(target, rect)) for rect in damage.rects)
        )
    shares = (
        Share(
            frame=cause.frame,
            reason=cause.reason,
            spread_by=_name_of(blurs.get(cause)),
            bounds=pixel_rect(union_all(parts)),
            pixels_painted=painted.get(cause, 0),
            pixels_copied=copied.get(cause, 0),
            properties=cause.properties,
        )
        for cause, parts in rects.items()
    )
    return tuple(sorted(shares, key=lambda share: (-share.pixels_painted, -share.pixels_copied)))


def _masked_animations(damage: Damage, repaint: Repaint, causes: Iterable[_Cause]) -> dict[_Cause, list[DeviceRect]]:
    """Those of frames that something else repainted whole, as by pushing them. They have a share with no pixels."""
    listed = {cause.frame for cause in causes if cause.properties}
    masked: dict[_Cause, list[DeviceRect]] = {}
    for mark in damage.marks:
        if (own := own_animation_of(repaint, mark.node)) is not None and own.node.label not in listed:
            masked.setdefault(_animated(own), []).append(mark.rect)
    return masked


def _animated(attribution: Attribution) -> _Cause:
    return _Cause(attribution.node.label, attribution.node.depth, attribution.reason, attribution.properties)


def _cause_of(repaint: Repaint, charges: Charges, node: Node | None, reason: str) -> _Cause:
    if (attribution := attribution_of(repaint, node, reason)) is not None:
        return _animated(attribution)
    if (mover := charges.mover_of(node, reason)) is not None:
        return _Cause(mover.frame, 0, mover.reason, mover.properties)
    return _Cause(_name_of(node), -1 if node is None else node.depth, reason)


def _name_of(node: Node | None) -> str | None:
    return None if node is None else node.label


def _divide(rects: dict[_Cause, list[DeviceRect]], damage: Damage) -> dict[_Cause, int]:
    if len(rects) < 2:
        return dict.fromkeys(rects, sum(map(area, damage.rects)))
    left, top, right, bottom = union_all(damage.rects)
    unclaimed = np.empty((bottom - top, right - left), np.bool_)
    for rect in damage.rects:
        part(unclaimed, moved(rect, -left, -top))[...] = True
    painted = dict.fromkeys(sorted(rects, key=lambda cause: (-pixels_in(rects[cause]), cause.depth)), 0)
    for cause in painted:
        for rect in rects[cause]:
            claim = part(unclaimed, moved(rect, -left, -top))
            painted[cause] += int(np.count_nonzero(claim))
            claim[...] = False
    return painted
