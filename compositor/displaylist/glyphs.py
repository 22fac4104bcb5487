"""Lines of glyphs, placed on pixels."""

from math import ceil, floor
from typing import TypeAlias

from compositor.cache import MIB, Cache
from compositor.counters import Counters
from compositor.geometry.rects import NO_PIXELS, DeviceRect, moved, union_all
from compositor.geometry.snapping import Grid
from compositor.media.text.fonts import Font

SUBPIXELS = 4  # a glyph starts on a quarter pixel across, and on a whole one down
LARGEST_GLYPH = 32768  # pixels a side; a transform can ask for more, and the glyph is then left out

# A font, a glyph of it, its quarter pixel, and its whole-pixel origin
PlacedGlyph: TypeAlias = tuple[Font, int, int, int, int]
_Glyphs: TypeAlias = tuple[tuple[Font, int, int, int], ...]

_runs: Cache[tuple[_Glyphs, float, Grid], "GlyphRun"] = Cache(16 * MIB)
_BYTES_PER_GLYPH = 250


class GlyphRun:
    """A line's glyphs, from a whole pixel on its baseline. Equal lines share one, wherever they are."""

    __slots__ = ("_ink", "_placed", "grid", "key")

    def __init__(self, key: tuple[_Glyphs, float, Grid]) -> None:
        self.key, self.grid = key, key[2]
        self._placed: list[PlacedGlyph] | None = None
        self._ink: DeviceRect | None = None

    def __eq__(self, other: object) -> bool:
        return self is other or (isinstance(other, GlyphRun) and self.key == other.key)

    def __hash__(self) -> int:
        return hash(self.key)

    def __len__(self) -> int:
        return len(self.key[0])

    @property
    def placed(self) -> list[PlacedGlyph]:
        if self._placed is None:
            glyphs, phase, (across, down) = self.key
            quarter = across / SUBPIXELS
            self._placed = [
                (font, glyph, (at := floor((x + phase) / quarter + 0.5)) & 3, at >> 2, y and floor(y / down + 0.5))
                for font, glyph, x, y in glyphs
            ]
        return self._placed

    def ink(self, counters: Counters) -> DeviceRect:
        if self._ink is None:
            self._ink = union_all(glyph_ink(glyph, self.grid, counters) for glyph in self.placed)
        return self._ink


def glyph_run(glyphs: _Glyphs, phase: float, grid: Grid) -> GlyphRun:
    """`phase` is how far, in app units, the glyphs' origin lies past a whole pixel."""
    key = glyphs, phase, grid
    run = _runs.get(key)
    return _runs.put(key, GlyphRun(key), len(glyphs) * _BYTES_PER_GLYPH) if run is None else run


def glyph_ink(glyph: PlacedGlyph, grid: Grid, counters: Counters) -> DeviceRect:
    """The pixels that the glyph may touch. Its mask is made over exactly these."""
    font, glyph_id, quarter, x, y = glyph
    box = font.glyph_box(glyph_id, counters)
    if box is None:
        return NO_PIXELS
    shift = quarter / SUBPIXELS
    rect = DeviceRect(
        (floor(box[0] / grid.x + shift), floor(box[1] / grid.y), ceil(box[2] / grid.x + shift), ceil(box[3] / grid.y))
    )
    return NO_PIXELS if max(rect[2] - rect[0], rect[3] - rect[1]) > LARGEST_GLYPH else moved(rect, x, y)
