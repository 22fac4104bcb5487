"""One frame's own paint chunks, in the order of CSS's painting rules."""

from compositor.displaylist.backgrounds import LayerInputs, has_fixed_background, image_drawing, layer_inputs
from compositor.displaylist.box_items import backdrop_drawing, box_drawing, outline_drawing
from compositor.displaylist.chunks import PaintChunk
from compositor.displaylist.drawing import Drawing
from compositor.displaylist.paint_offset import PaintOffset
from compositor.displaylist.scrollbars import scrollbar_drawing
from compositor.displaylist.sharing import SharedDrawings
from compositor.displaylist.site import Site
from compositor.displaylist.stacking import BACKDROP, BOX, CARET, CONTENT, OUTLINE, Key, Stacking
from compositor.displaylist.store import DisplayList
from compositor.displaylist.text_items import RetainedText, caret_drawing, lines_near, retain_text
from compositor.frames.layout.fragments import NO_BARS
from compositor.frames.node import Node
from compositor.geometry.rects import DeviceRect, moved
from compositor.geometry.units import nearest

_INSIDE_CLIP = (CONTENT, CARET)


class PaintedFrame:
    """A frame's chunks by phase, and what they were made from."""

    __slots__ = ("chunks", "inner", "lines", "node", "outer", "size", "stacking", "text", "version")

    def __init__(self, node: Node, outer: PaintOffset, inner: PaintOffset, stacking: Stacking) -> None:
        self.node, self.outer, self.inner, self.stacking = node, outer, inner, stacking
        self.chunks: dict[Key, PaintChunk] = {}
        self.text: RetainedText | None = None
        self.lines: range | None = None
        self.version, self.size = -1, (0, 0)


class Painter:
    """`outer` is the paint offset of a frame's box. `inner` is that of its contents, which differs if it clips."""

    def __init__(self, display: DisplayList) -> None:
        self._display, self._shared = display, SharedDrawings()

    def paint(self, node: Node, outer: PaintOffset, inner: PaintOffset, stacking: Stacking) -> PaintedFrame:
        frame = PaintedFrame(node, outer, inner, stacking)
        frame.lines = None if node.lines is None else lines_near(node, inner)
        self._draw(frame, "added")
        return frame

    def update(self, frame: PaintedFrame, outer: PaintOffset, inner: PaintOffset, stacking: Stacking) -> None:
        node = frame.node
        lines = None if node.lines is None else lines_near(node, inner)
        looks_the_same = (
            node.version == frame.version
            and stacking is frame.stacking
            and lines == frame.lines
            and outer.is_whole_pixels_from(frame.outer)
            and inner.is_whole_pixels_from(frame.inner)
            and not (node.style.decor.background_layers and has_fixed_background(node))
        )
        reason = _reason(frame, outer, stacking)
        frame.outer, frame.inner, frame.stacking, frame.lines = outer, inner, stacking, lines
        if not looks_the_same:
            self._draw(frame, reason)
            return
        for phase, chunk in frame.chunks.items():
            self._display.fill(chunk, chunk.drawing, (inner if phase in _INSIDE_CLIP else outer).origin, reason)

    def erase(self, frame: PaintedFrame) -> None:
        for chunk in frame.chunks.values():
            self._display.remove(chunk, "removed")

    def _draw(self, frame: PaintedFrame, reason: str | None) -> None:
        node, display = frame.node, self._display
        frame.version, frame.size = node.version, (node.fragment.width, node.fragment.height)
        drawings = self._drawings(frame) if node.style.ink.visible else {}
        old, frame.chunks = frame.chunks, {}
        for phase, drawing in drawings.items():
            offset = frame.inner if phase in _INSIDE_CLIP else frame.outer
            chunk = frame.chunks[phase] = self._chunk(frame, phase, offset, old.pop(phase, None), reason)
            display.fill(chunk, drawing, offset.origin, reason)
            display.counters.items_built += len(drawing.items)
        for chunk in old.values():
            display.remove(chunk, reason or (None if drawings else "removed"))

    def _chunk(
        self, frame: PaintedFrame, phase: Key, offset: PaintOffset, old: PaintChunk | None, reason: str | None
    ) -> PaintChunk:
        """The old one if it will do."""
        key, groups = frame.stacking.prefix + phase, frame.stacking.groups
        if phase is BACKDROP and groups and groups[-1].node is frame.node and groups[-1].layer is None:
            groups = groups[:-1]  # a backdrop is of what lies outside the frame's own group
        if old is not None:
            if old.key == key and old.space is offset.space and old.groups == groups:
                return old
            self._display.remove(old, reason or "clip")
        chunk = PaintChunk(frame.node, phase, key, offset.space, groups)
        self._display.add(chunk)
        return chunk

    def _drawings(self, frame: PaintedFrame) -> dict[Key, Drawing]:
        node, outer, shared = frame.node, frame.outer, self._shared
        decor, effects = node.style.decor, node.style.effects
        drawings: dict[Key, Drawing] = {}
        if effects.backdrop_blur:
            opacity = nearest(effects.opacity * 255)
            drawings[BACKDROP] = shared.get(backdrop_drawing, node, outer, effects.backdrop_blur, opacity)
        box = shared.get(box_drawing, node, outer, self._layers(node, outer) if decor.background_layers else ())
        if node.scroll is not None and node.fragment.bars != NO_BARS:
            box = box.followed_by(scrollbar_drawing(node, Site(node, outer.grid, outer.subpixel_x, outer.subpixel_y)))
        content = self._content(frame)
        if content is None:
            drawings[BOX] = box
        elif frame.inner is outer and not frame.stacking.is_context:
            drawings[BOX] = box.followed_by(content)  # nothing can come between the two
        else:
            drawings[BOX], drawings[CONTENT] = box, content
        if node.caret is not None:
            drawings[CARET] = caret_drawing(node, frame.inner)
        if decor.outline_width and decor.outline_color.alpha:
            drawings[OUTLINE] = shared.get(outline_drawing, node, outer)
        return drawings

    def _content(self, frame: PaintedFrame) -> Drawing | None:
        """Its image and its text."""
        node = frame.node
        frame.text = None if frame.lines is None else retain_text(node, frame.inner, frame.lines, frame.text)
        text = None if frame.text is None else frame.text.drawing
        if node.image is None:
            return text
        assert node.tree is not None
        image = self._shared.get(image_drawing, node, frame.inner, node.image, node.tree.units.per_px)
        return image if text is None else image.followed_by(text)

    def _layers(self, node: Node, offset: PaintOffset) -> tuple[LayerInputs, ...]:
        viewport = self._viewport_from(offset) if has_fixed_background(node) else None
        return tuple(layer_inputs(node, layer, viewport) for layer in node.style.decor.background_layers)

    def _viewport_from(self, offset: PaintOffset) -> DeviceRect | None:
        """None under a transform, where a fixed background scrolls with its frame."""
        surface, space, (x, y) = self._display.root.mapping.clip, offset.space, offset.origin
        assert surface is not None
        while space.parent is not None:
            if space.node.style.effects.transform:
                return None
            scroll_x, scroll_y = space.scroll
            x, y, space = x + space.mapping.dx - scroll_x, y + space.mapping.dy - scroll_y, space.parent
        return moved(surface.rect, -x, -y)


def _reason(frame: PaintedFrame, outer: PaintOffset, stacking: Stacking) -> str | None:
    """Why all of a frame's items change at once, if they do."""
    if stacking is not frame.stacking:
        return "restacked" if stacking.prefix != frame.stacking.prefix else "effects"
    if outer != frame.outer:
        return "moved"
    fragment = frame.node.fragment
    return None if frame.size == (fragment.width, fragment.height) else "resized"
