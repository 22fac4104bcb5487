"""Giving measured flex items their places (CSS Flexbox, sections 9.5 and 9.6), run by run.

Runs follow one another along the main axis in a single line, and along the cross axis where there are several. Where an
axis is flipped, places are negative: they count back from an origin at its far end.
"""

from collections.abc import Sequence
from typing import NamedTuple

from compositor.frames.layout.baselines import NO_BASELINES, Baselines, ascent, is_upper
from compositor.frames.layout.boxes import in_flow
from compositor.frames.layout.cross_sizes import cross_size, is_definite, stretched_size
from compositor.frames.layout.flexing import align, distribute
from compositor.frames.layout.flow import Flow
from compositor.frames.layout.fragments import Band, BandLine, ContentBox, Place, PlacedBand
from compositor.frames.layout.interning import interned
from compositor.frames.layout.items import FlexItem
from compositor.frames.layout.measuring import (
    RIGID,
    Flexed,
    Line,
    Measured,
    baselines_of,
    flex_single_line,
    measure_flow,
    thickness_of,
)
from compositor.frames.layout.runs import Box, Run
from compositor.frames.layout.state import REMEMBERED, LayoutNode, LayoutTree
from compositor.geometry.rects import LayoutRect

_AT_START = frozenset({"normal", "stretch", "flex-start"})


class _Spread(NamedTuple):
    """How free space is shared among items, or among lines."""

    between: float = 0  # after each
    auto_margin: int = 0
    stretch: int = 0  # in all, over so many lines
    lines: int = 1


_TIGHT = _Spread()
_UNALIGNED = BandLine()


class _Setting(NamedTuple):
    """All that a band depends on besides its items. What makes no difference to it is left at its default."""

    spread: _Spread
    definite: bool  # the container's height, which passes to the items of a column
    room: int  # across a single line, or along each of several
    flexed: Flexed = RIGID
    baselines: Baselines = NO_BASELINES
    first: int = 0  # the index of its first item or line


_content_box, _place, _setting = interned(ContentBox), interned(Place), interned(_Setting)


class _Arranged(NamedTuple):
    setting: _Setting
    band: Band


def arrange_flow(tree: LayoutTree, node: LayoutNode, inner: LayoutRect, basis: int | None) -> PlacedBand | None:
    """The places of a container's text and in-flow children, in its content box. None if there are none."""
    width, height = inner[2] - inner[0], inner[3] - inner[1]
    measured = measure_flow(tree, node, width, height, basis)
    if not measured.totals.items:
        return None
    flow, root = measured.space.flow, in_flow(node).root
    main_room, cross_room = (width, height) if flow.is_row else (height, width)
    arranger = _Arranger(tree, flow, _content_box(width, basis, flow.rtl))
    passed_on = basis is not None and not flow.is_row
    if measured.space.line_room is None:
        flexed, free = flex_single_line(measured, main_room)
        start, spread = _justify(flow, free, measured.totals.items, measured.totals.auto_margins)
        edge, thickness = 0, cross_room
        if flow.wraps:
            thickness = thickness_of(tree, measured, flexed)
            edge, across = _align_lines(flow, cross_room - thickness, 1)
            thickness += across.stretch
        baselines = baselines_of(tree, measured, flexed)
        band = arranger.band(root, measured, _setting(spread, passed_on, thickness, flexed, baselines))
        main = main_room - start if flow.flips_main else start
        cross = cross_room - edge - thickness if flow.flips_cross else edge
    else:
        lines = measured.line_totals
        edge, spread = _align_lines(
            flow, cross_room - lines.thickness - flow.cross_gap * (lines.lines - 1), lines.lines
        )
        uses_room = flow.justify_content not in _AT_START or measured.totals.auto_margins
        band = arranger.band(root, measured, _setting(spread, passed_on, main_room if uses_room else 0))
        main, cross = main_room if flow.flips_main else 0, cross_room - edge if flow.flips_cross else edge
    x, y = (main, cross) if flow.is_row else (cross, main)
    return PlacedBand(root, band, inner[0] + x, inner[1] + y)


def _justify(flow: Flow, free: int, count: int, auto_margins: int) -> tuple[int, _Spread]:
    """The space before a line's first item, and how the rest is shared."""
    if free > 0 and auto_margins:
        return 0, _Spread(auto_margin=free // auto_margins)
    start, between = distribute(flow.justify_content, free, count, flow.reverses_items)
    return start, _Spread(between) if between else _TIGHT


def _align_lines(flow: Flow, free: int, count: int) -> tuple[int, _Spread]:
    if flow.align_content in ("normal", "stretch") and free > 0:
        return 0, _Spread(stretch=free, lines=count)
    start, between = distribute(flow.align_content, free, count, flow.reverses_lines)
    return start, _Spread(between) if between else _TIGHT


class _Arranger:
    """For one container, at one size."""

    __slots__ = ("_basis", "_flow", "_lines", "_tree")

    def __init__(self, tree: LayoutTree, flow: Flow, basis: ContentBox) -> None:
        self._tree, self._flow, self._basis = tree, flow, basis
        self._lines: dict[tuple[Line, int, int], list[Place]] = {}  # by edge and thickness too

    def band(self, run: Run, measured: Measured, setting: _Setting) -> Band:
        arranged: tuple[_Arranged, ...] = measured.bands
        for known in arranged:
            if known.setting == setting:
                return known.band
        if measured.parts:
            band = self._of_runs(run, measured, setting)
        elif measured.space.line_room is None:
            band = self._of_items(measured, setting)
        else:
            band = self._of_lines(measured, setting)
        if measured.space.line_room is None:
            baselines = setting.baselines
            band.line = _UNALIGNED if baselines is NO_BASELINES else BandLine(0, *baselines.placed(0, setting.room))
        measured.bands = (*measured.bands[1 - REMEMBERED :], _Arranged(setting, band))
        return band

    def _of_runs(self, run: Run, measured: Measured, setting: _Setting) -> Band:
        flow, is_single = self._flow, measured.space.line_room is None
        is_across = flow.is_row == is_single
        sign = -1 if (flow.flips_main if is_single else flow.flips_cross) else 1
        counts_index = bool(setting.spread.between or setting.spread.stretch)
        parts, at, first = [], 0, setting.first
        for inner, part, flexed in zip(run.runs, measured.parts, setting.flexed.split(measured.parts), strict=True):
            is_alike = flexed is setting.flexed and first == setting.first
            share = setting if is_alike else setting._replace(flexed=flexed, first=first)
            if share.baselines is not NO_BASELINES and not part.totals.on_baseline:
                share = share._replace(baselines=NO_BASELINES)
            band = self.band(inner, part, share)
            parts.append(PlacedBand(inner, band, sign * at, 0) if is_across else PlacedBand(inner, band, 0, sign * at))
            at += band.advance
            if counts_index:
                first += part.totals.items if is_single else part.line_totals.lines
        band = Band(self._basis, (), (), parts)
        band.text, band.advance = parts[0].band.text, at
        return band

    def _of_items(self, measured: Measured, setting: _Setting) -> Band:
        mains = setting.flexed.mains(measured.items)
        places, advance = self._place_line(measured.boxes, measured.items, mains, setting, 0, 0)
        return self._band_of(measured.boxes, places, advance)

    def _of_lines(self, measured: Measured, setting: _Setting) -> Band:
        flow, (between, _, stretch, count) = self._flow, setting.spread
        places: list[Place] = []
        at, last, end_lines = 0, setting.first + len(measured.lines) - 1, []
        for index, line in enumerate(measured.lines, setting.first):
            thickness = line.thickness + stretch * (index + 1) // count - stretch * index // count
            edge = at + int(between * index)
            edge = -edge - thickness if flow.flips_cross else edge
            key = line, edge, thickness
            if key not in self._lines:
                start, spread = _justify(flow, setting.room - line.length, len(line.items), line.totals.auto_margins)
                boxes = measured.boxes[len(places) : len(places) + len(line.items)]
                along = _Setting(spread, setting.definite, thickness, baselines=line.baselines)
                self._lines[key], _ = self._place_line(boxes, line.items, line.mains, along, start, edge)
            places += self._lines[key]
            at += thickness + flow.cross_gap
            if index in (setting.first, last):
                end_lines.append(BandLine(len(line.items), *line.baselines.placed(edge, thickness)))
        band = self._band_of(measured.boxes, places, at)
        band.end_lines = end_lines
        return band

    def _band_of(self, boxes: Sequence[Box], places: list[Place], advance: int) -> Band:
        has_text = bool(boxes) and boxes[0] is None
        band = Band(self._basis, boxes[1:], places[1:]) if has_text else Band(self._basis, boxes, places)
        band.text, band.advance = places[0] if has_text else None, advance
        return band

    def _place_line(
        self,
        boxes: Sequence[Box],
        items: Sequence[FlexItem],
        mains: Sequence[int],
        setting: _Setting,
        at: int,
        edge: int,
    ) -> tuple[list[Place], int]:
        """From `at` along the line, whose top or left is at `edge`. Also returns how far along it has come."""
        flow, (between, auto_margin, _, _) = self._flow, setting.spread
        is_row, flips = flow.is_row, flow.flips_main
        before, after = (0, 2) if is_row else (1, 3)
        if flips:
            before, after = after, before
        places, last = [], None
        for index, (box, item, main) in enumerate(zip(boxes, items, mains, strict=True), setting.first):
            if item is not last or item.cross is None:  # neighbours are mostly alike
                last, sizing = item, item.sizing
                shift, cross = self._align(box, item, main, setting)
                lead = auto_margin if sizing.box.margin[before] is None else sizing.margin[before]
                trail = (auto_margin if sizing.box.margin[after] is None else sizing.margin[after]) + flow.main_gap
                definite = is_definite(item, setting.definite)
            start = at + lead + int(between * index) if between else at + lead
            if flips:
                start = -start - main
            at += lead + main + trail
            if is_row:
                places.append(_place(sizing, start, edge + shift, main, cross, definite))
            else:
                places.append(_place(sizing, edge + shift, start, cross, main, definite))
        return places, at

    def _align(self, box: Box, item: FlexItem, main: int, setting: _Setting) -> tuple[int, int]:
        """The item's distance from the top or left of its line, and its cross size."""
        flow, sizing, style = self._flow, item.sizing, item.sizing.box
        near, far = (1, 3) if flow.is_row else (0, 2)
        room = setting.room - item.cross_margins
        if item.stretches:
            cross = stretched_size(self._tree, box, item, main, room)
        else:
            cross = cross_size(self._tree, box, item, main)
        free = room - cross
        if item.is_on_baseline:
            shared = setting.baselines.above_upper if is_upper(item) else setting.room - setting.baselines.below_lower
            shift = shared - ascent(self._tree, box, item, main, cross)
        elif style.margin[near] is not None and style.margin[far] is not None:
            shift = align(item.alignment, free, flow.reverses_lines)
            if flow.flips_cross:
                shift = free - shift
        elif free < 0:
            shift = free if flow.rtl and not flow.is_row else 0
        else:
            shift = 0 if style.margin[near] is not None else free if style.margin[far] is not None else free // 2
        return shift + sizing.margin[near], cross
