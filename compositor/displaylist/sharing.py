"""One drawing for all the frames that look alike."""

from collections.abc import Callable, Hashable
from typing import TypeVarTuple
from weakref import WeakValueDictionary

from compositor.displaylist.drawing import Drawing
from compositor.displaylist.paint_offset import PaintOffset
from compositor.displaylist.site import Site
from compositor.frames.node import Node

Inputs = TypeVarTuple("Inputs")


class SharedDrawings:
    """A drawing is here only while some chunk shows it. So the table needs no limit, and keeps no image alive."""

    def __init__(self) -> None:
        self._drawings: WeakValueDictionary[Hashable, Drawing] = WeakValueDictionary()

    def get(
        self, draw: Callable[[Site, *Inputs], Drawing], node: Node, offset: PaintOffset, *inputs: *Inputs
    ) -> Drawing:
        """`draw` may read its inputs, and of the site only what is in the key."""
        style, fragment = node.style, node.fragment
        boxes = fragment.width, fragment.height, style.box.border, fragment.sizing.padding, fragment.bars, fragment.rtl
        key = draw, style.decor, style.ink, boxes, offset.grid, offset.subpixel_x, offset.subpixel_y, inputs
        drawing = self._drawings.get(key)
        if drawing is None:
            drawing = self._drawings[key] = draw(Site(node, offset.grid, offset.subpixel_x, offset.subpixel_y), *inputs)
        return drawing
