"""A compositor that measures its paints. A plain one has none of this in its way."""

from collections.abc import Sequence

import attrs
import numpy as np
from numpy.typing import NDArray

from compositor.displaylist.builder import Builder
from compositor.displaylist.entries import Changes
from compositor.displaylist.store import DisplayList
from compositor.frames.node import Node
from compositor.frames.tree import Tree
from compositor.geometry.rects import DeviceRect
from compositor.geometry.region import disjoint
from compositor.invalidation.damage import NO_DAMAGE, Damage
from compositor.profiling.records import Phases
from compositor.profiling.regions import window
from compositor.profiling.stopwatch import Stopwatch
from compositor.public.repaint import Repaint
from compositor.public.scene import Scene
from compositor.public.screen import Compositor
from compositor.support.counters import Counters


@attrs.frozen
class Measurement:
    """All that is known of one paint. It is good only until the next edit or paint."""

    repaint: Repaint
    phases: Phases
    work: Counters
    display: DisplayList
    changes: Changes
    damage: Damage
    edited: Sequence[Node]
    scrolled: Sequence[Node]
    changed: NDArray[np.bool_]  # good within the damage
    draws: NDArray[np.int32]  # good within what was painted
    pixels_changed: int


class _TimedBuilder(Builder):
    def __init__(self, tree: Tree, stopwatch: Stopwatch) -> None:
        super().__init__(tree)
        self._boxes_near = stopwatch.timed("ink", self._boxes_near)
        self._placed_ink = stopwatch.timed("ink", self._placed_ink)
        self._reaches = stopwatch.timed("ink", self._reaches)


class InstrumentedCompositor(Compositor):
    def __init__(self, scene: Scene, *, threads: int | None = None, transparent: bool = False) -> None:
        self._stopwatch = Stopwatch()
        self._changes, self._damage = Changes(), NO_DAMAGE
        super().__init__(scene, threads=threads, transparent=transparent)
        self._fit_arrays()

    def _measure(self, time_ms: float | None) -> Measurement:
        tree, stopwatch = self._tree, self._stopwatch
        edited = [node for node in dict.fromkeys([*tree.unstyled, *tree.changed]) if node.tree is tree]
        offsets = {node: _scroll_offset(node) for node in tree.unclamped}
        before, self._changes, self._damage = tree.counters.copy(), Changes(), NO_DAMAGE
        for part in map(window, self._invalid):  # the caller may have written there
            self._previous[part] = self.pixels.view(np.uint32)[..., 0][part]
        stopwatch.take()
        repaint = stopwatch.timed("query", super().paint)(time_ms)  # what is in no other phase is the query
        phases, work, damage = stopwatch.take(), tree.counters - before, self._damage
        if self._previous.shape != self.pixels.shape[:2]:
            self._fit_arrays()
        self._count_draws(damage)
        return Measurement(
            repaint=repaint,
            phases=phases,
            work=work,
            display=self._builder.display,
            changes=self._changes,
            damage=damage,
            edited=edited,
            scrolled=[node for node, offset in offsets.items() if _scroll_offset(node) != offset],
            changed=self._changed,
            draws=self._draws,
            pixels_changed=self._compare(disjoint([*damage.rects, *(copy.target for copy in damage.copies)])),
        )

    def _new_builder(self) -> Builder:
        return _TimedBuilder(self._tree, self._stopwatch)

    def _update_display(self) -> None:
        self._stopwatch.timed("layout", self._tree.update)()
        self._stopwatch.timed("display_list", super()._update_display)()
        self._changes = self._builder.display.changes

    def _rasterise(self, damage: Damage) -> int:
        self._damage = damage
        return self._stopwatch.timed("raster", super()._rasterise)(damage)

    def _fit_arrays(self) -> None:
        shape = self.pixels.shape[:2]
        self._previous = np.full((*shape, 4), self._background, np.uint8).view(np.uint32)[..., 0]
        self._changed, self._draws = np.zeros(shape, np.bool_), np.zeros(shape, np.int32)

    def _count_draws(self, damage: Damage) -> None:
        """By painting again, which gives the same bytes. Counting in the timed paint would slow it."""
        if not damage.rects:
            return
        for rect in damage.rects:
            self._draws[window(rect)] = 0
        self._overdraw = self._draws
        try:
            super()._rasterise(damage._replace(copies=()))
        finally:
            self._overdraw = None

    def _compare(self, written: list[DeviceRect]) -> int:
        now, count = self.pixels.view(np.uint32)[..., 0], 0
        for part in map(window, written):
            count += int(np.count_nonzero(np.not_equal(now[part], self._previous[part], out=self._changed[part])))
            self._previous[part] = now[part]
        return count


def _scroll_offset(node: Node) -> tuple[int, int]:
    return (0, 0) if node.scroll is None else (node.scroll.x, node.scroll.y)
