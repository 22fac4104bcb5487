"""What the spatial nodes above one add up to."""

from collections.abc import Container

import attrs

from compositor.displaylist.spatial import SpatialNode
from compositor.geometry.rects import ALL_PIXELS, NO_PIXELS, DeviceRect, intersection, moved
from compositor.geometry.rounded import Shape


@attrs.define(eq=False)
class DrawProperties:
    """How a space lies in its render target: the surface, or the nearest layer around it."""

    target: SpatialNode
    dx: int
    dy: int
    clip: DeviceRect  # in the target
    rounded: tuple[Shape, ...]  # the clips with corners, in the target
    visible: DeviceRect  # in the space: all that can affect the surface


class DrawPropertiesCache(dict[SpatialNode, DrawProperties]):
    """They are found when first looked up. It must be cleared when any space moves, scrolls or is clipped anew."""

    def __init__(self, live: Container[SpatialNode]) -> None:
        self._live = live
        self._removed: list[SpatialNode] = []  # which are still asked for, to find their damage

    def forget_removed(self) -> None:
        while self._removed:
            self.pop(self._removed.pop(), None)

    def __missing__(self, space: SpatialNode) -> DrawProperties:
        path = [space]
        while (parent := path[-1].parent) is not None and parent not in self:
            path.append(parent)
        found = _of_root(path[-1]) if parent is None else self[parent]
        for step in reversed(path):
            if step.parent is not None:
                found = _inside(found, step)
            if step not in self._live:
                self._removed.append(step)
            self[step] = found
        return found


def _of_root(space: SpatialNode) -> DrawProperties:
    clip = space.mapping.clip
    assert clip is not None
    return DrawProperties(space, 0, 0, clip.rect, (), clip.rect)


def _inside(outer: DrawProperties, space: SpatialNode) -> DrawProperties:
    mapping, clip, is_clear = space.mapping, space.mapping.clip, space.mapping.fade == 0
    visible = NO_PIXELS if is_clear else space.from_parent(outer.visible)
    if mapping.layer is not None:
        return DrawProperties(space, 0, 0, NO_PIXELS if is_clear else ALL_PIXELS, (), visible)
    rect, rounded = NO_PIXELS if is_clear else outer.clip, outer.rounded
    if clip is not None:
        rect = intersection(rect, moved(clip.rect, outer.dx, outer.dy))
        if clip.radii is not None:
            rounded = (*rounded, clip.moved(outer.dx, outer.dy))
    scroll_x, scroll_y = space.scroll
    dx, dy = outer.dx + mapping.dx - scroll_x, outer.dy + mapping.dy - scroll_y
    return DrawProperties(outer.target, dx, dy, rect, rounded, visible)
