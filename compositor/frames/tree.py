"""A scene's frames: edits that only mark state, and the update that settles it."""

import sys
from collections.abc import Sequence
from weakref import ref

from compositor.errors import AssetError, SceneError
from compositor.frames.dirty import mark_flow, mark_resized, void_measurements
from compositor.frames.ink import drop_ink
from compositor.frames.layout import lay_out
from compositor.frames.node import EVERYTHING, LAYOUT, UNSTYLED, Node
from compositor.frames.restyle import reshape, restyle, unbox_all
from compositor.frames.scrolling import clamp_scroll
from compositor.frames.sizing import NO_SIZING, sizing_of
from compositor.geometry.units import Units
from compositor.media.assets import Assets
from compositor.media.images.source import ImageSource
from compositor.media.text.typesetter import Typesetter
from compositor.style.computed import BoxStyle, TextStyle
from compositor.style.declarations import Declarations
from compositor.style.longhands import INSET
from compositor.support.collector import collector_paused
from compositor.support.counters import Counters

MAX_DEPTH = 512
MAX_FRAMES = 2_000_000
_CALLS_PER_LEVEL = 14  # layout recurses, and this is the deepest that it goes for one level of the tree
_SHALLOW = 24  # levels that fit in Python's default recursion limit, with room for the caller
_BULK = 1000
# Each scroller may try its scrollbars on and off, so nested ones can double the work at every level.
_LAYOUTS, _LAYOUTS_PER_FRAME = 10_000, 64
_TYPESETTERS = 512
_VIEWPORT_SIZING = sizing_of(BoxStyle(position="static"), None, None)


def allow_depth(levels: int) -> None:
    """Raise Python's recursion limit, if need be, for a tree this deep."""
    sys.setrecursionlimit(max(sys.getrecursionlimit(), 1000 + levels * _CALLS_PER_LEVEL))


class Observer:
    """What one display list has yet to hear of."""

    def __init__(self) -> None:
        self.changed: dict[Node, None] = {}
        self.lost_track = True  # it must start again from nothing


class Tree:
    def __init__(self, root: Node, assets: Assets, units: Units, size: tuple[int, int], scrollbar: int) -> None:
        self.assets = assets
        self.counters = Counters()
        self.viewport = Node("(viewport)", ())
        self.viewport.tree, self.viewport.depth = self, -1
        self.ids: dict[str, Node] = {}
        self.frame_count = 0
        self._adopted = 0  # since the last update
        self.rem = 16.0
        self.has_followers = False  # some frame has inherited what is not normally inherited
        self.effect_changes = 0
        self.layout_limit = 0
        self.is_current = False

        # Dicts serve as sets that keep their order, so that work is the same from run to run.
        self.unstyled: dict[Node, bool] = {}  # true where only offsets have changed
        self.unclamped: dict[Node, None] = {}
        self.changed: dict[Node, None] = {}
        self.escaping: dict[Node, None] = {}  # fixed, or with a containing block above its parent
        self.blending: dict[Node, None] = {}
        self.revealed: dict[Node, None] = {}  # visible, in a hidden parent
        self._observers: list[ref[Observer]] = []
        self._typesetters: dict[TextStyle, Typesetter] = {}

        # Set during work that takes several steps. If it is found set, that work was interrupted, and all
        # derived state is made again from what the frames hold.
        self._torn = False
        self.units, self.size, self.scrollbar = units, size, scrollbar
        self.insert(self.viewport, 0, root)

    @property
    def root(self) -> Node:
        return self.viewport.children[0]

    def observe(self) -> Observer:
        observer = Observer()
        self._observers = [*(known for known in self._observers if known() is not None), ref(observer)]
        return observer

    def typesetter(self, style: TextStyle) -> Typesetter:
        typesetter = self._typesetters.get(style)
        if typesetter is None:
            if len(self._typesetters) >= _TYPESETTERS:
                self._typesetters.clear()
            typesetter = self._typesetters[style] = Typesetter(style, self.units, self.assets.fonts)
        return typesetter

    def scroll_to_px(self, device_px: int) -> float:
        return device_px * self.units.per_device_px / self.units.per_px

    def find(self, id: str) -> Node | None:
        if self._torn:
            self._recover()
        return self.ids.get(id)

    def scroll_request(self, node: Node) -> tuple[float, float] | None:
        """What would bring a copy of the frame to the same scroll offset."""
        if node.scroll_request is None and node.scroll is not None and (node.scroll.x or node.scroll.y):
            return self.scroll_to_px(node.scroll.x), self.scroll_to_px(node.scroll.y)
        return node.scroll_request

    def copy(self) -> "Tree":
        twins: dict[Node | None, Node] = {}
        for node in self.root.walk():
            twin = twins[node] = Node(node.id, node.declarations)
            twin.text, twin.caret, twin.image, twin.image_path = node.text, node.caret, node.image, node.image_path
            twin.scroll_request = self.scroll_request(node)
            if (parent := twins.get(node.parent)) is not None:
                parent.add_child(len(parent.children), twin)
        return Tree(twins[self.root], self.assets, self.units, self.size, self.scrollbar)

    # Edits

    def configure(self, units: Units, size: tuple[int, int], scrollbar: int) -> None:
        self._begin()
        if (units, scrollbar) != (self.units, self.scrollbar):
            self._unstyle_all()
        self.units, self.size, self.scrollbar = units, size, scrollbar
        self.changed[self.viewport] = None
        self._torn = False

    def insert(self, parent: Node, index: int, top: Node) -> None:
        """Attach a subtree that is in no tree, or move one within this tree. `index` is as after its removal."""
        if self._torn:
            self._recover()
        nodes = list(top.walk()) if top.children else [top]
        self._admit(parent, nodes)
        if top.tree is not None:
            top.tree.remove(top)
        self._begin()
        if top.parent is not None:
            top.parent.remove_child(top)
        parent.add_child(index, top)
        self._adopt(nodes)
        self.unstyled[top] = False
        self._torn = False

    def remove(self, top: Node) -> None:
        assert top.parent is not None
        self._begin()
        unbox_all(self, top)
        top.parent.remove_child(top)
        for node in top.walk():
            node.tree, node.style, node.depth = None, UNSTYLED, 0
            self.frame_count -= 1
            self.unstyled.pop(node, None)
            self.unclamped.pop(node, None)  # one with no box can be waiting there too
            if node.id is not None:
                del self.ids[node.id]
        self._torn = False

    def set_declarations(self, node: Node, declarations: Declarations, added: Declarations | None) -> None:
        """`added` is those that were merged in, if that is all that happened."""
        loads_files, only_offsets = added is None, added is not None
        for declaration in added or ():
            loads_files = loads_files or '"' in declaration.text  # as every path is
            only_offsets = only_offsets and declaration.sets.parts == (INSET,)
        pictures = self._load_files(declarations) if loads_files or node.pictures else ()
        self.is_current = False
        self.unstyled[node] = only_offsets and self.unstyled.get(node, True)
        node.declarations, node.pictures = declarations, pictures

    def set_text(self, node: Node, text: str | None, caret: int | None) -> None:
        self._begin()
        reflows = text != node.text or (not text and (caret is None) != (node.caret is None))
        node.text, node.caret = text, caret
        if node.container is not None:
            if reflows:
                reshape(self, node)
                mark_flow(node)
            self._mark_repaint(node)
        self._torn = False

    def set_image(self, node: Node, image: ImageSource | None, path: str | None) -> None:
        self._begin()
        old, node.image, node.image_path = node.image, image, path
        if node.container is not None:
            if old is None or image is None or (old.width, old.height) != (image.width, image.height):
                mark_resized(node)
            self._mark_repaint(node)
        self._torn = False

    def set_scroll(self, node: Node, offset: tuple[float, float]) -> None:
        self.is_current = False
        self.unclamped[node] = None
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
        self.layout_limit = self.counters.frames_laid_out + _LAYOUTS + _LAYOUTS_PER_FRAME * self.frame_count
        unstyled, self.unstyled = self.unstyled, {}
        for node in sorted(unstyled, key=lambda node: node.depth) if len(unstyled) > 1 else unstyled:
            restyle(self, node, only_offsets=unstyled[node])
        if self.viewport.stale & LAYOUT:
            void_measurements(self.viewport)
        lay_out(self.viewport, _VIEWPORT_SIZING, *self.size, True)
        for node in self.unclamped:
            clamp_scroll(self, node)
        self.unclamped = {}
        for known in self._observers:
            observer = known()
            if observer is not None and not observer.lost_track:
                observer.changed.update(self.changed)
                # One that never paints must not keep every removed frame alive.
                if len(observer.changed) > 2 * self.frame_count + 1000:
                    observer.changed, observer.lost_track = {}, True
        self.changed = {}
        self._torn = False
        self.is_current = True

    def _begin(self) -> None:
        if self._torn:
            self._recover()
        self.is_current = False
        self._torn = True

    def _mark_repaint(self, node: Node) -> None:
        node.version += 1
        drop_ink(node)
        self.changed[node] = None

    def _admit(self, parent: Node, nodes: list[Node]) -> None:
        """Refuse a subtree that this tree cannot take, and open its files."""
        top = nodes[0]
        depths = {top: parent.depth + 1}
        for node in nodes:
            if node.children:
                depths.update(dict.fromkeys((child for child in node.children if child.children), depths[node] + 1))
        deepest = max(depths.values()) + bool(top.children)
        if deepest >= MAX_DEPTH:
            raise SceneError(
                f"frame {top.label!r}: frames would nest {deepest + 1:,} deep, and the limit is {MAX_DEPTH}"
            )
        if deepest > _SHALLOW:
            allow_depth(deepest)
        if top.tree is self:
            return
        if self.frame_count + len(nodes) > MAX_FRAMES:
            raise SceneError(f"frame {top.label!r}: the scene would hold more than the limit of {MAX_FRAMES:,} frames")
        seen: set[str] = set()
        loaded = []
        plain = None
        for node in nodes:
            if node.id is not None:
                if node.id in seen or node.id in self.ids:
                    raise SceneError(f"frame {node.id!r}: another frame already has this id")
                seen.add(node.id)
            if node.declarations is plain and node.image_path is None:
                continue
            try:
                pictures = self._load_files(node.declarations)
                image = node.image if node.image_path is None else self.assets.image(node.image_path)
            except AssetError as error:
                raise AssetError(f"frame {node.label!r}: {error}") from None
            if pictures or image is not None:
                loaded.append((node, pictures, image))
            else:
                plain = node.declarations
        for node, pictures, image in loaded:
            node.pictures, node.image = pictures, image

    def _load_files(self, declarations: Declarations) -> Sequence[ImageSource]:
        pictures = []
        for declaration in declarations:
            for path in declaration.font_urls:
                self.assets.load_font(path)
            for path in declaration.urls:
                pictures.append(self.assets.image(path))
        return tuple(pictures)

    def _adopt(self, nodes: list[Node]) -> None:
        for node in nodes:
            assert node.parent is not None
            node.tree, node.depth = self, node.parent.depth + 1
            if node.id is not None:
                self.ids[node.id] = node
        self.frame_count += len(nodes)
        self._adopted += len(nodes)

    def _unstyle_all(self) -> None:
        for node in self.viewport.walk():
            node.contents = None
        unbox_all(self, self.root)
        for node in self.root.walk():
            node.style = UNSTYLED
        self.viewport.stale, self.viewport.sizing = EVERYTHING, NO_SIZING
        self.unstyled = {self.root: False}
        self._typesetters.clear()
        for known in self._observers:
            if (observer := known()) is not None:
                observer.lost_track = True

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
        self.unclamped, self.changed, self.escaping, self.blending, self.revealed = {}, {}, {}, {}, {}
        self._unstyle_all()
        self.is_current = self._torn = False
