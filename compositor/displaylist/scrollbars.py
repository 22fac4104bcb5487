"""The items of a scroller's tracks and thumbs."""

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


def scrollbar_drawing(node: Node, site: Site) -> Drawing:
    scroll = node.scroll
    assert scroll is not None
    assert node.tree is not None
    inside, port = site.shape("padding-box"), client_box(node.fragment)
    left, top, right, bottom = padding_box(node.fragment)
    limits, pixel = scroll_range(node, node.tree.units), node.tree.units.per_device_px
    beside = (left, top, port[0], port[3]) if node.style.text.rtl else (port[2], top, right, port[3])
    bars = (
        (0, node.fragment.bars.horizontal, (left, port[3], right, bottom), scroll.x),
        (1, node.fragment.bars.vertical, beside, scroll.y),
    )
    ink = node.style.ink
    thumb_color, track_color = (color or ink.color for color in ink.scrollbar_color or (_THUMB, _TRACK))
    items = Items()
    for axis, thickness, box, offset in bars:
        track = intersection(site.snap(LayoutRect(box)), inside.rect)
        if not thickness or is_empty(track):
            continue
        items["scrollbar", 2 * axis] = Fill(track, Shape(track) if inside.radii is None else inside, track_color)
        travel, length = limits[axis + 2] - limits[axis], port[axis + 2] - port[axis]
        if travel:
            groove = site.snap(LayoutRect((port[0], box[1], port[2], box[3]))) if axis == 0 else track
            thumb = _thumb(groove, axis, length / (length + travel * pixel), (offset - limits[axis]) / travel)
            items["scrollbar", 2 * axis + 1] = Fill(thumb.rect, thumb, thumb_color)
    return Drawing(items)


def _thumb(groove: DeviceRect, axis: int, share: float, progress: float) -> Shape:
    gap = (groove[3 - axis] - groove[1 - axis]) // 4
    edges = list(deflated(groove, (gap, gap, gap, gap)))
    room, thickness = edges[axis + 2] - edges[axis], edges[3 - axis] - edges[1 - axis]
    length = min(room, max(3 * thickness, nearest(room * share)))
    edges[axis] += nearest((room - length) * progress)
    edges[axis + 2] = edges[axis] + length
    left, top, right, bottom = edges
    radius = (thickness / 2, thickness / 2)
    return Shape(
        DeviceRect((left, top, right, bottom)), fit_radii((radius, radius, radius, radius), right - left, bottom - top)
    )
