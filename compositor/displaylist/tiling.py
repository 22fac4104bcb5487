"""Image snapping: how one axis of an image, or of a gradient, lands on pixels."""

from math import ceil, floor

import attrs

from compositor.geometry.snapping import snap_edge
from compositor.geometry.units import nearest

_NOISE = 1e-7
_WIDEST_TILED_FILTER = 64.0  # image pixels; a tile that is shrunk further has no detail left to keep
_MANY_TILES = 8


@attrs.frozen
class Tiles:
    """One axis of a layer as CSS places it, in fractional pixels."""

    start: float  # the initial rect
    size: float
    anchor: float  # as a fraction of the tile
    fill_start: float
    fill_end: float
    period: float | None  # from one tile to the next, or None for a single tile

    @property
    def has_gaps(self) -> bool:
        return self.period is not None and self.period - self.size > _NOISE


@attrs.frozen
class ImageAxis:
    """Pixel x samples the plane of tiles at `scale * (x + 0.5 - pin) + corner`, clamped to the subimage."""

    size: int
    scale: float
    corner: int
    pin: int
    start: int  # the pixels filled
    end: int
    first: int  # the subimage, with `last` just past it
    last: int
    smooth: bool
    spaced: Tiles | None = None  # with gaps between them, each tile is snapped by itself

    @property
    def is_tiled(self) -> bool:
        return self.spaced is not None or self.first // self.size != (self.last - 1) // self.size

    @property
    def is_copy(self) -> bool:
        """Whether the pixels filled are one unbroken run of image pixels."""
        shift = self.corner - self.pin
        return (
            self.scale == 1 and not self.is_tiled and self.first <= self.start + shift and self.end + shift <= self.last
        )

    @property
    def radius(self) -> float:
        """Of the tent filter, in image pixels: bilinear going up, and as wide as a pixel's footprint going down."""
        if not self.smooth or self.scale == 1:
            return 0.5
        return max(1.0, min(self.scale, self.size, _WIDEST_TILED_FILTER if self.is_tiled else self.scale))

    def moved(self, by: int) -> "ImageAxis":
        spaced = self.spaced and attrs.evolve(
            self.spaced,
            start=self.spaced.start + by,
            fill_start=self.spaced.fill_start + by,
            fill_end=self.spaced.fill_end + by,
        )
        return attrs.evolve(self, pin=self.pin + by, start=self.start + by, end=self.end + by, spaced=spaced)

    def samples_as(self, other: "ImageAxis") -> bool:
        """At a scale of 1, it makes no difference which corner is pinned."""
        if self.scale == 1:
            other = attrs.evolve(other, corner=self.corner, pin=other.pin + self.corner - other.corner)
        return self == other

    def pixels_sampling(self, low: int, high: int) -> list[tuple[int, int]]:
        """The spans of pixels that read any of the image pixels from `low` up to `high`."""
        tiles = range(self.first // self.size, (self.last - 1) // self.size + 1)
        if self.spaced is not None or tiles.stop - tiles.start > _MANY_TILES:
            return [(self.start, self.end)]
        spans, reach = [], self.radius - 0.5 + (0 if self.scale == 1 else _NOISE)
        for tile in tiles:
            near, far = low + tile * self.size, high + tile * self.size
            if near < self.last and far > self.first:
                start = self.start if near <= self.first else max(self.start, ceil(self._pixel_at(near - reach)))
                end = self.end if far >= self.last else min(self.end, floor(self._pixel_at(far + reach)) + 1)
                if start < end:
                    spans.append((start, end))
        return spans

    def _pixel_at(self, position: float) -> float:
        return (position - self.corner) / self.scale + self.pin - 0.5


def on_whole_pixels(tiles: Tiles) -> Tiles:
    """For an image that is drawn to measure: if one tile alone shows, its edges snap as those of a box do."""
    start, end = snap_edge(tiles.start), snap_edge(tiles.start + tiles.size)
    fill_start, fill_end = snap_edge(tiles.fill_start), snap_edge(tiles.fill_end)
    if start <= fill_start < fill_end <= end:
        return Tiles(start, end - start, 0.0, fill_start, fill_end, None)
    return tiles


def snap_image(tiles: Tiles, size: int, smooth: bool) -> ImageAxis:
    """The scale is never adjusted. The image corner nearest the anchor is pinned to a pixel corner."""
    scale = size / tiles.size
    if abs(scale - 1) < 1e-12:
        scale = 1.0
    corner = nearest(tiles.anchor * size)
    first = floor(scale * (tiles.fill_start - tiles.start) + _NOISE)
    return ImageAxis(
        size=size,
        scale=scale,
        corner=corner,
        pin=snap_edge(tiles.start + corner / scale),
        start=snap_edge(tiles.fill_start),
        end=snap_edge(tiles.fill_end),
        first=first,
        last=max(first + 1, ceil(scale * (tiles.fill_end - tiles.start) - _NOISE)),
        smooth=smooth,
        spaced=tiles if tiles.has_gaps else None,
    )
