"""What layout owns of a node, and the interface through which its algorithms reach other nodes."""

from typing import Any, NamedTuple, Protocol

from compositor.frames.document import Document
from compositor.frames.layout.fragments import Bars, Fragment
from compositor.frames.layout.runs import Run, Runs
from compositor.frames.layout.sizing import Sizing
from compositor.frames.styling.state import StyledNode
from compositor.geometry.rects import LayoutRect
from compositor.media.text.typesetter import ShapedText, WrappedText

REMEMBERED = 4  # answers to each kind of question: enough for every combination of scrollbars


class ContentWidths(NamedTuple):
    """Of what is inside the padding."""

    least: int  # min-content
    most: int  # max-content
    follow_height: bool = False  # they hold only while the height is unknown, since a box inside has a ratio


class MeasuredHeight(NamedTuple):
    sizing: Sizing
    width: int
    definite_height: int | None
    height: int


class Trial(NamedTuple):
    """A scroller laid out with some scrollbars, and those that its overflow then called for."""

    fragment: Fragment
    needed: Bars


class Layout:
    __slots__ = (
        "anchor", "arrangement", "flow", "fragments", "heights", "is_stale", "items", "positioned", "rank", "run",
        "shaped", "trials", "unlisted", "widths", "x", "y",
    )  # fmt: skip

    def __init__(self, rank: tuple[int, ...]) -> None:
        self.shaped: ShapedText | None = None
        self.flow: Runs | None = None  # both are listed when first needed
        self.positioned: Runs | None = None
        self.unlisted: dict[Any, None] | None = None  # the positioned boxes, until then
        self.rank = rank  # sorts it among its container's boxes
        self.run: Run | None = None  # the one of its container's that it is in

        # Where it is now
        self.anchor: Run | None = None  # the run whose band places it; in a wrapping container, maybe an earlier one
        self.x = self.y = 0
        self.arrangement = 0  # grows whenever any number of its boxes may have moved or gone
        self.forget_answers()

    def forget_answers(self) -> None:
        self.is_stale = True
        self.widths: ContentWidths | None = None
        self.heights: tuple[MeasuredHeight, ...] = ()
        self.fragments: tuple[Fragment, ...] = ()
        self.items: tuple[Any, ...] = ()  # what it is to its container: flex items, or absolute placements
        self.trials: tuple[Trial, ...] | None = ()  # all that its answers rest on; None if there were too many


NO_LAYOUT = Layout(())  # of a frame with no box; it is never written


class LayoutNode(StyledNode):
    __slots__ = ("fragment", "layout")

    fragment: Fragment  # the one in force
    layout: Layout

    @property
    def lines(self) -> WrappedText | None:
        return lines_in(self, self.fragment)


def lines_in(node: LayoutNode, fragment: Fragment) -> WrappedText | None:
    """Those of a shared fragment are not made until they are needed."""
    if fragment.shared_by is None or (shaped := node.layout.shaped) is None:
        return fragment.lines
    return shaped.wrap(fragment.width - fragment.sizing.frame_x)


class LayoutTree(Protocol):
    """Both questions are answered from a cache where they can be, and neither moves anything."""

    document: Document

    def measure(self, node: LayoutNode, sizing: Sizing, width: int, definite_height: int | None = None) -> int:
        """The border-box height that its text and its boxes ask for, whatever its ratio, min and max.

        With a `definite_height`, they stretch to that, wrap at it and take percentages of it.
        """

    def lay_out(self, node: LayoutNode, sizing: Sizing, width: int, height: int, definite: bool) -> Fragment: ...

    def scroll_area(self, node: LayoutNode, fragment: Fragment) -> LayoutRect:
        """All that a scroller could scroll to, if this were its fragment."""

    def spend_trial(self, node: LayoutNode) -> None:
        """Raises if scrollbars have been tried on and off for too long."""
