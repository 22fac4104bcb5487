"""Flex layout. It measures children and moves none: the result is a plan."""

from collections.abc import Callable
from typing import TypeAlias

import attrs

from compositor.frames.extents import MANY
from compositor.frames.flexing import FlexItem, align, distribute, flex
from compositor.frames.intrinsic import HeightBound, fit_width, in_flow, is_stretched, settled_height
from compositor.frames.node import Node
from compositor.frames.pitches import Pitches
from compositor.frames.sizing import (
    Sizing,
    border_box_size,
    has_percentage,
    sizing_of,
    without_height_limits,
    wraps_at_max_height,
)
from compositor.geometry.rects import FAR, LayoutRect, span
from compositor.geometry.units import MAX_LENGTH, resolve
from compositor.style.computed import BoxStyle

Measure: TypeAlias = Callable[[Node, Sizing, int], int]
# A child (None for the text), its sizing, its x, y, width and height, and whether that height is definite:
# None means that it is if the container's is.
Place: TypeAlias = tuple[Node | None, Sizing, int, int, int, int, bool | None]

_TEXT = sizing_of(BoxStyle(flex_shrink=1.0), None, None)
_AT_START = frozenset({"normal", "stretch", "flex-start", "start"})


@attrs.define(eq=False)
class Plan:
    """Where a container's in-flow children go, from the top left of its content box."""

    width: int
    height: int | None
    definite: bool
    places: list[Place] | None = None  # dropped once a plan is applied
    content_height: int = 0
    extent: LayoutRect | None = None  # around the margin boxes
    text_size: tuple[int, int] = (0, 0)  # of the anonymous item
    heights: tuple[int, int] | None = None  # the plan is the same for any height in this range, and for none
    is_stack: bool = False  # a column in which no item's size depends on any other's
    pitches: Pitches | None = None  # of a long stack

    def holds(self, width: int, height: int | None, definite: bool) -> bool:
        if width != self.width:
            return False
        if self.heights is not None:
            return height is None or self.heights[0] <= height <= self.heights[1]
        return height == self.height and definite == self.definite


def make_plan(
    node: Node, width: int, height: int | None, definite: bool, measure: Measure, only: list[Node] | None = None
) -> Plan:
    """`height` is None while it is being measured. Percentages use it only if it is `definite`.

    With `only`, the plan is as if those were all the children.
    """
    plan = _Flow(node, Plan(width, height, definite), measure).run(in_flow(node) if only is None else only)
    if only is None and plan.is_stack and plan.places and len(plan.places) >= MANY:
        plan.pitches = Pitches(plan.places)
    return plan


class _Flow:
    def __init__(self, node: Node, plan: Plan, measure: Measure) -> None:
        self.node, self.plan, self.measure = node, plan, measure
        self.box = box = node.style.box
        self.row = box.flex_direction.startswith("row")
        self.wraps = box.flex_wrap != "nowrap"
        self.basis = plan.height if plan.definite else None
        across, down = max(0, resolve(box.column_gap, plan.width)), max(0, resolve(box.row_gap, self.basis or 0))
        self.main_gap, self.cross_gap = (across, down) if self.row else (down, across)
        self.main_room = plan.width if self.row else plan.height
        self.cross_room = plan.height if self.row else plan.width
        self.sizings: dict[BoxStyle, Sizing] = {}
        self.proportional: set[Node] = set()  # the items whose widths follow their heights

    def run(self, children: list[Node]) -> Plan:
        plan, items = self.plan, self._items(children)
        plan.places = []
        if not items:
            plan.heights, plan.is_stack = (0, FAR), True
            return plan
        lines = self._break_lines(items)
        lengths = [self._length(line) for line in lines]
        main_size = max(0, *lengths) if self.main_room is None else self.main_room
        if any(sizing.box.flex_grow or sizing.box.flex_shrink for sizing in self.sizings.values()):
            for line, length in zip(lines, lengths, strict=True):
                if length != main_size:
                    flex(line, main_size - self.main_gap * (len(line) - 1), self.row)
        if self.proportional and not self.row:
            self._follow_heights(items)
        thicknesses = [self._thickness(line) for line in lines]
        natural = sum(thicknesses) + self.cross_gap * (len(lines) - 1)
        plan.content_height = min(MAX_LENGTH, max(0, natural if self.row else max(lengths)))
        self._place(lines, thicknesses, main_size, natural if self.cross_room is None else self.cross_room)
        plan.heights = self._indifferent_heights(len(lines))
        plan.is_stack = plan.heights == (0, FAR) and not (
            self.row or self.wraps or self.node.shaped or self._has_negative_margin()
        )
        return plan

    def _items(self, children: list[Node]) -> list[FlexItem]:
        node, width, row = self.node, self.plan.width, self.row
        items = [] if node.shaped is None else [self._text_item()]
        assert node.tree is not None
        node.tree.counters.flow_visits += len(children)
        box, sizing = None, _TEXT
        for child in children:
            if child.style.box is not box:
                box = child.style.box
                sizing = self.sizings.get(box) or self.sizings.setdefault(box, sizing_of(box, width, self.basis))
                left, top, right, bottom = sizing.margin
                base = self._declared_base(sizing)
                # A base size ignores the maximum, at which columns would wrap.
                unlimited = without_height_limits(sizing) if wraps_at_max_height(sizing) else sizing
            fit = fit_width if child.contents is None and child.image is None else self._fit_width
            if row:
                main = fit(child, sizing, FAR) if base is None else base
                items.append(FlexItem(child, sizing, main, sizing.min_width, sizing.max_width, left + right, 0))
                continue
            cross = sizing.width
            if cross is None:
                cross = width - left - right
                if self.wraps or not is_stretched(self.box, child, sizing.box):
                    cross = fit(child, sizing, cross)
            cross = sizing.clamp_width(cross)
            main = self.measure(child, unlimited, cross) if base is None else base
            items.append(FlexItem(child, sizing, main, sizing.min_height, sizing.max_height, top + bottom, cross))
        return items

    def _fit_width(self, child: Node, sizing: Sizing, room: int) -> int:
        """For a child that may be, or hold, an image."""
        width = fit_width(child, sizing, room)
        if child.image is None and not isinstance(child.widths, HeightBound):
            return width
        self.proportional.add(child)
        if self.row:
            return fit_width(child, sizing, room, settled_height(self.box, child, sizing, self.basis))
        return fit_width(child, without_height_limits(sizing), room)  # a base size ignores its own limits

    def _follow_heights(self, items: list[FlexItem]) -> None:
        """In a column, an item whose width comes from its height takes it from the height that flexing gave."""
        for item in items:
            child, sizing = item.node, item.sizing
            if child is None or child not in self.proportional:
                continue
            declared = self._declared_base(sizing) is not None
            if declared or (item.main != item.base if child.image is not None else self.basis is not None):
                room = self.plan.width - sizing.margin[0] - sizing.margin[2]
                item.cross = sizing.clamp_width(fit_width(child, sizing, room, item.main))

    def _declared_base(self, sizing: Sizing) -> int | None:
        """The flex base size, unless it comes from the content."""
        size, frame, basis = (
            (sizing.width, sizing.frame_x, self.plan.width) if self.row else (sizing.height, sizing.frame_y, self.basis)
        )
        if sizing.box.flex_basis is not None:
            size = border_box_size(sizing.box, sizing.box.flex_basis, basis, frame)
        return None if size is None else max(size, frame)

    def _text_item(self) -> FlexItem:
        """Text is an anonymous item, which shrinks no further than its content."""
        shaped, width = self.node.shaped, self.plan.width
        assert shaped is not None
        self.sizings[_TEXT.box] = _TEXT
        if self.row:
            return FlexItem(None, _TEXT, shaped.max_width, shaped.min_width, MAX_LENGTH, 0, 0)
        if self.wraps or not is_stretched(self.box, None, _TEXT.box):
            width = min(shaped.max_width, max(shaped.min_width, width))
        height = shaped.wrap(width).height
        return FlexItem(None, _TEXT, height, height, MAX_LENGTH, 0, width)

    def _break_lines(self, items: list[FlexItem]) -> list[list[FlexItem]]:
        room, gap = self.main_room, self.main_gap
        if not self.wraps or room is None:
            return [items]
        if not self.row and not self.plan.definite and self._length(items) <= room:
            return [items]  # an auto height holds them all, even if a negative margin is what makes the room
        lines, line, used = [], [items[0]], items[0].main + items[0].margins
        for item in items[1:]:
            outer = item.main + item.margins
            used += gap + outer
            if used > room:
                lines.append(line)
                line, used = [], outer
            line.append(item)
        return [*lines, line]

    def _length(self, line: list[FlexItem]) -> int:
        return sum([item.main + item.margins for item in line]) + self.main_gap * (len(line) - 1)

    def _thickness(self, line: list[FlexItem]) -> int:
        """The line's own cross size. In a row, this is where the items' heights are found."""
        if not self.row:
            return max(0, *[item.cross + item.sizing.margin[0] + item.sizing.margin[2] for item in line])
        thickness = 0
        for item in line:
            sizing = item.sizing
            height = sizing.height
            if item.node is None:
                assert self.node.shaped is not None
                height = self.node.shaped.wrap(item.main).height
            elif height is None:
                height = self.measure(item.node, sizing, item.main)
            item.cross = height = sizing.clamp_height(height)
            height += sizing.margin[1] + sizing.margin[3]
            if height > thickness:
                thickness = height
        return thickness

    def _place(self, lines: list[list[FlexItem]], thicknesses: list[int], main_size: int, cross_size: int) -> None:
        start, between = 0, 0.0
        if self.wraps:
            free = cross_size - sum(thicknesses) - self.cross_gap * (len(lines) - 1)
            if self.box.align_content in ("normal", "stretch") and free > 0:
                count = len(lines)
                thicknesses = [size + free * (i + 1) // count - free * i // count for i, size in enumerate(thicknesses)]
            else:
                start, between = distribute(
                    self.box.align_content, free, len(lines), self.box.flex_wrap == "wrap-reverse"
                )
        else:
            thicknesses = [cross_size]
        flip_x, flip_y = flipped_axes(self.node)
        self.flip_main, self.flip_cross = (flip_x, flip_y) if self.row else (flip_y, flip_x)
        for index, (line, thickness) in enumerate(zip(lines, thicknesses, strict=True)):
            edge = start + int(between * index)
            self._place_line(line, main_size, cross_size - edge - thickness if self.flip_cross else edge, thickness)
            start += thickness + self.cross_gap
        places = self.plan.places
        assert places is not None
        extent = LayoutRect((
            min([x - sizing.margin[0] for _, sizing, x, _, _, _, _ in places]),
            min([y - sizing.margin[1] for _, sizing, _, y, _, _, _ in places]),
            max([x + width + sizing.margin[2] for _, sizing, x, _, width, _, _ in places]),
            max([y + height + sizing.margin[3] for _, sizing, _, y, _, height, _ in places]),
        ))  # fmt: skip
        if self._has_negative_margin():
            # A negative margin takes back no more than its item's own size.
            inside_out = LayoutRect((
                min([x + width for _, _, x, _, width, _, _ in places]),
                min([y + height for _, _, _, y, _, height, _ in places]),
                max([x for _, _, x, _, _, _, _ in places]),
                max([y for _, _, _, y, _, _, _ in places]),
            ))  # fmt: skip
            extent = span(extent, inside_out)
        self.plan.extent = extent
        if places[0][0] is None:
            self.plan.text_size = places[0][4:6]

    def _place_line(self, line: list[FlexItem], main_size: int, line_edge: int, thickness: int) -> None:
        row, flip, places = self.row, self.flip_main, self.plan.places
        assert places is not None
        before, after = (0, 2) if row else (1, 3)
        if flip:
            before, after = after, before
        free, share, autos = main_size - self._length(line), 0, 0
        if free > 0:
            autos = sum(
                [(item.sizing.box.margin[before] is None) + (item.sizing.box.margin[after] is None) for item in line]
            )
        if autos:
            share, free = free // autos, 0
        at, between = distribute(self.box.justify_content, free, len(line), self.box.flex_direction.endswith("reverse"))
        last: tuple[Sizing, int, bool] | None = None
        for index, item in enumerate(line):
            sizing = item.sizing
            like = (sizing, item.cross, item.node is not None and item.node.image is not None)
            if like != last:  # neighbours are mostly alike
                last = like
                shift, cross, definite = self._align(item, thickness)
                lead = share if sizing.box.margin[before] is None else sizing.margin[before]
                trail = (share if sizing.box.margin[after] is None else sizing.margin[after]) + self.main_gap
            at += lead
            start = at + int(between * index) if between else at
            if flip:
                start = main_size - start - item.main
            at += item.main + trail
            if row:
                places.append((item.node, sizing, start, line_edge + shift, item.main, cross, definite))
            else:
                places.append((item.node, sizing, line_edge + shift, start, cross, item.main, definite))

    def _align(self, item: FlexItem, thickness: int) -> tuple[int, int, bool | None]:
        """The item's distance from the top or left of its line, its cross size, and whether its height is definite."""
        sizing, box = item.sizing, item.sizing.box
        near, far = (1, 3) if self.row else (0, 2)
        room, cross = thickness - sizing.margin[near] - sizing.margin[far], item.cross
        if stretches := is_stretched(self.box, item.node, sizing.box):
            cross = sizing.clamp_height(room) if self.row else sizing.clamp_width(room)
        free = room - cross
        if box.margin[near] is None or box.margin[far] is None:
            if free < 0:
                shift = free if not self.row and self.node.style.text.rtl else 0
            else:
                shift = 0 if box.margin[near] is not None else free if box.margin[far] is not None else free // 2
        else:
            shift = align(box.align_self or self.box.align_items, free, self.box.flex_wrap == "wrap-reverse")
            if self.flip_cross:
                shift = free - shift
        if self.row:
            return shift + sizing.margin[near], cross, stretches or sizing.height is not None
        return shift + sizing.margin[near], cross, True if self._declared_base(sizing) is not None else None

    def _has_negative_margin(self) -> bool:
        return any(min(sizing.margin) < 0 for sizing in self.sizings.values())

    def _indifferent_heights(self, line_count: int) -> tuple[int, int] | None:
        """The container heights that give this same plan. They spare a scroller's trials a new one."""
        box, sizings, content = self.box, self.sizings.values(), self.plan.content_height
        if any(isinstance(child.widths, HeightBound) or self.row for child in self.proportional):
            return None
        if has_percentage(box.row_gap) or any(
            sizing.follows_height or (not self.row and has_percentage(sizing.box.flex_basis)) for sizing in sizings
        ):
            return None
        auto_margins = any(sizing.box.margin[1] is None or sizing.box.margin[3] is None for sizing in sizings)
        if self.flip_cross if self.row else self.flip_main:
            below = above = False
        elif not self.row:
            if self.wraps and (line_count > 1 or self._has_negative_margin()):
                return None
            at_start = box.justify_content in _AT_START
            below = at_start and not self.wraps and not any(s.box.flex_shrink for s in sizings if s is not _TEXT)
            above = at_start and not auto_margins and not any(sizing.box.flex_grow for sizing in sizings)
        elif self.wraps:
            below, above = box.align_content in _AT_START, box.align_content in ("flex-start", "start")
        else:
            below = above = not auto_margins and all(
                (sizing.box.align_self or box.align_items) in _AT_START and not is_stretched(self.box, None, sizing.box)
                for sizing in sizings
            )
        low, high = 0 if below else content, FAR if above else content
        return (low, high) if self.plan.height is None or low <= self.plan.height <= high else None


def flipped_axes(node: Node) -> tuple[bool, bool]:
    """Whether the frame's content starts from its right, and from its bottom."""
    box = node.style.box
    main, cross = box.flex_direction.endswith("reverse"), box.flex_wrap == "wrap-reverse"
    across, down = (main, cross) if box.flex_direction.startswith("row") else (cross, main)
    return across != node.style.text.rtl, down
