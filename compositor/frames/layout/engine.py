"""The two questions that layout answers of a frame, and the cache around both."""

from collections.abc import Callable, Hashable
from typing import Any, TypeGuard

from compositor.errors import SceneError
from compositor.frames.document import Document
from compositor.frames.layout.containers import arrange, complete, is_plain, natural_height
from compositor.frames.layout.fragments import NO_BARS, Fragment
from compositor.frames.layout.intrinsic import forced_bars
from compositor.frames.layout.scrollbars import lay_out_scroller, measure_scroller
from compositor.frames.layout.sizing import Sizing, sizing_of
from compositor.frames.layout.state import REMEMBERED, LayoutNode, MeasuredHeight
from compositor.frames.styling.traits import is_scroller
from compositor.geometry.rects import LayoutRect
from compositor.geometry.units import MAX_LENGTH
from compositor.media.text.label import Label
from compositor.media.text.typesetter import ShapedText
from compositor.style.computed import BoxStyle
from compositor.support.stack import on_new_stack, runs_low

# Each scroller may try its scrollbars on and off, so nested ones can double the work at every level.
_LAYOUTS, _LAYOUTS_PER_FRAME = 10_000, 64
_SHARED_FRAGMENTS = 512
_VIEWPORT_SIZING = sizing_of(BoxStyle(position="static"), None, None)


class LayoutEngine:
    """The `LayoutTree` that every algorithm is given. `scroll_area` is the overflow stage's."""

    def __init__(self, document: Document, scroll_area: Callable[[Any, Fragment], LayoutRect]) -> None:
        self.document, self._scroll_area = document, scroll_area
        self._limit = 0
        self._shared: dict[Hashable, tuple[Fragment]] = {}  # as a frame keeps it, so that the tuple is shared too

    def lay_out_viewport(self, viewport: LayoutNode, frame_count: int) -> Fragment:
        self._limit = self.document.counters.frames_laid_out + _LAYOUTS + _LAYOUTS_PER_FRAME * frame_count
        width, height = self.document.size
        return self.lay_out(viewport, _VIEWPORT_SIZING, width, height, True)

    def measure(self, node: LayoutNode, sizing: Sizing, width: int, definite_height: int | None = None) -> int:
        layout, shaped, box = node.layout, node.layout.shaped, sizing.box
        if _is_label_within(shaped, width - sizing.frame_x) and is_plain(node, box) and not is_scroller(box):
            return min(MAX_LENGTH, sizing.frame_y + shaped.typesetter.line_height)  # too quick to be worth keeping
        for known in layout.heights:
            if (
                known.width == width
                and known.definite_height == definite_height
                and (known.sizing is sizing or known.sizing == sizing)
            ):
                return known.height
        if node.children and runs_low(node.depth):
            return on_new_stack(self.measure, node, sizing, width, definite_height)
        if definite_height is not None:
            height = natural_height(self, node, sizing, width, forced_bars(node), definite_height)
        elif is_scroller(box):
            height = measure_scroller(self, node, sizing, width)
        else:
            height = natural_height(self, node, sizing, width, NO_BARS)
        layout.heights = (*layout.heights[1 - REMEMBERED :], MeasuredHeight(sizing, width, definite_height, height))
        return height

    def lay_out(self, node: LayoutNode, sizing: Sizing, width: int, height: int, definite: bool) -> Fragment:
        layout = node.layout
        for known in layout.fragments:
            if (
                known.width == width
                and known.height == height
                and (known.sizing is sizing or known.sizing == sizing)
                and (known.definite == definite or not node.children)
            ):
                return known
        if node.children and runs_low(node.depth):
            return on_new_stack(self.lay_out, node, sizing, width, height, definite)
        self.document.counters.frames_laid_out += 1
        shaped, inner = layout.shaped, width - sizing.frame_x
        if is_scroller(sizing.box):
            made = (lay_out_scroller(self, node, sizing, width, height, definite),)
        elif not is_plain(node, sizing.box):
            made = (Fragment(sizing, width, height, definite, node.style.text.rtl),)
            arrange(self, node, made[0])
            complete(self, node, made[0])
        elif shaped is None or _is_label_within(shaped, inner):
            made = self._shared_fragment(node, sizing, width, height)
        else:
            made = (Fragment(sizing, width, height, definite, node.style.text.rtl),)
            made[0].lines = shaped.wrap(inner)
        layout.fragments = layout.fragments[1 - REMEMBERED :] + made
        return made[0]

    def scroll_area(self, node: LayoutNode, fragment: Fragment) -> LayoutRect:
        return self._scroll_area(node, fragment)

    def spend_trial(self, node: LayoutNode) -> None:
        if self.document.counters.frames_laid_out > self._limit:
            raise SceneError(
                f"frame {node.label!r}: scrollers with auto sizes and auto scrollbars nest too deeply here to settle"
            )

    def _shared_fragment(self, node: LayoutNode, sizing: Sizing, width: int, height: int) -> tuple[Fragment]:
        key = id(node.style), id(sizing), width, height, node.layout.shaped is None  # the fragment keeps both alive
        shared = self._shared.get(key)
        if shared is None:
            if len(self._shared) >= _SHARED_FRAGMENTS:
                self._shared.clear()
            fragment = Fragment(sizing, width, height, False, node.style.text.rtl)
            fragment.shared_by = node.style
            shared = self._shared[key] = (fragment,)
        return shared


def _is_label_within(shaped: ShapedText | None, width: int) -> TypeGuard[Label]:
    return type(shaped) is Label and shaped.max_width <= width
