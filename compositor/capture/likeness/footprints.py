"""What each frame in view draws, and where in the pictures that are compared."""

import math
from collections.abc import Iterable, Iterator
from typing import Literal, NamedTuple

from compositor.displaylist.builder import Builder
from compositor.displaylist.chunks import PaintChunk
from compositor.displaylist.items import Border, Fill, Gradient, Item, Picture, Text
from compositor.frames.node import Node
from compositor.frames.tree import Tree
from compositor.geometry.rects import DeviceRect, intersection, is_empty, moved
from compositor.support.counters import Counters

# "box" draws nothing, "color" is flat, "line" is a border or shadow, and "curve" is a rounded corner.
# "own" is never drawn as the browser draws it.
Kind = Literal["box", "color", "gradient", "picture", "line", "curve", "text", "underline", "own"]


class Footprint(NamedTuple):
    """The ink of one item, or a frame's border box."""

    node: Node
    kind: Kind
    rect: DeviceRect
    hides: tuple[DeviceRect, ...]  # the parts through which nothing shows
    is_transformed: bool


class View(NamedTuple):
    """From our surface to the pictures."""

    left: int
    factor: float
    bounds: DeviceRect

    def of(self, rect: DeviceRect) -> DeviceRect:
        left, top, right, bottom = (edge * self.factor for edge in moved(rect, -self.left, 0))
        enclosing = math.floor(left), math.floor(top), math.ceil(right), math.ceil(bottom)
        return intersection(DeviceRect(enclosing), self.bounds)


def footprints_in_view(tree: Tree, view: View) -> list[Footprint]:
    """In paint order."""
    builder = Builder(tree)
    builder.update()
    display, found = builder.display, []
    for chunk in display.under([display.draw_properties[display.root].visible]).chunks:
        is_matte = chunk in display.mattes.chunks
        if chunk.shows:
            footprints = _footprints_of(chunk, view, display.counters)
            found += [footprint for footprint in footprints if footprint.kind == "text" or not is_matte]
    return found


def _footprints_of(chunk: PaintChunk, view: View, counters: Counters) -> Iterator[Footprint]:
    spaces, space = [], chunk.space
    while space.parent is not None:
        spaces.append(space)
        space = space.parent
    is_transformed = any(each.mapping.layer or each.mapping.grid != space.mapping.grid for each in spaces)

    def placed(rects: Iterable[DeviceRect]) -> Iterator[DeviceRect]:
        for rect in rects:
            rect = chunk.to_space(rect)
            for each in spaces:
                rect = rect if is_empty(rect) else each.to_parent(rect)
            if not is_empty(rect) and not is_empty(rect := view.of(rect)):
                yield rect

    if (box := chunk.drawing.hit_area) is not None:
        yield from (Footprint(chunk.node, "box", rect, (), False) for rect in placed([box.rect]))
    shapes = {item.shape for item in chunk.drawing.items.values() if isinstance(item, Fill | Border)}
    for shape in sorted(shapes | ({box} if box else set()), key=lambda shape: shape.rect):
        yield from (Footprint(chunk.node, "curve", rect, (), False) for rect in placed(shape.corners()))
    for (role, _), item in chunk.drawing.items.items():
        hides = () if chunk.groups else tuple(placed(_opaque_parts(item)))
        for rect in placed(item.ink(counters)):
            yield Footprint(chunk.node, _kind(role, item), rect, hides, is_transformed)


def _kind(role: str, item: Item) -> Kind:
    if role in ("caret", "scrollbar"):
        return "own"
    match item:
        case Picture():
            return "own" if item.source.changes else "picture"  # the browser plays an image in real time
        case Text():
            return "text"
        case Gradient():
            return "gradient"
    if role == "text":
        return "underline"
    return "color" if isinstance(item, Fill) else "line"


def _opaque_parts(item: Item) -> list[DeviceRect]:
    shape = item.shape if isinstance(item, Fill) else item.clip if isinstance(item, Picture | Gradient) else None
    parts = (intersection(rect, item.bounds) for rect in shape.interiors()) if shape else ()
    return [part for part in parts if not is_empty(part) and item.hides(part)]
