"""Measuring a flex container's items and breaking them into lines (CSS Flexbox, sections 9.3 and 9.4), run by run."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import attrs

from compositor.frames.layout.baselines import NO_BASELINES, Baselines, shared_baselines, together
from compositor.frames.layout.boxes import in_flow
from compositor.frames.layout.cross_sizes import cross_size
from compositor.frames.layout.flexing import flex
from compositor.frames.layout.flow import Space, flow_of
from compositor.frames.layout.interning import interned
from compositor.frames.layout.items import FlexItem, Totals, items_of, text_item, total_of
from compositor.frames.layout.runs import Box, Run
from compositor.frames.layout.state import REMEMBERED, LayoutNode, LayoutTree
from compositor.geometry.rects import FAR
from compositor.geometry.units import MAX_LENGTH
from compositor.media.text.typesetter import ShapedText


@attrs.define(eq=False)
class Line:
    """One line of several, flexed. It names no frame, so lines that are alike share one."""

    items: Sequence[FlexItem]
    mains: Sequence[int]
    length: int  # of the margin boxes and the gaps between them
    thickness: int
    baselines: Baselines
    is_flexible: bool  # its sizes might be different in another room
    totals: Totals


class LineTotals(NamedTuple):
    """Of some lines."""

    lines: int = 0
    thickness: int = 0  # without gaps
    longest: int = -FAR  # before flexing
    least_room: int = -FAR  # they break and flex just the same in any room from this to the next
    most_room: int = FAR


_NO_LINES = LineTotals()


@attrs.define(eq=False)
class Measured:
    """A run's share of a single line, or the lines that start in it. It holds either that, or its runs' `parts`."""

    space: Space
    totals: Totals  # with several lines, only which of them are zero means anything
    parts: Sequence["Measured"] = ()
    boxes: Sequence[Box] = ()  # None stands for the container's own text
    items: Sequence[FlexItem] = ()
    lines: Sequence[Line] = ()
    line_totals: LineTotals = _NO_LINES
    taken: int = 0  # how many of its first items are on a line that starts before it
    borrowed: int = 0  # and how many of those after it are on its last line
    # Of its share of a single line, as last asked for
    thickness: "_KnownThickness | None" = None
    baselines: "_KnownBaselines | None" = None
    bands: tuple[Any, ...] = ()  # each way in which it has been arranged

    def holds_in(self, space: Space, taken: int) -> bool:
        known = self.space
        if space.line_room is None or known.line_room is None:
            has_same_lines = space.line_room is known.line_room
        else:
            has_same_lines = self.line_totals.least_room <= space.line_room <= self.line_totals.most_room
            has_same_lines &= space.flex_room == known.flex_room
        return has_same_lines and taken == self.taken and self.totals.hold_in(known, space)

    @property
    def length(self) -> int:
        """As one line, with gaps, before flexing."""
        return self.totals.length + self.space.flow.main_gap * (self.totals.items - 1)


class Flexed(NamedTuple):
    """The main sizes of those items of a single line that grow, or else of those that shrink, in order."""

    sizes: tuple[int, ...] = ()
    growing: bool = False
    exhausted: bool = False  # all that shrink are at their minimum, so no sizes need be listed

    def split(self, parts: Sequence[Measured]) -> list["Flexed"]:
        if self.exhausted:
            return [self if part.totals.slack else RIGID for part in parts]
        if not self.sizes:
            return [self] * len(parts)
        shares, start = [], 0
        for part in parts:
            count = part.totals.growing if self.growing else part.totals.shrinking
            shares.append(Flexed(self.sizes[start : start + count], self.growing) if count else RIGID)
            start += count
        return shares

    def mains(self, items: Sequence[FlexItem]) -> list[int]:
        if self.exhausted:
            return [item.main - item.totals.slack for item in items]
        if not self.sizes:
            return [item.main for item in items]
        sizes = iter(self.sizes)
        return [next(sizes) if _flexes(item.totals, self.growing) else item.main for item in items]


class _KnownThickness(NamedTuple):
    flexed: Flexed
    stretched: int | None
    thickness: int


class _KnownBaselines(NamedTuple):
    flexed: Flexed
    baselines: Baselines


RIGID, _EXHAUSTED = Flexed(), Flexed(exhausted=True)
_space, _flexed, _known_thickness = interned(Space), interned(Flexed), interned(_KnownThickness)


def measure_flow(tree: LayoutTree, node: LayoutNode, width: int, height: int | None, basis: int | None) -> Measured:
    """`height` is None while it is being found. `basis` is the height that percentages are of, if any."""
    runs, shaped = in_flow(node), node.layout.shaped
    flow = flow_of(node, width, basis)
    room = None if not flow.wraps else width if flow.is_row else height if basis is None else basis
    if room is None or (basis is None and not flow.is_row):
        single = _Measurer(tree, node, _space(flow, width, basis)).measure(runs.root, 0, shaped)
        # An auto height holds them all, even if a negative margin is what makes the room.
        if room is None or single.length <= room:
            return single
    flex_room = None if flow.is_row or height == room else height
    return _Measurer(tree, node, _space(flow, width, basis, room, flex_room)).measure(runs.root, 0, shaped)


def content_height(tree: LayoutTree, node: LayoutNode, width: int, limit: int | None, basis: int | None) -> int:
    """`limit` is the height at which its columns wrap."""
    measured = measure_flow(tree, node, width, limit, basis)
    flow, lines = measured.space.flow, measured.line_totals
    if not measured.totals.items:
        return 0
    if measured.space.line_room is not None:
        height = lines.thickness + flow.cross_gap * (lines.lines - 1) if flow.is_row else lines.longest
    elif flow.is_row:
        height = thickness_of(tree, measured, flex_single_line(measured, width)[0], None if flow.wraps else basis)
    else:
        height = measured.length
    return min(MAX_LENGTH, max(0, height))


def flex_single_line(measured: Measured, room: int) -> tuple[Flexed, int]:
    """With the room that is still free. Only the runs that hold flexible items are looked into."""
    free, totals = room - measured.length, measured.totals
    if not (totals.growing if free > 0 else free and totals.slack):
        return RIGID, free
    if free + totals.slack <= 0 and not totals.shrinking_in_part:
        return _EXHAUSTED, free + totals.slack
    items = _flexible_items(measured, free > 0)
    sizes = flex(items, free)
    return _flexed(tuple(sizes), free > 0), free - sum(sizes) + sum([item.main for item in items])


def thickness_of(tree: LayoutTree, measured: Measured, flexed: Flexed, stretched: int | None = None) -> int:
    """The cross size that a single line would like. `stretched` is that of the items that stretch, if it is known."""
    thickest = _thickest_of(tree, measured, flexed, stretched)
    return max(thickest, baselines_of(tree, measured, flexed).thickness) if measured.totals.on_baseline else thickest


def baselines_of(tree: LayoutTree, measured: Measured, flexed: Flexed) -> Baselines:
    """Those of a single line."""
    if not measured.totals.on_baseline:
        return NO_BASELINES
    if measured.baselines is None or measured.baselines.flexed != flexed:
        if measured.parts:
            shares = zip(measured.parts, flexed.split(measured.parts), strict=True)
            found = together([baselines_of(tree, part, share) for part, share in shares])
        else:
            found = shared_baselines(tree, measured.boxes, measured.items, flexed.mains(measured.items))
        measured.baselines = _KnownBaselines(flexed, found)
    return measured.baselines.baselines


def _thickest_of(tree: LayoutTree, measured: Measured, flexed: Flexed, stretched: int | None) -> int:
    known = measured.thickness
    if known is None or known.flexed != flexed or known.stretched != stretched:
        if measured.parts:
            shares = zip(measured.parts, flexed.split(measured.parts), strict=True)
            found = max([_thickest_of(tree, part, share, stretched) for part, share in shares])
        else:
            found = _thickness(tree, measured.boxes, measured.items, flexed.mains(measured.items), stretched)
        known = measured.thickness = _known_thickness(flexed, stretched, found)
    return known.thickness


class _Measurer:
    """For one container, in one space."""

    __slots__ = ("_model", "_runs", "_space", "_tree")

    def __init__(self, tree: LayoutTree, node: LayoutNode, space: Space) -> None:
        self._tree, self._runs, self._space = tree, in_flow(node), space
        self._model: Line | None = None  # the last line that owes nothing to what is in its frames

    def measure(self, run: Run, taken: int, text: ShapedText | None) -> Measured:
        """The container's `text` is given to its first run."""
        space = self._space
        answers: tuple[Measured, ...] = run.answers
        for known in answers:
            if known.holds_in(space, taken):
                return known
        if run.runs:
            measured = self._of_runs(run, taken, text)
        else:
            boxes, items = run.boxes[:], items_of(self._tree, run.boxes, space)
            if text is not None:
                boxes, items = [None, *boxes], [text_item(text, space), *items]
            if space.line_room is None:
                measured = Measured(space, total_of([item.totals for item in items]), (), boxes, items)
            else:
                measured = self._of_lines(run, boxes, items, taken, space.line_room)
        run.answers = (*run.answers[1 - REMEMBERED :], measured)
        return measured

    def _of_runs(self, run: Run, taken: int, text: ShapedText | None) -> Measured:
        parts, borrowed = [], taken
        for inner in run.runs:
            parts.append(part := self.measure(inner, borrowed, text))
            borrowed, text = part.borrowed, None
        measured = Measured(self._space, total_of([part.totals for part in parts]), parts)
        if self._space.line_room is not None:
            measured.line_totals = _line_total([part.line_totals for part in parts])
            measured.taken, measured.borrowed = taken, borrowed
        return measured

    def _of_lines(self, run: Run, boxes: list[Box], items: list[FlexItem], taken: int, room: int) -> Measured:
        own, gap, later = len(items), self._space.flow.main_gap, run.neighbour(1)
        lines, summaries, start = [], [], taken
        while start < own:
            end, length, least_room, most_room = start + 1, items[start].totals.length, -FAR, FAR
            while end < len(items) or later is not None:
                if end == len(items) and later is not None:
                    boxes += later.boxes
                    items += items_of(self._tree, later.boxes, self._space)
                    later = later.neighbour(1)
                longer = length + gap + items[end].totals.length
                if longer > room:
                    most_room = longer - 1
                    break
                end, length = end + 1, longer
                if longer > least_room:  # a negative margin can make a line shorter
                    least_room = longer
            lines.append(line := self._line(boxes[start:end], items[start:end], length, self._space.flex_room or room))
            if line.is_flexible:
                least_room = most_room = room
            summaries.append(LineTotals(1, line.thickness, length, least_room, most_room))
            self._runs.longest_line = max(self._runs.longest_line, end - start)
            start = end
        # The item that ended the last line is on none of these, but they depend on it.
        read = {line.totals for line in lines} | {item.totals for item in items[start : start + 1] if lines}
        return Measured(
            self._space,
            total_of([*read]),
            boxes=boxes[taken:start],
            lines=lines,
            line_totals=_line_total(summaries),
            taken=taken,
            borrowed=start - own,
        )

    def _line(self, boxes: list[Box], items: list[FlexItem], length: int, room: int) -> Line:
        if self._model is not None and items == self._model.items:
            return self._model
        mains, totals = [item.main for item in items], total_of([item.totals for item in items])
        is_flexible = bool(totals.growing or totals.shrinking)
        if is_flexible and length != room:
            unflexed, mains = sum(mains), flex(items, room - length)
            length += sum(mains) - unflexed
        baselines = shared_baselines(self._tree, boxes, items, mains) if totals.on_baseline else NO_BASELINES
        thickness = max(_thickness(self._tree, boxes, items, mains), baselines.thickness)
        line = Line(items, mains, length, thickness, baselines, is_flexible, totals)
        if all(item.is_rigid for item in items):
            self._model = line
        return line


def _line_total(parts: Sequence[LineTotals]) -> LineTotals:
    if not parts:
        return _NO_LINES
    lines, thickness, longest, least_room, most_room = zip(*parts, strict=True)
    return LineTotals(sum(lines), sum(thickness), max(longest), max(least_room), min(most_room))


def _flexes(totals: Totals, growing: bool) -> bool:
    return bool(totals.growing if growing else totals.shrinking)


def _flexible_items(measured: Measured, growing: bool) -> list[FlexItem]:
    items = [item for item in measured.items if _flexes(item.totals, growing)]
    for part in measured.parts:
        if _flexes(part.totals, growing):
            items += _flexible_items(part, growing)
    return items


def _thickness(
    tree: LayoutTree,
    boxes: Sequence[Box],
    items: Sequence[FlexItem],
    mains: Sequence[int],
    stretched: int | None = None,
) -> int:
    thickness, last = 0, None
    for box, item, main in zip(boxes, items, mains, strict=True):
        if stretched is not None and item.stretches:
            thickness = max(thickness, item.sizing.clamp_height(stretched - item.cross_margins) + item.cross_margins)
        elif item is not last or item.cross is None:
            thickness, last = max(thickness, cross_size(tree, box, item, main) + item.cross_margins), item
    return thickness
