"""Bringing a frame's spaces up to date, and recording what that does to the pixels."""

from collections.abc import Sequence

from compositor.displaylist.entries import Scrolled, SpaceChange, footprint
from compositor.displaylist.mappings import MAX_SHEAR
from compositor.displaylist.spaces import Mapping, Space
from compositor.displaylist.store import DisplayList
from compositor.frames.node import Node
from compositor.geometry.rects import NO_PIXELS, DeviceRect, contains, difference, inflated, intersection, is_empty
from compositor.geometry.rounded import Shape

# Snapping puts pixels a little outside a frame's ink, and a shear magnifies that. Building this much more than
# is in view makes sure that no pixel depends on which frames happen to be built.
SLACK = 3 * MAX_SHEAR
_LOOKAHEAD = 96  # pixels built ahead of a scroller, so that most scrolls build nothing


class SpaceUpkeep:
    """For one visit of one frame: `enter` each space before its contents are updated, and `leave` after."""

    __slots__ = ("_display", "_node", "_unfinished")

    def __init__(self, display: DisplayList, node: Node) -> None:
        self._display, self._node = display, node
        # Spaces whose old pixels are damaged and whose new ones are not yet, the reason, and which part of them
        self._unfinished: list[tuple[Space, str, list[DeviceRect] | None]] = []

    def enter(self, space: Space | None, parent: Space, mapping: Mapping, scroll: tuple[int, int]) -> Space:
        if space is None or space.parent is not parent:
            space = Space(self._node, parent, mapping)
        elif mapping != space.mapping or scroll != space.scroll:
            self._note_change(space, mapping, scroll)
        space.mapping, space.scroll = mapping, scroll
        wanted = (
            parent.window if mapping.clip is None else intersection(parent.window, inflated(mapping.clip.rect, SLACK))
        )
        wanted = NO_PIXELS if is_empty(wanted) else space.from_parent(wanted, clipped=False)
        if mapping.layer is not None and not is_empty(wanted):
            wanted = inflated(wanted, SLACK)
        if not (contains(space.window, wanted) and contains(inflated(wanted, 2 * _LOOKAHEAD), space.window)):
            space.window = wanted if is_empty(wanted) else inflated(wanted, _LOOKAHEAD)
        return space

    def leave(self, old: Sequence[Space | None], new: Sequence[Space | None]) -> None:
        """The spaces run from the inside out."""
        for before, space in zip(old, new, strict=True):
            if before is not None and before is not space and before.parent is not None:
                before.parent.index.remove(before)
            if space is not None and space.parent is not None:
                self._display.reindex(space, space.parent, self._bounds(space))
        for space, reason, parts in self._unfinished:
            self._damage(space, reason, parts)

    def _bounds(self, space: Space) -> DeviceRect:
        box, clip = self._node.style.box, space.mapping.clip
        if clip is not None and "visible" not in (box.overflow_x, box.overflow_y):
            return clip.rect  # which no scroll changes
        return space.to_parent(space.index.bounds()) if len(space.index) else NO_PIXELS

    def _note_change(self, space: Space, new: Mapping, scroll: tuple[int, int]) -> None:
        space.disturbed, old, changes = self._display.serial, space.mapping, self._display.changes
        if new == old:
            if not changes.everything:
                changes.scrolls.append(Scrolled(space, space.scroll[0] - scroll[0], space.scroll[1] - scroll[1]))
            return
        reason, parts = "moved", None
        if old.clip and new.clip and scroll == space.scroll and new._replace(clip=old.clip) == old:
            reason, parts = "clip", _where_clips_differ(old.clip, new.clip)
        elif (old.layer.filters if old.layer else ()) != (new.layer.filters if new.layer else ()):
            reason = "effects"
        elif self._node.style.effects.transform and new.clip is None:
            reason = "transform"
        self._damage(space, reason, parts)
        self._unfinished.append((space, reason, parts))

    def _damage(self, space: Space, reason: str, parts: list[DeviceRect] | None) -> None:
        if not self._display.changes.everything:
            painted = footprint(space, self._display.counters, clipped=parts is None)
            if parts is not None:
                painted = [(intersection(part, rect), entry) for part in parts for rect, entry in painted]
            self._display.changes.spaces.append(SpaceChange(space, painted, reason))


def _where_clips_differ(old: Shape, new: Shape) -> list[DeviceRect]:
    corners = {*old.corners(), *new.corners()} if old.radii != new.radii else {*old.corners()} ^ {*new.corners()}
    return [*difference(old.rect, new.rect), *difference(new.rect, old.rect), *sorted(corners)]
