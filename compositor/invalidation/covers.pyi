"""The first step of an occlusion test, which looks only at bounds."""

from compositor.displaylist.chunks import PaintChunk
from compositor.displaylist.draw_properties import DrawPropertiesCache
from compositor.invalidation.marks import Mark

def possible_covers(
    marks: list[Mark], chunks: list[PaintChunk], properties: DrawPropertiesCache, /
) -> list[tuple[Mark, list[PaintChunk]]]:
    """For each mark of one chunk that has any, the chunks above whose bounds hold its rect, from the top down.

    `chunks` are in paint order. If the mark's own is not among them, all count as above it.
    """
