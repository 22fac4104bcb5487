"""Which pixels of two pictures differ by more than two rasterisers' ways can explain."""

from collections.abc import Iterator, Sequence
from functools import reduce
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray
from PIL import Image, ImageChops, ImageFilter

from compositor.capture.likeness.footprints import Footprint
from compositor.geometry.rects import DeviceRect, inflated

Mask: TypeAlias = NDArray[np.bool_]
Pixels: TypeAlias = NDArray[np.uint8]

# In levels of a channel
_FAINT = 6  # all over a small square
_STRAY = 24  # from all that the other picture has within a pixel
_SHARP = 112  # in place, which is more than two ways of smoothing an edge give
_BLURRED = 26  # likewise stray, in text and images, once they are blurred
_RESAMPLED = 48  # and anywhere on a phone that has zoomed out, which snaps each layer to its own pixels
_MARGIN = 2
_LARGE_TEXT = 24  # px of ink, from which hinting and scaling can move an edge by more than a pixel
_CLUSTER, _CLUSTER_REACH = 14, 4  # in text and images, so many wrong pixels must lie so near one another


def within(rect: DeviceRect) -> tuple[slice, slice]:
    left, top, right, bottom = (max(0, edge) for edge in rect)
    return slice(top, bottom), slice(left, right)


def wrong_pixels(ours: Image.Image, theirs: Image.Image, footprints: Sequence[Footprint], is_resampled: bool) -> Mask:
    error = _error(ours, theirs)
    is_soft, is_loose, is_ignored = (np.full(error.shape, each) for each in (is_resampled, False, False))
    is_curved = np.zeros(error.shape, bool)  # where layers that share an edge bleed in different ways
    for footprint in footprints:
        for rect in footprint.hides:
            is_ignored[within(inflated(rect, -1))] = False
        around = within(inflated(footprint.rect, _MARGIN))
        if footprint.kind == "own":
            is_ignored[around] = True
        elif footprint.kind == "curve":
            is_curved[around] = True
        elif footprint.kind in ("text", "underline", "picture") or footprint.is_transformed:
            is_soft[around] = True
            _, top, _, bottom = footprint.rect
            is_large = footprint.kind == "text" and bottom - top >= _LARGE_TEXT
            is_loose[around] |= is_large or footprint.kind == "underline"  # which the browser breaks at descenders
    error[is_ignored] = 0
    differs = error > _FAINT
    if not differs.any():
        return differs
    faint = _strays(ours, theirs, differs, _FAINT)
    wrong: Mask = _in_squares(faint, 2) | (_in_squares(faint, 1) & ~is_soft)
    wrong |= _strays(ours, theirs, faint & ~is_soft & ~is_curved, _STRAY)
    wrong |= (error > _SHARP) & ~is_soft
    blurred = ours.filter(ImageFilter.BoxBlur(1)), theirs.filter(ImageFilter.BoxBlur(1))
    limit = _RESAMPLED if is_resampled else _BLURRED
    soft = _strays(*blurred, (_error(*blurred) > limit) & is_soft & ~is_ignored, limit)
    soft = (soft & ~is_loose) | _strays(*blurred, soft & is_loose, limit, reach=2)
    wrong |= _where_crowded(soft, _CLUSTER_REACH, _CLUSTER)
    return wrong


def _error(first: Image.Image, second: Image.Image) -> Pixels:
    red, green, blue = ImageChops.difference(first, second).split()
    return np.array(ImageChops.lighter(ImageChops.lighter(red, green), blue))


def _strays(first: Image.Image, second: Image.Image, among: Mask, limit: int, reach: int = 1) -> Mask:
    """Where either is more than `limit` outside the range of the other's pixels nearby."""
    found = np.zeros_like(among)
    places = np.flatnonzero(among)
    if places.size:
        pair = [np.asarray(each).reshape(-1, 3) for each in (first, second)]
        nearby = list(_nearby(places, among.shape, reach))
        for own, other in (pair, pair[::-1]):
            values, around = own[places].astype(np.int16), np.stack([other.take(each, axis=0) for each in nearby])
            outside = np.maximum(values - around.max(axis=0), around.min(axis=0) - values)
            found.flat[places[(outside > limit).any(axis=1)]] = True
    return found


def _in_squares(mask: Mask, reach: int) -> Mask:
    """The parts that whole squares fill."""
    return _where_crowded(mask, reach, (2 * reach + 1) ** 2)


def _where_crowded(mask: Mask, reach: int, fewest: int) -> Mask:
    """Its pixels that are in a square with at least so many."""
    return mask & (_counts(_counts(mask, reach) >= fewest, reach) > 0) if mask.any() else mask


def _counts(mask: Mask, reach: int) -> Pixels:
    padded, (height, width), side = np.pad(mask.view(np.uint8), reach), mask.shape, range(2 * reach + 1)
    rows = reduce(np.add, (padded[at : at + height] for at in side))
    counts: Pixels = reduce(np.add, (rows[:, at : at + width] for at in side))
    return counts


def _nearby(places: NDArray[np.intp], shape: tuple[int, ...], reach: int) -> Iterator[NDArray[np.intp]]:
    (height, width), steps = shape, range(-reach, reach + 1)
    rows, columns = np.divmod(places, width)
    for down in steps:
        starts = np.clip(rows + down, 0, height - 1) * width
        yield from (starts + np.clip(columns + across, 0, width - 1) for across in steps)
