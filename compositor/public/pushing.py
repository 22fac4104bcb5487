"""Which of the frames whose layout is animated is the likeliest to have pushed another aside."""

from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

from compositor.frames.node import Node, lineage
from compositor.frames.order import Order
from compositor.frames.styling.traits import OUT_OF_FLOW
from compositor.style.longhands import INSET, Longhand

_ACROSS = ("width", "min-width", "max-width", "margin-left", "margin-right")
_DOWN = ("height", "min-height", "max-height", "margin-top", "margin-bottom")


class _Push(NamedTuple):
    order: Order  # of the child through which it comes
    pusher: Node


class Pushers:
    def __init__(self, stepped: Mapping[Node, Sequence[Longhand]]) -> None:
        self._first: dict[Node, _Push] = {}  # the earliest that can reach each container's flow
        self._inside: dict[Node, Node] = {}  # any at all, in each subtree
        for node, longhands in stepped.items():
            if not longhands:
                continue
            for ancestor in lineage(node):
                if ancestor in self._inside:
                    break
                self._inside[ancestor] = node
            if any(_takes_room(node, longhand) for longhand in longhands):
                self._spread(node)

    def of(self, node: Node, *, is_resized: bool) -> Node | None:
        """A frame is mostly resized by what is in it, and moved by what comes before it or before an ancestor."""
        if is_resized and node in self._first:
            return self._first[node].pusher
        around = (self._first[ancestor].pusher for ancestor in lineage(node) if ancestor in self._first)
        return self.before(node) or next(around, None) or self.nearest(node)

    def before(self, node: Node) -> Node | None:
        """One that comes earlier in the flow that holds the frame, or an ancestor."""
        for child in lineage(node):
            push = None if child.parent is None else self._first.get(child.parent)
            if push is not None and push.order < child.order and child.style.box.position not in OUT_OF_FLOW:
                return push.pusher
        return None

    def nearest(self, node: Node) -> Node | None:
        """In the tree, whether or not it takes room."""
        return next((self._inside[ancestor] for ancestor in lineage(node) if ancestor in self._inside), None)

    def _spread(self, pusher: Node) -> None:
        child = pusher
        while (parent := child.parent) is not None and child.style.box.position not in OUT_OF_FLOW:
            known = self._first.get(parent)
            if known is None or child.order < known.order:
                self._first[parent] = _Push(child.order, pusher)
            if known is not None or _keeps_its_size(parent):
                return
            child = parent


def along_the_flow(node: Node, longhands: Iterable[Longhand]) -> list[Longhand]:
    """Those that set how much of its parent's main axis the frame takes."""
    names = _DOWN if _is_in_column(node) else _ACROSS
    return [longhand for longhand in longhands if longhand.name in names]


def _takes_room(node: Node, longhand: Longhand) -> bool:
    is_bar = not (node.children or node.text or node.image) and _is_in_column(node)
    return longhand.parts != (INSET,) and not (is_bar and longhand.name in _ACROSS)


def _keeps_its_size(node: Node) -> bool:
    """Whatever it holds, as far as its siblings can tell."""
    box = node.style.box
    return box.height is not None and (box.width is not None or _is_in_column(node))


def _is_in_column(node: Node) -> bool:
    return node.parent is not None and node.parent.style.box.flex_direction.startswith("column")
