"""Text: a cached mask for each glyph, added up into one for each line."""

from collections.abc import Iterator

import numpy as np

from compositor.cache import MIB, Cache
from compositor.displaylist.glyphs import SUBPIXELS, GlyphRun, PlacedGlyph, glyph_ink
from compositor.displaylist.items import Text, blurred_bounds
from compositor.geometry.rects import DeviceRect, area, intersection, is_empty, moved, overlaps
from compositor.geometry.snapping import Grid
from compositor.media.text.fonts import Font
from compositor.raster import kernel
from compositor.raster.job import Job, is_vast
from compositor.style.values import Color

_GLYPH_TILE = 512  # a larger glyph is drawn in tiles, on a grid of its own so that they never vary
_Piece = tuple[int, int, kernel.Mask]

_glyphs: Cache[tuple[Font, int, int, Grid], tuple[_Piece, ...]] = Cache(32 * MIB)


def text_ops(job: Job, item: Text) -> list[kernel.Op]:
    run, x, y = item.run, item.x, item.y
    ink = run.ink(job.counters)
    if is_empty(ink) or not item.color.alpha:
        return []
    rect = ink if item.shadow is None else blurred_bounds(ink, item.shadow)
    if is_vast(rect):
        rect = moved(job.crop(moved(rect, x, y)), -x, -y)
        if is_empty(rect):
            return []
    mask, colored = job.cached(("line", run, item.shadow, rect), lambda: _line_mask(job, item, rect))
    ops = [kernel.stencil(moved(rect, x, y), item.color, mask)]
    for glyph in colored:
        for part in _tiles(glyph_ink((*glyph[:3], 0, 0), run.grid, job.counters), moved(rect, -glyph[3], -glyph[4])):
            picture = _picture(job, glyph, run.grid, part, item.color._replace(alpha=255))
            op = kernel.blit(x + glyph[3] + part[0], y + glyph[4] + part[1], picture, False)
            ops.append(op if item.color.alpha == 255 else kernel.layer([op], item.color.alpha, "normal"))
    return ops


def _line_mask(job: Job, item: Text, rect: DeviceRect) -> tuple[tuple[kernel.Mask, list[PlacedGlyph]], int]:
    """The mask, and the colour glyphs that are painted over it. In a shadow those are part of the mask."""
    run, needed = item.run, rect if item.shadow is None else blurred_bounds(rect, item.shadow)
    pieces: list[_Piece] = []
    colored = []
    for glyph in run.placed:
        font, glyph_id, quarter, x, y = glyph
        if item.shadow is None and font.is_color(glyph_id):
            colored.append(glyph)
            continue
        found = _glyphs.get((font, glyph_id, quarter, run.grid))
        for left, top, mask in _glyph_pieces(job, run, glyph, needed) if found is None else found:
            pieces.append((x + left, y + top, mask))
    mask = kernel.add_masks(needed, pieces)
    if item.shadow is not None:
        mask = kernel.Mask(kernel.blur_coverage(kernel.coverage_of(mask), *item.shadow))
    # Sorted, so that the same glyphs in the same places always give the same pixels.
    colored.sort(key=lambda glyph: (glyph[3], glyph[4], glyph[1]))
    return (mask, colored), area(rect) + 250 * len(run)


def _glyph_pieces(job: Job, run: GlyphRun, glyph: PlacedGlyph, needed: DeviceRect) -> tuple[_Piece, ...]:
    (font, glyph_id, quarter, x, y), grid = glyph, run.grid
    ink = glyph_ink((font, glyph_id, quarter, 0, 0), grid, job.counters)

    def draw(part: DeviceRect) -> tuple[_Piece, int]:
        if font.is_color(glyph_id):
            coverage = _picture(job, glyph, grid, part, Color(0, 0, 0))[..., 3]
        else:
            coverage = font.coverage(glyph_id, 1 / grid.x, 1 / grid.y, quarter / SUBPIXELS, part)
        return (part[0], part[1], kernel.Mask(np.ascontiguousarray(coverage))), area(part)

    if _is_small(ink):
        return _glyphs.put((font, glyph_id, quarter, grid), () if is_empty(ink) else (draw(ink)[0],), area(ink) + 300)
    return tuple(
        job.cached(("glyph", font, glyph_id, quarter, grid, part), lambda part=part: draw(part))  # type: ignore[misc]
        for part in _tiles(ink, moved(needed, -x, -y))
    )


def _picture(job: Job, glyph: PlacedGlyph, grid: Grid, part: DeviceRect, color: Color) -> "np.ndarray":
    font, glyph_id = glyph[:2]
    return job.cached(
        ("colour glyph", font, glyph_id, grid, part, color),
        lambda: (np.ascontiguousarray(font.picture(glyph_id, 1 / grid.x, 1 / grid.y, part, color)), 4 * area(part)),
    )


def _is_small(ink: DeviceRect) -> bool:
    return max(ink[2] - ink[0], ink[3] - ink[1]) <= _GLYPH_TILE


def _tiles(ink: DeviceRect, needed: DeviceRect) -> Iterator[DeviceRect]:
    if not overlaps(ink, needed):
        return
    if _is_small(ink):
        yield ink
        return
    left, top, right, bottom = intersection(ink, needed)
    for y in range(top // _GLYPH_TILE * _GLYPH_TILE, bottom, _GLYPH_TILE):
        for x in range(left // _GLYPH_TILE * _GLYPH_TILE, right, _GLYPH_TILE):
            yield intersection(ink, DeviceRect((x, y, x + _GLYPH_TILE, y + _GLYPH_TILE)))
