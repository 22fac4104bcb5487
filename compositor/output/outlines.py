"""Outlines of frames' border boxes and their two overflows."""

from collections.abc import Sequence
from typing import TypeAlias

from PIL import Image, ImageDraw

from compositor.frames.layout.fragments import border_box
from compositor.frames.overflow.ink import ink_overflow
from compositor.frames.overflow.mapping import to_viewport
from compositor.frames.overflow.scrollable import scroll_area, scrollable_overflow
from compositor.frames.overflow.scrolling import scroll_shift
from compositor.geometry.rects import moved
from compositor.public.frame import Frame, node_of
from compositor.public.screen import Compositor

Polygon: TypeAlias = list[tuple[float, float]]
COLORS = {"border box": (0, 90, 255), "scrollable overflow": (230, 30, 30), "ink overflow": (0, 160, 60)}

_MARGIN = 16
_LEGEND_HEIGHT = 24
_LEGEND_WIDTH = 130  # for each kind
_LARGEST_SIDE = 4096


def outlines_of(frame: Frame) -> dict[str, Polygon]:
    """By the names in COLORS, in device pixels of the surface. The frame must have a box that is up to date."""
    node = node_of(frame)
    assert node.tree is not None
    transform, pixel, (scrolled_x, scrolled_y) = to_viewport(node), node.tree.units.per_device_px, scroll_shift(node)
    scrollable = (
        scrollable_overflow(node, node.fragment)
        if node.scroll is None
        else moved(scroll_area(node), -scrolled_x, -scrolled_y)
    )
    polygons = {}
    for kind, (left, top, right, bottom) in zip(
        COLORS, (border_box(node.fragment), scrollable, ink_overflow(node, exact=True)), strict=True
    ):
        corners = (transform.apply(x, y) for x, y in ((left, top), (right, top), (right, bottom), (left, bottom)))
        polygons[kind] = [(x / pixel, y / pixel) for x, y in corners]
    return polygons


def overflow_picture(screen: Compositor, frames: Sequence[Frame]) -> Image.Image:
    """The surface with the frames outlined, on a sheet that holds as much of the outlines as is reasonable."""
    page = screen.to_image().convert("RGB")
    outlines = [outlines_of(frame) for frame in frames]
    points = [
        (0, 0),
        page.size,
        *(point for polygons in outlines for polygon in polygons.values() for point in polygon),
    ]
    spare = [max(0, _LARGEST_SIDE - side) // 2 for side in page.size]
    left, top = (int(max(min(point[axis] for point in points), -spare[axis])) - _MARGIN for axis in (0, 1))
    right, bottom = (
        int(min(max(point[axis] for point in points), page.size[axis] + spare[axis])) + _MARGIN for axis in (0, 1)
    )
    top -= _LEGEND_HEIGHT
    sheet = Image.new("RGB", (max(right - left, 3 * _LEGEND_WIDTH + _MARGIN), bottom - top), (225, 225, 225))
    sheet.paste(page, (-left, -top))
    pen, far = ImageDraw.Draw(sheet), 2 * max(sheet.size)
    # Each is thinner than the one before, so that all three show where they coincide.
    for width, (index, (kind, color)) in zip((5, 3, 1), reversed(list(enumerate(COLORS.items()))), strict=True):
        for polygons in outlines:
            corners = [(max(-far, min(far, x - left)), max(-far, min(far, y - top))) for x, y in polygons[kind]]
            pen.line([*corners, *corners[:2]], color, width, joint="curve")
        pen.text((_MARGIN + index * _LEGEND_WIDTH, 6), kind, color, font_size=13)
    return sheet
