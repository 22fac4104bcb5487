"""From chunks in paint order to one list of ops for the kernel."""

from collections.abc import Callable, Mapping, Sequence
from functools import partial
from typing import Any

from compositor.displaylist.chunks import PaintChunk
from compositor.displaylist.items import (
    Backdrop,
    Border,
    BoxShadow,
    Fill,
    Gradient,
    Item,
    Picture,
    Region,
    Slot,
    Text,
    ThroughText,
)
from compositor.displaylist.layers import Layer
from compositor.displaylist.search import Hits
from compositor.displaylist.spatial import SpatialNode
from compositor.displaylist.stacking import MATTE, Group
from compositor.displaylist.store import DisplayList
from compositor.frames.node import Node
from compositor.geometry.rects import ALL_PIXELS, DeviceRect, is_empty, overlaps, union_all
from compositor.media.images.source import ImageSource, ImageView
from compositor.raster import kernel
from compositor.raster.batches import batches_of
from compositor.raster.borders import border_ops
from compositor.raster.boxes import fill_ops, shadow_ops
from compositor.raster.effects import backdrop_op, filtered, matted
from compositor.raster.gradients import gradient_ops
from compositor.raster.job import Job
from compositor.raster.kept import KeptPixels
from compositor.raster.masks import clipped, shape_mask
from compositor.raster.pictures import picture_ops, still_ops
from compositor.raster.regions import region_ops
from compositor.raster.text import text_ops
from compositor.support.stack import on_new_stack, runs_low

_MAKERS: dict[type[Item], Callable[[Job, Any], list[kernel.Op]]] = {
    Fill: fill_ops,
    Text: text_ops,
    Border: border_ops,
    BoxShadow: shadow_ops,
    Gradient: gradient_ops,
    Picture: still_ops,
    Region: region_ops,
}


class Assembler:
    def __init__(
        self,
        display: DisplayList,
        hits: Hits,
        views: Mapping[ImageSource, ImageView],
        dark_carets: frozenset[Node],
        kept: KeptPixels,
    ) -> None:
        self._display, self._chunks, self._areas, self._views = display, hits.chunks, hits.areas, views
        self._dark_carets, self._kept = dark_carets, kept
        self._copies: dict[SpatialNode, kernel.Op | None] = {}  # of the kept pixels of each animated layer, if any
        self._mattes: dict[Node, PaintChunk] = {}  # of those that were hit: each frame's clip path and mask,
        self._glyphs: dict[Node, list[PaintChunk]] = {}  # and the text that its background is clipped to
        if display.mattes.chunks:
            self._set_mattes_apart()

    @property
    def reads_kept_pixels(self) -> bool:
        """If so, the program serves for one paint only."""
        return any(self._copies.values())

    def program(self, depth: int = 0) -> list[kernel.Op]:
        """Of what is inside the `depth` outermost groups, which all the chunks must share."""
        lists: list[list[kernel.Op]] = [[]]  # the ops of the surface, and of each open group
        groups: tuple[Group, ...] = ()
        last_seen, is_kept = groups, False
        for batch in batches_of(self._chunks, self._dark_carets, self._item_ops):
            if batch.groups is not last_seen:
                last_seen, end = batch.groups, self._depth_of_kept(batch.groups, depth)
                self._regroup(lists, groups, last_seen[depth:end])
                groups, is_kept = last_seen[depth:end], end is not None
            if not is_kept:
                lists[-1].append(self._placed(batch.space, batch.ops))
        if groups:
            self._regroup(lists, groups, ())
        return lists[0]

    def _set_mattes_apart(self) -> None:
        chunks, self._chunks = self._chunks, []
        for chunk in chunks:
            if chunk not in self._display.mattes.chunks:
                self._chunks.append(chunk)
            elif chunk.phase is MATTE:
                self._mattes[chunk.node] = chunk
            else:
                self._glyphs.setdefault(chunk.groups[-1].node, []).append(chunk)

    def _depth_of_kept(self, groups: tuple[Group, ...], start: int) -> int | None:
        """How many groups lead down to the first whose pixels are kept."""
        for depth, group in enumerate(groups[start:], start + 1):
            space = group.layer
            if space is None or not space.mapping.is_animated_layer or space.mapping.fade == 0:
                continue  # all that is in a clear layer is clipped away, and must not be kept so
            if space not in self._copies:
                self._copies[space] = self._kept.copy(space, self._areas[space], partial(self._contents, space, depth))
            if self._copies[space] is not None:
                return depth
        return None

    def _contents(self, space: SpatialNode, depth: int, rect: DeviceRect) -> list[kernel.Op]:
        if runs_low(space.node.depth):
            return on_new_stack(self._contents, space, depth, rect)
        hits = self._display.within(space, rect)
        return Assembler(self._display, hits, self._views, self._dark_carets, self._kept).program(depth)

    def _regroup(self, lists: list[list[kernel.Op]], old: tuple[Group, ...], new: tuple[Group, ...]) -> None:
        shared = 0
        while shared < min(len(old), len(new)) and old[shared].node is new[shared].node:
            shared += 1
        for group in reversed(old[shared:]):
            ops, opacity = lists.pop(), group.opacity
            if group.layer is not None:
                ops = [self._layer_op(group, group.layer, ops)]
            elif group.recolor or group.matting:
                ops = self._finished(group, ops)
            is_apart = group.layer is not None or group.recolor or group.matting
            if not is_apart or opacity < 255 or group.blend_mode != "normal":
                ops = [kernel.layer(ops, opacity, group.blend_mode)]
            lists[-1] += ops
        lists += [[] for _ in new[shared:]]

    def _finished(self, group: Group, ops: list[kernel.Op]) -> list[kernel.Op]:
        """With its colour filters, and then its clip path and mask."""
        if group.recolor is not None:
            ops = filtered(ops, [group.recolor])
        if group.matting is None:
            return ops
        if (matte := self._mattes.get(group.node)) is None:
            return []
        return matted(ops, group.matting, lambda slot: [self._placed_matte(matte, self._matte_ops(matte, slot))])

    def _matte_ops(self, matte: PaintChunk | None, slot: Slot) -> list[kernel.Op]:
        if matte is None or (item := matte.drawing.items.get(slot)) is None:
            return []
        return list(self._item_ops(matte, item)[0] if item.ops is None else item.ops)

    def _placed_matte(self, matte: PaintChunk, ops: list[kernel.Op]) -> kernel.Op:
        """In its render target. Rounded clips are left out, since they already cut what it is a matte for."""
        drawn, (x, y) = self._display.draw_properties[matte.space], matte.origin
        return kernel.placed(ops, drawn.dx + x, drawn.dy + y, drawn.clip)

    def _through_text(self, chunk: PaintChunk, item: ThroughText) -> kernel.Op:
        drawn, (x, y), painted = self._display.draw_properties[chunk.space], chunk.origin, item.painted
        glyphs = [self._glyph_op(matte, drawn.target) for matte in self._glyphs.get(chunk.node, ())]
        ops = self._item_ops(chunk, painted)[0] if painted.ops is None else painted.ops
        return kernel.matted(ops, [kernel.placed(glyphs, -drawn.dx - x, -drawn.dy - y, ALL_PIXELS)], "in")

    def _glyph_op(self, matte: PaintChunk, target: SpatialNode) -> kernel.Op:
        """In a render target around it. The layers between move the text, but do not filter it."""
        op = self._placed_matte(matte, [op for slot in matte.drawing.items for op in self._matte_ops(matte, slot)])
        space = self._display.draw_properties[matte.space].target
        while space is not target:
            (dx, dy, _, _, layer, _, _), parent = space.mapping, space.parent
            assert layer is not None
            assert parent is not None
            drawn = self._display.draw_properties[parent]
            ops = _warped([op], layer, layer.forward(DeviceRect(op.bounds)))
            op, space = kernel.placed(ops, drawn.dx + dx, drawn.dy + dy, drawn.clip), drawn.target
        return op

    def _layer_op(self, group: Group, space: SpatialNode, ops: list[kernel.Op]) -> kernel.Op:
        layer = space.mapping.layer
        assert layer is not None
        assert space.parent is not None
        if (copy := self._copies.get(space)) is not None:
            ops = [copy]
        elif layer.warp is None and not layer.filters:
            ops = [kernel.layer(ops, 255, "normal")]  # which rounds as a copy of its pixels does
        bounds = layer.forward(union_all(DeviceRect(op.bounds) for op in ops))
        if layer.filters:
            ops = filtered(ops, layer.filters)
        if group.recolor or group.matting:
            ops = self._finished(group, ops)
        ops = _warped(ops, layer, bounds)
        return self._placed(space.parent, [kernel.placed(ops, space.mapping.dx, space.mapping.dy, ALL_PIXELS)])

    def _placed(self, space: SpatialNode, ops: list[kernel.Op]) -> kernel.Op:
        drawn = self._display.draw_properties[space]
        if not drawn.rounded:
            return kernel.placed(ops, drawn.dx, drawn.dy, drawn.clip)
        job = Job(self._areas[drawn.target], self._display.counters)
        masks = [(*shape_mask(job, shape), False) for shape in drawn.rounded]
        return kernel.placed(ops, drawn.dx, drawn.dy, drawn.clip, masks)

    def _item_ops(self, chunk: PaintChunk, item: Item) -> tuple[Sequence[kernel.Op], bool]:
        """The ops, and whether they serve for any area. The item keeps them if they depend on it alone."""
        job = Job(chunk.from_space(self._areas[chunk.space]), self._display.counters)
        if not overlaps(item.bounds, job.area):
            return (), is_empty(item.bounds)  # so its glyphs stay unread
        if isinstance(item, Backdrop):
            area = chunk.from_space(self._display.backdrop_area(chunk))
            op = backdrop_op(item, area, partial(self._matte_ops, self._mattes.get(chunk.node)))
            return clipped(job, [op], area, item.shape), False
        if isinstance(item, ThroughText):
            return [self._through_text(chunk, item)], False
        if isinstance(item, Picture) and item.source.changes:  # the item may outlast that view, but no chunk does
            return picture_ops(job, item, self._views[item.source].pixels), not job.is_cropped
        ops = tuple(_MAKERS[type(item)](job, item))
        if not job.is_cropped:
            item.ops = ops
        return ops, not job.is_cropped


def _warped(ops: list[kernel.Op], layer: Layer, bounds: DeviceRect) -> list[kernel.Op]:
    if (inverse := layer.unwarp) is None:
        return ops
    return [kernel.warped(ops, bounds, (inverse.a, inverse.b, inverse.c, inverse.d, inverse.e, inverse.f))]
