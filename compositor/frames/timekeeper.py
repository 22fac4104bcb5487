"""Bringing a tree that has motion to a time, so that the result never depends on which other times it was at."""

from collections.abc import Collection
from weakref import WeakSet

from compositor.frames import waking
from compositor.frames.document import Document
from compositor.frames.node import Node
from compositor.frames.overflow.parking import Parking
from compositor.frames.stages import Stages
from compositor.style.longhands import Longhand

# Finding out which animations nobody sees costs more than a step of them, so it is done now and then.
_UPDATES_PER_REVIEW = 8
_FIRST_REVIEW = 2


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
        self._parking = Parking(stages.viewport)
        self._updates = 0
        self._revelations = -1  # at the last review
        self._seen: set[Node] = set()  # by reviews since the last revelation

    def has_passed_over(self, node: Node) -> bool:
        """Whether paints have left out a step that the frame's geometry may depend on."""
        return self._animator.has_dormant_behind(self._document.clock.now) or bool(self._parked_around(node))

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

    def update(self, frame_count: int, asked_about: Node | None) -> None:
        """For a paint, or else for a query of that frame's geometry. The viewport stands for all frames."""
        self.close_edits(frame_count)
        self._run_at(self._document.clock.now, frame_count, asked_about)
        if asked_about is None:
            self._updates += 1
            if self._updates % _UPDATES_PER_REVIEW == _FIRST_REVIEW:
                self._review()

    def next_change(self, fps: float) -> float:
        sight = waking.sight_of(self._animator, self._document)
        return waking.next_change(self._animator, sight, self._document.clock.now, fps)

    def forget(self, nodes: list[Node]) -> None:
        for node in nodes:
            self._seen.discard(node)
            self._parking.discard(node)
            for feed in self._feeds:
                feed.stepped.pop(node, None)
                feed.edited.pop(node, None)

    def _settle_scrolls(self, frame_count: int) -> None:
        """An offset is cut short for good only by the range that it has at the time of an edit."""
        stages, clock = self._stages, self._document.clock
        if self._animator.moves_boxes and stages.has_scroll_offsets:
            self._run_at(clock.edit_time if clock.is_set else clock.now, frame_count, None)
            stages.keep_scroll_offsets()

    def _run_at(self, time: float, frame_count: int, asked_about: Node | None) -> None:
        stages, parking = self._stages, self._parking
        stages.run_at(time, frame_count, dormant_too=asked_about is not None)
        asked = [] if asked_about is None else self._parked_around(asked_about)
        while parking and (needed := dict.fromkeys([*asked, *parking.around(stages.changed), *parking.near_view()])):
            for node in needed:
                parking.discard(node)
            stages.styler.resume(needed)
            stages.run_at(time, frame_count, dormant_too=False)
            asked = []
        self._publish_steps()

    def _parked_around(self, node: Node) -> list[Node]:
        if not self._parking:
            return []
        return list(self._parking) if node is self._stages.viewport else self._parking.around([node])

    def _review(self) -> None:
        is_quiet, self._revelations = self._revelations == self._stages.revelations, self._stages.revelations
        if not is_quiet:
            self._seen = set()
        if candidates := [node for node in self._animator.schedule.running if node not in self._seen]:
            sight = waking.sight_of(self._animator, self._document)
            still_running = waking.set_aside(self._animator, sight, self._parking, candidates, is_quiet)
            if is_quiet:
                self._seen.update(still_running)

    def _publish_steps(self) -> None:
        stepped, self._animator.stepped = self._animator.stepped, {}
        for feed in self._feeds:
            if not feed.stepped:
                feed.stepped = stepped.copy()
                continue
            for node, longhands in stepped.items():
                feed.stepped[node] = dict.fromkeys((*feed.stepped.get(node, ()), *longhands))
