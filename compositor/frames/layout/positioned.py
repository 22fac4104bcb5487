"""Absolute and fixed boxes. They are kept in runs as flex items are, though none depends on its neighbours."""

from typing import NamedTuple

from compositor.frames.layout.flexing import align
from compositor.frames.layout.flow import Flow, flow_of, in_container_terms
from compositor.frames.layout.fragments import (
    Band,
    ContentBox,
    Fragment,
    Place,
    PlacedBand,
    client_box,
    content_box,
    flipped_axes,
)
from compositor.frames.layout.heights import used_height
from compositor.frames.layout.intrinsic import fit_width, with_content_widths
from compositor.frames.layout.offsets import Located, find_in
from compositor.frames.layout.ratios import fills_room, outgrows_ratio, width_within_height_limits
from compositor.frames.layout.runs import Run
from compositor.frames.layout.sizing import Sizing, sizing_of, with_ratio_as_basis
from compositor.frames.layout.state import REMEMBERED, LayoutNode, LayoutTree
from compositor.frames.styling.traits import OUT_OF_FLOW, has_percentage
from compositor.geometry.rects import Edges, moved
from compositor.geometry.units import resolve
from compositor.support.stack import on_new_stack, runs_low

# What a place may depend on, as bits
_WIDTH, _HEIGHT = 1, 2
_DESCENDANTS = 4  # its static position is in some deeper frame, so it is found anew whenever the block is laid out

_FALLBACKS = {"baseline": "start", "last baseline": "end"}  # for a box that has no neighbours to share a baseline with


class _Block(NamedTuple):
    """A containing block. Places count from its top left."""

    width: int
    height: int
    flow: Flow  # this and the padding decide the static position of a child
    padding: Edges


class _Answer(NamedTuple):
    """For a box, or for a run of them."""

    block: _Block
    depends_on: int
    found: Place | Band


def place_positioned(tree: LayoutTree, node: LayoutNode, fragment: Fragment, root: Run) -> PlacedBand:
    """The fragment's in-flow boxes must be laid out already."""
    placer = _Placer(tree, node, fragment)
    band = placer.run_answer(root).found
    assert isinstance(band, Band)
    return PlacedBand(root, band, *placer.origin)


class _Placer:
    def __init__(self, tree: LayoutTree, node: LayoutNode, fragment: Fragment) -> None:
        self._tree, self._node, self._fragment = tree, node, fragment
        left, top, right, bottom = client_box(fragment)
        self.origin = left, top
        self._block = _Block(right - left, bottom - top, flow_of(node), fragment.sizing.padding)
        self._located: dict[LayoutNode, Located] = {node: Located(fragment, 0, 0)}

    def run_answer(self, run: Run) -> _Answer:
        if (answer := self._among(run.answers)) is not None:
            return answer
        basis = ContentBox(self._block.width, self._block.height, self._fragment.rtl)
        answers = [self.run_answer(inner) for inner in run.runs] or [self._box_answer(box) for box in run.boxes]
        places, parts, depends_on = [], [], 0
        for index, each in enumerate(answers):
            depends_on |= each.depends_on
            if isinstance(each.found, Band):
                parts.append(PlacedBand(run.runs[index], each.found, 0, 0))
            else:
                places.append(each.found)
        answer = _Answer(self._block, depends_on, Band(basis, run.boxes[:], places, parts))
        run.answers = _with(run.answers, answer)
        return answer

    def _box_answer(self, box: LayoutNode) -> _Answer:
        if (answer := self._among(box.layout.items)) is None:
            answer = self._place(box)
            box.layout.items = _with(box.layout.items, answer)
        return answer

    def _among(self, answers: tuple[_Answer, ...]) -> _Answer | None:
        width, height, flow, padding = self._block
        for answer in answers:
            known, depends_on, _ = answer
            if (
                (known.width == width or not depends_on & _WIDTH)
                and (known.height == height or not depends_on & _HEIGHT)
                and (known.flow, known.padding) == (flow, padding)
            ):
                return answer
        return None

    def _place(self, node: LayoutNode) -> _Answer:
        box, inset, block = node.style.box, node.style.inset, self._block
        sizing, replaced = sizing_of(box, block.width, block.height), node.image is not None
        is_static = [inset[axis] is None and inset[axis + 2] is None for axis in (0, 1)]
        across, down = (
            _Axis(node, sizing, block, axis, self._static_position(node, axis) if is_static[axis] else None)
            for axis in (0, 1)
        )
        sizing, width, height, definite = self._size(node, sizing, across, down)
        follows_room = box.width is None and (not replaced or fills_room(node))
        depends_on = (
            _WIDTH * (not across.is_pinned or sizing.follows_width or follows_room)
            | _HEIGHT * (not down.is_pinned or sizing.follows_height)
            | _DESCENDANTS * (any(is_static) and node.parent is not self._node)
        )
        x, y = across.start(width), down.start(height, box.align_self)
        return _Answer(block, depends_on, Place(sizing, x, y, width, height, definite))

    def _size(self, node: LayoutNode, sizing: Sizing, across: "_Axis", down: "_Axis") -> tuple[Sizing, int, int, bool]:
        """Its sizing, its width and height, and whether that is definite."""
        box, height, replaced = sizing.box, sizing.height, node.image is not None
        has_ratio, fills_width = box.aspect_ratio is not None, box.width is None and across.spans and not replaced
        fills_height = height is None and not isinstance(box.height, str) and down.spans and not replaced
        fills_height &= box.align_self in (None, "normal", "stretch")
        # With a ratio, the width comes first and the height follows it, unless that is expressly stretched.
        follows_width = has_ratio and box.align_self != "stretch"
        if fills_height and not (follows_width and fills_width):
            height = down.room
        sizing = with_content_widths(node, sizing, across.room, height)
        if sizing.width is not None:
            width = sizing.width
        elif not fills_width or (has_ratio and height is not None):
            width = fit_width(node, sizing, across.room, height)
        else:
            width = width_within_height_limits(node, sizing, across.room) if has_ratio else across.room
        width, definite = sizing.clamp_width(width), height is not None or has_ratio
        if follows_width:
            sizing, height = with_ratio_as_basis(sizing) if outgrows_ratio(node, sizing) else sizing, sizing.height
        return sizing, width, used_height(self._tree, node, sizing, width, height), definite

    def _static_position(self, node: LayoutNode, axis: int) -> "_Anchor":
        """Where it would be as its parent's only flex item."""
        assert node.parent is not None
        parent, x, y = self._locate(node.parent)
        room, flow = moved(content_box(parent), x - self.origin[0], y - self.origin[1]), flow_of(node.parent)
        if flow.is_row == (axis == 0):
            mode = "center" if flow.justify_content in ("space-around", "space-evenly") else flow.justify_content
            halves, is_safe = align(mode, 2, flow.reverses_items), False
        else:
            mode = flow.alignment(node.style.box, node.style.text.rtl)
            halves, is_safe = align(_FALLBACKS.get(mode, mode), 2, flow.reverses_lines), mode.startswith("safe")
        if flipped_axes(parent)[axis]:
            halves = 2 - halves
        low, high = room[axis], room[axis + 2]
        safety = _Safety(low, high, axis == 0 and flow.rtl) if is_safe else None
        return _Anchor(low + (high - low) * halves // 2, halves, safety)

    def _locate(self, node: LayoutNode) -> Located:
        """The container or a descendant of it, from the container's border box."""
        if node not in self._located:
            self._located[node] = on_new_stack(self._find, node) if runs_low(node.depth) else self._find(node)
        return self._located[node]

    def _find(self, node: LayoutNode) -> Located:
        if node.container is self._node and node.style.box.position in OUT_OF_FLOW:
            place = self._box_answer(node).found
            assert isinstance(place, Place)
            fragment = self._tree.lay_out(node, place.sizing, place.width, place.height, place.definite)
            return Located(fragment, self.origin[0] + place.x, self.origin[1] + place.y)
        assert node.container is not None
        outer, outer_x, outer_y = self._locate(node.container)
        fragment, x, y = find_in(outer, node)
        return Located(fragment, outer_x + x, outer_y + y)


def _with(answers: tuple[_Answer, ...], answer: _Answer) -> tuple[_Answer, ...]:
    return () if answer.depends_on & _DESCENDANTS else (*answers[1 - REMEMBERED :], answer)


class _Safety(NamedTuple):
    """A box that does not fit between these overflows past the end alone."""

    low: int
    high: int
    starts_high: bool


class _Anchor(NamedTuple):
    point: int
    halves: int  # how many halves of the box lie before the point
    safety: _Safety | None


class _Axis:
    """The room between an absolute box's two insets, inside its margins."""

    def __init__(self, node: LayoutNode, sizing: Sizing, block: _Block, axis: int, static: _Anchor | None) -> None:
        self.axis, self.size = axis, block.height if axis else block.width
        self.margins = sizing.margin[axis], sizing.margin[axis + 2]
        self.auto_margins = sizing.box.margin[axis] is None, sizing.box.margin[axis + 2] is None
        near, far = node.style.inset[axis], node.style.inset[axis + 2]
        self.spans = near is not None and far is not None
        low, high = resolve(near or 0, self.size), self.size - resolve(far or 0, self.size)
        # `halves` is how many halves of the free space go before the box.
        if static is not None:
            point, self.halves, _ = static
            reach = min(point - low, high - point)
            low, high = ((point, high), (point - reach, point + reach), (low, point))[self.halves]
        else:
            self.halves = 2 * (axis == 0 and block.flow.rtl if self.spans else near is None)
            if low > high:  # where the insets cross, the one that does not hold the box gives way
                low = high = high if self.halves else low
        self.low, self.high = low + self.margins[0], high - self.margins[1]
        self.safety = None if static is None else static.safety
        self.room = self.high - self.low
        # It starts there in any block.
        self.is_pinned = not (self.halves or self.spans or self.safety or has_percentage(near))

    def start(self, size: int, alignment: str | None = None) -> int:
        free, (auto_near, auto_far) = self.room - size, self.auto_margins
        if self.safety is not None:
            low, high = self.safety.low + self.margins[0], self.safety.high - self.margins[1]
            if size > high - low:
                return high - size if self.safety.starts_high else low
        if self.spans:
            if auto_near and auto_far and (free >= 0 or self.axis == 1):
                return self.low + int(free / 2)
            if auto_near != auto_far:
                return self.low + free * auto_near
            if alignment is not None and alignment != "normal":
                alignment = in_container_terms(_FALLBACKS.get(alignment, alignment), False)
                if "safe" in alignment:
                    return self.low + align(alignment, free, False)
                # An aligned box that overflows its insets is moved back into the containing block, if it can be.
                first, last = min(self.low, self.margins[0]), max(self.high, self.size - self.margins[1]) - size
                return max(first, min(last, self.low + align(alignment, free, False)))
        return self.low + int(free * self.halves / 2)
