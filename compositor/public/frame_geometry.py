"""The part of `Frame` that concerns its geometry and its scrolling."""

from collections.abc import Sequence
from typing import get_args

from compositor.errors import CompositorError, SceneError
from compositor.frames.layout.fragments import border_box, client_box
from compositor.frames.overflow import mapping
from compositor.frames.overflow.ink import ink_overflow
from compositor.frames.overflow.scrollable import scroll_area, scrollable_overflow
from compositor.frames.overflow.scrolling import scroll_range
from compositor.frames.tree import Tree
from compositor.geometry.units import nearest
from compositor.public.handle import NO_RECT, Handle
from compositor.public.rect import Rect
from compositor.public.scrollbar import ScrollbarGrip, grip_at
from compositor.support import checks


class FrameGeometry(Handle):
    __slots__ = ()

    # Scrolling

    def scroll_to(self, x: float, y: float) -> None:
        """The offset is rounded to device pixels and kept within the range."""
        node = self._node
        try:
            offset = checks.offset((x, y), "scroll")
        except CompositorError as error:
            raise self._named(error) from None
        if not isinstance(node.tree, Tree):
            node.scroll_request = offset
        else:
            node.tree.set_scroll(node, offset)

    def scroll_by(self, x: float, y: float) -> None:
        at = self.scroll_offset
        self.scroll_to(
            at[0] + checks.coordinate(x, f"frame {self.name!r}: x"),
            at[1] + checks.coordinate(y, f"frame {self.name!r}: y"),
        )

    def scrollbar_at(self, x: float, y: float) -> ScrollbarGrip | None:
        """A grip on its scrollbar, if one is at that point of the viewport. `Scene.frame_at` tells if it is covered."""
        self._updated()
        return grip_at(self._node, x, y)

    def scroll_into_view(
        self, block: mapping.ScrollAlignment = "start", inline: mapping.ScrollAlignment = "nearest"
    ) -> None:
        """As a browser's `scrollIntoView`: `block` aligns it vertically in each scroller, and `inline` horizontally."""
        for alignment in (block, inline):
            if alignment not in (known := get_args(mapping.ScrollAlignment)):
                raise SceneError(
                    f"frame {self.name!r}: an alignment is one of {', '.join(known)}, not {checks.brief(alignment)}"
                )
        tree, node = self._updated(), self._node
        scroller = node.container
        while scroller is not None:  # from the innermost out
            if scroller.scroll is not None:
                tree.set_scroll(scroller, mapping.offset_showing(node, scroller, block, inline))
                tree.update(node)
            scroller = scroller.container

    @property
    def scroll_offset(self) -> tuple[float, float]:
        tree, scroll = self._updated(), self._node.scroll
        return (0.0, 0.0) if scroll is None else (tree.scroll_to_px(scroll.x), tree.scroll_to_px(scroll.y))

    @property
    def scroll_range(self) -> tuple[float, float, float, float]:
        """min_x, min_y, max_x, max_y. In right-to-left content min_x is negative."""
        tree = self._updated()
        min_x, min_y, max_x, max_y = map(tree.scroll_to_px, scroll_range(self._node, tree.units))
        return min_x, min_y, max_x, max_y

    @property
    def scroll_size(self) -> tuple[int, int]:
        """As `scrollWidth` and `scrollHeight`."""
        return _whole_size(self._updated(), scroll_area(self._node))

    @property
    def client_size(self) -> tuple[int, int]:
        """As `clientWidth` and `clientHeight`."""
        return _whole_size(self._updated(), client_box(self._node.fragment))

    # Geometry

    @property
    def bounding_rect(self) -> Rect[float]:
        """As `getBoundingClientRect`: CSS px in the viewport, with scrolling and transforms."""
        return self._css_rect(self._updated(), mapping.to_viewport(self._node).bounds(border_box(self._node.fragment)))

    @property
    def scrollable_overflow(self) -> Rect[float]:
        """From the frame's own top left corner, unscrolled. For a scroller, all that it can scroll to."""
        tree, node = self._updated(), self._node
        return self._css_rect(
            tree, scrollable_overflow(node, node.fragment) if node.scroll is None else scroll_area(node)
        )

    @property
    def ink_overflow(self) -> Rect[float]:
        """From the frame's own top left corner: its border box, and all that it and the boxes in it can draw."""
        tree, node = self._updated(), self._node
        return NO_RECT if node.container is None else self._css_rect(tree, ink_overflow(node, exact=True))


def _whole_size(tree: Tree, rect: Sequence[int]) -> tuple[int, int]:
    return nearest((rect[2] - rect[0]) / tree.units.per_px), nearest((rect[3] - rect[1]) / tree.units.per_px)
