"""Text: a cached mask for each glyph, added up into one for each line."""

from collections.abc import Iterator, Sequence
from functools import partial

import numpy as np
from numpy.typing import NDArray

from compositor.displaylist.glyphs import LARGEST_WHOLE_GLYPH, SUBPIXELS, GlyphRun, Sprite
from compositor.displaylist.items import Text
from compositor.geometry.blur import blurred_bounds
from compositor.geometry.rects import DeviceRect, area, intersection, is_empty, moved, overlaps
from compositor.geometry.snapping import Grid
from compositor.raster import kernel
from compositor.raster.job import Job, is_vast
from compositor.style.values import BLACK, Color

_PlacedGlyph = tuple[int, int, Sprite]
_Line = tuple[kernel.Mask, Sequence[_PlacedGlyph]]  # a mask, and the colour glyphs that are painted over it


def text_ops(job: Job, item: Text) -> list[kernel.Op]:
    run = item.run
    if not item.color.alpha:
        return []
    if item.shadow is None and (run.mask is not None or _add_up_masks(job, run)):
        return [kernel.stencil(moved(run.ink(job.counters), item.x, item.y), item.color, run.mask)]
    return _ops_by_glyph(job, item)


def _add_up_masks(job: Job, run: GlyphRun) -> bool:
    """Gives the run its mask, if each glyph has one. None has that is new, vast or in colour."""
    pieces = run.masks(job.counters)
    rect = run.ink(job.counters)
    if pieces is None or is_vast(rect):
        return False
    run.mask = kernel.add_masks(rect, pieces)
    return True


def _ops_by_glyph(job: Job, item: Text) -> list[kernel.Op]:
    run, x, y = item.run, item.x, item.y
    rect = run.ink(job.counters)
    if item.shadow is not None:
        rect = blurred_bounds(rect, item.shadow)
    is_cropped = is_vast(rect)
    if is_cropped:
        rect = moved(job.crop(moved(rect, x, y)), -x, -y)
    if is_empty(rect):
        return []
    if item.shadow is None and not is_cropped:
        mask, colored = _line(job, run, rect, with_color=False)
    else:
        mask, colored = job.cached(("line", run, item.shadow, rect), partial(_part_of_line, job, item, rect))
    ops = [kernel.stencil(moved(rect, x, y), item.color, mask)]
    for left, top, sprite in colored:
        for part in _tiles(sprite, moved(rect, -left, -top)):
            picture = _picture(job, sprite, run.grid, part, item.color._replace(alpha=255))
            op = kernel.blit(x + left + part[0], y + top + part[1], picture, False)
            ops.append(op if item.color.alpha == 255 else kernel.layer([op], item.color.alpha, "normal"))
    return ops


def _part_of_line(job: Job, item: Text, rect: DeviceRect) -> tuple[_Line, int]:
    """That rect of a line or of its shadow, and its size in bytes."""
    size = area(rect) + 250 * item.run.glyph_count
    if item.shadow is None:
        return _line(job, item.run, rect, with_color=False), size
    sharp, _ = _line(job, item.run, blurred_bounds(rect, item.shadow), with_color=True)
    return (kernel.Mask(kernel.blur_coverage(kernel.coverage_of(sharp), *item.shadow)), []), size


def _line(job: Job, run: GlyphRun, rect: DeviceRect, with_color: bool) -> _Line:
    """`with_color` puts the outlines of colour glyphs into the mask, as a shadow needs."""
    pieces = run.masks(job.counters)
    if pieces is not None:
        return kernel.add_masks(rect, pieces), ()
    pieces, colored = [], []
    for glyph in run.placed(job.counters):
        x, y, sprite = glyph
        if sprite.font.is_color(sprite.glyph_id) and not with_color:
            colored.append(glyph)
            continue
        for part in _tiles(sprite, moved(rect, -x, -y)):
            pieces.append((x + part[0], y + part[1], _mask(job, sprite, run.grid, part)))
    colored.sort(key=_by_ink)
    return kernel.add_masks(rect, pieces), colored


def _by_ink(glyph: _PlacedGlyph) -> tuple[int, int, int]:
    """Sorted so, the same glyphs in the same places always give the same pixels."""
    x, y, sprite = glyph
    left, top, _, _ = moved(sprite.ink, x, y)
    return left, top, sprite.glyph_id


def _mask(job: Job, sprite: Sprite, grid: Grid, part: DeviceRect) -> kernel.Mask:
    font, glyph_id = sprite.font, sprite.glyph_id

    def draw() -> tuple[kernel.Mask, int]:
        if font.is_color(glyph_id):
            coverage = _picture(job, sprite, grid, part, BLACK)[..., 3]
        else:
            coverage = font.coverage(glyph_id, 1 / grid.x, 1 / grid.y, sprite.quarter / SUBPIXELS, part)
        return kernel.Mask(np.ascontiguousarray(coverage)), area(part)

    if font.is_color(glyph_id) or sprite.is_tiled:
        return job.cached(("glyph", font, glyph_id, sprite.quarter, grid, part), draw)
    mask: kernel.Mask = sprite.mask or draw()[0]
    sprite.mask = mask
    return mask


def _picture(job: Job, sprite: Sprite, grid: Grid, part: DeviceRect, color: Color) -> NDArray[np.uint8]:
    font, glyph_id = sprite.font, sprite.glyph_id
    return job.cached(
        ("colour glyph", font, glyph_id, grid, part, color),
        lambda: (np.ascontiguousarray(font.picture(glyph_id, 1 / grid.x, 1 / grid.y, part, color)), 4 * area(part)),
    )


def _tiles(sprite: Sprite, needed: DeviceRect) -> Iterator[DeviceRect]:
    """A large glyph is drawn on a grid of its own, so that its tiles never vary."""
    size = LARGEST_WHOLE_GLYPH
    if not overlaps(sprite.ink, needed):
        return
    if not sprite.is_tiled:
        yield sprite.ink
        return
    left, top, right, bottom = intersection(sprite.ink, needed)
    for y in range(top // size * size, bottom, size):
        for x in range(left // size * size, right, size):
            yield intersection(sprite.ink, DeviceRect((x, y, x + size, y + size)))
