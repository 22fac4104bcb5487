"""The items of the display list. Once made, none changes, and two are equal only if they paint the same.

They are in whole pixels from the origin of a paint chunk, so any number of frames can share one.
"""

from collections.abc import Iterator, Sequence
from itertools import groupby
from operator import itemgetter
from typing import Any, Literal, NamedTuple, TypeAlias

import attrs

from compositor.displaylist.filters import Filter
from compositor.displaylist.glyphs import GlyphRun
from compositor.displaylist.tiling import ImageAxis, Tiles
from compositor.geometry.blur import Blurs, blurred_bounds
from compositor.geometry.outlines import Outline
from compositor.geometry.rects import DeviceRect, Edges, contains, difference, intersection, is_empty, moved
from compositor.geometry.region import subtract
from compositor.geometry.rounded import Shape
from compositor.geometry.units import nearest
from compositor.media.images.differences import differing_rects
from compositor.media.images.source import ImageSource
from compositor.style.values import Color, LineStyle
from compositor.support.counters import Counters


@attrs.define
class Item:
    bounds: DeviceRect  # it paints nothing outside these
    ops: Any = attrs.field(default=None, init=False, eq=False, repr=False)  # for the rasteriser to keep its work in

    def ink(self, counters: Counters) -> Sequence[DeviceRect]:
        """Where it paints, more closely than its bounds say."""
        return (self.bounds,)

    def difference(self, other: "Item", dx: int, dy: int, counters: Counters) -> Sequence[DeviceRect]:
        """Where `other`, in its place but moved that far, may paint differently."""
        if not (dx or dy) and self == other:
            return ()
        return (*[moved(rect, dx, dy) for rect in other.ink(counters)], *self.ink(counters))

    def hides(self, rect: DeviceRect) -> bool:
        """Whether it paints all of `rect` opaquely."""
        return False

    def uneven_parts(self, rect: DeviceRect, counters: Counters) -> Sequence[DeviceRect]:
        """Outside these, it paints all of `rect` alike, so pixels may be scrolled under or over it."""
        return self.ink(counters)


@attrs.define
class Fill(Item):
    """As much of `shape` as lies within the bounds."""

    shape: Shape
    color: Color

    def difference(self, other: Item, dx: int, dy: int, counters: Counters) -> Sequence[DeviceRect]:
        ours, theirs = self.bounds, moved(other.bounds, dx, dy)
        if isinstance(other, Fill) and other.color == self.color:
            if self.shape.radii is None is other.shape.radii:
                return (*difference(theirs, ours), *difference(ours, theirs))
            if ours == theirs and self.shape == other.shape.moved(dx, dy):
                return ()
        return (ours,) if ours == theirs else (theirs, ours)

    def hides(self, rect: DeviceRect) -> bool:
        return self.color.alpha == 255 and contains(self.bounds, rect) and self.shape.covers(rect)

    def uneven_parts(self, rect: DeviceRect, counters: Counters) -> Sequence[DeviceRect]:
        return self.shape.corners() if contains(self.bounds, rect) else (self.bounds,)


@attrs.define
class Region(Item):
    """The inside of an outline, opaque."""

    outline: Outline


@attrs.define
class Border(Item):
    """A border or an outline. Sides run left, top, right, bottom."""

    shape: Shape
    widths: Edges
    colors: tuple[Color, Color, Color, Color]
    styles: tuple[LineStyle, LineStyle, LineStyle, LineStyle]

    def ink(self, counters: Counters) -> Sequence[DeviceRect]:
        return subtract([self.bounds], self.shape.inset(self.widths).interiors())


@attrs.define
class BoxShadow(Item):
    """A blurred `shape`, outside `box`. If inset, it is all but that shape, inside `box`."""

    shape: Shape
    blurs: Blurs
    color: Color
    box: Shape | None
    inset: bool

    def ink(self, counters: Counters) -> Sequence[DeviceRect]:
        if not self.inset:
            return subtract([self.bounds], self.box.interiors() if self.box else ())
        across, down = self.blurs[0].reach, self.blurs[1].reach
        clear = (
            DeviceRect((left + across, top + down, right - across, bottom - down))
            for left, top, right, bottom in self.shape.interiors()
        )
        return subtract([self.bounds], clear)


@attrs.define
class Text(Item):
    """One line, or its shadow. Its bounds come from the fonts' boxes, and read no glyph."""

    run: GlyphRun
    x: int
    y: int
    color: Color
    shadow: Blurs | None

    def ink(self, counters: Counters) -> Sequence[DeviceRect]:
        return (self._reach(moved(self.run.ink(counters), self.x, self.y)),)

    def difference(self, other: Item, dx: int, dy: int, counters: Counters) -> Sequence[DeviceRect]:
        if not isinstance(other, Text) or self.y != other.y + dy or not self._is_painted_as(other):
            return Item.difference(self, other, dx, dy, counters)
        shift = other.x + dx - self.x
        if not shift and self.run == other.run:
            return ()
        return [self._reach(moved(rect, self.x, self.y)) for rect in self.run.changed_ink(other.run, shift, counters)]

    def _is_painted_as(self, other: "Text") -> bool:
        return self.color == other.color and self.shadow == other.shadow

    def _reach(self, rect: DeviceRect) -> DeviceRect:
        return rect if self.shadow is None else blurred_bounds(rect, self.shadow)


@attrs.define
class Picture(Item):
    clip: Shape
    source: ImageSource
    across: ImageAxis
    down: ImageAxis

    @property
    def opaque(self) -> bool:
        return self.source.opaque and self.across.spaced is None and self.down.spaced is None

    def difference(self, other: Item, dx: int, dy: int, counters: Counters) -> Sequence[DeviceRect]:
        """If one replaces the other and either source changes, `invalidation/replacements.py` compares them."""
        if not (isinstance(other, Picture) and self.is_in_place_of(other, dx, dy)):
            return moved(other.bounds, dx, dy), self.bounds
        old, new = other.source, self.source
        if old is new or old.changes or new.changes:
            return ()
        return self.pixels_showing_any(differing_rects(old.view().pixels, new.view().pixels))

    def is_in_place_of(self, other: "Picture", dx: int, dy: int) -> bool:
        """Whether the two differ at most in pixels that can be compared.

        An image can stay where it is while its frame moves: it may be fixed, or be placed from the far edge.
        """
        return (
            moved(other.bounds, dx, dy) == self.bounds
            and (other.source is self.source or not (other.source.is_vast or self.source.is_vast))
            and other.clip.moved(dx, dy) == self.clip
            and self.across.samples_as(other.across.moved(dx))
            and self.down.samples_as(other.down.moved(dy))
        )

    def hides(self, rect: DeviceRect) -> bool:
        return self.opaque and contains(self.bounds, rect) and self.clip.covers(rect)

    def pixels_showing(self, part: DeviceRect) -> list[DeviceRect]:
        """Where a part of the image shows, widened by the filter's reach."""
        columns, rows = self.across.pixels_sampling(part[0], part[2]), self.down.pixels_sampling(part[1], part[3])
        return [
            intersection(DeviceRect((left, top, right, bottom)), self.bounds)
            for left, right in columns
            for top, bottom in rows
        ]

    def pixels_showing_any(self, parts: Sequence[DeviceRect]) -> list[DeviceRect]:
        rects = dict.fromkeys(rect for part in parts for rect in self.pixels_showing(part))
        return [rect for rect in rects if not is_empty(rect)]


@attrs.define
class Gradient(Item):
    """At (u, v) pixels into a tile, with `factors` (a, b) and `origin` (p, q), the position along the stops is
    a (u - p) + b (v - q), or the length of the vector of those two terms if radial, or its angle if conic.
    """

    clip: Shape
    across: Tiles
    down: Tiles
    kind: Literal["linear", "radial", "conic"]
    repeating: bool
    factors: tuple[float, float]
    origin: tuple[float, float]
    stops: tuple[tuple[float, Color], ...]
    start: float = 0.0  # of a conic one, in turns

    @property
    def opaque(self) -> bool:
        return all(color.alpha == 255 for _, color in self.stops) and not (self.across.has_gaps or self.down.has_gaps)

    def hides(self, rect: DeviceRect) -> bool:
        return contains(self.bounds, rect) and self.opaque and self.clip.covers(rect)

    def uneven_parts(self, rect: DeviceRect, counters: Counters) -> Sequence[DeviceRect]:
        if not contains(self.bounds, rect) or (even := self._even_band()) is None:
            return (self.bounds,)
        return (*difference(self.bounds, even), *self.clip.corners())

    def _even_band(self) -> DeviceRect | None:
        """The widest of one colour, in one upright linear gradient such as fades the ends of a scroller."""
        if self.kind != "linear" or self.repeating or all(self.factors) or self.across.period or self.down.period:
            return None
        (first, first_color), (last, last_color) = self.stops[0], self.stops[-1]
        stops = [(min(0, first), first_color), *self.stops, (max(1, last), last_color)]
        runs = [[position for position, _ in run] for _, run in groupby(stops, itemgetter(1))]
        run, axis = max(runs, key=lambda run: run[-1] - run[0]), 0 if self.factors[0] else 1
        start, factor = (self.across, self.down)[axis].start + self.origin[axis], self.factors[axis]
        near, far = sorted((start + run[0] / factor, start + run[-1] / factor))
        margin = 2 + int((last - first) / abs(factor) / 4096)  # more than one entry of its table of colours
        band = list(self.bounds)
        band[axis], band[axis + 2] = max(band[axis], nearest(near) + margin), min(band[axis + 2], nearest(far) - margin)
        return DeviceRect((band[0], band[1], band[2], band[3])) if band[axis] < band[axis + 2] else None


@attrs.define
class ThroughText(Item):
    """A layer of background that shows only through text. That text is in mattes, which have their own damage."""

    painted: Item

    def difference(self, other: Item, dx: int, dy: int, counters: Counters) -> Sequence[DeviceRect]:
        if isinstance(other, ThroughText):
            return self.painted.difference(other.painted, dx, dy, counters)
        return Item.difference(self, other, dx, dy, counters)

    def uneven_parts(self, rect: DeviceRect, counters: Counters) -> Sequence[DeviceRect]:
        return self.painted.uneven_parts(rect, counters)


class Matting(NamedTuple):
    """How the items of a frame's matte apply."""

    is_clipped: bool
    masks: tuple[tuple[str, str], ...]  # the `mask-composite` and `mask-mode` of each layer, the topmost first


@attrs.define
class Backdrop(Item):
    """Filters what lies behind the part of it that is in view."""

    shape: Shape
    filters: tuple[Filter, ...]
    reach: tuple[int, int]  # of those, across and down
    opacity: int
    matting: Matting | None

    @property
    def spreads(self) -> bool:
        """If not, each pixel depends only on the one behind it, as with any translucent item."""
        return self.reach != (0, 0)

    def uneven_parts(self, rect: DeviceRect, counters: Counters) -> Sequence[DeviceRect]:
        return self.shape.corners() if contains(self.bounds, rect) and not self.spreads else (self.bounds,)

    def spread(self, rect: DeviceRect, area: DeviceRect) -> DeviceRect:
        """The pixels of its `area` that share anything with `rect` through the blur."""
        (left, top, right, bottom), (across, down) = (inside := intersection(rect, area)), self.reach
        if is_empty(inside):
            return inside
        return intersection(DeviceRect((left - across, top - down, right + across, bottom + down)), area)


# An item's role and its number in that role. A frame paints its slots in a fixed order, so the items of two
# paints can be compared slot by slot.
Slot: TypeAlias = tuple[str, int]
Items: TypeAlias = dict[Slot, Item]


def pixels_showing(items: Items, source: ImageSource, part: DeviceRect) -> Iterator[DeviceRect]:
    """Where any of the items shows that part of an image."""
    for item in items.values():
        picture = item.painted if isinstance(item, ThroughText) else item
        if isinstance(picture, Picture) and picture.source is source:
            yield from picture.pixels_showing(part)
