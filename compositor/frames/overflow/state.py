"""What the overflow stage owns of a node, and what makes that stale.

Overflow is kept with the fragment or the band that it is of, so a new layout needs no invalidating. What can change
without a new layout (an offset, a transform, a shadow) advances a revision instead.
"""

from collections.abc import Callable
from typing import Any, NamedTuple, TypeVar

import attrs

from compositor.frames.layout.boxes import runs_around
from compositor.frames.layout.fragments import Band, Fragment, PlacedBand
from compositor.frames.layout.offsets import placed_boxes
from compositor.frames.layout.runs import Run
from compositor.frames.layout.state import LayoutNode
from compositor.frames.source import SourceNode
from compositor.geometry.rects import Edges, LayoutRect, moved


@attrs.define(eq=False)
class Scroll:
    """The state of a scroll container. Offsets are whole device pixels."""

    x: int = 0
    y: int = 0
    painted_area: LayoutRect | None = None  # the scroll area that its own items were last told of


class FrameOverflow:
    """Each rect is found on first use, and is stored only where it differs from the border box."""

    __slots__ = ("has_exact_ink", "has_ink", "has_scrollable", "ink", "revision", "scrollable")

    def __init__(self, revision: object) -> None:
        self.revision = revision
        self.has_scrollable = self.has_ink = self.has_exact_ink = False
        self.scrollable: LayoutRect | None = None  # of a scroller, all that it can scroll to
        self.ink: LayoutRect | None = None


class OverflowNode(LayoutNode):
    __slots__ = ("overflow_revision", "own_ink", "scroll")

    scroll: Scroll | None
    overflow_revision: int
    own_ink: FrameOverflow | None


N = TypeVar("N", bound=OverflowNode)


class BandInk(NamedTuple):
    rect: LayoutRect  # with sticky boxes at rest
    # If it has any: how far their ink lies past each edge of their container once they have slid that far, which holds
    # whatever its size. It is -FAR toward a side that none slides to.
    overhang: Edges | None


@attrs.define(eq=False)
class BandOverflow:
    """From the band's origin. None has not been asked for."""

    revision: int
    scrollable: LayoutRect | None = None
    ink: BandInk | None = None
    has_exact_ink: bool = False
    reaches: list[LayoutRect] | None = None  # where each of its boxes, or else each of its parts, can draw


def overflow_of(node: OverflowNode, fragment: Fragment) -> FrameOverflow:
    known: FrameOverflow | None = fragment.overflow
    revision = node.overflow_revision if fragment.shared_by is None else 0
    if known is None or known.revision != revision:
        known = fragment.overflow = FrameOverflow(revision)
    return known


def ink_record_of(node: OverflowNode, exact: bool) -> FrameOverflow:
    """A frame that shares its fragment keeps its ink apart if its glyphs count, or it has marks or a new shadow."""
    fragment, shaped = node.fragment, node.layout.shaped
    if fragment.shared_by is None or not (node.overflow_revision or (shaped and (exact or _is_marked(node)))):
        return overflow_of(node, fragment)
    revision = node.overflow_revision, fragment, shaped
    if node.own_ink is None or node.own_ink.revision != revision:
        node.own_ink = FrameOverflow(revision)
    return node.own_ink


def rects_in(band: Band, rect_of: Callable[[Any, Fragment], LayoutRect]) -> list[LayoutRect]:
    """Some overflow of each of the band's own boxes, from its origin. It is found once for neighbours that share."""
    rects, model, model_fragment = [], None, None
    for box, fragment, x, y in placed_boxes(band):
        if model is None or fragment is not model_fragment or box.style is not model.style or _is_marked(box):
            rect, model, model_fragment = rect_of(box, fragment), None if _is_marked(box) else box, fragment
        rects.append(moved(rect, x, y))
    return rects


def _is_marked(node: SourceNode) -> bool:
    return node.caret is not None or node.selection is not None or node.spans is not None


def overflow_in(placed: PlacedBand) -> BandOverflow:
    known: BandOverflow | None = placed.band.overflow
    if known is None or known.revision != placed.run.overflow_revision:
        known = placed.band.overflow = BandOverflow(placed.run.overflow_revision)
    return known


def invalidate_overflow(node: N) -> N | None:
    """Of the frame and its containing blocks, up to the nearest scroller, which lets none out and is returned."""
    node.overflow_revision += 1
    while (container := node.container) is not None:
        if (runs := runs_around(node)) is not None:
            for leaf in runs.leaves_reading(node):
                run: Run | None = leaf
                while run is not None:
                    run.overflow_revision += 1
                    run = run.parent
        container.overflow_revision += 1
        if container.scroll is not None:
            return container
        node = container
    return None


def discard_overflow(node: OverflowNode) -> None:
    """For a frame that is losing its box."""
    node.scroll, node.overflow_revision, node.own_ink = None, 0, None
