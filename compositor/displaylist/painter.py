"""One frame's own paint chunks, in the order of CSS's painting rules."""

from collections.abc import Iterator
from operator import attrgetter

from compositor.displaylist.backgrounds import (
    LayerInputs,
    has_fixed_background,
    image_drawing,
    layer_inputs,
    scrolled_area,
)
from compositor.displaylist.box_items import backdrop_drawing, box_drawing, outline_drawing
from compositor.displaylist.chunks import PaintChunk
from compositor.displaylist.drawing import BLANK, Drawing
from compositor.displaylist.filters import filters_on, reach_of
from compositor.displaylist.mappings import MAX_NESTED_REACH
from compositor.displaylist.mattes import glyph_drawing, matte_drawing
from compositor.displaylist.paint_offset import PaintOffset
from compositor.displaylist.scrollbars import scrollbar_drawing
from compositor.displaylist.sharing import SharedDrawings
from compositor.displaylist.site import Site
from compositor.displaylist.sort_keys import number_key
from compositor.displaylist.stacking import (
    BACKDROP,
    BOX,
    CARET,
    CONTENT,
    GLYPHS,
    MATTE,
    OUTLINE,
    Key,
    Stacking,
    backdrop_groups,
    matte_stacking,
    opacity_of,
)
from compositor.displaylist.store import DisplayList
from compositor.displaylist.text_items import ONLY_LINE, RetainedText, caret_drawing, lines_near, retain_text
from compositor.errors import SceneError
from compositor.frames.layout.fragments import NO_BARS, Fragment
from compositor.frames.node import Node
from compositor.frames.overflow.clipping import clip_region
from compositor.frames.styling.traits import filters_backdrop, has_matte
from compositor.geometry.rects import DeviceRect, moved
from compositor.style.computed import Style

# All of a style that a frame's spaces, its contents and its outline are made from
_BEYOND_BOX = attrgetter(
    "box", "text", "ink", "effects", "decor.radii", "decor.object_fit", "decor.object_position", "decor.clips_to_text",
    "decor.outline_width", "decor.outline_style", "decor.outline_color", "decor.outline_offset",
)  # fmt: skip


class PaintedFrame:
    """A frame's chunks by phase, and what they were made from."""

    __slots__ = (
        "box", "chunks", "fragment", "inner", "node", "numbers", "outer", "stacking", "style", "text", "version",
    )  # fmt: skip

    version: int
    style: Style
    fragment: Fragment

    def __init__(self, node: Node, outer: PaintOffset, inner: PaintOffset, stacking: Stacking) -> None:
        self.node, self.outer, self.inner, self.stacking = node, outer, inner, stacking
        self.numbers = lines_near(node, inner)  # of the lines that it has items for; None if it has no text
        self.chunks: dict[Key, PaintChunk] = {}
        self.box = BLANK
        self.text: RetainedText | None = None

    def may_lack_lines(self) -> bool:
        return self.numbers is not None and self.numbers is not ONLY_LINE


class Painter:
    """`outer` is the paint offset of a frame's box. `inner` is that of its contents, which differs if it clips."""

    def __init__(self, display: DisplayList) -> None:
        self._display, self._shared = display, SharedDrawings()
        # For one update, in which no style is made: by the old box, and the ids of the old style and the new
        self._restyled: dict[tuple[Drawing, int, int], Drawing | None] = {}

    def finish_update(self) -> None:
        self._restyled.clear()

    def paint(self, node: Node, outer: PaintOffset, inner: PaintOffset, stacking: Stacking) -> PaintedFrame:
        frame = PaintedFrame(node, outer, inner, stacking)
        self._draw(frame, "added")
        return frame

    def update(self, frame: PaintedFrame, outer: PaintOffset, inner: PaintOffset, stacking: Stacking) -> None:
        node = frame.node
        numbers = lines_near(node, inner)
        looks_the_same = (
            node.version == frame.version
            and stacking is frame.stacking
            and numbers == frame.numbers
            and outer.is_whole_pixels_from(frame.outer)
            and inner.is_whole_pixels_from(frame.inner)
            and not (node.style.decor.background_layers and has_fixed_background(node))
        )
        reason = _reason(frame, outer, stacking)
        frame.outer, frame.inner, frame.stacking, frame.numbers = outer, inner, stacking, numbers
        if not looks_the_same:
            self._draw(frame, reason)
            return
        frame.style, frame.fragment = node.style, node.fragment
        for chunk in frame.chunks.values():
            self._display.move(chunk, outer if chunk.space is outer.space else inner, reason)

    def swap_box(self, frame: PaintedFrame) -> bool:
        """For a frame that has not moved: if only its box looks different, replace that. Returns whether it did."""
        node = frame.node
        # One new version is the new style's. Any more stand for a new image, caret, scroll offset or layout.
        if node.version != frame.version + 1 or node.fragment is not frame.fragment:
            return False
        if node.spans is not None:  # which may inherit its background
            return False
        key = frame.box, id(frame.style), id(node.style)
        try:
            box = self._restyled[key]
        except KeyError:
            box = self._restyled[key] = self._restyled_box(frame)
        if box is None:
            return False
        frame.version, frame.style, frame.box = node.version, node.style, box
        self._display.swap_box(frame.chunks[BOX], box)
        return True

    def erase(self, frame: PaintedFrame) -> None:
        for chunk in frame.chunks.values():
            self._remove(chunk, "removed")

    def _remove(self, chunk: PaintChunk, reason: str | None) -> None:
        self._display.remove(chunk, reason)
        if self._display.mattes.chunks:
            self._display.mattes.discard(chunk)

    def _restyled_box(self, frame: PaintedFrame) -> Drawing | None:
        """None if more than the box differs. That holds for all frames with this box, old style and new style."""
        node, old, new = frame.node, frame.style, frame.node.style
        if (
            new.decor is old.decor
            or not new.ink.visible
            or _BEYOND_BOX(new) != _BEYOND_BOX(old)
            or new.decor.background_color_is_local
            or any(layer.attachment != "scroll" for layer in new.decor.background_layers)
        ):
            return None
        box = self._box(node, frame.outer)
        return box if box.bounds == frame.box.bounds else None  # or the spaces around it would have to follow

    def _draw(self, frame: PaintedFrame, reason: str | None) -> None:
        node, display = frame.node, self._display
        frame.version, frame.style, frame.fragment = node.version, node.style, node.fragment
        old, frame.chunks = frame.chunks, {}
        if node.style.ink.visible:
            for phase, drawing, offset in self._drawings(frame):
                chunk = old.pop(phase, None)
                frame.chunks[phase] = display.place(chunk, node, phase, frame.stacking, drawing, offset, reason)
        else:
            frame.box, frame.text = BLANK, None
        if frame.stacking.text_clips or (frame.stacking.groups and has_matte(node.style.effects)):
            for phase, stacking, drawing, offset in self._mattes(frame):
                if (chunk := old.pop(phase, None)) is not None:
                    display.mattes.discard(chunk)
                frame.chunks[phase] = display.place(chunk, node, phase, stacking, drawing, offset, reason)
                display.mattes.add(frame.chunks[phase])
        for chunk in old.values():
            self._remove(chunk, reason if node.style.ink.visible else reason or "removed")

    def _mattes(self, frame: PaintedFrame) -> Iterator[tuple[Key, Stacking, Drawing, PaintOffset]]:
        """Even a hidden frame clips and masks its descendants."""
        node, stacking, masks = frame.node, frame.stacking, frame.node.style.effects.mask_layers
        if frame.text is not None and stacking.text_clips:
            glyphs = glyph_drawing(frame.text.plain)
            for number, clip in enumerate(stacking.text_clips):
                yield GLYPHS + number_key(number) + stacking.prefix, clip, glyphs, frame.inner
        if has_matte(node.style.effects):
            inputs = tuple(layer_inputs(node, layer, None) for layer in masks)
            drawing = self._shared.get(matte_drawing, node, frame.outer, clip_region(node), masks, inputs)
            yield MATTE, matte_stacking(node, stacking.prefix, stacking.groups), drawing, frame.outer

    def _drawings(self, frame: PaintedFrame) -> list[tuple[Key, Drawing, PaintOffset]]:
        node, outer, inner = frame.node, frame.outer, frame.inner
        decor, effects = node.style.decor, node.style.effects
        drawings = []
        if effects.backdrop_filters and filters_backdrop(effects):
            drawings.append((BACKDROP, self._backdrop(frame), outer))
        box = frame.box = self._box(node, outer)
        content = self._content(frame)
        if node.scroll is not None and node.fragment.bars != NO_BARS:
            box = box.followed_by(scrollbar_drawing(node, Site(node, outer.grid, outer.subpixel_x, outer.subpixel_y)))
        elif content is not None and inner is outer and not frame.stacking.is_context:
            box, content = box.followed_by(content), None  # nothing can come between the two
        drawings.append((BOX, box, outer))
        if content is not None:
            drawings.append((CONTENT, content, inner))
        if node.caret is not None:
            drawings.append((CARET, caret_drawing(node, inner), inner))
        if decor.outline_width and decor.outline_color.alpha:
            drawings.append((OUTLINE, self._shared.get(outline_drawing, node, outer), outer))
        return drawings

    def _backdrop(self, frame: PaintedFrame) -> Drawing:
        """Unless the frame has a layer, it lies outside the frame's group, and applies that one's effects itself."""
        node, groups, matting = frame.node, frame.stacking.groups, None
        filters = filters_on(frame.outer.grid, node.style.effects.backdrop_filters)
        if (reach := max(reach_of(filters))) > MAX_NESTED_REACH:
            raise SceneError(
                f"frame {node.label!r}: backdrop-filter reaches {reach:,} pixels, and the limit is {MAX_NESTED_REACH:,}"
            )
        if backdrop_groups(node, frame.stacking) is not groups:
            recolor, matting = groups[-1].recolor, groups[-1].matting
            filters += (recolor,) if recolor else ()
        return self._shared.get(backdrop_drawing, node, frame.outer, filters, opacity_of(node), matting)

    def _content(self, frame: PaintedFrame) -> Drawing | None:
        """Its image and its text."""
        node = frame.node
        frame.text = None if frame.numbers is None else retain_text(node, frame.inner, frame.numbers, frame.text)
        text = None if frame.text is None else frame.text.drawing
        if node.image is None:
            return text
        assert node.tree is not None
        source = node.image.starting_at(node.starts.image)
        image = self._shared.get(image_drawing, node, frame.inner, source, node.tree.units.per_px)
        return image if text is None else image.followed_by(text)

    def _box(self, node: Node, offset: PaintOffset) -> Drawing:
        layers: tuple[LayerInputs, ...] = ()
        if node.style.decor.background_layers:
            viewport = self._viewport_from(offset) if has_fixed_background(node) else None
            layers = tuple(layer_inputs(node, layer, viewport) for layer in node.style.decor.background_layers)
        scrolled = scrolled_area(node) if node.style.decor.background_color_is_local else None
        return self._shared.get(box_drawing, node, offset, layers, scrolled)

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
    old, new = frame.fragment, frame.node.fragment
    return None if old.width == new.width and old.height == new.height else "resized"
