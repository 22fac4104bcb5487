"""Filters, clip paths and masks, applied to a list of ops."""

from collections.abc import Callable, Iterable, Sequence
from typing import Literal

from compositor.displaylist.color_matrices import TO_LUMINANCE
from compositor.displaylist.filters import Filter, Recolor, Spread
from compositor.displaylist.items import Backdrop, Matting, Slot
from compositor.displaylist.mattes import CLIP_PATH
from compositor.geometry.rects import DeviceRect
from compositor.raster import kernel

MatteOps = Callable[[Slot], list[kernel.Op]]  # of one item of a frame's matte, if it has that

_OPERATORS: dict[str, Literal["in", "out", "xor"]] = {"intersect": "in", "subtract": "out", "exclude": "xor"}


def filtered(ops: list[kernel.Op], filters: Iterable[Filter]) -> list[kernel.Op]:
    for step in filters:
        if isinstance(step, Recolor):
            ops = [kernel.recolored(ops, step.matrices)]
        elif step.color is None:
            ops = [kernel.blurred(ops, *step.blurs)]
        else:
            ops = [kernel.drop_shadow(ops, step.dx, step.dy, *step.blurs, step.color)]
    return ops


def matted(ops: list[kernel.Op], matting: Matting, matte_ops: MatteOps) -> list[kernel.Op]:
    if matting.is_clipped:
        ops = [kernel.matted(ops, matte_ops(CLIP_PATH), "in")]
    if not matting.masks:
        return ops
    mask: list[kernel.Op] | None = None
    for index, (composite, mode) in reversed(list(enumerate(matting.masks))):
        layer = matte_ops(("mask", index))
        if mode == "luminance":
            layer = [kernel.recolored(layer, [TO_LUMINANCE])]
        mask = layer if mask is None else _composited(layer, composite, mask)
    return [kernel.matted(ops, mask or [], "in")]


def backdrop_op(item: Backdrop, area: DeviceRect, matte_ops: MatteOps) -> kernel.Op:
    match item.filters, item.matting:
        case [Spread(blurs, None)], None:
            return kernel.backdrop_blur(area, *blurs, item.opacity)

    def make_ops(image: kernel.Op) -> Sequence[kernel.Op]:
        ops = filtered([image], item.filters)
        if item.matting is not None:
            ops = matted(ops, item.matting, matte_ops)
        return ops if item.opacity == 255 else [kernel.layer(ops, item.opacity, "normal")]

    return kernel.backdrop_filter(area, *item.reach, make_ops)


def _composited(layer: list[kernel.Op], composite: str, below: list[kernel.Op]) -> list[kernel.Op]:
    if composite == "add":
        return below + layer
    if composite == "destination-out":
        return [kernel.matted(below, layer, "out")]
    return [kernel.matted(layer, below, _OPERATORS[composite])]
