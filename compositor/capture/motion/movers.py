"""Whose doing each recorded change is."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from typing import NamedTuple

import attrs

from compositor.animation.stages import Stage, most
from compositor.capture.motion.changes import Changes
from compositor.capture.motion.touches import ANIMATED, Touch
from compositor.capture.tracking import Source
from compositor.scenefile.page import Mover

_UNSEEN = "unknown cause"
_LAYERED = ("transform", "translate", "rotate", "scale", "opacity", "filter")


class Cause(NamedTuple):
    touch: Touch
    stage: Stage  # the most that it made the browser redo


class Suspects:
    """The touches between two samples."""

    def __init__(self, touches: Iterable[Touch], changes: Changes, now: float) -> None:
        self._changes, self._places, self._now = changes, changes.places, now
        self._own: defaultdict[Source, list[Touch]] = defaultdict(list)
        self._within: defaultdict[Source, list[Touch]] = defaultdict(list)
        for touch in sorted(touches, key=lambda touch: touch.cause not in ANIMATED):
            if touch.source in self._places:
                self._own[touch.source].append(touch)
                for ancestor in self._lineage(touch.source)[1:]:
                    self._within[ancestor].append(touch)

    def behind(self, source: Source, of_frames: Stage) -> Cause:
        """The likeliest cause of a change of that stage to one of that element's frames."""
        seen, lineage = self._changes.stage(source, of_frames), self._lineage(source)
        touch = self._pusher(lineage) if seen == "layout" else None
        able = (touch for ancestor in lineage for touch in self._own[ancestor] if _can_do(touch, seen))
        # The others may have acted through a sibling selector, say.
        near = (touch for ancestor in lineage for touch in (*self._own[ancestor], *self._within[ancestor]))
        touch = touch or next(able, None) or next(near, None) or Touch(source, _UNSEEN, self._now)
        stage = touch.stage or seen
        if stage == "composite" and touch.cause not in (*ANIMATED, "scroll") and not self._is_layer(touch):
            stage = "paint"  # Chromium rasters it again
        return Cause(touch, stage)

    def _pusher(self, lineage: list[Source]) -> Touch | None:
        for ancestor in lineage:
            own, inside = (
                [each for each in held[ancestor] if self._pushes(each)] for held in (self._own, self._within)
            )
            if own and (not inside or (ancestor == lineage[0] and own[0].stage)):
                return own[0]
            if inside:
                return min(inside, key=lambda touch: self._distance(touch.source, lineage[0]))
        return None

    def _pushes(self, touch: Touch) -> bool:
        return touch.stage == "layout" if touch.stage else not self._changes.is_only_pushed(touch.source)

    def _is_layer(self, touch: Touch) -> bool:
        element = self._places[touch.source].element
        hints = "" if element.area is None or touch.is_picture else element.css["will-change"]
        return any(name in hints for name in _LAYERED)

    def _distance(self, pusher: Source, pushed: Source) -> tuple[bool, bool, int]:
        gap = self._places[pushed].order - self._places[pusher].order
        return self._changes.is_only_pushed(pusher), gap < 0, abs(gap)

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
    has_steps: bool = False


class Movers:
    def __init__(self) -> None:
        self._accounts: dict[tuple[Source, str], _Account] = {}
        self._latest: dict[tuple[Source, str], Touch] = {}

    def charge(self, cause: Cause) -> int:
        """Returns the mover's number."""
        account = self._enter(*cause)
        account.has_steps = True
        return account.number

    def add_idle(self, touches: Iterable[Touch]) -> None:
        """A browser lays out for text that is written again, say, although nothing comes of it."""
        for touch in touches:
            if touch.stage in ("layout", "paint"):
                self._enter(touch, touch.stage)

    def _enter(self, touch: Touch, stage: Stage) -> _Account:
        key = touch.source, touch.cause
        if key not in self._accounts:
            self._accounts[key] = _Account(len(self._accounts), attrs.evolve(touch, ticks=0), stage)
        account = self._accounts[key]
        account.stage = most((account.stage, stage))
        if self._latest.get(key) is not touch:
            self._latest[key], account.touch = touch, touch.after(account.touch)
            account.samples += 1
        return account

    def undersampled(self) -> list[Source]:
        """Those that changed much more often than they were recorded."""
        shown = (each for each in self._accounts.values() if each.has_steps)
        return [each.touch.source for each in shown if each.touch.ticks > 1.25 * each.samples + 2]

    def listed(self, names: Mapping[Source, str]) -> tuple[Mover, ...]:
        return tuple(
            Mover(names[t.source], t.cause, t.properties, stage, t.ticks, t.keyframes, t.is_endless, t.is_picture)
            for t, stage in ((account.touch, account.stage) for account in self._accounts.values())
        )
