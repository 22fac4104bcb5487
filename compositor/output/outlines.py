"""Outlines of frames' border boxes and their two overflows."""

from collections.abc import Sequence
from typing import TypeAlias

from PIL import Image, ImageDraw

from compositor.frames.layout.fragments import border_box
from compositor.frames.overflow.ink import ink_overflow
from compositor.frames.overflow.mapping import to_viewport
from compositor.frames.overflow.scrollable import scroll_area, scrollable_overflow
from compositor.frames.overflow.scrolling import scroll_shift
from compositor.geometry.rects import DeviceRect, moved
from compositor.public.frame import Frame, node_of
from compositor.public.screen import Compositor

Polygon: TypeAlias = list[tuple[float, float]]
COLORS = {"border box": (0, 90, 255), "scrollable overflow": (230, 30, 30), "ink overflow": (0, 160, 60)}

_MARGIN = 16
_LEGEND_HEIGHT = 24
_LEGEND_WIDTH = 140  # for each kind
_LABEL_HEIGHT = 13
_LONGEST_LABEL = 40  # characters
_LINE_WIDTHS = {"ink overflow": 5, "scrollable overflow": 3, "border box": 1}  # so that each shows over the last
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
    """The surface with the frames outlined and named. An overflow that equals its border box is left out."""
    page = screen.to_image().convert("RGB")
    outlines = {frame.name: outlines_of(frame) for frame in frames}
    points = [
        (0, 0),
        page.size,
        *(point for polygons in outlines.values() for polygon in polygons.values() for point in polygon),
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

    def on_sheet(polygon: Polygon) -> Polygon:
        return [(max(-far, min(far, x - left)), max(-far, min(far, y - top))) for x, y in polygon]

    for kind, width in _LINE_WIDTHS.items():
        for polygons in outlines.values():
            if kind == "border box" or polygons[kind] != polygons["border box"]:
                corners = on_sheet(polygons[kind])
                pen.line([*corners, *corners[:2]], COLORS[kind], width, joint="curve")
    labels: list[DeviceRect] = []
    for name, polygons in outlines.items():
        _draw_label(pen, name, on_sheet(polygons["border box"]), labels)
    for index, (kind, color) in enumerate(COLORS.items()):
        x = _MARGIN + index * _LEGEND_WIDTH
        pen.rectangle((x, 10, x + 8, 18), color)
        pen.text((x + 13, 6), kind, color, font_size=13)
    return sheet


def _draw_label(pen: ImageDraw.ImageDraw, name: str, box: Polygon, drawn: list[DeviceRect]) -> None:
    """Above the box's top left corner, or beside the labels that are there already."""
    text = name if len(name) <= _LONGEST_LABEL else f"...{name[-_LONGEST_LABEL:]}"
    text = " ".join(text.split())
    width = round(pen.textlength(text, font_size=11)) + 6
    left, bottom = max(0, round(min(x for x, _ in box))), round(min(y for _, y in box))
    for other_left, other_top, other_right, other_bottom in sorted(drawn):
        is_level = other_top < bottom and bottom - _LABEL_HEIGHT < other_bottom
        if is_level and other_left < left + width and left < other_right:
            left = other_right + 2
    drawn.append(DeviceRect((left, bottom - _LABEL_HEIGHT, left + width, bottom)))
    pen.rectangle(drawn[-1], COLORS["border box"])
    pen.text((left + 3, bottom - _LABEL_HEIGHT), text, "white", font_size=11)
