"""Putting a new fragment in force. It is the only step that moves a frame, and it visits only what is new."""

from typing import Generic, TypeVar

from compositor.frames.layout.fragments import NO_FRAGMENT, Fragment, PlacedBand
from compositor.frames.layout.state import LayoutNode
from compositor.frames.styling.traits import NO_INSET, is_scroller
from compositor.support.stack import on_new_stack, runs_low

N = TypeVar("N", bound=LayoutNode)


class Placement(Generic[N]):
    """What the step did. A frame inside one that is new is listed only if it is a scroller."""

    def __init__(self, viewport: N, fragment: Fragment) -> None:
        self.moved: list[N] = []  # or new, or with any number of its boxes moved
        self.altered: list[N] = []  # in size, text or scrollbars
        self.scrollers: list[N] = []  # with anything new inside
        if fragment is not viewport.fragment:
            self._put(viewport, fragment)

    def _put(self, node: N, new: Fragment) -> None:
        if node.children and runs_low(node.depth):
            return on_new_stack(self._put, node, new)
        old, node.fragment, node.layout.is_stale = node.fragment, new, False
        is_new = old is NO_FRAGMENT
        if not is_new and not _look_alike(old, new):
            self.altered.append(node)
        if is_scroller(new.sizing.box):
            self.scrollers.append(node)
        if new.flow is None and new.positioned is None:
            return
        shifted = [self._put_band(placed, is_new) for placed in new.bands]
        if any(shifted) and not is_new:
            node.layout.arrangement += 1
            self.moved.append(node)

    def _put_band(self, placed: PlacedBand, in_new_frame: bool) -> bool:
        """Returns whether any run has moved as a whole."""
        run, band, x, y = placed
        shifted = run.band is None or (run.x, run.y) != (x, y)
        run.x, run.y = x, y
        if run.band is band:
            return shifted
        run.band = band
        for part in band.parts:
            shifted |= self._put_band(part, in_new_frame)
        assert band.fragments is not None
        for box, place, fragment in zip(band.boxes, band.places, band.fragments, strict=True):
            layout = box.layout
            # An inset may be a percentage of a containing block that has changed.
            if not in_new_frame and (
                layout.x != place.x or layout.y != place.y or layout.anchor is not run or box.style.inset != NO_INSET
            ):
                self.moved.append(box)
            layout.anchor, layout.x, layout.y = run, place.x, place.y
            if box.fragment is not fragment or layout.is_stale:
                self._put(box, fragment)
        return shifted


def _look_alike(old: Fragment, new: Fragment) -> bool:
    return (
        old.width == new.width
        and old.height == new.height
        and old.lines is new.lines
        and (old.sizing, old.text_origin, old.bars) == (new.sizing, new.text_origin, new.bars)
    )
