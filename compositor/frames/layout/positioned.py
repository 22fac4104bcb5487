"""Absolute and fixed boxes. They are kept in runs as flex items are, though none depends on its neighbours."""

from typing import NamedTuple

from compositor.frames.layout.flexing import align
from compositor.frames.layout.flow import Flow, flow_of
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
from compositor.frames.layout.intrinsic import fit_width
from compositor.frames.layout.offsets import Located, find_in
from compositor.frames.layout.runs import Run
from compositor.frames.layout.sizing import Sizing, sizing_of
from compositor.frames.layout.state import REMEMBERED, LayoutNode, LayoutTree
from compositor.frames.styling.traits import OUT_OF_FLOW, has_percentage
from compositor.geometry.rects import Edges, LayoutRect, moved
from compositor.geometry.units import resolve

# What a place may depend on, as bits
_WIDTH, _HEIGHT = 1, 2
_DESCENDANTS = 4  # its static position is in some deeper frame, so it is found anew whenever the block is laid out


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
        height = sizing.height
        if height is None and down.spans and not replaced and box.align_self in (None, "normal", "stretch"):
            height = down.room
        definite, width = height is not None, sizing.width
        if width is None:
            width = across.room if across.spans and not replaced else fit_width(node, sizing, across.room, height)
        width = sizing.clamp_width(width)
        height = sizing.clamp_height(self._tree.measure(node, sizing, width) if height is None else height)

        depends_on = (
            _WIDTH * (not across.is_pinned or sizing.follows_width or (sizing.width is None and not replaced))
            | _HEIGHT * (not down.is_pinned or sizing.follows_height)
            | _DESCENDANTS * (any(is_static) and node.parent is not self._node)
        )
        x, y = across.start(width), down.start(height, box.align_self)
        return _Answer(block, depends_on, Place(sizing, x, y, width, height, definite))

    def _static_position(self, node: LayoutNode, axis: int) -> "_Anchor":
        """Where it would be as its parent's only flex item."""
        assert node.parent is not None
        parent, x, y = self._locate(node.parent)
        room, box = moved(content_box(parent), x - self.origin[0], y - self.origin[1]), parent.sizing.box
        if box.flex_direction.startswith("row") == (axis == 0):
            mode = "center" if box.justify_content in ("space-around", "space-evenly") else box.justify_content
            halves = align(mode, 2, box.flex_direction.endswith("reverse"))
        else:
            halves = align(node.style.box.align_self or box.align_items, 2, box.flex_wrap == "wrap-reverse")
        if flipped_axes(parent)[axis]:
            halves = 2 - halves
        return _anchor_in(room, axis, halves)

    def _locate(self, node: LayoutNode) -> Located:
        """The container or a descendant of it, from the container's border box."""
        if node not in self._located:
            self._located[node] = self._find(node)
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


class _Anchor(NamedTuple):
    point: int
    halves: int  # how many halves of the box lie before the point


def _anchor_in(room: LayoutRect, axis: int, halves: int) -> _Anchor:
    return _Anchor(room[axis] + (room[axis + 2] - room[axis]) * halves // 2, halves)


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
            point, self.halves = static
            reach = min(point - low, high - point)
            low, high = ((point, high), (point - reach, point + reach), (low, point))[self.halves]
        else:
            self.halves = 2 * (axis == 0 and block.flow.rtl if self.spans else near is None)
            if low > high:  # where the insets cross, the one that does not hold the box gives way
                low = high = high if self.halves else low
        self.low, self.high = low + self.margins[0], high - self.margins[1]
        self.room = self.high - self.low
        self.is_pinned = not (self.halves or self.spans or has_percentage(near))  # it starts there in any block

    def start(self, size: int, alignment: str | None = None) -> int:
        free, (auto_near, auto_far) = self.room - size, self.auto_margins
        if self.spans:
            if auto_near and auto_far and (free >= 0 or self.axis == 1):
                return self.low + int(free / 2)
            if auto_near != auto_far:
                return self.low + free * auto_near
            if alignment is not None and alignment != "normal":
                # An aligned box that overflows its insets is moved back into the containing block, if it can be.
                first, last = min(self.low, self.margins[0]), max(self.high, self.size - self.margins[1]) - size
                return max(first, min(last, self.low + align(alignment, free, False)))
        return self.low + int(free * self.halves / 2)
