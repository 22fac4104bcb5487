"""Lines of glyphs, placed on pixels."""

from itertools import compress, count, groupby
from math import ceil, floor
from operator import ne
from typing import Any, TypeAlias

from compositor.geometry.rects import NO_PIXELS, DeviceRect
from compositor.geometry.snapping import Grid
from compositor.media.text.fonts import Font
from compositor.support.cache import MIB
from compositor.support.counters import Counters

SUBPIXELS = 4  # a glyph starts on a quarter pixel across, and on a whole one down
LARGEST_GLYPH = 32768  # pixels a side; a transform can ask for more, and the glyph is then left out
LARGEST_WHOLE_GLYPH = 512  # a larger one is drawn in tiles, and keeps no mask

_Glyphs: TypeAlias = tuple[tuple[Font, int, int, int], ...]
_BYTES_PER_SPRITE = 500
_SHORT = 32


class Sprite:
    """One glyph at one size and quarter pixel. `ink` is the pixels that it may touch, from its origin."""

    __slots__ = ("font", "glyph_id", "height", "ink", "left", "mask", "quarter", "top", "width")

    def __init__(self, font: Font, glyph_id: int, quarter: int, grid: Grid, counters: Counters) -> None:
        self.font, self.glyph_id, self.quarter = font, glyph_id, quarter
        self.mask: Any = None  # for the rasteriser to keep its work in
        left, top, right, bottom = NO_PIXELS
        if (box := font.glyph_box(glyph_id, counters)) is not None:
            shift = quarter / SUBPIXELS
            left, top, right, bottom = (
                floor(box[0] / grid.x + shift),
                floor(box[1] / grid.y),
                ceil(box[2] / grid.x + shift),
                ceil(box[3] / grid.y),
            )
        if not (0 < right - left <= LARGEST_GLYPH and 0 < bottom - top <= LARGEST_GLYPH):
            left, top, right, bottom = NO_PIXELS
        self.ink = DeviceRect((left, top, right, bottom))
        self.left, self.top, self.width, self.height = left, top, right - left, bottom - top


# The top left of a sprite's ink, and the sprite
PlacedGlyph: TypeAlias = tuple[int, int, Sprite]


class _Sprites:
    """Plain dicts, since a line looks up every glyph. They are emptied together when their masks pass the limit."""

    def __init__(self, limit: int) -> None:
        self.limit, self.size = limit, 0
        self.by_grid: dict[Grid, dict[tuple[Font, int, int], Sprite]] = {}

    def make(self, font: Font, glyph_id: int, quarter: int, grid: Grid, counters: Counters) -> Sprite:
        sprite = Sprite(font, glyph_id, quarter, grid, counters)
        if self.size > self.limit:
            self.by_grid, self.size = {}, 0
        self.size += _BYTES_PER_SPRITE + min(sprite.width * sprite.height, LARGEST_WHOLE_GLYPH**2)
        return self.by_grid.setdefault(grid, {}).setdefault((font, glyph_id, quarter), sprite)


_sprites = _Sprites(32 * MIB)


class GlyphRun:
    """A line's glyphs, from a whole pixel on its baseline. No glyph is read until its pixels are asked for.

    `phase` is how far, in app units, the glyphs' origin lies past that pixel.
    """

    __slots__ = ("_ink", "_placed", "glyphs", "grid", "mask", "phase")

    def __init__(self, glyphs: _Glyphs, phase: float, grid: Grid) -> None:
        self.glyphs, self.phase, self.grid = glyphs, phase, grid
        self._placed: list[PlacedGlyph] | None = None
        self._ink: DeviceRect | None = None
        self.mask: Any = None  # for the rasteriser to keep its work in

    def __eq__(self, other: object) -> bool:
        return self is other or (
            isinstance(other, GlyphRun)
            and (self.glyphs, self.phase, self.grid) == (other.glyphs, other.phase, other.grid)
        )

    def __hash__(self) -> int:
        return hash((self.glyphs, self.phase, self.grid))

    def placed(self, counters: Counters) -> list[PlacedGlyph]:
        """Those that have ink."""
        if self._placed is None:
            grid, placed = self.grid, []
            find = _sprites.by_grid.get(grid, {}).get
            per_unit, start = SUBPIXELS / grid.x, self.phase * SUBPIXELS / grid.x + 0.5
            for font, glyph_id, x, y in self.glyphs:
                at = floor(x * per_unit + start)
                sprite = find((font, glyph_id, at & 3)) or _sprites.make(font, glyph_id, at & 3, grid, counters)
                if sprite.width:
                    placed.append(((at >> 2) + sprite.left, sprite.top + (y and floor(y / grid.y + 0.5)), sprite))
            self._placed = placed
        return self._placed

    def keep_mask(self, mask: Any) -> None:
        """A short run then lets its glyphs' places go. They are quick to find again, and thousands of them
        would slow every garbage collection."""
        self.mask = mask
        if len(self.glyphs) < _SHORT:
            self._placed = None

    def ink(self, counters: Counters) -> DeviceRect:
        if self._ink is None:
            self._ink = ink_of(self.placed(counters))
        return self._ink


def ink_of(glyphs: list[PlacedGlyph]) -> DeviceRect:
    if not glyphs:
        return NO_PIXELS
    left, top, _ = glyphs[0]
    right, bottom = left, top
    for x, y, sprite in glyphs:
        if x < left:
            left = x
        if y < top:
            top = y
        if x + sprite.width > right:
            right = x + sprite.width
        if y + sprite.height > bottom:
            bottom = y + sprite.height
    return DeviceRect((left, top, right, bottom))


def changed_ink(old: list[PlacedGlyph], new: list[PlacedGlyph]) -> list[DeviceRect]:
    """Around the glyphs that are in one line and not in the other."""
    head = next(compress(count(), map(ne, old, new)), min(len(old), len(new)))
    old, new = old[head:], new[head:]
    tail = next(compress(count(), map(ne, reversed(old), reversed(new))), min(len(old), len(new)))
    old, new = old[: len(old) - tail], new[: len(new) - tail]
    if len(old) != len(new):  # the glyphs between have moved, as they do after typing
        return [ink_of(old + new)]
    runs = groupby(zip(old, new, strict=True), key=lambda pair: pair[0] != pair[1])
    return [ink_of([glyph for pair in pairs for glyph in pair]) for differ, pairs in runs if differ]
