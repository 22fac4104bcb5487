"""A scene's frames, and the edits of them."""

from collections.abc import Collection, Mapping, Sequence

import attrs

from compositor.animation.keyframes import Keyframes
from compositor.errors import CompositorError
from compositor.frames import admission, reloading, starts
from compositor.frames.layout.shaping import caret_adds_a_line, has_the_same_marks
from compositor.frames.live_document import LiveDocument
from compositor.frames.node import Node
from compositor.frames.overflow.scrolling import scroll_request_of
from compositor.frames.source import AT_ZERO
from compositor.frames.spans import Spans
from compositor.frames.styling.bindings import KEYFRAMES, readers_of
from compositor.frames.styling.differences import INK, ITEMS, TEXT
from compositor.frames.timekeeper import Timekeeper
from compositor.geometry.units import Units
from compositor.media.assets import Assets, ImageName, Reading
from compositor.media.images.source import ImageSource
from compositor.style.declarations import Declarations
from compositor.style.longhands import INSET, MOTION
from compositor.style.scope import VIEWPORT
from compositor.style.tokens import quoted


class Tree(LiveDocument):
    def __init__(
        self,
        root: Node,
        keyframes: Mapping[str, Keyframes],
        assets: Assets,
        units: Units,
        size: tuple[int, int],
        scrollbar: int,
    ) -> None:
        super().__init__(assets, units, size, scrollbar)
        for name, each in keyframes.items():
            self._hold_keyframes(name, each)
        self.insert(self.viewport, 0, root)
        if self._timekeeper is not None:  # what it starts with is no edit, and settles no scroll offset
            self._timekeeper = Timekeeper(self, self._stages, self._step_feeds)

    def copy(self) -> "Tree":
        self.close_edits()
        twins: dict[Node | None, Node] = {}
        for node in self.root.walk():
            twin = twins[node] = Node(node.id, node.declarations)
            twin.text, twin.caret, twin.image, twin.image_path = node.text, node.caret, node.image, node.image_path
            twin.spans, twin.selection, twin.data = node.spans, node.selection, node.data
            twin.scroll_request, twin.starts = scroll_request_of(node), node.starts
            twin.resume(node.playback)
            if (parent := twins.get(node.parent)) is not None:
                parent.add_child(len(parent.children), twin)
        with self.assets.copied() as assets:
            tree = Tree(twins[self.root], self.keyframes, assets, self.units, self.size, self.scrollbar)
        tree.clock, tree.is_current = attrs.evolve(self.clock), False
        return tree

    def configure(self, units: Units, size: tuple[int, int], scrollbar: int) -> None:
        self._begin_edit(None)
        if (units, scrollbar) != (self.units, self.scrollbar):
            self._start_afresh()
        elif size != self.size:
            self._unstyled |= dict.fromkeys(readers_of(self.viewport, [VIEWPORT]), False)
        self.units, self.size, self.scrollbar = units, size, scrollbar
        self._stages.resize_viewport()
        self._torn = False
        self._finish_edit()

    def define_keyframes(self, name: str, keyframes: Keyframes) -> None:
        waiting = list(readers_of(self.viewport, [KEYFRAMES]))
        is_in_use = name in self.keyframes or bool(waiting)
        players = []
        if is_in_use:
            self._begin_edit(None)
            self._torn = False
            players = self._stages.styler.animator.playing(name)
        self._hold_keyframes(name, keyframes, players)
        if is_in_use:
            self._unstyled |= dict.fromkeys(players + waiting, False)
            self._finish_edit()

    def insert(self, parent: Node, index: int, top: Node) -> None:
        """Attach a subtree that is in no tree, or move one from any tree. `index` is as after its removal."""
        if self._torn:
            self._recover()
        nodes, previous = list(top.walk()) if top.children else [top], top.tree
        admission.check_depth(parent, nodes)
        admitted = None if previous is self else admission.check(nodes, self.frame_count, self.ids, self)
        if isinstance(previous, Tree):
            previous._detach(nodes, is_leaving=previous is not self)
        if admitted is not None:
            if admitted.has_motion:
                self._keep_time()
            self._take(admitted.reading)
            for node in admitted.showing_images:
                admission.hold_images(node, self.assets)
        self._begin_edit(top)
        if top.parent is not None:
            top.parent.remove_child(top)
        parent.add_child(index, top)
        self._adopt(nodes)
        if self.clock.edit_time and previous is not self:
            for node in nodes:
                if node.caret is not None or node.image is not None or node.image_urls:
                    node.starts = starts.starts_when_added(node, self.assets, self.clock.edit_time)
        self._unstyled[top] = False
        self._torn = False
        self._finish_edit()

    def check_children(self, parent: Node, children: Collection[Node]) -> None:
        """Raise whatever would be raised on the way to making these all of its children."""
        if self._torn:
            self._recover()
        arriving, kept = dict[Node, None](), set[Node]()
        for child in children:
            if child.parent is not parent:
                nodes = list(child.walk())
                admission.check_depth(parent, nodes)
                kept.update(nodes)
                arriving |= dict.fromkeys(nodes if child.tree is not self else ())
        if arriving:
            leaving = {node for top in parent.children if top not in children for node in top.walk()} - kept
            ids = {id for node in arriving if (id := node.id) and id in self.ids and self.ids[id] not in leaving}
            admission.check(list(arriving), self.frame_count - len(leaving), ids, self)

    def remove(self, top: Node) -> list[Node]:
        """Returns the nodes of the subtree."""
        nodes = list(top.walk())
        self._detach(nodes, is_leaving=True)
        return nodes

    def read_files(self, declarations: Declarations) -> None:
        """For an edit that names them, and can no longer fail in any other way."""
        reading = Reading(self.assets)
        admission.read_files(declarations, reading)
        self._take(reading)

    def set_declarations(self, node: Node, declarations: Declarations, added: Declarations, is_merge: bool) -> None:
        """`added` is those that the edit spells out, and `is_merge` whether nothing was done but to merge those in."""
        is_plain, only_offsets = is_merge and self._timekeeper is None and not node.image_urls, is_merge
        for declaration in added if is_merge else ():
            parts = declaration.sets.parts
            is_plain = is_plain and parts[0] != MOTION and not declaration.may_name_files
            only_offsets = only_offsets and parts == (INSET,)
        if not is_plain:
            return self._redeclare(node, declarations, added, only_offsets)
        self.is_current = False
        self.edits += 1
        self._unstyled[node] = only_offsets and self._unstyled.get(node, True)
        node.declarations = declarations

    def set_text(self, node: Node, text: str | None, spans: Spans | None, caret: int | None) -> None:
        """The fonts of any new spans must have been read."""
        self._begin_edit(node)
        if (self.clock.edit_time or node.starts is not AT_ZERO) and (text != node.text or caret != node.caret):
            node.starts = node.starts._replace(caret=starts.caret_start(caret, self.clock.edit_time))
        reflows = text != node.text or ((caret is None) != (node.caret is None) and caret_adds_a_line(text))
        old_spans, node.text, node.spans, node.caret = node.spans, text, spans, caret
        reflows = reflows or (spans is not old_spans and not has_the_same_marks(node))
        self._stages.invalidate(node, TEXT | ITEMS if reflows else INK | ITEMS)
        self._torn = False
        if spans is not old_spans and any(each.references for each in (spans, old_spans) if each is not None):
            self._unstyled[node] = False  # its style holds what they refer to
            self._finish_edit()

    def set_selection(self, node: Node, selection: tuple[int, int] | None) -> None:
        self._begin_edit(node)
        node.selection = selection
        self._stages.invalidate(node, INK | ITEMS)
        self._torn = False

    def set_image(self, node: Node, image: ImageSource | None, name: ImageName | None) -> None:
        """Either a canvas or a name is given, or neither."""
        if name is not None:
            reading = Reading(self.assets)
            reading.read(name)
            self._take(reading)
            self.assets.hold([name], node)
            image = self.assets.image(name)
        old_name = node.image_path
        if image is node.image:
            node.image_path = name
        else:
            self._begin_edit(node)
            reloading.replace_image(node, image, name, self._stages)
            self._torn = False
        if old_name is not None:
            self.assets.release([old_name], node)

    def set_scroll(self, node: Node, offset: tuple[float, float]) -> None:
        self._begin_edit(None)
        self._stages.unsettled[node] = None
        node.scroll_request = offset
        self._torn = False

    def _begin_edit(self, node: Node | None) -> None:
        if self._timekeeper is not None:
            self._restyle()
        self._begin()
        self.edits += 1
        if self._timekeeper is not None:
            self._timekeeper.before_edit(node, self.frame_count)

    def _finish_edit(self) -> None:
        if self._timekeeper is not None:
            self._restyle()
            self.clock.warn_if_late()

    def _redeclare(self, node: Node, declarations: Declarations, added: Declarations, only_offsets: bool) -> None:
        has_motion = admission.check_motion(declarations, self.keyframes)
        if named := tuple([each for each in added if each.may_name_files and each in declarations]):
            self.read_files(named)
        if has_motion:
            self._keep_time()
        old_urls, urls = node.image_urls, admission.image_urls(declarations)
        self._begin_edit(node)
        if urls or old_urls:
            self.assets.hold(urls, node)
            backgrounds = starts.background_starts(node, declarations, self.assets, self.clock.edit_time)
            if backgrounds != node.starts.backgrounds:
                node.starts = node.starts._replace(backgrounds=backgrounds)
                self._stages.invalidate(node, ITEMS)
        self._unstyled[node] = only_offsets and self._unstyled.get(node, True)
        if self._timekeeper is not None:
            self._stages.styler.replaced[node] = node.declarations
        node.declarations, node.image_urls = declarations, urls
        self._torn = False
        if old_urls:
            self.assets.release(old_urls, node)
        self._finish_edit()

    def _hold_keyframes(self, name: str, keyframes: Keyframes, players: Sequence[Node] = ()) -> None:
        try:
            admission.check_keyframes(name, keyframes, self.keyframes, players)
            self.read_files(keyframes.declarations)
        except CompositorError as error:
            raise type(error)(f"keyframes {quoted(name)}: {error}") from None
        self.assets.hold(admission.image_urls(keyframes.declarations), name)
        old, self.keyframes[name] = self.keyframes.get(name), keyframes
        if old is not None:
            self.assets.release(admission.image_urls(old.declarations), name)

    def _take(self, reading: Reading) -> None:
        """Every frame that shows a file which has changed gets the new version."""
        if not (reading.changed_images or reading.changed_fonts):
            return self.assets.take(reading)
        self._restyle()
        self._begin_edit(None)
        self.assets.take(reading)
        edited = [node for name in reading.changed_images for node in reloading.reload_image(name, self, self._stages)]
        if reading.changed_fonts:
            edited += reloading.reload_fonts(reading.changed_fonts, self.viewport, self, self._stages)
        if self._timekeeper is not None:
            for node in edited:
                self._timekeeper.before_edit(node, self.frame_count)
        self._torn = False

    def _detach(self, nodes: list[Node], is_leaving: bool) -> None:
        """Of a subtree, in document order."""
        top = nodes[0]
        assert top.parent is not None
        self._begin_edit(None)
        if self._timekeeper is not None:
            self._timekeeper.forget(nodes)
        self._stages.styler.forget(top)
        top.parent.remove_child(top)
        registries = [self._stages.unsettled, *(feed.changed for feed in self._live_feeds())]
        for node in nodes:
            node.tree, node.depth = None, 0
            if is_leaving:
                node.starts = AT_ZERO
            self._unstyled.pop(node, None)
            for registry in registries:
                registry.pop(node, None)
            if node.id is not None:
                del self.ids[node.id]
        self.frame_count -= len(nodes)
        self._torn = False
        for node in nodes if is_leaving else ():
            if node.image_urls or node.image_path is not None:
                admission.release_images(node, self.assets)
