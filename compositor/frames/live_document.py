"""A document whose derived state follows its frames and its clock."""

from collections.abc import Iterable
from weakref import WeakSet, ref

from compositor.animation.motion import Motion
from compositor.frames import waking
from compositor.frames.document import Document
from compositor.frames.node import Node
from compositor.frames.overflow.scrolling import scroll_request_of
from compositor.frames.stages import Stages
from compositor.frames.timekeeper import StepFeed, Timekeeper
from compositor.geometry.units import Units
from compositor.media.assets import Assets
from compositor.support.checks import LATEST_MS


class ChangeFeed:
    """What one display list has yet to hear of."""

    def __init__(self) -> None:
        self.changed: dict[Node, None] = {}
        self.lost_track = True  # it must start again from nothing


class LiveDocument(Document):
    """Edits only mark state here. An update settles it, and tells each display list what changed."""

    def __init__(self, assets: Assets, units: Units, size: tuple[int, int], scrollbar: int) -> None:
        super().__init__(assets, units, size, scrollbar)
        self.viewport = Node("(viewport)", ())
        self.viewport.tree, self.viewport.depth = self, -1
        self.ids: dict[str, Node] = {}
        self.frame_count = 0
        self.is_current = False  # but perhaps for frames that paints pass over
        self.edits = 0
        self._unstyled: dict[Node, bool] = {}  # true where only offsets have changed
        self._feeds: list[ref[ChangeFeed]] = []
        self._stages = Stages(self, self.viewport)
        self._step_feeds: WeakSet[StepFeed] = WeakSet()

        # There is none until some frame has motion. From then on each edit is styled at once, so that what it starts
        # does not depend on whether a paint came between it and the next.
        self._timekeeper: Timekeeper | None = None

        # Set during work that takes several steps. If it is found set, that work was interrupted, and all
        # derived state is made again from what the frames hold.
        self._torn = False

    @property
    def root(self) -> Node:
        return self.viewport.children[0]

    @property
    def effect_changes(self) -> int:
        """Grows whenever stacking or grouping may have changed."""
        return self._stages.effect_changes

    @property
    def geometry_changes(self) -> int:
        """Grows whenever anything may have moved, scrolled or changed size."""
        return self._stages.geometry_changes

    def subscribe(self) -> ChangeFeed:
        feed = ChangeFeed()
        self._feeds = [*map(ref, self._live_feeds()), ref(feed)]
        return feed

    def subscribe_to_steps(self) -> StepFeed:
        feed = StepFeed()
        self._step_feeds.add(feed)
        return feed

    def motion_of(self, node: Node) -> Motion | None:
        self._restyle()
        return self._stages.styler.animator.motion_of(node)

    def motions(self) -> dict[Node, Motion]:
        """As of the last update."""
        return self._stages.styler.animator.motions()

    def out_of_sight(self, animated: Iterable[Node]) -> set[Node]:
        """Those for which no paint is asked, as of the last update, since nothing left of their motion can show."""
        animator = self._stages.styler.animator
        sight = waking.sight_of(animator, self)
        return {node for node in animated if node in animator.schedule.dormant or not sight.may_show(node)}

    def find(self, id: str) -> Node | None:
        if self._torn:
            self._recover()
        return self.ids.get(id)

    def edited_nodes(self) -> list[Node]:
        """Since the last update."""
        return [node for node in self._unstyled | dict.fromkeys(self._stages.changed) if node.tree is self]

    def nodes_to_scroll(self) -> list[Node]:
        """Those that were asked to since the last update."""
        return list(self._stages.unsettled)

    def set_edit_time(self, time: float) -> None:
        self._restyle()
        self.close_edits()
        if self._stages.has_scroll_offsets and not self._stages.styler.animator.moves_boxes:
            self.update_seen()  # a range that has shrunk cuts an offset short, whether or not that was painted
        self.clock.edit_time, self.clock.is_set = time, True
        self.seek(time)

    def seek(self, time: float) -> None:
        """Have the next update be for that time."""
        self.clock.now = time
        if self._timekeeper is not None and not self._timekeeper.holds_at(time):
            self.is_current = False

    def next_change(self, time: float, fps: float) -> float | None:
        """After a paint at that time, when a transition or a keyframe animation needs another."""
        if self._timekeeper is None:
            return None
        now = self.clock.now
        self.seek(time)
        try:
            self.update_seen()
            due = self._timekeeper.next_change(fps)
        finally:
            self.seek(now)
        return due if due <= LATEST_MS else None

    def close_edits(self) -> None:
        """Settle all that the edits so far have started, as of their own time."""
        if self._timekeeper is not None and not self.is_current:
            self._restyle()
            self._begin()
            self._timekeeper.close_edits(self.frame_count)
            self._torn = False

    def update(self, asked_about: Node | None = None) -> None:
        """Bring styles, layout and scroll offsets up to date: all of them, or as far as one frame's geometry needs."""
        node = asked_about or self.viewport
        if not self.is_current or (self._timekeeper is not None and self._timekeeper.has_passed_over(node)):
            self._update(node)

    def update_seen(self) -> None:
        """The same, as far as a paint needs."""
        if not self.is_current:
            self._update(None)

    def _update(self, asked_about: Node | None) -> None:
        self._begin()
        stages = self._stages
        unstyled, self._unstyled = self._unstyled, {}
        stages.restyle(unstyled)
        if self._timekeeper is None:
            stages.run(self.frame_count)
        else:
            self._timekeeper.update(self.frame_count, asked_about)
        for feed in self._live_feeds():
            if not feed.lost_track:
                feed.changed |= stages.changed
        stages.changed = {}
        self._torn = False
        self.is_current = True

    def _begin(self) -> None:
        if self._torn:
            self._recover()
        self.is_current = False
        self._torn = True

    def _restyle(self) -> None:
        if self._unstyled or self._torn:
            self._begin()
            unstyled, self._unstyled = self._unstyled, {}
            self._stages.restyle(unstyled)
            self._torn = False

    def _keep_time(self) -> None:
        if self._timekeeper is None:
            self._timekeeper = Timekeeper(self, self._stages, self._step_feeds)

    def _live_feeds(self) -> list[ChangeFeed]:
        return [feed for known in self._feeds if (feed := known()) is not None]

    def _adopt(self, nodes: list[Node]) -> None:
        for node in nodes:
            assert node.parent is not None
            node.tree, node.depth = self, node.parent.depth + 1
            if node.id is not None:
                self.ids[node.id] = node
        self.frame_count += len(nodes)

    def _start_afresh(self) -> None:
        for node in self.viewport.walk():
            node.scroll_request = scroll_request_of(node)
            node.start_afresh()
        self.forget_typesetters()
        self._stages, self._unstyled = Stages(self, self.viewport), {self.root: False}
        if self._timekeeper is not None:
            self._timekeeper = Timekeeper(self, self._stages, self._step_feeds)
            self._timekeeper.before_edit(None, self.frame_count)
        for feed in self._live_feeds():
            feed.changed, feed.lost_track = {}, True

    def _recover(self) -> None:
        nodes = list(self.root.walk())
        for node in self.viewport.walk():
            for child in node.children:
                child.parent = node
        kept = set(nodes)
        for node in self.ids.values():
            if node not in kept:
                node.tree = None
        self.ids, self.frame_count = {}, 0
        self._adopt(nodes)
        for node in nodes:
            if node.image_path is not None:
                node.image = self.assets.image(node.image_path)
        self._start_afresh()
        self.is_current = self._torn = False
