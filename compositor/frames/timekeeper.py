"""Bringing a tree that has motion to a time, so that the result never depends on which other times it was at."""

from collections.abc import Collection
from weakref import WeakSet

from compositor.frames import waking
from compositor.frames.document import Document
from compositor.frames.node import Node
from compositor.frames.stages import Stages
from compositor.style.longhands import Longhand

_QUIET_UPDATES = 4  # in a row, before it is worth finding out which animations nobody sees


class StepFeed:
    """Which frames time has changed, and which were edited, since one compositor last painted."""

    def __init__(self) -> None:
        self.stepped: dict[Node, Collection[Longhand]] = {}
        self.edited: dict[Node, None] = {}


class Timekeeper:
    def __init__(self, document: Document, stages: Stages, feeds: WeakSet[StepFeed]) -> None:
        self._document, self._stages, self._feeds = document, stages, feeds
        self._animator = stages.styler.animator
        self._has_open_edits = False  # whose effect on scroll offsets is not yet settled
        self._revelations, self._quiet_updates = stages.revelations, 0
        self._judged: set[Node] = set()

    @property
    def has_stale_dormant_frames(self) -> bool:
        return self._animator.has_dormant_behind(self._document.clock.now)

    def holds_at(self, time: float) -> bool:
        return self._animator.holds_at(time)

    def before_edit(self, node: Node | None, frame_count: int) -> None:
        if not self._has_open_edits:
            self._settle_scrolls(frame_count)
        self._has_open_edits = self._animator.has_revealed = True
        if node is not None:
            for feed in self._feeds:
                feed.edited[node] = None

    def close_edits(self, frame_count: int) -> None:
        if self._has_open_edits:
            self._settle_scrolls(frame_count)
            self._has_open_edits = False

    def update(self, frame_count: int, dormant_too: bool) -> None:
        stages, animator = self._stages, self._animator
        self.close_edits(frame_count)
        stages.run_at(self._document.clock.now, frame_count, dormant_too)
        self._publish_steps()
        if stages.revelations != self._revelations:
            self._revelations, self._quiet_updates, self._judged = stages.revelations, 0, set()
        elif not dormant_too:
            self._quiet_updates += 1
            if self._quiet_updates >= _QUIET_UPDATES and not self._judged.issuperset(animator.schedule.running):
                waking.lull_unseen(animator, waking.sight_of(animator, self._document), self._judged)
                self._judged = set(animator.schedule.running)

    def next_change(self, fps: float) -> float:
        sight = waking.sight_of(self._animator, self._document)
        return waking.next_change(self._animator, sight, self._document.clock.now, fps)

    def forget(self, nodes: list[Node]) -> None:
        for node in nodes:
            self._judged.discard(node)
            for feed in self._feeds:
                feed.stepped.pop(node, None)
                feed.edited.pop(node, None)

    def _settle_scrolls(self, frame_count: int) -> None:
        """An offset is cut short for good only by the range that it has at the time of an edit."""
        stages, clock = self._stages, self._document.clock
        if self._animator.moves_boxes and stages.has_scroll_offsets:
            stages.run_at(clock.edit_time if clock.is_set else clock.now, frame_count, dormant_too=False)
            stages.keep_scroll_offsets()
            self._publish_steps()

    def _publish_steps(self) -> None:
        stepped, self._animator.stepped = self._animator.stepped, {}
        for feed in self._feeds:
            if not feed.stepped:
                feed.stepped = stepped.copy()
                continue
            for node, longhands in stepped.items():
                feed.stepped[node] = dict.fromkeys((*feed.stepped.get(node, ()), *longhands))
