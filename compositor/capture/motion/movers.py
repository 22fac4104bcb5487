"""Whose doing each recorded change is."""

from collections import defaultdict
from collections.abc import Iterable, Mapping

import attrs

from compositor.animation.stages import Stage, most
from compositor.capture.motion.touches import ANIMATED, Touch
from compositor.capture.sampling import Place
from compositor.capture.tracking import Source
from compositor.scenefile.page import Mover

_UNSEEN = "unknown cause"
_LAYERED = ("transform", "translate", "rotate", "scale", "opacity", "filter")


class Suspects:
    """The touches between two samples."""

    def __init__(
        self, touches: Iterable[Touch], places: Mapping[Source, Place], resized: set[Source], now: float
    ) -> None:
        self._places, self._resized, self._now = places, resized, now
        self._own: defaultdict[Source, list[Touch]] = defaultdict(list)
        self._within: defaultdict[Source, list[Touch]] = defaultdict(list)
        for touch in sorted(touches, key=lambda touch: touch.cause not in ANIMATED):
            if touch.source in places:
                self._own[touch.source].append(touch)
                for ancestor in self._lineage(touch.source)[1:]:
                    self._within[ancestor].append(touch)

    def behind(self, source: Source, stage: Stage) -> Touch:
        """The likeliest cause of a change of that stage to something of that element."""
        lineage = self._lineage(source)
        if animated := [touch for touch in self._own[source] if touch.cause in ANIMATED and _can_do(touch, stage)]:
            return animated[0]
        for ancestor in lineage:
            own = [touch for touch in self._own[ancestor] if _can_do(touch, stage)]
            pushers = [touch for touch in self._within[ancestor] if stage == "layout" and _can_do(touch, stage)]
            if own and (ancestor == source or not pushers) and not (pushers and own[0].stage is None):
                return own[0]
            if pushers:
                return min(pushers, key=lambda touch: self._distance(touch.source, source))
        # As by a sibling selector, or the size that a transform's origin is a share of.
        near = (touch for ancestor in lineage for touch in (*self._own[ancestor], *self._within[ancestor]))
        return next(near, None) or Touch(source, _UNSEEN, self._now)

    def _distance(self, pusher: Source, pushed: Source) -> tuple[bool, bool, int]:
        gap = self._places[pushed].order - self._places[pusher].order
        return pusher not in self._resized, gap < 0, abs(gap)

    def _lineage(self, source: Source) -> list[Source]:
        found = [source]
        while (parent := self._places[found[-1]].parent) is not None:
            found.append(parent)
        return found


def _can_do(touch: Touch, stage: Stage) -> bool:
    if touch.cause == "scroll":
        return stage == "composite"
    return touch.stage is None or (touch.is_picture and stage == "paint") or most((touch.stage, stage)) == touch.stage


@attrs.define
class _Account:
    number: int
    touch: Touch  # all of them, as one
    stage: Stage
    samples: int = 0


class Movers:
    def __init__(self) -> None:
        self._accounts: dict[tuple[Source, str], _Account] = {}
        self._latest: dict[tuple[Source, str], Touch] = {}

    def charge(self, touch: Touch, seen: Stage, will_change: str) -> int:
        """`seen` is the stage of the change as a scene has it. Returns the mover's number."""
        key, stage = (touch.source, touch.cause), touch.stage or seen
        is_layered = any(name in will_change for name in _LAYERED) and not touch.is_picture
        if stage == "composite" and touch.cause not in (*ANIMATED, "scroll") and not is_layered:
            stage = "paint"  # with no layer of its own, Chromium rasters it again
        if key not in self._accounts:
            self._accounts[key] = _Account(len(self._accounts), attrs.evolve(touch, ticks=0), stage)
        account = self._accounts[key]
        account.stage = most((account.stage, stage))
        if self._latest.get(key) is not touch:
            self._latest[key], account.touch = touch, touch.after(account.touch)
            account.samples += 1
        return account.number

    def undersampled(self) -> list[Source]:
        """Those that changed much more often than they were recorded."""
        return [each.touch.source for each in self._accounts.values() if each.touch.ticks > 1.25 * each.samples + 2]

    def listed(self, names: Mapping[Source, str]) -> tuple[Mover, ...]:
        return tuple(
            Mover(names[t.source], t.cause, t.properties, stage, t.ticks, t.keyframes, t.is_endless, t.is_picture)
            for t, stage in ((account.touch, account.stage) for account in self._accounts.values())
        )
