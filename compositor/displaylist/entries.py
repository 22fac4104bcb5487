"""Entries, which hold a frame's items in the display list, and the record of how they change."""

from typing import Any, NamedTuple, TypeAlias

import attrs

from compositor.displaylist.items import Items
from compositor.displaylist.spaces import Space
from compositor.displaylist.stacking import Group, Key
from compositor.frames.node import Node
from compositor.geometry.rects import NO_PIXELS, DeviceRect, is_empty
from compositor.geometry.rounded import Shape
from compositor.support.counters import Counters

_TRACED_MEMBERS = 48  # a space with more is damaged by its bounding box


class Entry:
    """Items of one frame that are painted together. Its place never changes: a new place is a new entry."""

    __slots__ = ("bounds", "groups", "items", "key", "leaf", "made", "node", "ops", "part", "shows", "space", "target")

    def __init__(self, node: Node, part: Key, key: Key, space: Space, groups: tuple[Group, ...]) -> None:
        self.node, self.part, self.key, self.space, self.groups = node, part, key, space, groups
        self.shows = not groups or all(group.opacity for group in groups)
        self.items: Items = {}
        self.target: Shape | None = None  # where a point hits the frame
        self.bounds, self.leaf = NO_PIXELS, -1
        # For the rasteriser to keep its work in: for all the items, until one changes, and for each
        self.ops: Any = None
        self.made: Any = None


Footprint: TypeAlias = list[tuple[DeviceRect, Entry | None]]  # with the entry that paints each, if it is just one


class ItemChange(NamedTuple):
    entry: Entry
    old: Items
    new: Items
    reason: str | None  # None leaves it to the role of each item


class SpaceChange(NamedTuple):
    space: Space
    parts: Footprint  # in its parent
    reason: str


class Scrolled(NamedTuple):
    """Nothing about the space changed but that its contents went this far right and down."""

    space: Space
    dx: int
    dy: int


@attrs.define
class Changes:
    everything: bool = False
    items: list[ItemChange] = attrs.Factory(list)
    spaces: list[SpaceChange] = attrs.Factory(list)
    scrolls: list[Scrolled] = attrs.Factory(list)


def footprint(space: Space, counters: Counters, clipped: bool = True) -> Footprint:
    """Where the space paints, in its parent."""
    parts: Footprint = []
    if len(space.index) > _TRACED_MEMBERS:
        parts.append((space.index.bounds(), None))
    else:
        for member in space.index.members():
            if isinstance(member, Space):
                parts += footprint(member, counters)
            elif member.shows:
                parts += [(rect, member) for item in member.items.values() for rect in item.ink(counters)]
    placed = ((space.to_parent(rect, clipped), entry) for rect, entry in parts if not is_empty(rect))
    return [(rect, entry) for rect, entry in placed if not is_empty(rect)]
