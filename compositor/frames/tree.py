"""A scene's frames: edits that only mark state, and the update that settles it."""

from weakref import ref

from compositor.frames import admission
from compositor.frames.document import Document
from compositor.frames.node import Node
from compositor.frames.overflow.scrolling import scroll_request_of
from compositor.frames.stages import Stages
from compositor.frames.styling.differences import INK, ITEMS, SIZE, TEXT
from compositor.geometry.units import Units
from compositor.media.assets import Assets
from compositor.media.images.source import ImageSource
from compositor.style.declarations import Declarations
from compositor.style.longhands import INSET
from compositor.support.collector import collector_paused

_BULK = 1000


class ChangeFeed:
    """What one display list has yet to hear of."""

    def __init__(self) -> None:
        self.changed: dict[Node, None] = {}
        self.lost_track = True  # it must start again from nothing


class Tree(Document):
    def __init__(self, root: Node, assets: Assets, units: Units, size: tuple[int, int], scrollbar: int) -> None:
        super().__init__(assets, units, size, scrollbar)
        self.viewport = Node("(viewport)", ())
        self.viewport.tree, self.viewport.depth = self, -1
        self.ids: dict[str, Node] = {}
        self.frame_count = 0
        self.is_current = False
        self._adopted = 0  # since the last update
        self._unstyled: dict[Node, bool] = {}  # true where only offsets have changed
        self._feeds: list[ref[ChangeFeed]] = []
        self._stages = Stages(self, self.viewport)

        # Set during work that takes several steps. If it is found set, that work was interrupted, and all
        # derived state is made again from what the frames hold.
        self._torn = False
        self.insert(self.viewport, 0, root)

    @property
    def root(self) -> Node:
        return self.viewport.children[0]

    @property
    def effect_changes(self) -> int:
        """Grows whenever stacking or grouping may have changed."""
        return self._stages.effect_changes

    @property
    def geometry_changes(self) -> int:
        """Grows whenever anything may have moved, scrolled or changed size."""
        return self._stages.geometry_changes

    def subscribe(self) -> ChangeFeed:
        feed = ChangeFeed()
        self._feeds = [*map(ref, self._live_feeds()), ref(feed)]
        return feed

    def find(self, id: str) -> Node | None:
        if self._torn:
            self._recover()
        return self.ids.get(id)

    def edited_nodes(self) -> list[Node]:
        """Since the last update."""
        return [node for node in self._unstyled | dict.fromkeys(self._stages.changed) if node.tree is self]

    def nodes_to_scroll(self) -> list[Node]:
        """Those that were asked to since the last update."""
        return list(self._stages.unsettled)

    def copy(self) -> "Tree":
        twins: dict[Node | None, Node] = {}
        for node in self.root.walk():
            twin = twins[node] = Node(node.id, node.declarations)
            twin.text, twin.caret, twin.image, twin.image_path = node.text, node.caret, node.image, node.image_path
            twin.scroll_request = scroll_request_of(node)
            if (parent := twins.get(node.parent)) is not None:
                parent.add_child(len(parent.children), twin)
        return Tree(twins[self.root], self.assets, self.units, self.size, self.scrollbar)

    # Edits

    def configure(self, units: Units, size: tuple[int, int], scrollbar: int) -> None:
        self._begin()
        if (units, scrollbar) != (self.units, self.scrollbar):
            self._start_afresh()
        self.units, self.size, self.scrollbar = units, size, scrollbar
        self._stages.resize_viewport()
        self._torn = False

    def insert(self, parent: Node, index: int, top: Node) -> None:
        """Attach a subtree that is in no tree, or move one from any tree. `index` is as after its removal."""
        if self._torn:
            self._recover()
        nodes, previous = list(top.walk()) if top.children else [top], top.tree
        admission.check_depth(parent, nodes)
        if previous is not self:
            admission.admit(nodes, self.frame_count, self.ids, self.assets)
        if isinstance(previous, Tree):
            previous._detach(nodes)
        self._begin()
        if top.parent is not None:
            top.parent.remove_child(top)
        parent.add_child(index, top)
        self._adopt(nodes)
        self._unstyled[top] = False
        self._torn = False

    def remove(self, top: Node) -> list[Node]:
        """Returns the nodes of the subtree."""
        nodes = list(top.walk())
        self._detach(nodes)
        for node in nodes:
            admission.close_files(node)
        return nodes

    def set_declarations(self, node: Node, declarations: Declarations, added: Declarations | None) -> None:
        """`added` is those that were merged in, if that is all that happened."""
        loads_files, only_offsets = added is None, added is not None
        for declaration in added or ():
            loads_files = loads_files or '"' in declaration.text  # as every path is
            only_offsets = only_offsets and declaration.sets.parts == (INSET,)
        pictures = admission.open_files(declarations, self.assets) if loads_files or node.pictures else ()
        self.is_current = False
        self._unstyled[node] = only_offsets and self._unstyled.get(node, True)
        node.declarations, node.pictures = declarations, pictures

    def set_text(self, node: Node, text: str | None, caret: int | None) -> None:
        self._begin()
        reflows = text != node.text or (not text and (caret is None) != (node.caret is None))
        node.text, node.caret = text, caret
        self._stages.invalidate(node, TEXT | ITEMS if reflows else INK | ITEMS)
        self._torn = False

    def set_image(self, node: Node, image: ImageSource | None, path: str | None) -> None:
        self._begin()
        old, node.image, node.image_path = node.image, image, path
        resized = old is None or image is None or (old.width, old.height) != (image.width, image.height)
        self._stages.invalidate(node, SIZE | ITEMS if resized else ITEMS)
        self._torn = False

    def set_scroll(self, node: Node, offset: tuple[float, float]) -> None:
        self.is_current = False
        self._stages.unsettled[node] = None
        node.scroll_request = offset

    def update(self) -> None:
        """Bring styles, layout and scroll offsets up to date."""
        if self.is_current:
            return
        if self._adopted > _BULK:
            self._adopted = 0
            with collector_paused():
                return self.update()
        self._adopted = 0
        self._begin()
        stages = self._stages
        unstyled, self._unstyled = self._unstyled, {}
        stages.run(unstyled, self.frame_count)
        for feed in self._live_feeds():
            if not feed.lost_track:
                feed.changed |= stages.changed
        stages.changed = {}
        self._torn = False
        self.is_current = True

    def _begin(self) -> None:
        if self._torn:
            self._recover()
        self.is_current = False
        self._torn = True

    def _live_feeds(self) -> list[ChangeFeed]:
        return [feed for known in self._feeds if (feed := known()) is not None]

    def _adopt(self, nodes: list[Node]) -> None:
        for node in nodes:
            assert node.parent is not None
            node.tree, node.depth = self, node.parent.depth + 1
            if node.id is not None:
                self.ids[node.id] = node
        self.frame_count += len(nodes)
        self._adopted += len(nodes)

    def _detach(self, nodes: list[Node]) -> None:
        """Of a subtree, in document order."""
        top = nodes[0]
        assert top.parent is not None
        self._begin()
        self._stages.styler.forget(top)
        top.parent.remove_child(top)
        registries = [self._stages.unsettled, *(feed.changed for feed in self._live_feeds())]
        for node in nodes:
            node.tree, node.depth = None, 0
            self._unstyled.pop(node, None)
            for registry in registries:
                registry.pop(node, None)
            if node.id is not None:
                del self.ids[node.id]
        self.frame_count -= len(nodes)
        self._torn = False

    def _start_afresh(self) -> None:
        for node in self.viewport.walk():
            node.scroll_request = scroll_request_of(node)
            node.start_afresh()
        self.forget_typesetters()
        self._stages, self._unstyled = Stages(self, self.viewport), {self.root: False}
        for feed in self._live_feeds():
            feed.changed, feed.lost_track = {}, True

    def _recover(self) -> None:
        nodes = list(self.root.walk())
        for node in self.viewport.walk():
            for child in node.children:
                child.parent = node
        kept = set(nodes)
        for node in self.ids.values():
            if node not in kept:
                node.tree = None
        self.ids, self.frame_count = {}, 0
        self._adopt(nodes)
        self._start_afresh()
        self.is_current = self._torn = False
