"""A container's boxes, as a balanced tree of runs.

Whatever is worked out for the boxes of a run is kept on that run, from the run's own origin. An edit forgets it along
one path to the root, so all that follows costs the same among 50,000 boxes as among 500.
"""

from bisect import bisect_right
from collections.abc import Iterable, Iterator
from operator import attrgetter
from typing import Any, TypeAlias

Box: TypeAlias = Any  # a node, as whichever stage is asking sees it

RUN_LENGTH = 16  # a run is made this long, and is split at twice that
_rank = attrgetter("layout.rank")


class Run:
    """Some neighbouring boxes, or else some neighbouring runs."""

    __slots__ = ("answers", "band", "boxes", "overflow_revision", "parent", "runs", "widths", "x", "y")

    def __init__(self, boxes: list[Box], runs: list["Run"]) -> None:
        self.boxes, self.runs = boxes, runs
        self.parent: Run | None = None
        self.answers: tuple[Any, ...] = ()  # what flex or absolute layout has found, for each space asked about
        self.widths: tuple[Any, ...] = ()  # what its boxes add to the container's intrinsic widths
        self.band: Any = None  # the one in force
        self.x = self.y = 0  # and its origin, from the parent's or from the container's border box
        self.overflow_revision = 0  # the overflow stage's
        for run in runs:
            run.parent = self
        for box in boxes:
            box.layout.run = self

    def forget(self) -> None:
        run: Run | None = self
        while run is not None:
            run.answers, run.widths, run = (), (), run.parent

    def outermost_leaf(self, end: int) -> "Run":
        """`end` is 0 for the first, and -1 for the last."""
        run = self
        while run.runs:
            run = run.runs[end]
        return run

    def neighbour(self, step: int) -> "Run | None":
        """The leaf after this one, or with a step of -1 the one before."""
        run = self
        while (parent := run.parent) is not None:
            index = parent.runs.index(run) + step
            if 0 <= index < len(parent.runs):
                return parent.runs[index].outermost_leaf(0 if step > 0 else -1)
            run = parent
        return None


class Runs:
    """Boxes in the order of their ranks. Only when there are no boxes at all is a run empty."""

    __slots__ = ("longest_line", "root")

    def __init__(self, boxes: Iterable[Box]) -> None:
        level = [Run(part, []) for part in _cut(sorted(boxes, key=_rank))]
        while len(level) > 1:
            level = [Run([], part) for part in _cut(level)]
        self.root = level[0]
        # A flex line belongs to the run in which it starts, so a run can depend on this many boxes after its own.
        self.longest_line = 0

    def __bool__(self) -> bool:
        return bool(self.root.boxes or self.root.runs)

    def __iter__(self) -> Iterator[Box]:
        leaf: Run | None = self.root.outermost_leaf(0)
        while leaf is not None:
            yield from leaf.boxes
            leaf = leaf.neighbour(1)

    def leaves_reading(self, box: Box) -> list[Run]:
        """The box's own run, and those before it whose last line may reach it."""
        leaves: list[Run] = [box.layout.run]
        distance = leaves[0].boxes.index(box) if self.longest_line else 0
        while distance < self.longest_line and (earlier := leaves[-1].neighbour(-1)) is not None:
            leaves.append(earlier)
            distance += len(earlier.boxes)
        return leaves

    def forget(self, box: Box) -> None:
        for leaf in self.leaves_reading(box):
            leaf.forget()

    def insert(self, box: Box) -> None:
        run, rank = self.root, _rank(box)
        while run.runs:
            run = run.runs[max(0, bisect_right(run.runs, rank, key=_first_rank) - 1)]
        run.boxes.insert(bisect_right(run.boxes, rank, key=_rank), box)
        box.layout.run = run
        self.forget(box)
        self._split(run)

    def remove(self, box: Box) -> None:
        self.forget(box)
        run: Run = box.layout.run
        run.boxes.remove(box)
        if run.boxes:
            return
        while not (run.boxes or run.runs):
            run.band, parent = None, run.parent
            if parent is None:
                break
            parent.runs.remove(run)
            run = parent
        while len(self.root.runs) == 1:
            self.root = self.root.runs[0]
            self.root.parent = None
        self.root.outermost_leaf(0).forget()  # it may only now be the first, which holds the container's own text

    def dismantle(self) -> None:
        """Undo the cycles between runs, so that the boxes need not wait for the garbage collector."""
        waiting = [self.root]
        while waiting:
            run = waiting.pop()
            run.parent = None
            waiting += run.runs

    def _split(self, run: Run) -> None:
        while len(run.boxes) + len(run.runs) >= 2 * RUN_LENGTH:
            later = Run(run.boxes[RUN_LENGTH:], run.runs[RUN_LENGTH:])
            del run.boxes[RUN_LENGTH:], run.runs[RUN_LENGTH:]
            if (parent := run.parent) is None:
                self.root = Run([], [run, later])
                return
            parent.runs.insert(parent.runs.index(run) + 1, later)
            later.parent, run = parent, parent


def _cut(members: list[Any]) -> list[list[Any]]:
    if len(members) < 2 * RUN_LENGTH:
        return [members]
    return [members[start : start + RUN_LENGTH] for start in range(0, len(members), RUN_LENGTH)]


def _first_rank(run: Run) -> Any:
    return _rank(run.outermost_leaf(0).boxes[0])
