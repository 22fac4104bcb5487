"""A node, with the state of every stage."""

from collections.abc import Iterator
from typing import Any

from compositor.frames.layout.fragments import NO_FRAGMENT
from compositor.frames.layout.state import NO_LAYOUT
from compositor.frames.overflow.state import OverflowNode
from compositor.frames.source import SourceNode
from compositor.frames.styling.state import UNSTYLED
from compositor.style.declarations import Declarations


class Node(OverflowNode):
    """As the tree, and all that comes after it, sees a frame."""

    __slots__ = ("generation", "handle", "version")

    def __init__(self, id: str | None, declarations: Declarations) -> None:
        SourceNode.__init__(self, id, declarations)
        self.handle: Any = None  # the public Frame
        self.generation = 0  # grows each time that it gets a new box
        self.version = 0  # grows by one for each change that may make its own items look different
        self.playback = None
        self.start_afresh()

    def start_afresh(self) -> None:
        """Be as if no stage had ever seen it."""
        self.style, self.base, self.container, self.census = UNSTYLED, None, None, None
        self.binding = None
        self.fragment, self.layout = NO_FRAGMENT, NO_LAYOUT
        self.scroll, self.overflow_revision, self.own_ink = None, 0, None


def lineage(node: Node | None) -> Iterator[Node]:
    """The frame, and then its ancestors."""
    while node is not None:
        yield node
        node = node.parent
