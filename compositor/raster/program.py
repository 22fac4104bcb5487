"""From entries in paint order to one list of ops for the kernel."""

from collections.abc import Callable, Mapping
from typing import Any

from compositor.displaylist.entries import Entry
from compositor.displaylist.items import Backdrop, Border, BoxShadow, Fill, Gradient, Item, Picture, Text
from compositor.displaylist.spaces import Space
from compositor.displaylist.stacking import CARET, Group
from compositor.displaylist.store import DisplayList, Hits
from compositor.geometry.rects import ALL_PIXELS, DeviceRect, union_all
from compositor.media.images.source import ImageSource, ImageView
from compositor.raster import kernel
from compositor.raster.borders import border_ops
from compositor.raster.boxes import fill_ops, shadow_ops
from compositor.raster.gradients import gradient_ops
from compositor.raster.job import Job
from compositor.raster.masks import clipped, shape_mask
from compositor.raster.pictures import picture_ops
from compositor.raster.text import text_ops

_MAKERS: dict[type[Item], Callable[[Job, Any], list[kernel.Op]]] = {
    Fill: fill_ops,
    Text: text_ops,
    Border: border_ops,
    BoxShadow: shadow_ops,
    Gradient: gradient_ops,
}


class Assembler:
    def __init__(self, display: DisplayList, hits: Hits, views: Mapping[ImageSource, ImageView]) -> None:
        self._display, self._entries, self._areas, self._views = display, hits.entries, hits.areas, views

    def program(self, caret_on: bool) -> list[kernel.Op]:
        lists: list[list[kernel.Op]] = [[]]  # the ops of the surface, and of each open group
        groups: tuple[Group, ...] = ()
        space: Space | None = None
        run: list[kernel.Op] = []
        for entry in self._entries:
            if not entry.items or not entry.shows or (entry.part is CARET and not caret_on):
                continue
            if entry.space is not space or entry.groups is not groups:
                if space is not None and run:
                    lists[-1].append(self._placed(space, run))
                if entry.groups is not groups:
                    self._regroup(lists, groups, entry.groups)
                space, groups, run = entry.space, entry.groups, []
            run += entry.ops if entry.ops is not None else self._entry_ops(entry)
        if space is not None and run:
            lists[-1].append(self._placed(space, run))
        if groups:
            self._regroup(lists, groups, ())
        return lists[0]

    def _regroup(self, lists: list[list[kernel.Op]], old: tuple[Group, ...], new: tuple[Group, ...]) -> None:
        shared = 0
        while shared < min(len(old), len(new)) and old[shared].node is new[shared].node:
            shared += 1
        for group in reversed(old[shared:]):
            ops = lists.pop()
            if group.layer is not None:
                ops = [self._layer_op(group.layer, ops)]
            if group.layer is None or group.opacity < 255 or group.blend_mode != "normal":
                ops = [kernel.layer(ops, group.opacity, group.blend_mode)]
            lists[-1] += ops
        lists += [[] for _ in new[shared:]]

    def _layer_op(self, space: Space, ops: list[kernel.Op]) -> kernel.Op:
        layer = space.mapping.layer
        assert layer is not None
        assert space.parent is not None
        bounds = layer.forward(union_all(DeviceRect(op.bounds) for op in ops))
        for step in layer.filters:
            ops = [
                kernel.blurred(ops, *step.blurs)
                if step.color is None
                else kernel.drop_shadow(ops, step.dx, step.dy, *step.blurs, step.color)
            ]
        if (inverse := layer.unwarp) is not None:
            ops = [kernel.warped(ops, bounds, (inverse.a, inverse.b, inverse.c, inverse.d, inverse.e, inverse.f))]
        return self._placed(space.parent, [kernel.placed(ops, space.mapping.dx, space.mapping.dy, ALL_PIXELS)])

    def _placed(self, space: Space, ops: list[kernel.Op]) -> kernel.Op:
        plane, dx, dy, clip, rounded, _ = space.view(self._display.serial)
        if not rounded:
            return kernel.placed(ops, dx, dy, clip)
        job = Job(self._areas[plane], self._display.counters)
        return kernel.placed(ops, dx, dy, clip, [(*shape_mask(job, shape), False) for shape in rounded])

    def _entry_ops(self, entry: Entry) -> list[kernel.Op]:
        job, ops, is_complete = Job(self._areas[entry.space], self._display.counters), [], True
        left, top, right, bottom = job.area
        earlier, made = entry.made or {}, {}
        for slot, item in entry.items.items():
            known, bounds = earlier.get(slot), item.bounds
            if known is not None and known[0] is item:
                made[slot] = known
                ops.append(known[1])
            elif bounds[0] >= bounds[2] or bounds[1] >= bounds[3]:
                continue
            elif bounds[0] >= right or bounds[1] >= bottom or bounds[2] <= left or bounds[3] <= top:
                is_complete = False  # so its glyphs stay unread
            else:
                job.is_cropped = False
                make = _MAKERS.get(type(item))
                ops.append(op := kernel.item(make(job, item) if make else self._live_ops(job, entry, item)))
                if job.is_cropped:
                    is_complete = False
                else:
                    made[slot] = item, op
        entry.made, entry.ops = made, ops if is_complete else None
        return ops

    def _live_ops(self, job: Job, entry: Entry, item: Item) -> list[kernel.Op]:
        """For the items that depend on more than themselves."""
        if isinstance(item, Picture):
            return picture_ops(
                job, item, (self._views[item.source] if item.source.changes else item.source.view()).pixels
            )
        assert isinstance(item, Backdrop)
        job.is_cropped = True
        area = self._display.backdrop_area(entry)
        return clipped(job, [kernel.backdrop_blur(area, *item.blurs, item.opacity)], area, item.shape)
