"""Which of a captured page's movers a mark is charged to."""

from collections import defaultdict
from collections.abc import Sequence
from itertools import chain

from compositor.frames.node import Node, lineage
from compositor.frames.tree import Tree
from compositor.invalidation.marks import UNOWED_REASONS
from compositor.scenefile.page import Mover
from compositor.scenefile.timeline import Step


class Charges:
    """For a run that paints at the time of each step."""

    def __init__(self, tree: Tree, timeline: Sequence[Step] = (), movers: Sequence[Mover] = ()) -> None:
        self._tree = tree
        self._by_time: defaultdict[float, dict[str, Mover]] = defaultdict(dict)
        for step in timeline if movers else ():
            if "mover" in step:
                self._by_time[step["at"]][step.get("add", {}).get("id", step["frame"])] = movers[int(step["mover"])]
        self.move_to(-1)

    @property
    def has_steps(self) -> bool:
        return bool(self._stepped)

    @property
    def movers(self) -> set[str]:
        """The frames of those that have a step now."""
        return {mover.frame for mover in self._stepped.values()}

    def move_to(self, time_ms: float) -> None:
        self._stepped = self._by_time.get(time_ms, {})
        # For a frame that a removal pushed aside.
        self._likeliest = min(self._stepped.values(), key=lambda each: each.stage != "layout", default=None)
        self._pushers: dict[Node, Mover] = {}
        for id, mover in self._stepped.items():
            if mover.stage == "layout" and (node := self._tree.find(id)) is not None:
                for ancestor in lineage(node):
                    self._pushers.setdefault(ancestor, mover)

    def mover_of(self, node: Node | None, reason: str) -> Mover | None:
        """That of its own step, or of the nearest that can have reached it."""
        if node is None or reason in UNOWED_REASONS or not self._stepped:
            return None
        stepped = (self._stepped.get(ancestor.id or "") for ancestor in lineage(node))
        pushing = (self._pushers.get(ancestor) for ancestor in lineage(node))
        return next(filter(None, chain(stepped, pushing)), self._likeliest)
