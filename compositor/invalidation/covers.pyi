"""The first step of an occlusion test, which looks only at bounds."""

from compositor.displaylist.chunks import PaintChunk
from compositor.displaylist.draw_properties import DrawPropertiesCache
from compositor.invalidation.marks import Mark

def possible_covers(
    marks: list[Mark], chunks: list[PaintChunk], properties: DrawPropertiesCache, /
) -> list[tuple[Mark, list[PaintChunk]]]:
    """For each mark of one chunk that has any, the chunks above that one whose bounds hold its rect."""
