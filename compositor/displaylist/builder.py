"""Keeping a display list in step with a tree: only what changed, and only near the viewport.

An update walks down from the viewport, by containing block, along the paths to the frames that may look different.
It leaves a path only where a frame's boxes have all moved, or where the cull rect has.
"""

from typing import TypeAlias

from compositor.displaylist.backgrounds import has_fixed_background
from compositor.displaylist.frame_spaces import SLACK, FrameSpaces, makes_spaces
from compositor.displaylist.paint_offset import PaintOffset
from compositor.displaylist.painter import PaintedFrame, Painter
from compositor.displaylist.retained import RetainedBoxes, RetainedFrame
from compositor.displaylist.spatial import Mapping, SpatialNode
from compositor.displaylist.stacking import TOP, Stacking, stacking_around, stacking_of
from compositor.displaylist.store import DisplayList
from compositor.frames.layout.offsets import position_of
from compositor.frames.node import Node
from compositor.frames.overflow.ink import boxes_near, placed_ink, reaches
from compositor.frames.tree import Tree
from compositor.geometry.rects import DeviceRect, contains, difference, inflated, intersection, overlaps
from compositor.geometry.rounded import Shape
from compositor.geometry.snapping import Grid
from compositor.support.phases import Timed, untimed
from compositor.support.stack import on_new_stack, runs_low

_Nodes: TypeAlias = dict[Node, None]  # a set that keeps its order, so that work is the same from run to run


def surface_rect(tree: Tree) -> DeviceRect:
    return DeviceRect((0, 0, max(1, tree.units.to_device(tree.size[0])), max(1, tree.units.to_device(tree.size[1]))))


class Builder:
    def __init__(self, tree: Tree, timed: Timed = untimed) -> None:
        self._tree, self._feed = tree, tree.subscribe()
        self._boxes_near = timed("ink", boxes_near)
        self._placed_ink = timed("ink", placed_ink)
        self._reaches = timed("ink", reaches)
        self._start()

    def _start(self) -> None:
        tree = self._tree
        self._surface, grid = surface_rect(tree), Grid(tree.units.per_device_px, tree.units.per_device_px)
        root = SpatialNode(tree.viewport, None, Mapping(0, 0, grid, Shape(self._surface)), (0, 0))
        root.cull_rect = inflated(self._surface, SLACK)
        self.display = DisplayList(root, tree.counters)
        self._painter = Painter(self.display)
        self._top = RetainedBoxes(tree.viewport, PaintOffset(root, grid, 0, 0), TOP)
        self._dirty: dict[Node, _Nodes] = {}  # for each containing block, its boxes that are on a path
        self._effect_changes, self._geometry_changes = tree.effect_changes, tree.geometry_changes
        # Built frames that can change when the tree marks only some ancestor
        self._following_scrolls: dict[Node, RetainedFrame] = {}  # sticky, or with a fixed background
        self._following_effects: dict[Node, RetainedFrame] = {}  # escaping, or transformed inside a turned frame

    def forget(self) -> None:
        """Start again from nothing at the next update."""
        self._feed.lost_track = True

    @property
    def is_current(self) -> bool:
        return self._tree.is_current and not self._feed.changed and not self._feed.lost_track

    def update(self) -> None:
        tree, feed = self._tree, self._feed
        tree.update_seen()
        if feed.lost_track or (tree.viewport in feed.changed and self._surface != surface_rect(tree)):
            self._start()
        elif not feed.changed:
            return
        changed, feed.changed, feed.lost_track = feed.changed, {}, True  # until this is through
        self.display.serial += 1
        if self._effect_changes != tree.effect_changes:
            self._effect_changes = tree.effect_changes
            changed |= dict.fromkeys(self._following_effects)
        if self._following_scrolls and self._geometry_changes != tree.geometry_changes:
            self._geometry_changes = tree.geometry_changes
            changed |= dict.fromkeys(self._following_scrolls)
        self._dirty = _paths_to(changed)
        self._visit_boxes(self._top, self._top.offset, TOP)
        self._painter.finish_update()
        self._dirty, feed.lost_track = {}, False

    # A frame's boxes

    def _visit_boxes(self, boxes: RetainedBoxes, offset: PaintOffset, stacking: Stacking) -> None:
        if runs_low(boxes.node.depth):
            return on_new_stack(self._visit_boxes, boxes, offset, stacking)
        arrangement = boxes.node.layout.arrangement
        if arrangement != boxes.arrangement or offset != boxes.offset or stacking is not boxes.stacking:
            boxes.arrangement, boxes.offset, boxes.stacking = arrangement, offset, stacking
            self._visit_all(boxes)
            return
        dirty = self._dirty.get(boxes.node, {})
        if offset.space.cull_rect != boxes.space_cull_rect:
            partly_culled = self._partly_culled(boxes)
            self._move_cull_rect(boxes, dirty | partly_culled)
            for box in partly_culled:
                self._visit_if_near(boxes, box, *position_of(box))
            dirty = {box: None for box in dirty if box not in partly_culled}
        for box in dirty:
            position, frame = position_of(box), boxes.frames.get(box)
            if frame is None or position != frame.position or not self._update_in_place(boxes, frame):
                self._visit_if_near(boxes, box, *position)

    def _visit_if_near(self, boxes: RetainedBoxes, box: Node, x: int, y: int) -> None:
        if self._reaches(box, x, y, boxes.cull_rect):
            self._visit(boxes, box, x, y)
        elif box in boxes.frames:
            self._drop(boxes, box)

    def _visit_all(self, boxes: RetainedBoxes) -> None:
        boxes.follow_cull_rect()
        near = self._boxes_near(boxes.node, boxes.cull_rect)
        if boxes.frames:
            staying = {box for box, _, _ in near}
            for box in [box for box in boxes.frames if box not in staying]:
                self._drop(boxes, box)
        for box, x, y in near:
            self._visit(boxes, box, x, y)

    def _partly_culled(self, boxes: RetainedBoxes) -> _Nodes:
        """Those that the cull rect cuts through. No other has more to show when that moves."""
        cut = {
            box: None
            for box in boxes.maybe_culled
            if box.style.box.position == "sticky"
            or not contains(boxes.cull_rect, self._placed_ink(box, *position_of(box)))
        }
        boxes.maybe_culled = {}  # a visit lists each again
        return cut

    def _move_cull_rect(self, boxes: RetainedBoxes, dirty: _Nodes) -> None:
        """It looks only at the strips that are lost and gained, and leaves the dirty boxes to the caller."""
        old = boxes.cull_rect
        boxes.follow_cull_rect()
        new = boxes.cull_rect
        for strip in difference(new, old):
            for box, x, y in self._boxes_near(boxes.node, strip):
                if box not in boxes.frames and box not in dirty:
                    self._visit(boxes, box, x, y)
        for strip in difference(old, new):
            # To reach from the strip into the new rect, a box must cross into its rim, unless the two rects lie apart.
            rim = intersection(inflated(strip, 1), new) if overlaps(old, new) else new
            staying = {box for box, _, _ in self._boxes_near(boxes.node, rim)}
            for box, _, _ in self._boxes_near(boxes.node, strip):
                if box in boxes.frames and box not in staying:
                    self._drop(boxes, box)

    # One frame

    def _update_in_place(self, container: RetainedBoxes, frame: RetainedFrame) -> bool:
        """Most dirty frames that have not moved need no visit. Returns False, having done nothing, if this one does.

        Either just its box is painted differently, or it is an animated layer that has taken a step, or it is only on
        the way to a change further down.
        """
        node, painted, boxes = frame.node, frame.painted, frame.boxes
        if painted is None or node in self._following_scrolls:
            return False
        if frame.spaces is not None and self._is_intact(frame, painted):
            painted.style = node.style
            may_be_culled = boxes is not None or painted.may_lack_lines()
            return frame.spaces.step(container.offset.moved(*frame.position), may_be_culled)
        if frame.effect_changes != self._effect_changes and (boxes or node in self._following_effects):
            return False  # something in it may have begun to blend, or an ancestor that it escapes from to fade
        if node not in self._dirty:
            return self._painter.swap_box(painted)
        if boxes is None or node.version != painted.version:
            return False
        if frame.spaces is not None and not frame.spaces.still_hold(container.offset.moved(*frame.position)):
            return False
        painted.fragment, container.maybe_culled[node] = node.fragment, None
        self._visit_boxes(boxes, boxes.offset, boxes.stacking)
        return True

    def _is_intact(self, frame: RetainedFrame, painted: PaintedFrame) -> bool:
        """Whether nothing but its own space can have changed."""
        node = frame.node
        return (
            node.version == painted.version
            and node.fragment is painted.fragment
            and node.generation == frame.generation
            and (frame.boxes is None or frame.boxes.arrangement == node.layout.arrangement)
            and node not in self._dirty
            and node not in self._following_effects
        )

    def _visit(self, container: RetainedBoxes, node: Node, x: int, y: int) -> None:
        frame = container.frames.get(node)
        if frame is None or frame.generation != node.generation:
            if frame is not None:
                self._drop(container, node)
            frame = container.frames[node] = RetainedFrame(node)
        frame.position, offset = (x, y), container.offset.moved(x, y)
        if frame.spaces is not None or makes_spaces(node.style):
            self._update_in_spaces(container, frame, offset)
        else:
            self._update(container, frame, offset, offset, None)
        is_special = frame.spaces is not None or node.style.decor.background_layers or node.parent is not container.node
        if is_special or node in self._following_scrolls:
            self._note_what_it_follows(container, frame)

    def _update_in_spaces(self, container: RetainedBoxes, frame: RetainedFrame, offset: PaintOffset) -> None:
        spaces = frame.spaces = frame.spaces or FrameSpaces(self.display, frame.node)
        if spaces.still_hold(offset):
            self._update(container, frame, spaces.outer, spaces.inner, None)
        elif spaces.enter(offset):
            self._update(container, frame, spaces.outer, spaces.inner, spaces.layer)
            spaces.leave()
        else:
            self._clear(frame)
            frame.spaces = FrameSpaces(self.display, frame.node)

    def _update(
        self,
        container: RetainedBoxes,
        frame: RetainedFrame,
        outer: PaintOffset,
        inner: PaintOffset,
        layer: SpatialNode | None,
    ) -> None:
        """Its stacking, its own chunks, and then its boxes."""
        node, inherited = frame.node, container.stacking
        if inherited is not frame.inherited or self._effect_changes != frame.effect_changes or layer is not frame.layer:
            frame.inherited, frame.effect_changes, frame.layer = inherited, self._effect_changes, layer
            stacking = stacking_of(node, stacking_around(node, container.node, inherited), layer)
            if frame.painted is None or stacking != frame.stacking:
                frame.stacking = stacking  # an equal one is not taken, since all else compares them by identity
        if frame.painted is None:
            frame.painted = self._painter.paint(node, outer, inner, frame.stacking)
        else:
            self._painter.update(frame.painted, outer, inner, frame.stacking)
        if frame.boxes is None and node.children:
            frame.boxes = RetainedBoxes(node, inner, frame.stacking)
        if frame.boxes is not None:
            self._visit_boxes(frame.boxes, inner, frame.stacking)
        if frame.boxes is not None or frame.painted.may_lack_lines():
            container.maybe_culled[node] = None

    def _note_what_it_follows(self, container: RetainedBoxes, frame: RetainedFrame) -> None:
        node = frame.node
        if node.style.box.position == "sticky" or (node.style.decor.background_layers and has_fixed_background(node)):
            self._following_scrolls[node] = frame
        else:
            self._following_scrolls.pop(node, None)
        is_nested_transform = node.style.effects.transform and container.offset.space.mapping.nesting.warps
        if node.parent is not container.node or is_nested_transform:
            self._following_effects[node] = frame

    def _drop(self, container: RetainedBoxes, node: Node) -> None:
        frame = container.frames.pop(node)
        container.maybe_culled.pop(node, None)
        self._clear(frame)
        self._stop_following(frame)

    def _clear(self, top: RetainedFrame) -> None:
        """Take all that it has out of the display list, each frame after its boxes."""
        frames, waiting = [], [top]
        while waiting:
            frames.append(frame := waiting.pop())
            if frame.boxes is not None:
                waiting += frame.boxes.frames.values()
        for frame in reversed(frames):
            if frame.painted is not None:
                self._painter.erase(frame.painted)
            if frame.spaces is not None:
                frame.spaces.remove()
            frame.boxes = frame.painted = frame.spaces = None
            if frame is not top:
                self._stop_following(frame)

    def _stop_following(self, frame: RetainedFrame) -> None:
        # It may already have been built anew, under another containing block.
        if self._following_scrolls.get(frame.node) is frame:
            del self._following_scrolls[frame.node]
        if self._following_effects.get(frame.node) is frame:
            del self._following_effects[frame.node]


def _paths_to(nodes: _Nodes) -> dict[Node, _Nodes]:
    paths: dict[Node, _Nodes] = {}
    for node in nodes:
        while (container := node.container) is not None:
            if container in paths:
                paths[container][node] = None
                break
            paths[container], node = {node: None}, container
    return paths
