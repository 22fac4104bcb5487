"""Lines of glyphs, placed on pixels."""

from typing import Any

from compositor.geometry.rects import DeviceRect, Edges
from compositor.geometry.snapping import Grid
from compositor.media.text.fonts import Font
from compositor.media.text.results import Line
from compositor.support.counters import Counters

SUBPIXELS: int  # a glyph starts on a quarter pixel across, and on a whole one down
LARGEST_GLYPH: int  # pixels a side; a transform can ask for more, and the glyph is then left out
LARGEST_WHOLE_GLYPH: int  # a larger one is drawn in tiles, and keeps no mask

class Sprite:
    """One glyph at one size and quarter pixel."""

    font: Font
    glyph_id: int
    quarter: int
    ink: DeviceRect  # the pixels that it may touch, from its origin
    is_tiled: bool  # it is larger than LARGEST_WHOLE_GLYPH
    mask: Any  # of all its ink; for the rasteriser to keep its work in

class SpriteCache:
    limit: int  # in bytes

    def clear(self) -> None: ...

class GlyphRun:
    """A line's glyphs, from a whole pixel on its baseline. No glyph is read until its pixels are asked for.

    Runs are equal if they draw the same.
    """

    subpixel: float  # how far, in app units, the left of the text's box lies past that pixel
    grid: Grid
    left: int  # the ends of the line, as in `Line`
    right: int
    glyph_count: int
    mask: Any  # for the rasteriser to keep its work in

    def __init__(self, line: Line, subpixel: float, grid: Grid, /) -> None: ...
    def at(self, subpixel: float, grid: Grid, /) -> GlyphRun:
        """The same line placed so, which may be this very run."""

    def bounds(self, reach: Edges, /) -> DeviceRect:
        """Around all that could be inked by fonts with that reach past the line's ends and baseline."""

    def ink(self, counters: Counters, /) -> DeviceRect: ...
    def placed(self, counters: Counters, /) -> list[tuple[int, int, Sprite]]:
        """The origin and the sprite of each glyph that has ink."""

    def masks(self, counters: Counters, /) -> list[tuple[int, int, Any]] | None:
        """The top left of each glyph's ink, and its sprite's mask. None unless every sprite has one."""

    def changed_ink(self, other: GlyphRun, dx: int, counters: Counters, /) -> list[DeviceRect]:
        """Around the glyphs that are in just one of this run and the other, moved right by `dx`."""
