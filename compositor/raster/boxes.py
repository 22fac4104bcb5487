"""Fills and box shadows."""

from compositor.displaylist.items import BoxShadow, Fill, blurred_bounds
from compositor.geometry.rects import Edges, difference, is_empty
from compositor.geometry.rounded import Radii, corner_margins
from compositor.raster import kernel
from compositor.raster.job import Job
from compositor.raster.masks import clipped, shadow_mask, shape_mask
from compositor.support.cache import MIB, Cache

# By radii and size: the mask, and how far in from each side it is solid. This is the commonest item of all.
_rounded_fills: Cache[tuple[Radii, int, int], tuple[kernel.Mask, Edges]] = Cache(8 * MIB)


def fill_ops(job: Job, item: Fill) -> list[kernel.Op]:
    shape = item.shape
    if shape.radii is None:
        return [kernel.fill(item.bounds, item.color)]
    if shape.rect != item.bounds:
        return clipped(job, [kernel.fill(item.bounds, item.color)], item.bounds, shape)
    left, top, right, bottom = shape.rect
    key = shape.radii, right - left, bottom - top
    known = _rounded_fills.get(key)
    if known is None:
        rect, mask = shape_mask(job, shape)
        if job.is_cropped:
            return [kernel.stencil(rect, item.color, mask)]
        margins = corner_margins(shape.radii)
        sides = (margins[0], 0, margins[2], 0) if right - left > bottom - top else (0, margins[1], 0, margins[3])
        known = _rounded_fills.put(key, (mask, sides), mask.width * mask.height)
    mask, sides = known
    return [
        kernel.stencil(
            shape.rect, item.color, mask, (left + sides[0], top + sides[1], right - sides[2], bottom - sides[3])
        )
    ]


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
