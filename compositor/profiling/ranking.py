"""Frames, ranked by what they cost."""

from collections import Counter, defaultdict
from collections.abc import Container, Mapping

import attrs

from compositor.animation.stages import Stage
from compositor.displaylist.stacking import CARET
from compositor.geometry.rects import area
from compositor.invalidation.marks import UNOWED_REASONS, item_on_surface
from compositor.profiling.instruments import Measurement
from compositor.profiling.records import FrameCost, PaintRecord


@attrs.define
class BrowserCost:
    """Of the paints in which a browser would do more than composite a frame."""

    paints: int = 0
    pixels: int = 0
    reasons: dict[str, tuple[str, ...]] = attrs.Factory(dict)  # each with its properties
    most_pixels: int = 0  # in one share
    worst_paint: int = 0  # the last that had so many


@attrs.define
class Account:
    reasons: Counter[str] = attrs.Factory(Counter)
    paints: int = 0
    painted: int = 0
    copied: int = 0
    first_paint: int = 0
    costly: BrowserCost = attrs.Factory(BrowserCost)


class Ranking:
    def __init__(self) -> None:
        self.accounts: defaultdict[str | None, Account] = defaultdict(Account)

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
                    self.accounts[chunk.node.label].first_paint += pixels

    def add(self, paint: PaintRecord, stages: Mapping[str | None, Stage], edited: Container[str | None]) -> None:
        """A frame's own change counts even where a larger cause took all of its pixels."""
        charged = [
            share
            for share in paint.causes
            if share.pixels_painted
            or share.pixels_copied
            or share.properties
            or share.reason in UNOWED_REASONS
            or share.frame in edited
        ]
        for share in charged:
            account = self.accounts[share.frame]
            account.reasons[share.reason] += share.pixels_painted
            account.painted += share.pixels_painted
            account.copied += share.pixels_copied
            if stages.get(share.frame, "composite") != "composite":
                account.costly.pixels += share.pixels_painted
                account.costly.reasons[share.reason] = share.properties
                if share.pixels_painted >= account.costly.most_pixels:
                    account.costly.most_pixels, account.costly.worst_paint = share.pixels_painted, paint.number
        for frame in {share.frame for share in charged}:
            self.accounts[frame].paints += 1
            self.accounts[frame].costly.paints += stages.get(frame, "composite") != "composite"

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
                account.costly.paints,
            )
            for frame, account in self.accounts.items()
        )
        return tuple(sorted(costs, key=lambda c: (-c.pixels_painted, -c.pixels_copied, -c.first_paint_pixels)))
