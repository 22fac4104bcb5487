"""The items of a frame's own box, in the order of CSS's painting rules."""

from compositor.displaylist.backgrounds import background_item
from compositor.displaylist.items import Backdrop, Border, BoxShadow, Fill, Item, Items, blurred_bounds
from compositor.displaylist.site import Site, blurs
from compositor.frames.layout.fragments import client_box, padding_box
from compositor.frames.overflow.scrolling import scroll_range
from compositor.geometry.rects import DeviceRect, LayoutRect, deflated, intersection, is_empty
from compositor.geometry.rounded import Shape, fit_radii
from compositor.geometry.units import nearest
from compositor.style.values import Color, Shadow

_TRACK = Color(241, 241, 241)
_THUMB = Color(184, 184, 188)
_BACKGROUND = ("background", -1)


def box_items(site: Site, viewport: DeviceRect | None) -> Items:
    """`viewport` is what fixed backgrounds are placed in, if they can be."""
    node, items = site.node, Items()
    decor = node.style.decor
    if decor.box_shadow:
        _add_shadows(items, site, inset=False)
    if decor.background_color.alpha:
        shape = site.shape(decor.background_color_clip)
        if (
            node.style.box.border[0]
            and shape.radii is not None
            and shape is site.outer
            and _has_thick_opaque_border(site)
        ):
            shape = shape.inset((1, 1, 1, 1))  # or its colour would fringe the border's smooth outer edge
        items[_BACKGROUND] = Fill(shape.rect, shape, decor.background_color)
    for index in reversed(range(len(decor.background_layers))):
        if item := background_item(site, decor.background_layers[index], viewport):
            items["background", index] = item
    if decor.box_shadow:
        _add_shadows(items, site, inset=True)
    if node.style.box.border != (0, 0, 0, 0) and any(color.alpha for color in decor.border_colors):
        widths = site.sides_to(padding_box(node.fragment))
        items["border", 0] = Border(site.outer.rect, site.outer, widths, decor.border_colors, decor.border_styles)
    if node.scroll is not None and (node.fragment.bars.vertical or node.fragment.bars.horizontal):
        items.update((("scrollbar", index), item) for index, item in _scrollbars(site).items())
    return items


def outline_items(site: Site) -> Items:
    decor, grid, (left, top, right, bottom) = site.node.style.decor, site.grid, site.outer.rect
    width_x, width_y = nearest(decor.outline_width / grid.x), nearest(decor.outline_width / grid.y)
    # A negative offset stops where the outline's inner edges meet.
    out_x = width_x + max(nearest(decor.outline_offset / grid.x), -((right - left) // 2))
    out_y = width_y + max(nearest(decor.outline_offset / grid.y), -((bottom - top) // 2))
    shape, color, style = site.outer.inset((-out_x, -out_y, -out_x, -out_y)), decor.outline_color, decor.outline_style
    widths = width_x, width_y, width_x, width_y
    return {
        ("outline", 0): Border(shape.rect, shape, widths, (color, color, color, color), (style, style, style, style))
    }


def backdrop_items(site: Site, sigma: int, opacity: int) -> Items:
    return {("backdrop", 0): Backdrop(site.outer.rect, site.outer, blurs(sigma, site.grid), opacity)}


def _has_thick_opaque_border(site: Site) -> bool:
    decor = site.node.style.decor
    return (
        all(color.alpha == 255 for color in decor.border_colors)
        and decor.border_styles == ("solid",) * 4
        and min(site.sides_to(padding_box(site.node.fragment))) > 1
    )


def _add_shadows(items: Items, site: Site, inset: bool) -> None:
    shadows = site.node.style.decor.box_shadow
    for index in reversed(range(len(shadows))):
        if shadows[index].inset == inset:
            items["inset shadow" if inset else "shadow", index] = _shadow(site, shadows[index])


def _shadow(site: Site, shadow: Shadow) -> Item:
    grid, box = site.grid, site.shape("padding-box" if shadow.inset else "border-box")
    spread = shadow.spread if shadow.inset else -shadow.spread
    # Offset and spread are added before snapping, so that their errors do not add up.
    left, top, right, bottom = grid.snap((spread, spread, -spread, -spread), shadow.x, shadow.y)
    rect = deflated(box.rect, (left, top, -right, -bottom))
    shape = Shape(rect, box.radii_inside((spread / grid.x, spread / grid.y) * 2, rect))
    blur = blurs(shadow.blur / 2, grid)
    bounds = box.rect if shadow.inset else blurred_bounds(shape.rect, blur)
    return BoxShadow(bounds, shape, blur, shadow.color or site.node.style.ink.color, box, shadow.inset)


def _scrollbars(site: Site) -> dict[int, Item]:
    node, scroll = site.node, site.node.scroll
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
    items: dict[int, Item] = {}
    for axis, thickness, box, offset in bars:
        track = intersection(site.snap(LayoutRect(box)), inside.rect)
        if not thickness or is_empty(track):
            continue
        items[2 * axis] = Fill(track, Shape(track) if inside.radii is None else inside, _TRACK)
        travel, length = limits[axis + 2] - limits[axis], port[axis + 2] - port[axis]
        if travel:
            groove = site.snap(LayoutRect((port[0], box[1], port[2], box[3]))) if axis == 0 else track
            thumb = _thumb(groove, axis, length / (length + travel * pixel), (offset - limits[axis]) / travel)
            items[2 * axis + 1] = Fill(thumb.rect, thumb, _THUMB)
    return items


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
