"""Animated frames far from view, each kept under a *host*: a box that holds all of its motion.

Nothing outside a host depends on the state of the frames parked in it. So they need no step until it comes near the
view or something in it changes, however much is edited or scrolled elsewhere.
"""

from collections import Counter
from collections.abc import Iterable, Iterator
from typing import Generic, NamedTuple, TypeVar

from compositor.frames.layout.fragments import border_box, clip_box
from compositor.frames.overflow.ink import boxes_near
from compositor.frames.overflow.mapping import to_container, to_viewport
from compositor.frames.overflow.scrolling import scroll_shift
from compositor.frames.overflow.state import OverflowNode
from compositor.frames.overflow.sweep import SHEARED_SNAPPING, filter_reach
from compositor.geometry.rects import LayoutRect, inflated, intersection, is_empty, moved, overlaps
from compositor.geometry.transform import enclosing

N = TypeVar("N", bound=OverflowNode)

_FAR_FROM_VIEW = 2 * SHEARED_SNAPPING  # device pixels; more than wakes a frame, so that none goes back and forth


class _Hosting(NamedTuple, Generic[N]):
    host: N
    path: list[N]  # the host and its containing blocks


class Parking(Generic[N]):
    def __init__(self, viewport: N) -> None:
        self._viewport = viewport
        self._hostings: dict[N, _Hosting[N]] = {}
        self._hosted: dict[N, dict[N, None]] = {}
        self._on_paths: Counter[N] = Counter()

    def __iter__(self) -> Iterator[N]:
        return iter(self._hostings)

    def __len__(self) -> int:
        return len(self._hostings)

    def is_far(self, node: N) -> bool:
        """Of its border box as it is now."""
        view = inflated(border_box(self._viewport.fragment), _FAR_FROM_VIEW * self._pixel)
        return not overlaps(LayoutRect(enclosing(to_viewport(node).bounds(border_box(node.fragment)))), view)

    def add(self, node: N, host: N) -> None:
        self.discard(node)
        path = [host]
        while (container := path[-1].container) is not None:
            path.append(container)
        self._hostings[node] = _Hosting(host, path)
        self._hosted.setdefault(host, {})[node] = None
        self._on_paths.update(path)

    def discard(self, node: N) -> None:
        if (hosting := self._hostings.pop(node, None)) is None:
            return
        del self._hosted[hosting.host][node]
        if not self._hosted[hosting.host]:
            del self._hosted[hosting.host]
        for box in hosting.path:
            self._on_paths[box] -= 1
            if not self._on_paths[box]:
                del self._on_paths[box]

    def around(self, nodes: Iterable[N]) -> list[N]:
        """Those whose host is one of these frames, or holds one."""
        found: list[N] = []
        passed: set[N] = set()
        for first in nodes:
            node: N | None = first
            while node is not None and node not in passed:
                passed.add(node)
                found += self._hosted.get(node, ())
                node = node.parent
        return found

    def near_view(self) -> list[N]:
        found: list[N] = []
        waiting = [(self._viewport, border_box(self._viewport.fragment))]
        while waiting:
            container, rect = waiting.pop()
            margin = SHEARED_SNAPPING if container is self._viewport or container.style.effects.transform else 0
            rect = inflated(rect, margin * self._pixel + filter_reach(container))
            if (clip := clip_box(container.fragment)) is not None:
                rect = intersection(rect, inflated(clip, SHEARED_SNAPPING * self._pixel))
            for box, _, _ in () if is_empty(rect) else boxes_near(container, moved(rect, *scroll_shift(container))):
                if box in self._on_paths:
                    found += self._hosted.get(box, ())
                    if (inverse := to_container(box).inverse()) is not None:
                        waiting.append((box, LayoutRect(enclosing(inverse.bounds(rect)))))
        return found

    @property
    def _pixel(self) -> int:
        assert self._viewport.tree is not None
        return self._viewport.tree.units.per_device_px
