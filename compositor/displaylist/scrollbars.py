"""A scroller's tracks and thumbs: where they lie, and their items."""

from collections.abc import Iterator
from typing import NamedTuple

from compositor.displaylist.drawing import Drawing
from compositor.displaylist.items import Fill, Items
from compositor.displaylist.site import Site
from compositor.frames.layout.fragments import client_box, padding_box
from compositor.frames.node import Node
from compositor.frames.overflow.scrolling import scroll_range
from compositor.geometry.rects import DeviceRect, LayoutRect, deflated, intersection, is_empty
from compositor.geometry.rounded import Shape, fit_radii
from compositor.geometry.units import nearest
from compositor.style.values import Color

_TRACK = Color(241, 241, 241)
_THUMB = Color(184, 184, 188)


class Bar(NamedTuple):
    axis: int  # 0 if it is horizontal
    track: DeviceRect
    thumb: Shape | None = None  # None if there is nothing to scroll to
    slack: int = 0  # the pixels that the thumb moves by, from one end of the range to the other
    progress: float = 0  # how far along that it is, from 0 to 1


def scrollbar_drawing(node: Node, site: Site) -> Drawing:
    inside, ink = site.shape("padding-box"), node.style.ink
    thumb_color, track_color = (color or ink.color for color in ink.scrollbar_color or (_THUMB, _TRACK))
    items = Items()
    for axis, track, thumb, _, _ in bars_of(node, site):
        items["scrollbar", 2 * axis] = Fill(track, Shape(track) if inside.radii is None else inside, track_color)
        if thumb is not None:
            items["scrollbar", 2 * axis + 1] = Fill(thumb.rect, thumb, thumb_color)
    return Drawing(items)


def bars_of(node: Node, site: Site) -> Iterator[Bar]:
    scroll = node.scroll
    assert scroll is not None
    assert node.tree is not None
    inside, port = site.shape("padding-box").rect, client_box(node.fragment)
    left, top, right, bottom = padding_box(node.fragment)
    limits, pixel = scroll_range(node, node.tree.units), node.tree.units.per_device_px
    beside = (left, top, port[0], port[3]) if node.style.text.rtl else (port[2], top, right, port[3])
    bars = (
        (0, node.fragment.bars.horizontal, (left, port[3], right, bottom), scroll.x),
        (1, node.fragment.bars.vertical, beside, scroll.y),
    )
    for axis, thickness, box, offset in bars:
        track = intersection(site.snap(LayoutRect(box)), inside)
        if not thickness or is_empty(track):
            continue
        travel, length = limits[axis + 2] - limits[axis], port[axis + 2] - port[axis]
        if not travel:
            yield Bar(axis, track)
            continue
        groove = site.snap(LayoutRect((port[0], box[1], port[2], box[3]))) if axis == 0 else track
        progress = (offset - limits[axis]) / travel
        yield Bar(axis, track, *_thumb(groove, axis, length / (length + travel * pixel), progress), progress)


def _thumb(groove: DeviceRect, axis: int, share: float, progress: float) -> tuple[Shape, int]:
    """With its slack."""
    gap = (groove[3 - axis] - groove[1 - axis]) // 4
    edges = list(deflated(groove, (gap, gap, gap, gap)))
    room, thickness = edges[axis + 2] - edges[axis], edges[3 - axis] - edges[1 - axis]
    length = min(room, max(3 * thickness, nearest(room * share)))
    edges[axis] += nearest((room - length) * progress)
    edges[axis + 2] = edges[axis] + length
    left, top, right, bottom = edges
    radius = (thickness / 2, thickness / 2)
    radii = fit_radii((radius, radius, radius, radius), right - left, bottom - top)
    return Shape(DeviceRect((left, top, right, bottom)), radii), room - length
