"""Keeping a frame's spatial nodes up to date, and recording what that does to the pixels."""

from typing import NamedTuple

from compositor.displaylist.changes import Footprint, Scrolled, SpaceChange
from compositor.displaylist.mappings import NewSpace, clipped_space, fade_of, own_space
from compositor.displaylist.paint_offset import PaintOffset
from compositor.displaylist.resampling import MAX_SHEAR, Resampling
from compositor.displaylist.spatial import Mapping, Nesting, SpatialNode
from compositor.displaylist.store import DisplayList, is_small_sprite
from compositor.frames.node import Node
from compositor.frames.overflow.scrolling import scroll_shift
from compositor.frames.overflow.transforms import transform_of
from compositor.frames.styling.census import involves_backdrop
from compositor.geometry.rects import (
    NO_PIXELS,
    DeviceRect,
    contains,
    difference,
    inflated,
    intersection,
    is_empty,
    overlaps,
    union,
)
from compositor.geometry.rounded import Shape
from compositor.geometry.units import nearest
from compositor.style.computed import Style

# Snapping puts pixels a little outside a frame's ink, and a shear magnifies that. Building this much more than
# is in view makes sure that no pixel depends on which frames happen to be built.
SLACK = 3 * MAX_SHEAR
_LOOKAHEAD = 96  # pixels built ahead of a scroller, so that most scrolls build nothing
_MOVING_LOOKAHEAD = 192  # and once it has gone past those, since frames cost less to build many at a time
_UNSCROLLED = (0, 0)
_PLACEMENT = Mapping._fields.index("nesting")  # the fields before this say where the pixels of a space go


def makes_spaces(style: Style) -> bool:
    return not style.box.overflow_x == style.box.overflow_y == "visible" or _has_own_space(style)


def _has_own_space(style: Style) -> bool:
    effects = style.effects
    return bool(effects.transform or effects.filters) or effects.will_change.opacity or style.box.position == "sticky"


class _ClipBasis(NamedTuple):
    """All that the space of a frame that only clips, on both axes, depends on."""

    version: int
    offset: PaintOffset
    cull_rect: DeviceRect  # these two are of the space around it
    nesting: Nesting


class _Steady(NamedTuple):
    """What serves for each step of a transform animation, while the frame has this offset and nesting."""

    resampling: Resampling
    offset: PaintOffset
    nesting: Nesting


class _Exposure(NamedTuple):
    """A space whose old pixels have been damaged, and whose new ones will be once its contents are up to date."""

    space: SpatialNode
    reason: str
    parts: list[DeviceRect] | None  # of its parent; None is all


class FrameSpaces:
    """A transformed, filtered, fading or sticky frame has a space of its own, and in that one for what it clips.

    Each visit must `enter` them before it updates their contents, and `leave` them after.
    """

    __slots__ = ("_basis", "_display", "_exposures", "_node", "_retired", "_steady", "clipped", "inner", "outer", "own")

    outer: PaintOffset  # of the frame's box, once entered
    inner: PaintOffset  # of its contents

    def __init__(self, display: DisplayList, node: Node) -> None:
        self._display, self._node = display, node
        self.own: SpatialNode | None = None
        self.clipped: SpatialNode | None = None
        self._basis: _ClipBasis | None = None
        self._steady: _Steady | None = None
        self._retired: list[SpatialNode] = []  # from the outside in; their contents have yet to leave
        self._exposures: list[_Exposure] = []

    @property
    def layer(self) -> SpatialNode | None:
        return self.own if self.own is not None and self.own.mapping.layer is not None else None

    def still_hold(self, offset: PaintOffset) -> bool:
        """Whether a visit need neither enter nor leave them, as on the way to a change further down."""
        return self._basis == (self._node.version, offset, offset.space.cull_rect, offset.space.mapping.nesting)

    def step(self, offset: PaintOffset, may_be_culled: bool) -> bool:
        """For a frame whose items and boxes stand: if it is an animated layer that has only moved or faded, move that.

        Returns whether it did. If not, the frame needs a visit.
        """
        space, display = self.own, self._display
        if space is None or (mapping := self._stepped_mapping(space, offset)) is None:
            return False
        if may_be_culled:
            trial = SpatialNode(self._node, None, mapping, _UNSCROLLED)
            if _cull_rect(trial, offset.space.cull_rect, space.cull_rect) != space.cull_rect:
                return False
        old = space.mapping
        if mapping == old:
            return True
        contents = display.indexes[space].bounds()
        if is_small_sprite(space, contents) and old.fade == mapping.fade != 0:
            before = space.bounds
            display.move_space(space, mapping, _UNSCROLLED)
            after = space.to_parent(contents)
            display.index_space(space, after)
            if not display.changes.everything and display.shows(space):
                parts: Footprint = (
                    [(union(before, after), None)] if overlaps(before, after) else [(before, None), (after, None)]
                )
                display.changes.spaces.append(SpaceChange(space, parts, "transform"))
        else:
            self._place(space, offset.space, NewSpace(mapping, self.outer.x, self.outer.y), _UNSCROLLED)
            self.leave()
        return True

    def enter(self, offset: PaintOffset) -> bool:
        """Returns False, and changes nothing, if the frame cannot be seen."""
        node, box = self._node, self._node.style.box
        outer, old_spaces, own, clipped = offset, (self.own, self.clipped), None, None
        self._steady = None
        if _has_own_space(node.style):
            if (new := own_space(node, offset.space.mapping, offset.x, offset.y)) is None:
                return False
            outer = self._place(self.own, offset.space, new, _UNSCROLLED)
            own = outer.space
            if new.resampling is not None:
                self._steady = _Steady(new.resampling, offset, offset.space.mapping.nesting)
        inner = outer
        has_contents = node.fragment.has_boxes or node.lines or node.image
        if has_contents and not box.overflow_x == box.overflow_y == "visible":
            scrolled_x, scrolled_y = scroll_shift(node)
            scroll = nearest(scrolled_x / outer.grid.x), nearest(scrolled_y / outer.grid.y)
            new = clipped_space(node, outer.space.mapping, outer.x, outer.y)
            inner = self._place(self.clipped, outer.space, new, scroll)
            clipped = inner.space
        self.own, self.clipped, self.outer, self.inner = own, clipped, outer, inner
        self._retired = [space for space in old_spaces if space is not None and space not in (own, clipped)]
        self._basis = None
        if own is None and clipped is not None and self._clips_both_axes():
            self._basis = _ClipBasis(node.version, offset, offset.space.cull_rect, offset.space.mapping.nesting)
        return True

    def leave(self) -> None:
        while self._retired:
            self._display.remove_space(self._retired.pop())
        for space in (self.clipped, self.own):
            if space is not None:
                self._display.index_space(space, self._bounds(space))
        while self._exposures:
            self._damage(self._exposures.pop(0))

    def remove(self) -> None:
        for space in (self.clipped, self.own):
            if space is not None:
                self._display.remove_space(space)

    def _stepped_mapping(self, space: SpatialNode, offset: PaintOffset) -> Mapping | None:
        """None unless it is an animated layer, before and after, in which the frame keeps its place."""
        node, steady, around = self._node, self._steady, offset.space.mapping
        if steady is not None and steady.offset == offset and steady.nesting == around.nesting:
            if involves_backdrop(node):
                return None
            return steady.resampling.mapping(transform_of(node.style.effects, node.fragment), fade_of(node))
        if steady is not None or space.parent is not offset.space or not space.mapping.is_animated_layer:
            return None
        new = own_space(node, around, offset.x, offset.y)
        if new is None or new.resampling is not None or not new.mapping.is_animated_layer:
            return None
        return new.mapping if PaintOffset(space, new.mapping.grid, new.x, new.y) == self.outer else None

    def _place(
        self, space: SpatialNode | None, parent: SpatialNode, new: NewSpace, scroll: tuple[int, int]
    ) -> PaintOffset:
        """Returns the frame's offset in that space, or in a new one if that has the wrong parent."""
        if space is None or space.parent is not parent:
            space = SpatialNode(self._node, parent, new.mapping, scroll)
            self._display.add_space(space)
        elif new.mapping != space.mapping or scroll != space.scroll:
            if not self._display.changes.everything:
                self._record_change(space, new.mapping, scroll)
            self._display.move_space(space, new.mapping, scroll)
        space.cull_rect = _cull_rect(space, parent.cull_rect, space.cull_rect)
        return PaintOffset(space, new.mapping.grid, new.x, new.y)

    def _clips_both_axes(self) -> bool:
        box = self._node.style.box
        return "visible" not in (box.overflow_x, box.overflow_y)

    def _bounds(self, space: SpatialNode) -> DeviceRect:
        clip, index = space.mapping.clip, self._display.indexes[space]
        if clip is not None and self._clips_both_axes():
            return clip.rect  # which no scroll changes
        return space.to_parent(index.bounds()) if len(index) else NO_PIXELS

    def _record_change(self, space: SpatialNode, new: Mapping, scroll: tuple[int, int]) -> None:
        old, (old_x, old_y), (x, y) = space.mapping, space.scroll, scroll
        if new.fade == 0 == old.fade:
            return
        if new[:_PLACEMENT] == old[:_PLACEMENT]:
            if new.fade == 0:  # nothing that changes inside it will now be marked
                self._damage(_Exposure(space, "effects", None))
            elif new.fade != old.fade:
                self._exposures.append(_Exposure(space, "effects", None))
            if scroll != space.scroll:
                self._display.changes.scrolls.append(Scrolled(space, old_x - x, old_y - y))
            return
        reason, parts = "moved", None
        if old.clip and new.clip and scroll == space.scroll and new._replace(clip=old.clip) == old:
            reason, parts = "clip", _where_clips_differ(old.clip, new.clip)
        elif (old.layer.filters if old.layer else ()) != (new.layer.filters if new.layer else ()):
            reason = "effects"
        elif self._node.style.effects.transform and new.clip is None:
            reason = "transform"
        exposure = _Exposure(space, reason, parts)
        self._damage(exposure)
        self._exposures.append(exposure)

    def _damage(self, exposure: _Exposure) -> None:
        space, reason, parts = exposure
        painted = self._display.footprint(space, clipped=parts is None)
        if parts is not None:
            painted = [(intersection(part, rect), chunk) for part in parts for rect, chunk in painted]
        self._display.changes.spaces.append(SpaceChange(space, painted, reason))


def _cull_rect(space: SpatialNode, outside: DeviceRect, old: DeviceRect) -> DeviceRect:
    """The old one, for as long as that holds all that is needed and not too much more."""
    clip = space.mapping.clip
    needed = outside if clip is None else intersection(outside, inflated(clip.rect, SLACK))
    needed = NO_PIXELS if is_empty(needed) else space.from_parent(needed, clipped=False)
    if space.mapping.layer is not None and not is_empty(needed):
        needed = inflated(needed, SLACK)
    if contains(old, needed) and contains(inflated(needed, 2 * _MOVING_LOOKAHEAD), old):
        return old
    return needed if is_empty(needed) else inflated(needed, _LOOKAHEAD if is_empty(old) else _MOVING_LOOKAHEAD)


def _where_clips_differ(old: Shape, new: Shape) -> list[DeviceRect]:
    corners = {*old.corners(), *new.corners()} if old.radii != new.radii else {*old.corners()} ^ {*new.corners()}
    return [*difference(old.rect, new.rect), *difference(new.rect, old.rect), *sorted(corners)]
