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

    def __missing__(self, space: SpatialNode) -> DrawProperties:
        found = self._find(space)
        if space in self._live:  # a removed one is still asked for, to find its damage
            self[space] = found
        return found

    def _find(self, space: SpatialNode) -> DrawProperties:
        mapping, clip = space.mapping, space.mapping.clip
        if space.parent is None:
            assert clip is not None
            return DrawProperties(space, 0, 0, clip.rect, (), clip.rect)
        outer, is_clear = self[space.parent], mapping.fade == 0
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
