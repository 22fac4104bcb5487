"""What a profile is made of. Frames are held by name, so a record keeps no scene alive. Pixels are device pixels."""

from typing import Literal, TypeAlias

import attrs

from compositor.animation.stages import Stage
from compositor.public.rect import Rect

FindingKind: TypeAlias = Literal[
    "sideways",
    "backdrop",
    "layer",
    "scroll",
    "sparse-animation",
    "scaled-animation",
    "overdraw",
    "no-change",
    "layout",
    "layout-animation",
    "large-animation",
    "unseen-animation",
    "repainting",
]


@attrs.frozen
class Phases:
    """Real milliseconds. No moment is in two of them."""

    layout: float = 0
    ink: float = 0
    display_list: float = 0
    query: float = 0
    raster: float = 0

    @property
    def total(self) -> float:
        return self.layout + self.ink + self.display_list + self.query + self.raster


@attrs.frozen
class Share:
    """One frame's part in a paint, for one reason. Each pixel of the damage is in exactly one share."""

    frame: str | None
    reason: str
    spread_by: str | None  # the frame whose backdrop blur carried the change further
    bounds: Rect[int]
    pixels_painted: int
    pixels_copied: int
    properties: tuple[str, ...] = ()  # those of `frame` whose transition or animation did it

    def __str__(self) -> str:
        label = self.reason if self.frame is None else f"{self.frame}: {self.reason}"
        return label if self.spread_by is None else f"{label}, spread by {self.spread_by}"


@attrs.frozen
class PaintRecord:
    number: int  # the first paint is 0
    time_ms: float
    phases_ms: Phases
    damage: tuple[Rect[int], ...]
    causes: tuple[Share, ...]  # the costliest first
    frames_laid_out: int
    items_visited: int
    items_painted: int
    pixels_painted: int
    pixels_copied: int
    pixels_changed: int
    pixels_drawn: int  # a pixel counts once for each thing drawn on it
    cache_hits: int
    cache_misses: int

    @property
    def overdraw(self) -> float:
        return self.pixels_drawn / self.pixels_painted if self.pixels_painted else 0.0


@attrs.frozen
class Totals:
    """Of the paints after the first."""

    paints: int = 0
    phases_ms: Phases = Phases()
    items_painted: int = 0
    pixels_painted: int = 0
    pixels_copied: int = 0
    pixels_changed: int = 0

    def plus(self, paint: PaintRecord) -> "Totals":
        return Totals(
            self.paints + 1,
            Phases(*map(sum, zip(attrs.astuple(self.phases_ms), attrs.astuple(paint.phases_ms), strict=True))),
            self.items_painted + paint.items_painted,
            self.pixels_painted + paint.pixels_painted,
            self.pixels_copied + paint.pixels_copied,
            self.pixels_changed + paint.pixels_changed,
        )


@attrs.frozen
class FrameCost:
    """What a frame caused after the first paint, and how much of that first paint it drew."""

    frame: str | None  # None for `invalidate`, and for a new surface
    reasons: tuple[str, ...]
    paints: int
    pixels_painted: int
    pixels_copied: int
    first_paint_pixels: int  # the area of its items in view, covered or not
    stage: Stage  # the most that its changes make a browser redo; the least of the three if it never changes
    browser_paints: int = 0  # those of its paints in which a browser would do more than composite
    selector: str | None = None  # if it came from a web page


@attrs.frozen
class Finding:
    kind: FindingKind
    frame: str | None
    message: str
    advice: str
    paint: int | None = None  # the worst paint, which the message describes; None for a trial scroll
    paints: int = 0  # in how many it was seen
