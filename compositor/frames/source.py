"""What the user set on a frame, and its place in the tree."""

from bisect import bisect_left
from collections.abc import Iterator, Sequence
from operator import attrgetter
from typing import NamedTuple, Self

from compositor.frames import order
from compositor.frames.document import Document
from compositor.frames.spans import Spans
from compositor.media.images.source import ImageSource
from compositor.style.declarations import Declarations, background_urls

_by_order = attrgetter("order")


class Starts(NamedTuple):
    """When what a frame holds began to blink or to play, in ms."""

    caret: float = 0
    image: float = 0
    backgrounds: tuple[float, ...] = ()  # for each url() of its background and its mask, in order; empty if all are 0


AT_ZERO = Starts()


class SourceNode:
    """The first view of a node. Each stage extends it with what that stage owns, and so sees nothing later."""

    __slots__ = (
        "caret", "children", "data", "declarations", "depth", "id", "image", "image_path", "image_urls", "order",
        "parent", "scroll_request", "selection", "spans", "starts", "text", "tree",
    )  # fmt: skip

    def __init__(self, id: str | None, declarations: Declarations) -> None:
        self.id = id
        self.declarations = declarations
        self.text: str | None = None  # all of it, through any spans
        self.spans: Spans | None = None
        self.selection: tuple[int, int] | None = None  # never empty
        self.caret: int | None = None
        self.image: ImageSource | None = None
        self.image_path: str | bytes | None = None  # or a data URL, or the bytes of a file
        self.image_urls: tuple[str, ...] = ()  # of the backgrounds and masks that it declares, while in a scene
        self.scroll_request: tuple[float, float] | None = None  # CSS px, not yet clamped
        self.starts = AT_ZERO
        self.data: object = None  # the user's own

        self.tree: Document | None = None
        self.parent: Self | None = None
        self.children: Sequence[Self] = ()
        self.order = order.FIRST
        self.depth = 0  # the viewport's is -1

    @property
    def label(self) -> str:
        """Its id, or else a path to it, such as "list/3/0"."""
        steps, node = [], self
        while node.id is None and node.parent is not None and node.parent.depth >= 0:
            steps.append(str(node.parent.index_of(node)))
            node = node.parent
        top = node.id if node.id is not None else "(root)" if node.tree is not None else "(no id)"
        return "/".join([top, *reversed(steps)])

    def background_start(self, path: str) -> float:
        starts = self.starts.backgrounds
        return dict(zip(background_urls(self.declarations), starts, strict=False)).get(path, 0) if starts else 0

    def index_of(self, child: Self) -> int:
        return bisect_left(self.children, child.order, key=_by_order)

    def walk(self) -> Iterator[Self]:
        """Itself and its descendants, in document order."""
        stack = [self]
        while stack:
            node = stack.pop()
            yield node
            if node.children:
                stack.extend(reversed(node.children))

    def is_within(self, ancestor: "SourceNode") -> bool:
        node: SourceNode | None = self
        while node is not None and node is not ancestor:
            node = node.parent
        return node is not None

    def add_child(self, index: int, child: Self) -> None:
        children = self.children if isinstance(self.children, list) else []
        if index >= len(children):
            child.order = order.after(children[-1].order) if children else order.FIRST
        elif index == 0:
            child.order = order.before(children[0].order)
        else:
            child.order = order.between(children[index - 1].order, children[index].order)
        self.children = children
        children.insert(index, child)
        child.parent = self

    def remove_child(self, child: Self) -> None:
        assert isinstance(self.children, list)
        del self.children[self.index_of(child)]
        child.parent = None
