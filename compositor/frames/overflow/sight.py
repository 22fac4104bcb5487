"""Whether anything that is left of a frame's animations can show. When in doubt, it can."""

import math
from collections.abc import Callable, Sequence
from typing import Generic, TypeVar

from compositor.animation.stages import OPACITY, TRANSFORMS, stage_of
from compositor.animation.tracks import Track
from compositor.frames.layout.containers import flow_extent
from compositor.frames.layout.fragments import border_box, client_box, clip_box, reachable
from compositor.frames.layout.offsets import position_of
from compositor.frames.overflow.ink import ink_overflow
from compositor.frames.overflow.scrollable import scrollable_overflow
from compositor.frames.overflow.scrolling import scroll_shift, sticky_shift
from compositor.frames.overflow.state import OverflowNode
from compositor.frames.overflow.sweep import (
    EVERYWHERE,
    GROWING,
    SHEARED_SNAPPING,
    filter_reach,
    ink_growth,
    may_spread,
    swept,
)
from compositor.frames.overflow.transforms import transform_of
from compositor.frames.styling.census import holds_visible
from compositor.geometry.rects import LayoutRect, contains, inflated, intersection, is_empty, moved, overlaps, span

N = TypeVar("N", bound=OverflowNode)

_SNAPPING = 2  # device pixels by which paint can stray from ink
_MOVING = ("transform-origin", *(longhand.name for longhand in TRANSFORMS))


class Sight(Generic[N]):
    """It answers for a tree that is up to date, and holds until an edit, a layout, a scroll or a change of visibility.

    `tracks_of` gives the unfinished tracks of any frame.
    """

    def __init__(self, tracks_of: Callable[[N], Sequence[Track]], pixel: int, scrollbar: int) -> None:
        self._tracks_of, self._pixel, self._scrollbar = tracks_of, pixel, scrollbar
        self._unmoved_by_range: dict[N, bool] = {}

    def may_show(self, node: N) -> bool:
        tracks = self._tracks_of(node)
        names = {track.longhand.name for track in tracks}
        if _may_reach_anywhere(node, tracks) or (not names.isdisjoint(_MOVING) and self._may_alter_scrolling(node)):
            return True
        return not self._is_hidden(node, names) and self._reaches_viewport(node, self._local_reach(node, tracks, names))

    def host_of(self, node: N) -> N | None:
        """The nearest box whose ink and overflow are the same at every step, short of the scroller around it."""
        tracks = self._tracks_of(node)
        names = {track.longhand.name for track in tracks}
        if _may_reach_anywhere(node, tracks) or "visibility" in names or ink_growth(node, tracks) is None:
            return None
        if names.isdisjoint((*_MOVING, *GROWING)):
            return node
        rect = span(self._local_reach(node, tracks, set()), scrollable_overflow(node, node.fragment))
        rect = swept(node, tracks, rect)
        while (container := node.container) is not None and container.scroll is None:
            if node.style.box.position == "sticky" or rect == EVERYWHERE:
                break
            rect, own, clip = (
                moved(rect, *position_of(node)),
                border_box(container.fragment),
                clip_box(container.fragment),
            )
            if not is_empty(own) and (contains(own, rect) or (clip is not None and contains(own, clip))):
                return container
            if container.style.effects.transform or container.style.effects.filters:
                break
            node = container
        return None

    def _is_hidden(self, node: N, names: set[str]) -> bool:
        """An ancestor that will show it asks for the paint at which it does."""
        if not node.style.ink.visible and not holds_visible(node) and "visibility" not in names:
            return True
        ancestor = node.parent if OPACITY.name in names else node
        while ancestor is not None and ancestor.style.effects.opacity:
            ancestor = ancestor.parent
        return ancestor is not None

    def _local_reach(self, node: N, tracks: Sequence[Track], names: set[str]) -> LayoutRect:
        growth, style = ink_growth(node, tracks), node.style
        may_uncover = not style.ink.visible or (node.children and not style.effects.opacity)
        if growth is None or (may_uncover and not names.isdisjoint(("visibility", OPACITY.name))):
            return EVERYWHERE
        own, ink = inflated(border_box(node.fragment), growth + filter_reach(node)), ink_overflow(node)
        return own if is_empty(ink) else span(own, ink)

    def _reaches_viewport(self, node: N, rect: LayoutRect) -> bool:
        while (container := node.container) is not None:
            tracks = self._tracks_of(node)
            if node.style.effects.transform or tracks:
                rect = self._transformed(node, tracks, rect)
            (x, y), (slid_x, slid_y), (scrolled_x, scrolled_y) = (
                position_of(node),
                sticky_shift(node),
                scroll_shift(container),
            )
            if rect != EVERYWHERE:
                rect = moved(rect, x + slid_x - scrolled_x, y + slid_y - scrolled_y)
            if ink_growth(container, self._tracks_of(container)) is None:
                rect = EVERYWHERE  # it may pass a shadow down
            if (clip := clip_box(container.fragment)) is not None:
                rect = intersection(rect, clip)
                if is_empty(rect):
                    return False
            if any(map(may_spread, self._tracks_of(container))):
                rect = EVERYWHERE
            elif container.style.effects.filters and rect != EVERYWHERE:
                rect = inflated(rect, filter_reach(container) + _SNAPPING * self._pixel)
            node = container
        return overlaps(inflated(rect, self._pixel), border_box(node.fragment))

    def _transformed(self, node: N, tracks: Sequence[Track], rect: LayoutRect) -> LayoutRect:
        if rect == EVERYWHERE or not node.style.effects.transform:
            return rect
        matrix = transform_of(node.style.effects, node.fragment)
        is_sheared = not math.isclose(matrix.a * matrix.c, -matrix.b * matrix.d, abs_tol=1e-9)
        margin = (SHEARED_SNAPPING if is_sheared else _SNAPPING) * self._pixel
        rect = swept(node, tracks, inflated(rect, _SNAPPING * self._pixel))
        return rect if rect == EVERYWHERE else inflated(rect, margin)

    def _may_alter_scrolling(self, node: N) -> bool:
        """A transform counts in the range of the scroller around it, which its scrollbars show."""
        rect = swept(node, self._tracks_of(node), scrollable_overflow(node, node.fragment))
        while (container := node.container) is not None and not is_empty(rect):
            rect, fragment = moved(rect, *position_of(node)), container.fragment
            if container.scroll is not None:
                port, flow = client_box(fragment), flow_extent(fragment)
                certain = port if flow is None else span(port, flow)
                return not (contains(certain, reachable(fragment, span(port, rect))) or self._ignores_range(container))
            own, clip = border_box(fragment), clip_box(fragment)
            if clip is not None:
                rect = intersection(rect, span(own, clip))
            if is_empty(rect) or (contains(own, rect) and not is_empty(own)):
                return False
            if container.style.effects.transform:
                return True
            node = container
        return False

    def _ignores_range(self, scroller: N) -> bool:
        known = self._unmoved_by_range.get(scroller)
        if known is None:
            box, scroll = scroller.style.box, scroller.scroll
            assert scroll is not None
            has_no_bars = (
                not self._scrollbar or box.scrollbar_width == "none" or box.overflow_x == box.overflow_y == "hidden"
            )
            known = self._unmoved_by_range[scroller] = (
                has_no_bars
                and not (scroll.x or scroll.y or scroller.scroll_request)
                and not scroller.style.decor.background_color_is_local
                and all(layer.attachment != "local" for layer in scroller.style.decor.background_layers)
                and all(child.style.box.position != "sticky" for child in scroller.children)
            )
        return known


def _may_reach_anywhere(node: OverflowNode, tracks: Sequence[Track]) -> bool:
    """By pushing others, by blending, or through a descendant that is not laid out in it, or will not always be."""
    if node.census is not None and (node.census.escaping or node.census.captive or node.census.blending):
        return True
    return any(stage_of(track.longhand) == "layout" or track.longhand.name == "mix-blend-mode" for track in tracks)
