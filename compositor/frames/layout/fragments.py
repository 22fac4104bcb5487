"""What layout makes. None of it says where it is, so all of it can be kept when something before it grows."""

from collections.abc import Sequence
from typing import Any, NamedTuple

from compositor.frames.layout.runs import Box, Run
from compositor.frames.layout.sizing import NO_SIZING, Sizing
from compositor.frames.styling.traits import is_scroller
from compositor.geometry.rects import FAR, LayoutRect, deflated, inflated
from compositor.media.text.typesetter import WrappedText
from compositor.style.computed import Style
from compositor.style.values import BoxName


class Place(NamedTuple):
    """A border box, from the origin of its band, before any relative offset. Lines that are alike share these."""

    sizing: Sizing
    x: int
    y: int
    width: int
    height: int
    definite: bool  # whether percentages may be taken of that height


class ContentBox(NamedTuple):
    """What a relative offset is resolved against."""

    width: int
    height: int | None  # None unless it is definite
    rtl: bool


class BandLine(NamedTuple):
    """A flex line, with the baselines that its items share, from the origin of its band."""

    length: int = 0  # in items, if it is one of several
    upper: int | None = None
    lower: int | None = None


class Band:
    """The boxes of one run, placed: either `boxes` with their `places`, or the bands of the runs in it."""

    __slots__ = (
        "advance", "basis", "boxes", "end_lines", "extent", "fragments", "line", "overflow", "parts", "places", "text",
    )  # fmt: skip

    def __init__(
        self, basis: ContentBox, boxes: Sequence[Box], places: Sequence[Place], parts: Sequence["PlacedBand"] = ()
    ) -> None:
        self.basis, self.boxes, self.places, self.parts = basis, boxes, places, parts
        self.text: Place | None = None
        self.line: BandLine | None = None  # the single line that it is a part of
        self.end_lines: Sequence[BandLine] = ()  # or the first and the last of those that its own boxes make
        self.advance = 0  # to the origin of the next band
        self.extent: LayoutRect | None = None  # around the margin boxes, once a scroller has asked
        self.fragments: Sequence[Fragment] | None = None  # one for each box, once it is more than a trial
        self.overflow: Any = None  # the overflow stage's record


class PlacedBand(NamedTuple):
    run: Run
    band: Band
    x: int
    y: int


def holds_any(band: Band) -> bool:
    """All of a run's boxes may be on a line that starts in an earlier one."""
    return bool(band.places or band.text or band.extent) or any(holds_any(part.band) for part in band.parts)


def outermost_band(band: Band, end: int) -> tuple[Band, int, int]:
    """The first in it with boxes of its own, or with an `end` of -1 the last, and where that is."""
    x = y = 0
    while band.parts:
        _, band, dx, dy = next(part for part in band.parts[:: end or 1] if holds_any(part.band))
        x, y = x + dx, y + dy
    return band, x, y


class Bars(NamedTuple):
    """The thickness of each scrollbar, or 0."""

    vertical: int = 0
    horizontal: int = 0


NO_BARS = Bars()


class Fragment:
    """A frame laid out at one size, from the top left of its border box. Once made, it never changes.

    Frames of one style and size that hold nothing, or only a label that fits, all have the same overflow. They share
    one fragment, which has no `lines` of its own.
    """

    __slots__ = (
        "bars", "definite", "flow", "height", "lines", "overflow", "positioned", "rtl", "shared_by", "sizing",
        "text_origin", "text_size", "width",
    )  # fmt: skip

    def __init__(self, sizing: Sizing, width: int, height: int, definite: bool, rtl: bool) -> None:
        self.sizing, self.width, self.height, self.definite, self.rtl = sizing, width, height, definite, rtl
        self.shared_by: Style | None = None
        self.bars = NO_BARS
        self.lines: WrappedText | None = None
        self.text_origin = sizing.text_origin
        self.text_size: tuple[int, int] | None = None  # of the text as a flex item, where there are boxes beside it
        self.flow: PlacedBand | None = None
        self.positioned: PlacedBand | None = None  # the absolute and fixed boxes that it is the containing block of
        self.overflow: Any = None  # the overflow stage's record

    @property
    def bands(self) -> list[PlacedBand]:
        return [placed for placed in (self.flow, self.positioned) if placed is not None]

    @property
    def has_boxes(self) -> bool:
        return self.text_size is not None or self.positioned is not None or (self.lines is None and bool(self.flow))


NO_FRAGMENT = Fragment(NO_SIZING, 0, 0, False, False)


def border_box(fragment: Fragment) -> LayoutRect:
    return LayoutRect((0, 0, fragment.width, fragment.height))


def padding_box(fragment: Fragment) -> LayoutRect:
    return deflated(border_box(fragment), fragment.sizing.box.border)


def client_box(fragment: Fragment) -> LayoutRect:
    """The padding box, less scrollbars."""
    (left, top, right, bottom), (vertical, horizontal) = fragment.sizing.box.border, fragment.bars
    if fragment.rtl:
        left += vertical
    else:
        right += vertical
    return deflated(border_box(fragment), (left, top, right, bottom + horizontal))


def content_box(fragment: Fragment) -> LayoutRect:
    return deflated(client_box(fragment), fragment.sizing.padding)


def named_box(fragment: Fragment, name: BoxName) -> LayoutRect:
    return (border_box if name == "border-box" else padding_box if name == "padding-box" else content_box)(fragment)


def clip_box(fragment: Fragment) -> LayoutRect | None:
    """What the frame cuts its contents to. It is endless on an axis that is visible."""
    box = fragment.sizing.box
    if is_scroller(box):
        return client_box(fragment)
    if box.overflow_x == box.overflow_y == "visible":
        return None
    if box.overflow_x == box.overflow_y:
        return inflated(named_box(fragment, box.overflow_clip_box), box.overflow_clip_margin)
    left, top, right, bottom = padding_box(fragment)
    return LayoutRect((left, -FAR, right, FAR) if box.overflow_x == "clip" else (-FAR, top, FAR, bottom))


def flipped_axes(fragment: Fragment) -> tuple[bool, bool]:
    """Whether the frame's content starts from its right, and from its bottom."""
    box = fragment.sizing.box
    main, cross = box.flex_direction.endswith("reverse"), box.flex_wrap == "wrap-reverse"
    across, down = (main, cross) if box.flex_direction.startswith("row") else (cross, main)
    return across != fragment.rtl, down


def reachable(fragment: Fragment, total: LayoutRect) -> LayoutRect:
    """A scroller's overflow, less what lies before its scroll origin."""
    (from_right, from_bottom), port = flipped_axes(fragment), client_box(fragment)
    left, right = (total[0], port[2]) if from_right else (port[0], total[2])
    top, bottom = (total[1], port[3]) if from_bottom else (port[1], total[3])
    return LayoutRect((left, top, right, bottom))
