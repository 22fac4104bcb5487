"""`ScrollbarGrip`: what a pointer does to a scrollbar."""

from collections.abc import Iterator
from math import hypot
from typing import Literal, NamedTuple

from compositor.displaylist.scrollbars import Bar, bars_of
from compositor.displaylist.site import Site
from compositor.frames.layout.fragments import client_box
from compositor.frames.node import Node
from compositor.frames.overflow.mapping import to_viewport
from compositor.frames.overflow.scrolling import scroll_range
from compositor.frames.tree import Tree
from compositor.geometry.snapping import Grid
from compositor.support import checks

_PAGE = 0.875  # of the scroll port, as in Chromium


class _Touch(NamedTuple):
    """A point of the viewport, as it lies against one bar."""

    bar: Bar
    pixel: tuple[float, float]  # among the bar's rects
    along: float  # app units from the frame's own corner
    pixel_size: float  # app units along the bar

    @property
    def is_on_track(self) -> bool:
        (left, top, right, bottom), (x, y) = self.bar.track, self.pixel
        return left <= x < right and top <= y < bottom

    @property
    def side_of_thumb(self) -> int:
        """-1 before it, 1 after it, and 0 if it is level with the thumb or there is none."""
        axis, thumb = self.bar.axis, self.bar.thumb
        if thumb is None:
            return 0
        return (self.pixel[axis] >= thumb.rect[axis + 2]) - (self.pixel[axis] < thumb.rect[axis])


class ScrollbarGrip:
    """A scrollbar, held at the point that was given to `Frame.scrollbar_at`. Keep it until the button is let go.

    It does nothing once the scrollbar has gone.
    """

    __slots__ = ("_node", "_point", "_taken")

    def __init__(self, node: Node, point: tuple[float, float], taken: _Touch) -> None:
        self._node, self._point, self._taken = node, point, taken

    def __repr__(self) -> str:
        return f"<ScrollbarGrip on the {self.part} of {self._node.label}>"

    @property
    def part(self) -> Literal["thumb", "track"]:
        return "track" if self._taken.bar.thumb is None or self._taken.side_of_thumb else "thumb"

    def drag_to(self, x: float, y: float) -> None:
        """If it holds the thumb, that follows the pointer to this point of the viewport."""
        now, taken = self._touch(x, y), self._taken
        if now is None or self.part != "thumb" or now.bar.slack <= 0:
            return
        progress = taken.bar.progress + (now.along - taken.along) / (now.bar.slack * now.pixel_size)
        least, greatest = scroll_range(self._node, self._tree.units)[now.bar.axis :: 2]
        self._scroll_to(least + (greatest - least) * progress)

    def page(self) -> None:
        """If it holds the track, scroll a page towards that point, unless the thumb has reached it."""
        now, node = self._touch(*self._point), self._node
        if now is None or node.scroll is None or not now.side_of_thumb == self._taken.side_of_thumb != 0:
            return
        start, end = client_box(node.fragment)[now.bar.axis :: 2]
        page = max(1, _PAGE * (end - start) / self._tree.units.per_device_px)
        self._scroll_to((node.scroll.x, node.scroll.y)[now.bar.axis] + now.side_of_thumb * page)

    @property
    def _tree(self) -> Tree:
        assert isinstance(self._node.tree, Tree)
        return self._node.tree

    def _touch(self, x: float, y: float) -> _Touch | None:
        if not isinstance(self._node.tree, Tree):
            return None
        self._tree.update(self._node)
        return next((touch for touch in _touches(self._node, x, y) if touch.bar.axis == self._taken.bar.axis), None)

    def _scroll_to(self, device_px: float) -> None:
        scroll, units = self._node.scroll, self._tree.units
        assert scroll is not None
        offset = (device_px, scroll.y) if self._taken.bar.axis == 0 else (scroll.x, device_px)
        x, y = (pixels * units.per_device_px / units.per_px for pixels in offset)
        self._tree.set_scroll(self._node, (x, y))


def grip_at(node: Node, x: float, y: float) -> ScrollbarGrip | None:
    """The frame's geometry must be up to date."""
    return next((ScrollbarGrip(node, (x, y), touch) for touch in _touches(node, x, y) if touch.is_on_track), None)


def _touches(node: Node, x: float, y: float) -> Iterator[_Touch]:
    x, y = checks.coordinate(x, f"frame {node.label!r}: x"), checks.coordinate(y, f"frame {node.label!r}: y")
    if node.tree is None or node.scroll is None or node.container is None:
        return
    units, transform = node.tree.units, to_viewport(node)
    if (inverse := transform.inverse()) is None:
        return
    # An upright bar is snapped to the surface's pixels. Any other is resampled, so this is right to within one.
    across, down = hypot(transform.a, transform.b), hypot(transform.c, transform.d)
    grid = Grid(units.per_device_px / across, units.per_device_px / down)
    is_upright = (transform.a, transform.d) == (across, down)
    site = Site(node, grid, *((transform.e / across, transform.f / down) if is_upright else (0, 0)))
    inside = inverse.apply(x * units.per_px, y * units.per_px)
    pixel = (inside[0] + site.x) / grid.x, (inside[1] + site.y) / grid.y
    for bar in bars_of(node, site):
        yield _Touch(bar, pixel, inside[bar.axis], grid[bar.axis])
