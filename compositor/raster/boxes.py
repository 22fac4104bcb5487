"""Fills and box shadows."""

from compositor.displaylist.items import BoxShadow, Fill
from compositor.geometry.blur import blurred_bounds
from compositor.geometry.rects import area, difference, intersection, is_empty
from compositor.raster import kernel
from compositor.raster.job import Job
from compositor.raster.masks import clipped, shadow_mask, shape_mask


def fill_ops(job: Job, item: Fill) -> list[kernel.Op]:
    shape = item.shape
    if shape.radii is None:
        return [kernel.fill(item.bounds, item.color)]
    if shape.rect != item.bounds:
        return clipped(job, [kernel.fill(item.bounds, item.color)], item.bounds, shape)
    rect, mask = shape_mask(job, shape)
    wide, tall = shape.interiors()
    return [kernel.stencil(rect, item.color, mask, intersection(rect, max(wide, tall, key=area)))]


def shadow_ops(job: Job, item: BoxShadow) -> list[kernel.Op]:
    ops = []
    if not is_empty(item.shape.rect):
        rect, mask = shadow_mask(job, item.shape, item.blurs, inverted=item.inset)
        ops.append(kernel.stencil(rect, item.color, mask))
    box = item.box
    if box is None or is_empty(box.rect):
        return [] if item.inset else ops
    if item.inset:
        ops += [
            kernel.fill(part, item.color) for part in difference(box.rect, blurred_bounds(item.shape.rect, item.blurs))
        ]
    return [kernel.placed(ops, 0, 0, item.bounds, [(*shape_mask(job, box), not item.inset)])]
