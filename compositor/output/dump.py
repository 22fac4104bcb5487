"""The frame tree and the display list as text, in snapped device pixels."""

from collections.abc import Iterator

from compositor.displaylist.builder import Builder
from compositor.displaylist.items import Border, BoxShadow, Fill, Gradient, Item, Picture, Text, ThroughText
from compositor.displaylist.store import DisplayList
from compositor.frames.layout.fragments import border_box
from compositor.frames.node import Node
from compositor.frames.overflow.mapping import to_viewport
from compositor.frames.tree import Tree
from compositor.geometry.rects import DeviceRect, is_empty, moved
from compositor.geometry.snapping import Grid
from compositor.media.images.data_urls import image_name
from compositor.public.scene import Scene, tree_of
from compositor.style.values import Color

_TEXT_SHOWN = 40


def dump(scene: Scene) -> str:
    tree = tree_of(scene)
    tree.update()
    builder = Builder(tree)
    builder.update()
    frames = (f"{'  ' * (node.depth + 1)}{_frame_line(tree, node)}" for node in tree.root.walk())
    return "\n".join(["frames", *frames, "items in view, in paint order", *_item_lines(builder.display)])


def _frame_line(tree: Tree, node: Node) -> str:
    if node.container is None:
        return f"{_printable(node.label)} (no box)"
    pixel = tree.units.per_device_px
    words = [
        _printable(node.label),
        _rect(Grid(pixel, pixel).snap(to_viewport(node).bounds(border_box(node.fragment)))),
    ]
    if node.scroll is not None and (node.scroll.x or node.scroll.y):
        words.append(f"scrolled {node.scroll.x},{node.scroll.y}")
    if not node.style.ink.visible:
        words.append("hidden")
    if node.text is not None:
        words.append(repr(node.text if len(node.text) <= _TEXT_SHOWN else node.text[:_TEXT_SHOWN] + "..."))
    if node.image_path is not None:
        words.append(f"image {image_name(node.image_path)!r}")
    return " ".join(words)


def _item_lines(display: DisplayList) -> Iterator[str]:
    for chunk in display.under([display.draw_properties[display.root].visible]).chunks:
        drawn = display.draw_properties[chunk.space]
        where = "" if drawn.target is display.root else f" in the layer of {_printable(drawn.target.node.label)}"
        if chunk in display.mattes.chunks:
            where = f" as a matte for {_printable(chunk.groups[-1].node.label)}{where}"
        for (role, _), item in chunk.drawing.items.items():
            bounds = item.ink(display.counters)[0] if isinstance(item, Text) else item.bounds
            if not is_empty(bounds):
                place = _rect(moved(chunk.to_space(bounds), drawn.dx, drawn.dy))
                yield f"  {role} of {_printable(chunk.node.label)} {place}{_details(item)}{where}"


def _details(item: Item) -> str:
    match item:
        case Fill() | BoxShadow():
            return f" {_color(item.color)}"
        case Text():
            return f" {_color(item.color)} {item.run.glyph_count} glyphs"
        case Border():
            return f" {'/'.join(dict.fromkeys(map(_color, item.colors)))} widths {','.join(map(str, item.widths))}"
        case Picture():
            return f" from {item.source.width}x{item.source.height}"
        case Gradient():
            return f" {item.kind} gradient"
        case ThroughText():
            return f"{_details(item.painted)} through text"
    return ""


def _rect(rect: DeviceRect) -> str:
    left, top, right, bottom = rect
    return f"{left},{top} {right - left}x{bottom - top}"


def _color(color: Color) -> str:
    return "#" + bytes(color if color.alpha < 255 else color[:3]).hex()


def _printable(name: str) -> str:
    return name if name.isprintable() else repr(name)
