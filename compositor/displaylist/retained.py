"""What the display list keeps of one frame, and the making of that frame's entries."""

from __future__ import annotations

from compositor.displaylist.backgrounds import image_item
from compositor.displaylist.box_items import backdrop_items, box_items, outline_items
from compositor.displaylist.entries import Entry
from compositor.displaylist.items import Items
from compositor.displaylist.site import Site
from compositor.displaylist.spaces import Space
from compositor.displaylist.stacking import BACKDROP, BOX, CARET, CONTENT, OUTLINE, Key, Stacking
from compositor.displaylist.store import DisplayList
from compositor.displaylist.text_items import TextItems, caret_items
from compositor.frames.node import Node
from compositor.geometry.rects import NO_UNITS, DeviceRect, moved
from compositor.geometry.rounded import Shape
from compositor.geometry.snapping import Grid
from compositor.geometry.units import nearest
from compositor.style.computed import EffectStyle

# A space, its grid, and the corner of a frame's border box in it, in app units
Spot = tuple[Space, Grid, float, float]
_Parts = dict[Key, tuple[Space, Items, Shape | None]]


class Retained:
    __slots__ = (
        "arranged",
        "children",
        "entries",
        "generation",
        "inner",
        "inner_spot",
        "is_whole",
        "lines",
        "local_window",
        "node",
        "outer_spot",
        "own",
        "passage",
        "size",
        "stacking",
        "surroundings",
        "text",
        "version",
        "window",
    )  # fmt: skip

    def __init__(self, node: Node) -> None:
        self.node, self.generation = node, node.generation
        self.reset()

    def reset(self) -> None:
        self.entries: dict[Key, Entry] = {}
        self.children: dict[Node, Retained] = {}  # those of its boxes that are near the viewport
        self.text: TextItems | None = None
        self.own: Space | None = None
        self.inner: Space | None = None
        self.is_whole = False  # nothing in it was left out for being far away

        # What its entries and children were last made from
        self.version = -1
        self.size = (0, 0)
        self.outer_spot: Spot | None = None
        self.inner_spot: Spot | None = None
        self.lines: range | None = None
        self.stacking = Stacking()
        self.arranged: tuple[int, Spot, Stacking] | None = None
        self.window: DeviceRect | None = None
        self.local_window = NO_UNITS
        self.surroundings: tuple[Stacking, EffectStyle, int] | None = None  # what its stacking was found from
        self.passage: tuple[object, ...] | None = None  # while this holds, a visit may go straight to its boxes

    def build(self, display: DisplayList, reason: str | None) -> None:
        """Make its items again, and put them in place of the old ones."""
        parts = self._parts(display) if self.node.style.ink.visible else {}
        prefix, _, _, groups, _ = self.stacking
        old, self.entries = self.entries, {}
        for part, (space, items, target) in parts.items():
            display.counters.items_built += len(items)
            # A backdrop is of what lies outside the frame's own group.
            within = (
                groups[:-1]
                if part is BACKDROP and groups and groups[-1].node is self.node and groups[-1].layer is None
                else groups
            )
            entry, key = old.pop(part, None), prefix + part
            if entry is not None and (entry.key != key or entry.space is not space or entry.groups != within):
                display.remove(entry, reason or "clip")
                entry = None
            if entry is None:
                entry = Entry(self.node, part, key, space, within)
                display.add(entry)
            display.fill(entry, items, target, reason)
            self.entries[part] = entry
        for entry in old.values():
            display.remove(entry, reason or (None if parts else "removed"))

    def _parts(self, display: DisplayList) -> _Parts:
        assert self.outer_spot is not None
        assert self.inner_spot is not None
        node, (space, grid, x, y), (inner, _, inner_x, inner_y) = self.node, self.outer_spot, self.inner_spot
        style, site = node.style, Site(node, grid, x, y)
        parts: _Parts = {}
        if style.effects.backdrop_blur:
            parts[BACKDROP] = (
                space,
                backdrop_items(site, style.effects.backdrop_blur, nearest(style.effects.opacity * 255)),
                None,
            )
        items = box_items(site, _viewport_in(space, display) if style.decor.background_layers else None)
        parts[BOX] = space, items, site.outer if style.ink.takes_pointer else None
        if node.image is not None or self.lines is not None:
            # Nothing can come between the box and the content of a plain frame, so one entry holds both.
            if inner is not space or self.stacking.is_context:
                items = {}
                parts[CONTENT] = inner, items, None
            if node.image is not None and (picture := image_item(Site(node, grid, inner_x, inner_y), node.image)):
                items["image", 0] = picture
            if self.lines is not None:
                self.text = self.text or TextItems()
                self.text.update(node, grid, inner_x, inner_y, self.lines)
                items.update(self.text.items)
        if node.caret is not None:
            parts[CARET] = inner, caret_items(node, grid, inner_x, inner_y), None
        if style.decor.outline_width and style.decor.outline_color.alpha:
            parts[OUTLINE] = space, outline_items(site), None
        return parts


def has_fixed_background(node: Node) -> bool:
    return any(layer.attachment == "fixed" for layer in node.style.decor.background_layers)


def _viewport_in(space: Space, display: DisplayList) -> DeviceRect | None:
    """None under a transform, where a fixed background scrolls with its frame."""
    assert display.root.mapping.clip is not None
    rect = display.root.mapping.clip.rect
    while space.parent is not None:
        if space.node.style.effects.transform:
            return None
        rect, space = moved(rect, space.scroll[0] - space.mapping.dx, space.scroll[1] - space.mapping.dy), space.parent
    return rect
