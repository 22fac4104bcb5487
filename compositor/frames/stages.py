"""Running the stages in order, and carrying to each what an earlier one has made stale."""

from collections.abc import Mapping

from compositor.frames.document import Document
from compositor.frames.layout import boxes
from compositor.frames.layout.engine import LayoutEngine
from compositor.frames.layout.placing import Placement
from compositor.frames.layout.scrollbars import bars_still_hold
from compositor.frames.node import Node
from compositor.frames.overflow import scrolling
from compositor.frames.overflow.scrollable import scroll_area
from compositor.frames.overflow.state import discard_overflow, invalidate_overflow
from compositor.frames.styling.census import is_escaped
from compositor.frames.styling.differences import EFFECTS, INK, ITEMS, OFFSET, PLACE, SIZE, TEXT
from compositor.frames.styling.restyle import Styler
from compositor.frames.styling.traits import has_matte


class Stages:
    """All that is derived from one tree's frames starts here, so a new one of these is a fresh start."""

    def __init__(self, document: Document, viewport: Node) -> None:
        self._document, self.viewport = document, viewport
        self.styler = Styler(document, viewport, self)
        self._engine = LayoutEngine(document, scroll_area)
        self.changed: dict[Node, None] = {}  # frames that may look different
        self.effect_changes = self.geometry_changes = 0
        self.unsettled: dict[Node, None] = {}  # frames with a scroll request, or whose scroll area may have changed
        self.scrolled: dict[Node, None] = {}  # scrollers that have an offset, or would if their range allowed
        self.revelations = 0  # grows whenever something out of sight may have come into it
        self._overflowed: dict[Node, None] = {}  # scrollers in which something has moved without being laid out
        boxes.add_box(viewport)

    @property
    def has_scroll_offsets(self) -> bool:
        return bool(self.scrolled or self.unsettled)

    def restyle(self, unstyled: Mapping[Node, bool]) -> None:
        """`unstyled` is true where only offsets have changed."""
        self.styler.restyle_edited(unstyled)

    def run_at(self, time: float, frame_count: int, dormant_too: bool) -> None:
        """For a tree that has been restyled since its last edit."""
        animator = self.styler.animator
        self.styler.advance(time, dormant_too)
        while True:
            if animator.has_revealed:
                self.styler.wake()
                self.revelations += 1
            animator.has_revealed = False
            self.run(frame_count)
            if not animator.has_revealed:
                return

    def run(self, frame_count: int) -> None:
        """The stages after styling."""
        if self._overflowed:
            self._check_scrollbars()
        if self.viewport.layout.is_stale:
            self.geometry_changes += 1
            self.styler.animator.has_revealed = True
            self._lay_out(frame_count)
        if self.unsettled:
            self.geometry_changes += 1
            self._settle_scrolls()

    def keep_scroll_offsets(self) -> None:
        """Where a range has cut an offset short, that now lasts, even if the range grows again."""
        for node in self.scrolled:
            node.scroll_request = None
            node.scroll_request = scrolling.scroll_request_of(node)

    def resize_viewport(self) -> None:
        boxes.invalidate_size(self.viewport)
        self.changed[self.viewport] = None

    def add_box(self, node: Node) -> None:
        node.generation += 1
        boxes.add_box(node)
        scrolling.follow_style(node)
        if node.parent is not node.container:
            self._invalidate_escaped_by(node)
        if node.scroll_request is not None:
            self.unsettled[node] = None

    def remove_box(self, node: Node) -> None:
        assert node.container is not None
        node.scroll_request = scrolling.scroll_request_of(node)
        discard_overflow(node)
        boxes.remove_box(node)
        if node.parent is not node.container:
            self._invalidate_escaped_by(node)
        for registry in (self.changed, self.unsettled, self.scrolled, self._overflowed):
            registry.pop(node, None)
        if node.container.container is not None or node.container is self.viewport:
            self.changed[node.container] = None

    def invalidate(self, node: Node, stale: int) -> None:
        if node.container is None:
            return
        if stale & SIZE:
            scrolling.follow_style(node)
            boxes.invalidate_size(node)
        if stale & TEXT:
            boxes.invalidate_text(node)
        # The static position of a frame that escapes follows the offsets of those that it escapes from.
        if stale & PLACE or (stale & OFFSET and is_escaped(node)):
            boxes.invalidate_place(node)
        if stale & (OFFSET | INK):
            scroller = invalidate_overflow(node)
            if scroller is not None and stale & OFFSET:
                self._overflowed[scroller] = None
        if stale & OFFSET:
            self.geometry_changes += 1
        if stale & EFFECTS:
            self.effect_changes += 1
        if stale & ITEMS:
            node.version += 1
        self.changed[node] = None

    def _invalidate_escaped_by(self, node: Node) -> None:
        """A fading frame is painted in another way while something escapes from it, and a matte counts as ink."""
        ancestor = node.parent
        while ancestor is not None and ancestor is not node.container:
            if ancestor.style.effects.will_change.opacity:
                self.invalidate(ancestor, EFFECTS | ITEMS)
            if has_matte(ancestor.style.effects):
                self.invalidate(ancestor, INK)
            ancestor = ancestor.parent

    def _check_scrollbars(self) -> None:
        overflowed, self._overflowed = self._overflowed, {}
        for scroller in overflowed:
            if not scroller.layout.is_stale and not bars_still_hold(self._engine, scroller):
                boxes.invalidate_size(scroller)
        self.unsettled |= overflowed

    def _lay_out(self, frame_count: int) -> None:
        viewport = self.viewport
        placement = Placement(viewport, self._engine.lay_out_viewport(viewport, frame_count))
        for node in placement.altered:
            node.version += 1
        self.changed |= dict.fromkeys(placement.moved + placement.altered)
        self.unsettled |= dict.fromkeys(placement.scrollers)

    def _settle_scrolls(self) -> None:
        animator = self.styler.animator
        for node in self.unsettled:
            if node.container is None:
                continue  # its request waits until it has a box
            # While time alters ranges the request is kept, or the offset would depend on which times were painted.
            request = scrolling.scroll_request_of(node) if animator.moves_boxes else node.scroll_request
            node.scroll_request = request if animator.moves_boxes else None
            if request is not None:
                self.scrolled[node] = None
            if scrolling.settle_scroll(node, request, self._document.units):
                animator.has_revealed = True
                self.invalidate(node, ITEMS)
        self.unsettled = {}
