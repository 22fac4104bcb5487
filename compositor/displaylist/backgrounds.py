"""Sizing, placing and tiling of the layers of backgrounds and masks, and of a frame's own image."""

from math import floor
from typing import Literal, NamedTuple, TypeAlias

from compositor.displaylist.drawing import Drawing
from compositor.displaylist.gradients import gradient_item
from compositor.displaylist.items import Item, Picture, ThroughText
from compositor.displaylist.site import Site
from compositor.displaylist.tiling import Tiles, on_whole_pixels, snap_image
from compositor.frames.layout.fragments import content_box, named_box
from compositor.frames.node import Node
from compositor.frames.overflow.clipping import UNCLIPPED_MASK_PX
from compositor.frames.overflow.scrollable import scroll_area
from compositor.frames.overflow.scrolling import scroll_shift
from compositor.geometry.rects import DeviceRect, LayoutRect, deflated, inflated, intersection, is_empty, moved
from compositor.geometry.rounded import Shape
from compositor.geometry.units import Length, Percentage, nearest, resolve_exactly
from compositor.media.images.limits import MAX_SVG_SIDE
from compositor.media.images.source import ImageSource, NaturalSize, Scalable, Size
from compositor.style.values import BackgroundLayer, BoxName, ImageLayer, Repeat, Url

_Area: TypeAlias = tuple[float, float, float, float]
_SMALLEST_TILE = 1e-3  # pixels
_SIZELESS = NaturalSize(None, None, None)  # as a gradient is


class LayerInputs(NamedTuple):
    """All that a background layer depends on besides its frame's style and size."""

    source: ImageSource | None
    units_per_px: int
    viewport: DeviceRect | None  # what it is placed in, if it is fixed
    scrolled: LayoutRect | None  # the scroll area as it lies now, if the layer scrolls with that


def has_fixed_background(node: Node) -> bool:
    return any(layer.attachment == "fixed" for layer in node.style.decor.background_layers)


def layer_inputs(node: Node, layer: ImageLayer, viewport: DeviceRect | None) -> LayerInputs:
    """`viewport` is None where a fixed background scrolls with its frame."""
    assert node.tree is not None
    source, attachment = None, layer.attachment if isinstance(layer, BackgroundLayer) else "scroll"
    if isinstance(layer.image, Url):  # this frame holds it, or an ancestor or keyframes do
        source = node.tree.assets.image(layer.image.path).starting_at(node.background_start(layer.image.path))
    scrolled = scrolled_area(node) if attachment == "local" else None
    return LayerInputs(source, node.tree.units.per_px, viewport if attachment == "fixed" else None, scrolled)


def scrolled_area(node: Node) -> LayoutRect | None:
    """The scroll area as it lies now. None unless the frame is a scroller."""
    if node.scroll is None:
        return None
    scrolled_x, scrolled_y = scroll_shift(node)
    return moved(scroll_area(node), -scrolled_x, -scrolled_y)


def painting_area(site: Site, clip: BoxName | Literal["text"], scrolled: LayoutRect | None) -> tuple[LayoutRect, Shape]:
    """A rect to fill, and a shape to cut that to. What scrolls with a scroller's contents is cut to its padding box."""
    box: BoxName = "border-box" if clip == "text" else clip
    if scrolled is None:
        return named_box(site.fragment, box), site.shape(box)
    fill = named_box(site.fragment, "padding-box")
    if box == "content-box":
        fill = intersection(fill, deflated(scrolled, site.fragment.sizing.padding))
    return fill, site.shape("padding-box")


def background_item(site: Site, layer: ImageLayer, inputs: LayerInputs) -> Item | None:
    if layer.image is None:
        return None
    source, units_per_px, viewport, scrolled = inputs
    area: _Area = named_box(site.fragment, layer.origin)
    if viewport is not None:
        left, top, right, bottom = viewport
        across, down = site.grid
        area = left * across - site.x, top * down - site.y, right * across - site.x, bottom * down - site.y
    elif scrolled is not None:
        area = deflated(scrolled, site.fragment.sizing.padding) if layer.origin == "content-box" else scrolled
    natural = _SIZELESS if source is None else source.natural.scaled(units_per_px)
    size = _tile_size(layer, (area[2] - area[0], area[3] - area[1]), natural)
    if layer.clip == "no-clip":
        fill = inflated(named_box(site.fragment, "border-box"), UNCLIPPED_MASK_PX * units_per_px)
        shape = Shape(site.snap(fill))
    else:
        fill, shape = painting_area(site, layer.clip, scrolled)
    across_tiles, down_tiles = (
        _tiles(site, axis, area, fill, size, layer.position[axis], layer.repeat[axis]) for axis in (0, 1)
    )
    if across_tiles is None or down_tiles is None:
        return None
    if isinstance(layer.image, Url):
        assert source is not None
        item = _picture(site, shape, source, across_tiles, down_tiles, units_per_px)
    else:
        item = gradient_item(layer.image, shape, site.grid, across_tiles, down_tiles)
    return ThroughText(item.bounds, item) if item and layer.clip == "text" else item


def image_drawing(site: Site, source: ImageSource, units_per_px: int) -> Drawing:
    """The frame's own image, by `object-fit` and `object-position`."""
    decor, box = site.style.decor, content_box(site.fragment)
    room, natural = (box[2] - box[0], box[3] - box[1]), source.natural.scaled(units_per_px)
    size: Size = room if decor.object_fit == "fill" else natural.concrete(None, None, room)
    if decor.object_fit in ("contain", "cover"):
        size = natural.fitted(room, decor.object_fit == "cover")
    elif decor.object_fit == "scale-down":
        size = min(size, natural.fitted(room, False))
    across, down = (_tiles(site, axis, box, box, size, decor.object_position[axis], "no-repeat") for axis in (0, 1))
    picture = across and down and _picture(site, site.shape("content-box"), source, across, down, units_per_px)
    return Drawing({("image", 0): picture} if picture else {})


def _picture(
    site: Site, clip: Shape, source: ImageSource, across: Tiles, down: Tiles, units_per_px: int
) -> Item | None:
    smooth = site.style.ink.smooth_images
    if isinstance(source, Scalable):
        viewport = across.size * site.grid.x / units_per_px, down.size * site.grid.y / units_per_px
        across, down = on_whole_pixels(across), on_whole_pixels(down)
        width, height = (min(MAX_SVG_SIDE, max(1, nearest(tiles.size))) for tiles in (across, down))
        source = source.at(width, height, viewport, site.style.ink.color)
    columns, rows = snap_image(across, source.width, smooth), snap_image(down, source.height, smooth)
    bounds = intersection(DeviceRect((columns.start, rows.start, columns.end, rows.end)), clip.rect)
    return None if is_empty(bounds) else Picture(bounds, clip, source, columns, rows)


def _tile_size(layer: ImageLayer, room: Size, natural: NaturalSize) -> Size:
    auto = False, False
    if isinstance(layer.size, str):
        width, height = natural.fitted(room, layer.size == "cover")
    else:
        auto = layer.size[0] is None, layer.size[1] is None
        across, down = (
            None if length is None else resolve_exactly(length, room[axis]) for axis, length in enumerate(layer.size)
        )
        width, height = natural.concrete(across, down, room)
    size = [width, height]
    for axis in (0, 1):
        if layer.repeat[axis] == "round" and size[axis] > 0 and room[axis] > 0:
            rounded = room[axis] / max(1, nearest(room[axis] / size[axis]))
            if auto[1 - axis] and layer.repeat[1 - axis] != "round":
                size[1 - axis] *= rounded / size[axis]
            size[axis] = rounded
    return size[0], size[1]


def _tiles(
    site: Site, axis: int, area: _Area, fill: LayoutRect, sizes: Size, position: Length, repeat: Repeat
) -> Tiles | None:
    origin, pixel = (site.x, site.y)[axis], site.grid[axis]
    size, room = sizes[axis], area[axis + 2] - area[axis]
    if size < _SMALLEST_TILE * pixel:
        return None
    start = area[axis] + resolve_exactly(position, room - size)
    anchor = position.fraction if isinstance(position, Percentage) else 0.0
    period = None if repeat == "no-repeat" else size
    if repeat == "space":
        count = floor(room / size + 1e-9)
        period = None
        if count > 1:
            start, anchor, period = area[axis], 0.0, (room - size) / (count - 1)
    low, high = fill[axis], fill[axis + 2]
    near, far = (max(low, start), min(high, start + size)) if period is None else (low, high)
    if near >= far:
        return None
    return Tiles(
        (origin + start) / pixel,
        size / pixel,
        anchor,
        (origin + near) / pixel,
        (origin + far) / pixel,
        period and period / pixel,
    )
