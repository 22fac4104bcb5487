"""Frames, ranked by what they cost."""

from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence

import attrs

from compositor.animation.stages import Stage
from compositor.displaylist.stacking import CARET
from compositor.geometry.rects import area
from compositor.invalidation.marks import item_on_surface
from compositor.profiling.instruments import Measurement
from compositor.profiling.records import FrameCost, Share


@attrs.define
class _Account:
    reasons: Counter[str] = attrs.Factory(Counter)
    paints: int = 0
    painted: int = 0
    copied: int = 0
    first_paint: int = 0


class Ranking:
    def __init__(self) -> None:
        self._accounts: defaultdict[str | None, _Account] = defaultdict(_Account)

    def add_first(self, paint: Measurement) -> None:
        display = paint.display
        for chunk in paint.damage.hits.chunks:
            if chunk.shows and chunk.phase is not CARET:
                parts = (
                    rect
                    for item in chunk.drawing.items.values()
                    if area(item_on_surface(display, chunk, item.bounds))  # glyphs out of sight stay unread
                    for rect in item.ink(display.counters)
                )
                if pixels := sum(area(item_on_surface(display, chunk, rect)) for rect in parts):
                    self._accounts[chunk.node.label].first_paint += pixels

    def add(self, shares: Sequence[Share]) -> None:
        charged = [share for share in shares if share.pixels_painted or share.pixels_copied]
        for share in charged:
            account = self._accounts[share.frame]
            account.reasons[share.reason] += share.pixels_painted
            account.painted += share.pixels_painted
            account.copied += share.pixels_copied
        for frame in {share.frame for share in charged}:
            self._accounts[frame].paints += 1

    def costs(self, stages: Mapping[str | None, Stage]) -> tuple[FrameCost, ...]:
        costs = (
            FrameCost(
                frame,
                tuple(reason for reason, _ in account.reasons.most_common()),
                account.paints,
                account.painted,
                account.copied,
                account.first_paint,
                stages.get(frame, "composite"),
            )
            for frame, account in self._accounts.items()
        )
        return tuple(sorted(costs, key=lambda c: (-c.pixels_painted, -c.pixels_copied, -c.first_paint_pixels)))
