"""`Frame`: a box in the tree."""

from __future__ import annotations

import os
import re
import warnings
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from types import NoneType
from typing import TYPE_CHECKING, Any, TypeAlias, cast

from compositor.errors import CompositorError, SceneError
from compositor.frames import order
from compositor.frames.node import Node
from compositor.frames.starts import images_of
from compositor.frames.tree import Tree
from compositor.media.images.canvas import Canvas, Content
from compositor.media.images.opened import OpenedAnimation
from compositor.public.custody import Custody, WeakHandles
from compositor.public.frame_geometry import FrameGeometry
from compositor.public.frame_text import FrameText, TextLike, checked_text
from compositor.scenefile.starts import read_started
from compositor.style import declarations, merging
from compositor.style.properties import PROPERTIES
from compositor.support import checks

if TYPE_CHECKING:
    from numpy.typing import NDArray
    from PIL.Image import Image

ImageLike: TypeAlias = "str | os.PathLike[str] | bytes | NDArray[Any] | Image"


class Frame(FrameText, FrameGeometry):
    """A box with a style, and any of text, an image and children.

    Edits only mark state; queries and paints bring it up to date. A rejected edit changes nothing.
    Geometry can be read once the frame is in a scene.
    """

    __slots__ = ("_custody",)

    def __init__(
        self,
        id: str | None = None,
        style: str = "",
        text: TextLike | None = None,
        caret: int | None = None,
        image: ImageLike | None = None,
        scroll: Sequence[float] | None = None,
        children: Iterable[Frame] = (),
        *,
        selection: Sequence[int] | None = None,
        data: Any = None,
    ) -> None:
        if id is not None and (not isinstance(id, str) or not id):
            raise SceneError(f"a frame's id must be a string that is not empty, not {checks.brief(id)}")
        if id is not None and ":" in id and not style:
            _warn_if_it_is_a_style(id)
        self._node = node = Node(id, ())
        self._custody: Custody | None = None
        node.handle, node.data = self, data
        try:
            node.declarations = _parsed(style)
            if text is not None:
                node.text, node.spans = checked_text(text)
            if caret is not None:
                node.caret = checks.whole_number(caret, "caret", 0, len(node.text or ""))
            if scroll is not None:
                node.scroll_request = checks.offset(scroll, "scroll")
        except CompositorError as error:
            raise self._named(error) from None
        if selection is not None:
            self.selection = selection
        if image is not None:
            self.image = image
        if children != ():
            for child in self._checked_children(children):
                if child._node.parent is not None:
                    child._take_out()
                node.add_child(len(node.children), child._node)

    def __repr__(self) -> str:
        return f"<Frame {self.name}>"

    # The tree

    @property
    def id(self) -> str | None:
        return self._node.id

    @property
    def data(self) -> Any:
        """Yours, such as the record that a row shows. A copy of the scene shares it, and a file leaves it out."""
        return self._node.data

    @data.setter
    def data(self, data: Any) -> None:
        self._node.data = data

    @property
    def parent(self) -> Frame | None:
        parent = self._node.parent
        return None if parent is None or parent.depth < 0 else frame_of(parent)

    @property
    def children(self) -> tuple[Frame, ...]:
        """Assigning replaces them all. Those that stay keep their state, and as few as can be are moved."""
        return tuple(map(frame_of, self._node.children))

    @children.setter
    def children(self, children: Iterable[Frame]) -> None:
        parent, frames = self._node, self._checked_children(children)
        wanted = dict.fromkeys(frame._node for frame in frames)
        if len(wanted) < len(frames):
            twice = Counter(frames).most_common(1)[0][0]
            raise SceneError(f"frame {self.name!r}: frame {twice.name!r} is among the children twice")
        if isinstance(parent.tree, Tree):
            parent.tree.check_children(parent, wanted)
        for frame in frames:  # first, since one may be inside a child that is to go
            if frame._node.parent is not parent and frame._node.tree is parent.tree is not None:
                self.append(frame)
        for child in [child for child in parent.children if child not in wanted]:
            frame_of(child).remove()
        staying, previous = order.in_order(node for node in wanted if node.parent is parent), None
        for frame, node in zip(frames, wanted, strict=True):
            if node not in staying:
                index = 0 if previous is None else parent.index_of(previous) + 1
                self.insert(index - (node.parent is parent and parent.index_of(node) < index), frame)
            previous = node

    def walk(self) -> Iterator[Frame]:
        """This frame and its descendants, in document order."""
        return map(frame_of, self._node.walk())

    def append(self, child: Frame) -> None:
        self.insert(len(self._node.children), child)

    def insert(self, index: int, child: Frame) -> None:
        """`index` is as for `list.insert`. A frame that has a parent already is moved."""
        parent, node = self._node, self._checked_child(child)._node
        self._end_custody()
        if type(index) is not int:
            index = checks.whole_number(index, f"frame {self.name!r}: index")
        count = len(parent.children) - (node.parent is parent)
        index = min(index, count) if index >= 0 else max(0, index + count)
        if isinstance(parent.tree, Tree):
            if node.parent is not parent or parent.index_of(node) != index:
                parent.tree.insert(parent, index, node)
            return
        if node.parent is not None:
            child._take_out()
        parent.add_child(index, node)

    def remove(self) -> None:
        """Take it out of its parent. It keeps its descendants, and can be inserted again."""
        node = self._node
        if node.parent is not None and node.parent.depth < 0:
            raise SceneError(f"frame {self.name!r}: a scene's root cannot be removed")
        if node.parent is None:
            return
        nodes = self._take_out()
        # A subclass's attributes live in its handle, which must therefore be kept.
        if any(each.image for each in nodes) and all(type(each.handle) in (Frame, NoneType) for each in nodes):
            Custody(nodes)

    # What it holds

    @property
    def style(self) -> str:
        """Its own declarations. Assigning replaces them all."""
        return declarations.serialize(self._node.declarations)

    @style.setter
    def style(self, css: str) -> None:
        try:
            parsed = _parsed(css)
            self._declare(parsed, parsed, is_merge=False)
        except CompositorError as error:
            raise self._named(error) from None

    def set_style(self, css: str = "", /, **properties: str | float | None) -> None:
        """Merge declarations. As keywords, underscores are hyphens, numbers are px or ms, and None unsets."""
        try:
            kept, added = self._node.declarations, _parsed(css) if css != "" else ()
            merged: declarations.Declarations | None = None  # before the last property that is unset
            for name, value in properties.items():
                if value is None:
                    kept = merging.without(merging.merge(kept, added), name)
                    merged, added = (merged or ()) + added, ()
                else:
                    added += (declarations.from_keyword(name, value),)
            self._declare(merging.merge(kept, added), added if merged is None else merged + added, merged is None)
        except CompositorError as error:
            raise self._named(error) from None

    @property
    def image(self) -> ImageLike | None:
        """A path from the scene's folder, a data URL, the bytes of a file, or your own NumPy array or Pillow image."""
        node = self._node
        if isinstance(node.image_path, OpenedAnimation):
            return node.image_path.image
        return node.image.content if isinstance(node.image, Canvas) else node.image_path

    @image.setter
    def image(self, image: ImageLike | None) -> None:
        try:
            name = _path_or_bytes(image)
            self._show(Canvas(cast("Content", image)) if name is None and image is not None else None, name)
        except CompositorError as error:
            raise self._named(error) from None

    def mark_changed(
        self, x: float = 0, y: float = 0, width: float = float("inf"), height: float = float("inf")
    ) -> None:
        """Show what you have written to a part of the frame's array or Pillow image, given in its own pixels.

        Every frame that has the same pixels, or a view of them, shows it too, in any scene.
        """
        try:
            rect = checks.pixels_of(x, y, width, height)
            if isinstance(opened := self._node.image_path, OpenedAnimation):  # the program steps it, or draws on it
                self._show(Canvas(opened.image), None)
            if not isinstance(self._node.image, Canvas):
                raise SceneError("only a frame whose image is an array or a Pillow image can be marked as changed")
            self._node.image.mark_changed(rect)
        except CompositorError as error:
            raise self._named(error) from None

    @property
    def is_animating(self) -> bool:
        """Whether a transition, a keyframe animation or an image of its own has yet to end, and is not paused."""
        node, tree = self._node, self._node.tree
        if not isinstance(tree, Tree):
            return False
        motion, now = tree.motion_of(node), tree.clock.now
        if motion is not None and any(now < effect.end and not effect.is_paused for effect in motion.effects):
            return True
        return node.container is not None and any(image.plays_after(now - start) for image, start in images_of(node))

    # Scrolling

    def scroll_by_wheel(self, x: float, y: float) -> Frame | None:
        """As a wheel over it does: scroll the nearest scroller, from itself outwards, that can still move that way.

        One cannot along an axis whose overflow is `hidden`. Returns the one that moved.
        """
        x, y = checks.coordinate(x, f"frame {self.name!r}: x"), checks.coordinate(y, f"frame {self.name!r}: y")
        self._updated()
        node = self._node
        while node.container is not None:
            if node.scroll is not None:
                scroller, box = frame_of(node), node.style.box
                before = scroller.scroll_offset
                scroller.scroll_by(x * (box.overflow_x != "hidden"), y * (box.overflow_y != "hidden"))
                if scroller.scroll_offset != before:
                    return scroller
            node = node.container
        return None

    def _declare(self, new: declarations.Declarations, added: declarations.Declarations, is_merge: bool) -> None:
        node = self._node
        if not isinstance(node.tree, Tree):
            node.declarations = new
        elif new != node.declarations:
            node.tree.set_declarations(node, new, added, is_merge)
        elif named := tuple([each for each in added if each.may_name_files and each in new]):
            node.tree.read_files(named)

    def _show(self, canvas: Canvas | None, name: str | bytes | None) -> None:
        node = self._node
        if not isinstance(node.tree, Tree):
            node.image, node.image_path = canvas, name
        else:
            node.tree.set_image(node, canvas, name)

    def _checked_children(self, children: object) -> list[Frame]:
        if not isinstance(children, Iterable):
            raise SceneError(f"frame {self.name!r}: children must be a list, not {checks.brief(children)}")
        return [self._checked_child(child) for child in children]

    def _checked_child(self, child: object) -> Frame:
        if not isinstance(child, Frame):
            raise SceneError(f"frame {self.name!r}: a child must be a Frame, not {checks.brief(child)}")
        node = child._node
        if node.parent is not None and node.parent.depth < 0:
            raise SceneError(f"frame {child.name!r} is the root of a scene, and cannot become a child")
        if node is self._node or (node.children and self._node.is_within(node)):
            raise SceneError(f"frame {child.name!r} cannot be put inside itself")
        child._end_custody()
        return child

    def _take_out(self) -> list[Node]:
        """Returns the nodes that have left a scene."""
        node = self._node
        assert node.parent is not None
        self._end_custody()
        if isinstance(node.tree, Tree):
            return node.tree.remove(node)
        node.parent.remove_child(node)
        return []

    def _end_custody(self) -> None:
        if self._custody is not None:
            self._custody.end()
            self._custody = None


def frame_of(node: Node) -> Frame:
    handle = node.handle
    frame: Frame | None = handle.frames.get(node) if type(handle) is WeakHandles else handle
    if frame is None:
        frame = object.__new__(Frame)
        frame._node, frame._custody = node, None
        if handle is None:
            node.handle = frame
        else:
            handle.add(node, frame)
    return frame


def node_of(frame: Frame) -> Node:
    return frame._node


def resume(frame: Frame, started: object) -> None:
    """For a frame that has just been read from a file."""
    try:
        frame._node.starts, playback = read_started(started)
    except CompositorError as error:
        raise frame._named(error) from None
    frame._node.resume(playback)


def _path_or_bytes(image: object) -> str | bytes | None:
    if isinstance(image, str | os.PathLike):
        return os.fsdecode(image)
    return bytes(image) if isinstance(image, bytes | bytearray | memoryview) else OpenedAnimation.of(image)


def _parsed(css: object) -> declarations.Declarations:
    if not isinstance(css, str):
        raise SceneError(f'style must be a string such as "width: 10px", not {checks.brief(css)}')
    return declarations.parse(css)


def _warn_if_it_is_a_style(id: str) -> None:
    """Ids such as "left:3" and "top::before" are not taken for CSS."""
    found = re.match(r"\s*([-\w]+)\s*:(?!:|\d+$)", id)
    if found and (found[1] in PROPERTIES or found[1].startswith("--")):
        warnings.warn(
            f"a frame's first argument is its id; did you mean Frame(style={checks.brief(id)})?", stacklevel=3
        )
