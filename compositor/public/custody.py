"""Freeing the arrays of removed frames as soon as the program lets go of those frames.

Nodes and their handles point at each other, so left alone they would wait for the garbage collector, which counts
objects and not megabytes. An image from a file needs none of this: it is closed at once, and opened again by its path.
"""

from typing import Any
from weakref import WeakValueDictionary, ref

from compositor.frames.node import Node


class Custody:
    """Held by every handle on a removed subtree and by nothing else, so it dies with the last of them."""

    def __init__(self, nodes: list[Node]) -> None:
        self._nodes, self._handles = nodes, WeakHandles(self)
        for node in nodes:
            if node.handle is not None:
                self._handles.add(node, node.handle)
            node.handle = self._handles

    def end(self) -> None:
        """The subtree is being put to use, so its handles no longer tell whether it can be reached."""
        nodes, self._nodes = self._nodes, []
        for node in nodes:
            node.handle = self._handles.frames.get(node)

    def __del__(self) -> None:
        for node in self._nodes:
            if node.tree is None:
                node.image = None


class WeakHandles:
    """Stands in for the handle of each node in custody."""

    def __init__(self, custody: Custody) -> None:
        self._custody = ref(custody)
        self.frames: WeakValueDictionary[Node, Any] = WeakValueDictionary()

    def add(self, node: Node, frame: Any) -> None:
        self.frames[node], frame._custody = frame, self._custody()
