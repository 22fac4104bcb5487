"""The items of a frame's own box, in the order of CSS's painting rules."""

from compositor.displaylist.backgrounds import LayerInputs, background_item, painting_area
from compositor.displaylist.drawing import Drawing
from compositor.displaylist.filters import Filter, reach_of
from compositor.displaylist.items import Backdrop, Border, BoxShadow, Fill, Item, Items, Matting, ThroughText
from compositor.displaylist.site import Site
from compositor.frames.layout.fragments import padding_box
from compositor.geometry.blur import blurred_bounds, blurs
from compositor.geometry.rects import LayoutRect, deflated, intersection
from compositor.geometry.rounded import Shape
from compositor.geometry.units import nearest
from compositor.style.values import Shadow

_BACKGROUND = ("background", -1)


def box_drawing(site: Site, layers: tuple[LayerInputs, ...], scrolled: LayoutRect | None) -> Drawing:
    """Its shadows, backgrounds and border. `scrolled` is the scroll area, if the colour scrolls with that."""
    decor, border, items = site.style.decor, site.style.box.border, Items()
    if decor.box_shadow:
        _add_shadows(items, site, inset=False)
    if decor.background_color.alpha:
        items[_BACKGROUND] = _background_color(site, scrolled)
    for index in reversed(range(len(decor.background_layers))):
        if item := background_item(site, decor.background_layers[index], layers[index]):
            items["background", index] = item
    if decor.box_shadow:
        _add_shadows(items, site, inset=True)
    if border != (0, 0, 0, 0) and any(color.alpha for color in decor.border_colors):
        widths = site.sides_to(padding_box(site.fragment))
        items["border", 0] = Border(site.outer.rect, site.outer, widths, decor.border_colors, decor.border_styles)
    return Drawing(items, site.outer if site.style.ink.takes_pointer else None)


def outline_drawing(site: Site) -> Drawing:
    decor, grid, (left, top, right, bottom) = site.style.decor, site.grid, site.outer.rect
    width_x, width_y = nearest(decor.outline_width / grid.x), nearest(decor.outline_width / grid.y)
    # A negative offset stops where the outline's inner edges meet.
    out_x = width_x + max(nearest(decor.outline_offset / grid.x), -((right - left) // 2))
    out_y = width_y + max(nearest(decor.outline_offset / grid.y), -((bottom - top) // 2))
    shape, color, style = site.outer.inset((-out_x, -out_y, -out_x, -out_y)), decor.outline_color, decor.outline_style
    widths = width_x, width_y, width_x, width_y
    outline = Border(shape.rect, shape, widths, (color, color, color, color), (style, style, style, style))
    return Drawing({("outline", 0): outline})


def backdrop_drawing(site: Site, filters: tuple[Filter, ...], opacity: int, matting: Matting | None) -> Drawing:
    backdrop = Backdrop(site.outer.rect, site.outer, filters, reach_of(filters), opacity, matting)
    return Drawing({("backdrop", 0): backdrop})


def _background_color(site: Site, scrolled: LayoutRect | None) -> Item:
    color, clip = site.style.decor.background_color, site.style.decor.background_color_clip
    if scrolled is None:
        shape = site.shape("border-box" if clip == "text" else clip)
        if site.style.box.border[0] and shape.radii and shape is site.outer and _has_thick_opaque_border(site):
            shape = shape.inset((1, 1, 1, 1))  # or its colour would fringe the border's smooth outer edge
        fill = Fill(shape.rect, shape, color)
    else:
        rect, shape = painting_area(site, clip, scrolled)
        fill = Fill(intersection(site.snap(rect), shape.rect), shape, color)
    return ThroughText(fill.bounds, fill) if clip == "text" else fill


def _has_thick_opaque_border(site: Site) -> bool:
    decor = site.style.decor
    return (
        all(color.alpha == 255 for color in decor.border_colors)
        and decor.border_styles == ("solid",) * 4
        and min(site.sides_to(padding_box(site.fragment))) > 1
    )


def _add_shadows(items: Items, site: Site, inset: bool) -> None:
    shadows = site.style.decor.box_shadow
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
    return BoxShadow(bounds, shape, blur, shadow.color or site.style.ink.color, box, shadow.inset)
