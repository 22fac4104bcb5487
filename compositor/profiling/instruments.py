"""The observer that measures a compositor's paints."""

from collections.abc import Callable, Sequence

import attrs
import numpy as np
from numpy.typing import NDArray

from compositor.displaylist.changes import Changes
from compositor.displaylist.store import DisplayList
from compositor.frames.node import Node
from compositor.frames.tree import Tree
from compositor.geometry.rects import DeviceRect
from compositor.geometry.region import disjoint
from compositor.invalidation.damage import Damage
from compositor.invalidation.marks import Mark
from compositor.media.images.pixels import part, words
from compositor.profiling.records import Phases
from compositor.profiling.stopwatch import Stopwatch
from compositor.public.blame import Attribution
from compositor.public.observer import PaintObserver, PaintReport
from compositor.public.repaint import Repaint, attribution_of
from compositor.public.scene import Scene, tree_of
from compositor.support.counters import Counters
from compositor.support.phases import P, Phase, T


@attrs.frozen
class Measurement:
    """All that is known of one paint. It is good only until the next edit or paint."""

    repaint: Repaint
    phases: Phases
    work: Counters
    display: DisplayList
    changes: Changes
    damage: Damage
    tree: Tree
    edited: Sequence[Node]
    scrolled: Sequence[Node]
    changed: NDArray[np.bool_]  # good within the damage
    draws: NDArray[np.int32]  # good within what was painted
    pixels_changed: int

    def attribution_of(self, mark: Mark) -> Attribution | None:
        return attribution_of(self.repaint, mark.node, mark.reason)

    def culprit_of(self, mark: Mark) -> Node | None:
        """The animated frame that the mark is owed to, or else its own."""
        attribution = self.attribution_of(mark)
        return mark.node if attribution is None else attribution.node


class Instruments(PaintObserver):
    latest: Measurement  # there is none before the first paint

    def __init__(self, scene: Scene) -> None:
        self._scene = scene
        self._stopwatch = Stopwatch()

    def timed(self, phase: Phase, work: Callable[P, T]) -> Callable[P, T]:
        return self._stopwatch.timed(phase, work)

    def surface_created(self, pixels: NDArray[np.uint8]) -> None:
        self._surface = words(pixels)
        self._previous = self._surface.copy()
        self._changed = np.zeros(self._surface.shape, np.bool_)
        self._draws = np.zeros(self._surface.shape, np.int32)

    def paint_started(self, invalid: Sequence[DeviceRect]) -> None:
        self._before = _BeforePaint(tree_of(self._scene))
        for rect in invalid:  # the program may have written there
            part(self._previous, rect)[...] = part(self._surface, rect)
        self._stopwatch.take()  # what an interrupted paint left

    def paint_finished(self, report: PaintReport) -> None:
        damage, work = report.damage, self._before.work_since()
        if damage.rects:
            for rect in damage.rects:
                part(self._draws, rect)[...] = 0
            report.count_draws(self._draws)  # only now, since counting would slow the timed paint
        self.latest = Measurement(
            repaint=report.repaint,
            phases=self._stopwatch.take(),
            work=work,
            display=report.display,
            changes=report.changes,
            damage=damage,
            tree=tree_of(self._scene),
            edited=self._before.edited,
            scrolled=self._before.scrolled_since(),
            changed=self._changed,
            draws=self._draws,
            pixels_changed=self._compare(disjoint([*damage.rects, *(copy.target for copy in damage.copies)])),
        )

    def _compare(self, written: list[DeviceRect]) -> int:
        count = 0
        for rect in written:
            now, previous = part(self._surface, rect), part(self._previous, rect)
            count += int(np.count_nonzero(np.not_equal(now, previous, out=part(self._changed, rect))))
            previous[...] = now
        return count


class _BeforePaint:
    """The tree as a paint finds it, with its edits still waiting."""

    def __init__(self, tree: Tree) -> None:
        self.edited = tree.edited_nodes()
        self._offsets = {node: _scroll_offset(node) for node in tree.nodes_to_scroll()}
        self._tree, self._counters = tree, tree.counters.copy()

    def work_since(self) -> Counters:
        return self._tree.counters - self._counters

    def scrolled_since(self) -> list[Node]:
        return [node for node, offset in self._offsets.items() if _scroll_offset(node) != offset]


def _scroll_offset(node: Node) -> tuple[int, int]:
    return (0, 0) if node.scroll is None else (node.scroll.x, node.scroll.y)
