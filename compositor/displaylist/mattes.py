"""Mattes: chunks that are never painted themselves, but say where others show.

A frame's clip path and mask are one, for its group. The text that a background is clipped to is many. Being chunks,
they are culled, moved and damaged as any others are.
"""

import attrs

from compositor.displaylist.backgrounds import LayerInputs, background_item
from compositor.displaylist.chunks import PaintChunk
from compositor.displaylist.drawing import Drawing
from compositor.displaylist.items import Fill, Items, Region, Text
from compositor.displaylist.site import Site
from compositor.displaylist.stacking import MATTE
from compositor.frames.node import Node
from compositor.frames.overflow.clipping import RoundedBox
from compositor.geometry.outlines import Outline
from compositor.geometry.rects import ALL_PIXELS, DeviceRect, intersection, is_empty
from compositor.geometry.rounded import Shape, fit_radii
from compositor.geometry.transform import Transform, enclosing
from compositor.style.values import BLACK, MaskLayer

CLIP_PATH = ("clip path", 0)


class Mattes:
    """Those of one display list."""

    __slots__ = ("chunks", "of_frame")

    def __init__(self) -> None:
        self.chunks: set[PaintChunk] = set()
        self.of_frame: dict[Node, PaintChunk] = {}  # with its clip path and mask

    def add(self, chunk: PaintChunk) -> None:
        self.chunks.add(chunk)
        if chunk.phase is MATTE:
            self.of_frame[chunk.node] = chunk

    def discard(self, chunk: PaintChunk) -> None:
        self.chunks.discard(chunk)
        if self.of_frame.get(chunk.node) is chunk:  # it may already have been built anew, in another containing block
            del self.of_frame[chunk.node]


def matte_drawing(
    site: Site, region: RoundedBox | Outline | None, masks: tuple[MaskLayer, ...], inputs: tuple[LayerInputs, ...]
) -> Drawing:
    items = Items()
    if region is not None and not is_empty((clip := _clip_item(site, region)).bounds):
        items[CLIP_PATH] = clip
    for index, layer in enumerate(masks):
        if item := background_item(site, layer, inputs[index]):
            items["mask", index] = item
    return Drawing(items)


def glyph_drawing(text: Items) -> Drawing:
    """Glyphs and the lines through and under them, opaque whatever their colour."""
    return Drawing(
        {slot: attrs.evolve(item, color=BLACK) for slot, item in text.items() if isinstance(item, Text | Fill)}
    )


def _clip_item(site: Site, region: RoundedBox | Outline) -> Fill | Region:
    grid = site.grid
    if isinstance(region, Outline):
        outline = region.mapped(Transform(1 / grid.x, 0, 0, 1 / grid.y, site.x / grid.x, site.y / grid.y))
        bounds = DeviceRect((0, 0, 0, 0) if is_empty(enclosing(region.bounds)) else enclosing(outline.bounds))
        return Region(intersection(bounds, ALL_PIXELS), outline)
    rect = grid.snap(region.bounds, site.x, site.y)
    if region.radii is None:
        shape = site.outer.inset(site.sides_to(region.bounds))
    else:
        a, b, c, d = ((x / grid.x, y / grid.y) for x, y in region.radii)
        shape = Shape(rect, fit_radii((a, b, c, d), rect[2] - rect[0], rect[3] - rect[1]))
    return Fill(shape.rect, shape, BLACK)
