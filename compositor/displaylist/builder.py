"""Keeping a display list in step with a tree: only what changed, and only near the viewport."""

from compositor.displaylist.mappings import clip_mapping, own_mapping
from compositor.displaylist.retained import Retained, Spot, has_fixed_background
from compositor.displaylist.space_upkeep import SLACK, SpaceUpkeep
from compositor.displaylist.spaces import Mapping, Space
from compositor.displaylist.stacking import Stacking, stacking_of
from compositor.displaylist.store import DisplayList
from compositor.displaylist.text_items import lines_near
from compositor.frames.layout.offsets import position_of
from compositor.frames.node import Node
from compositor.frames.overflow.ink import boxes_near, placed_ink, reaches
from compositor.frames.overflow.scrolling import scroll_shift
from compositor.frames.tree import Tree
from compositor.geometry.rects import (
    NO_UNITS,
    DeviceRect,
    LayoutRect,
    contains,
    inflated,
    is_empty,
)
from compositor.geometry.rounded import Shape
from compositor.geometry.snapping import Grid
from compositor.geometry.transform import enclosing
from compositor.geometry.units import nearest
from compositor.support.phases import Timed, untimed


def surface_rect(tree: Tree) -> DeviceRect:
    return DeviceRect((0, 0, max(1, tree.units.to_device(tree.size[0])), max(1, tree.units.to_device(tree.size[1]))))


class Builder:
    def __init__(self, tree: Tree, timed: Timed = untimed) -> None:
        self._tree = tree
        self._observer = tree.subscribe()
        self._boxes_near = timed("ink", boxes_near)
        self._placed_ink = timed("ink", placed_ink)
        self._reaches = timed("ink", reaches)
        self._start()

    def forget(self) -> None:
        """Start again from nothing at the next update."""
        self._observer.lost_track = True

    @property
    def is_current(self) -> bool:
        return self._tree.is_current and not self._observer.changed and not self._observer.lost_track

    def update(self) -> None:
        tree, observer = self._tree, self._observer
        tree.update()
        if observer.lost_track or self.display.root.mapping.clip != Shape(surface_rect(tree)):
            self._start()
        elif not observer.changed:
            return
        changed, observer.changed, observer.lost_track = observer.changed, {}, True  # until this is through
        self.display.serial += 1
        self._paths = self._plan_visits(changed)
        root = self.display.root
        self._visit_boxes(self._top, (root, root.mapping.grid, 0, 0))
        observer.lost_track = False

    def _start(self) -> None:
        tree = self._tree
        pixel, surface = tree.units.per_device_px, surface_rect(tree)
        root = Space(tree.viewport, None, Mapping(0, 0, Grid(pixel, pixel), Shape(surface)))
        root.window = inflated(surface, SLACK)
        self.display = DisplayList(root, tree.counters)
        self._top = Retained(tree.viewport)
        self._restless: dict[Node, Retained] = {}  # sticky, or with a fixed background: they follow any scroll
        self._escaping: dict[Node, Retained] = {}
        self._effect_changes = tree.effect_changes
        self._restacks = 0

    def _plan_visits(self, changed: dict[Node, None]) -> dict[Node, dict[Node, None]]:
        """Find the paths, by containing block, from the top down to each frame that may look different."""
        tree = self._tree
        restacked = self._effect_changes != tree.effect_changes
        self._effect_changes = tree.effect_changes
        if restacked:
            self._restacks += 1
            changed.update(dict.fromkeys(self._escaping))  # their ancestors need not be their containing blocks
        changed.update(dict.fromkeys(self._restless))
        paths: dict[Node, dict[Node, None]] = {}
        for node in changed:
            while (container := node.container) is not None:
                if container in paths:
                    paths[container][node] = None
                    break
                paths[container], node = {node: None}, container
        return paths

    def _visit(self, kept: Retained, spot: Spot, above: Retained, window: LayoutRect, at: tuple[int, int]) -> None:
        node, display = kept.node, self.display
        style, (space, grid, x, y) = node.style, spot
        x, y = x + at[0], y + at[1]
        last, surroundings = kept.surroundings, (above.stacking, style.effects, self._restacks)
        is_settled = (
            last is not None and last[0] is surroundings[0] and last[1] is style.effects and last[2] == self._restacks
        )
        passage = node.version, space, grid, x, y, space.window
        if is_settled and kept.passage == passage and kept.inner_spot is not None:
            kept.is_whole = False
            self._visit_boxes(kept, kept.inner_spot)  # the change is further down
            return
        own = inner = None
        sticky = style.box.position == "sticky"
        has_own_space = sticky or style.effects.transform or style.effects.filters
        clips = style.box.overflow_x != "visible" or style.box.overflow_y != "visible"
        upkeep = SpaceUpkeep(display, node) if has_own_space or clips or kept.own or kept.inner else None
        if upkeep and has_own_space:
            if (placed := own_mapping(node, space.mapping, x, y)) is None:
                self._drop(kept)
                kept.reset()
                return
            mapping, x, y = placed
            space = own = upkeep.enter(kept.own, space, mapping, (0, 0))
            grid = mapping.grid
        outer_spot = inner_spot = (space, grid, x, y)
        if upkeep and clips and (node.fragment.has_boxes or node.fragment.lines or node.image):
            mapping, x, y = clip_mapping(node, space.mapping, x, y)
            scrolled_x, scrolled_y = scroll_shift(node)
            inner = upkeep.enter(
                kept.inner, space, mapping, (nearest(scrolled_x / grid.x), nearest(scrolled_y / grid.y))
            )
            inner_spot = (inner, grid, x, y)

        stacking, kept.surroundings = kept.stacking, surroundings
        if not is_settled or own is not None:
            stacking = self._stacking(node, above, own if own is not None and own.mapping.layer is not None else None)
            stacking = kept.stacking if stacking == kept.stacking else stacking
        lines = None if node.fragment.lines is None else lines_near(node, grid, y, inner_spot[0].window)
        fixed_background = bool(style.decor.background_layers) and has_fixed_background(node)
        if (
            node.version != kept.version
            or (outer_spot, inner_spot, lines, stacking)
            != (kept.outer_spot, kept.inner_spot, kept.lines, kept.stacking)
            or fixed_background
        ):
            reason = _reason(kept, outer_spot, stacking)
            kept.version, kept.size, kept.lines = node.version, (node.fragment.width, node.fragment.height), lines
            kept.outer_spot, kept.inner_spot, kept.stacking = outer_spot, inner_spot, stacking
            kept.build(display, reason)
        if sticky or fixed_background:
            self._restless[node] = kept
        elif self._restless:
            self._restless.pop(node, None)

        if node.parent is not above.node:
            self._escaping[node] = kept
        if node.fragment.has_boxes or kept.children:
            self._visit_boxes(kept, inner_spot)
        is_plain = not node.fragment.has_boxes and (node.fragment.lines is None or node.fragment.lines.line_count == 1)
        kept.is_whole = is_plain or (not sticky and contains(window, self._placed_ink(node, *at)))
        is_rigid = (
            own is None
            and not fixed_background
            and (not clips or "visible" not in (style.box.overflow_x, style.box.overflow_y))
        )
        kept.passage = passage if is_rigid and node.fragment.has_boxes else None
        if upkeep:
            upkeep.leave(old=(kept.inner, kept.own), new=(inner, own))
            kept.own, kept.inner = own, inner

    def _stacking(self, node: Node, above: Retained, layer: Space | None) -> Stacking:
        stacking = above.stacking
        if node.parent is not above.node:
            between, ancestor = [], node.parent
            while ancestor is not None and ancestor is not above.node:
                between.append(ancestor)
                ancestor = ancestor.parent
            for ancestor in reversed(between):
                stacking = stacking_of(ancestor, stacking, None)
        return stacking_of(node, stacking, layer)

    def _visit_boxes(self, kept: Retained, spot: Spot) -> None:
        node, children, (space, grid, x, y) = kept.node, kept.children, spot
        arranged = node.layout.arrangement, spot, kept.stacking
        marked = self._paths.get(node, {})
        window = kept.local_window
        if arranged != kept.arranged or space.window != kept.window:
            left, top, right, bottom = space.window
            edges = left * grid.x - x, top * grid.y - y, right * grid.x - x, bottom * grid.y - y
            window = kept.local_window = NO_UNITS if is_empty(space.window) else LayoutRect(enclosing(edges))
            near = {box: (x, y) for box, x, y in self._boxes_near(node, window)}
            gone = [box for box in children if box not in near]
            if arranged == kept.arranged:
                visits = [
                    box for box in near if (child := children.get(box)) is None or not child.is_whole or box in marked
                ]
            else:
                visits = list(near)
            kept.arranged, kept.window = arranged, space.window
        else:
            gone, visits, near = [], [], {box: position_of(box) for box in marked}
            for box in marked:
                if self._reaches(box, *near[box], window):
                    visits.append(box)
                elif box in children:
                    gone.append(box)
        for box in gone:
            self._drop(children.pop(box))
        for box in visits:
            child = children.get(box)
            if child is None or child.generation != box.generation:
                if child is not None:
                    self._drop(child)
                child = children[box] = Retained(box)
            self._visit(child, spot, kept, window, near[box])

    def _drop(self, kept: Retained) -> None:
        for child in kept.children.values():
            self._drop(child)
        for entry in kept.entries.values():
            self.display.remove(entry, "removed")
        for space in (kept.own, kept.inner):
            if space is not None and space.parent is not None:
                space.parent.index.remove(space)
        if self._escaping.get(kept.node) is kept:
            del self._escaping[kept.node]
        if self._restless.get(kept.node) is kept:
            del self._restless[kept.node]


def _reason(kept: Retained, spot: Spot, stacking: Stacking) -> str | None:
    """Why all of a frame's items change at once, if they do."""
    if kept.outer_spot is None:
        return "added"
    if stacking != kept.stacking:
        return "restacked" if stacking.prefix != kept.stacking.prefix else "effects"
    if spot != kept.outer_spot:
        return "moved"
    return "resized" if kept.size != (kept.node.fragment.width, kept.node.fragment.height) else None
