"""The state behind a frame: what was set on it, and what layout made of that."""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Iterator, Sequence
from operator import attrgetter
from typing import TYPE_CHECKING, Any, TypeAlias

import attrs

from compositor.frames.sizing import NO_SIZING, Sizing
from compositor.geometry.rects import NO_UNITS, LayoutRect
from compositor.geometry.units import Units
from compositor.style.cascade import compute

if TYPE_CHECKING:
    from fractions import Fraction

    from compositor.frames.extents import Extents
    from compositor.frames.flex import Plan
    from compositor.frames.tree import Tree
    from compositor.media.images.source import ImageSource
    from compositor.media.text.typesetter import ShapedText, WrappedText
    from compositor.style.computed import Style
    from compositor.style.declarations import Declarations

# Bits of Node.stale
LAYOUT = 1  # it must be laid out again, even at the same size
FLOW = 2  # what flows inside it changed, so its plans and measurements are void
OVERFLOW = 4
INK = 8
LOOSE_INK = 16  # the ink rect is safe, but bounds text by its fonts' boxes and not by its glyphs
FORGOT_HEIGHTS = 32  # it was measured at more widths than Node.heights holds
EVERYTHING = LAYOUT | FLOW | OVERFLOW | INK

Order: TypeAlias = "float | Fraction"
by_order = attrgetter("order")

UNSTYLED = compute((), None, Units(), None)


@attrs.define(eq=False)
class Scroll:
    """The state of a scroll container. Offsets are whole device pixels."""

    x: int = 0
    y: int = 0
    vertical_bar: int = 0  # its thickness in app units, or 0
    horizontal_bar: int = 0
    flow_extent: LayoutRect | None = None  # the in-flow margin boxes, with the padding around them
    area: LayoutRect = NO_UNITS  # all that can be scrolled to


@attrs.define(eq=False)
class Contents:
    """What only a frame with boxes inside it needs."""

    boxes: list[Node] = attrs.Factory(list)  # those that it is the containing block of, in no order
    in_flow: list[Node] | None = None  # None when it must be listed again
    edited: dict[Node, None] = attrs.Factory(dict)  # in a stack, the rows that are new or may have a new size
    departed: list[tuple[Order, Node]] = attrs.Factory(list)  # and those that have gone, with where from
    pending: dict[Node, None] = attrs.Factory(dict)  # boxes with something stale in or under them
    elastic: dict[Node, None] = attrs.Factory(dict)  # boxes whose offsets or size follow this frame's size
    trailing: dict[Node, None] = attrs.Factory(dict)  # those whose static position is in a deeper frame
    sticky: dict[Node, None] = attrs.Factory(dict)
    plans: list[Plan] = attrs.Factory(list)
    applied: tuple[Plan, int, int, bool] | None = None  # the plan in force, its origin, and if heights are definite
    port: LayoutRect | None = None  # the block that absolute boxes were placed in
    arrangement: int = 0  # grows whenever any number of the boxes may have moved
    overflows: Extents | None = None
    inks: Extents | None = None


class Node:
    """Geometry is in app units. (x, y) is from the border box of the containing block, before any scrolling."""

    __slots__ = (
        "caret", "children", "container", "contents", "declarations", "depth", "generation", "handle",
        "height", "height_is_definite", "heights", "id", "image", "image_path", "ink", "lines", "offset",
        "order", "overflow", "parent", "pictures", "scroll", "scroll_request", "shaped", "sizing", "slot",
        "stale", "style", "text", "text_origin", "tree", "version", "width", "widths", "x", "y",
    )  # fmt: skip

    def __init__(self, id: str | None, declarations: Declarations) -> None:
        self.id = id
        self.declarations = declarations
        self.text: str | None = None
        self.caret: int | None = None
        self.image: ImageSource | None = None
        self.image_path: str | None = None
        self.pictures: Sequence[ImageSource] = ()  # keeps open the background images that it declares
        self.scroll_request: tuple[float, float] | None = None  # CSS px, not yet clamped
        self.handle: Any = None  # the public Frame

        self.tree: Tree | None = None
        self.parent: Node | None = None
        self.children: Sequence[Node] = ()
        self.order: Order = 0  # sorts siblings; there is always room between two
        self.depth = 0

        self.style: Style = UNSTYLED
        self.container: Node | None = None  # the containing block; None for a frame with no box
        self.contents: Contents | None = None
        self.slot = 0  # its index in the container's boxes
        self.generation = 0  # grows each time that it gets a new box
        self.version = 0  # grows whenever its own items may look different
        self.stale = EVERYTHING

        self.x = self.y = self.width = self.height = 0
        self.offset = (0, 0)  # the part of (x, y) that is relative positioning
        self.height_is_definite = False
        self.sizing: Sizing = NO_SIZING
        self.widths: tuple[int, int] | None = None  # min-content and max-content, if anyone asked
        self.heights: tuple[tuple[Sizing, int, int], ...] = ()  # the auto height at each width asked for
        self.shaped: ShapedText | None = None
        self.lines: WrappedText | None = None
        self.text_origin = (0, 0)
        self.scroll: Scroll | None = None
        self.overflow: LayoutRect | None = None  # None stands for the border box
        self.ink: LayoutRect | None = None  # likewise

    @property
    def label(self) -> str:
        """Its id, or else a path to it, such as "list/3/0"."""
        steps, node = [], self
        while node.id is None and node.parent is not None and node.parent.depth >= 0:
            steps.append(str(node.parent.index_of(node)))
            node = node.parent
        top = node.id if node.id is not None else "(root)" if node.tree is not None else "(no id)"
        return "/".join([top, *reversed(steps)])

    def index_of(self, child: Node) -> int:
        return bisect_left(self.children, child.order, key=by_order)

    def walk(self) -> Iterator[Node]:
        """Itself and its descendants, in document order."""
        stack = [self]
        while stack:
            node = stack.pop()
            yield node
            if node.children:
                stack.extend(reversed(node.children))

    def is_within(self, ancestor: Node) -> bool:
        node: Node | None = self
        while node is not None and node is not ancestor:
            node = node.parent
        return node is not None

    def add_child(self, index: int, child: Node) -> None:
        children = self.children if isinstance(self.children, list) else []
        if index >= len(children):
            child.order = children[-1].order + 1 if children else 0
        elif index == 0:
            child.order = children[0].order - 1
        else:
            child.order = _between(children[index - 1].order, children[index].order)
        self.children = children
        children.insert(index, child)
        child.parent = self

    def remove_child(self, child: Node) -> None:
        assert isinstance(self.children, list)
        del self.children[self.index_of(child)]
        child.parent = None


def _between(low: Order, high: Order) -> Order:
    middle = (low + high) / 2
    if low < middle < high:
        return middle
    from fractions import Fraction

    return (Fraction(low) + Fraction(high)) / 2
