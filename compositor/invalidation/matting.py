"""A change damages nothing outside the clip paths and masks around it."""

import attrs

from compositor.displaylist.chunks import PaintChunk
from compositor.displaylist.stacking import Group
from compositor.displaylist.store import DisplayList
from compositor.geometry.rects import ALL_PIXELS, DeviceRect, intersection, is_empty, union_all
from compositor.invalidation.marks import Mark, item_on_surface


def cut_to_mattes(display: DisplayList, marks: list[Mark]) -> list[Mark]:
    """To each as it is now. Where that was different, it has marks of its own."""
    kept = []
    openings: dict[PaintChunk, DeviceRect] = {}
    for mark in marks:
        rect, groups = mark.rect, () if mark.chunk is None else mark.chunk.groups
        own = groups[-1].node if groups and groups[-1].is_matte else None
        for group in groups:
            matte = display.mattes.of_frame.get(group.node)
            if matte is not None and group.node is not own and _group_cut_by(matte) == group:
                if matte not in openings:
                    openings[matte] = _opening(display, matte)
                rect = intersection(rect, openings[matte])
        if not is_empty(rect):
            kept.append(mark if rect == mark.rect else attrs.evolve(mark, rect=rect))
    return kept


def _group_cut_by(matte: PaintChunk) -> Group:
    """The last of its groups is its own."""
    return matte.groups[-2]


def _opening(display: DisplayList, matte: PaintChunk) -> DeviceRect:
    """Around the pixels of the surface that it lets through."""
    rect, matting, items = ALL_PIXELS, _group_cut_by(matte).matting, matte.drawing.items
    assert matting is not None
    for role, applies in (("clip path", matting.is_clipped), ("mask", matting.masks)):
        if applies:
            rect = intersection(
                rect, union_all([item.bounds for (its_role, _), item in items.items() if its_role == role])
            )
    return rect if is_empty(rect) else item_on_surface(display, matte, rect)
