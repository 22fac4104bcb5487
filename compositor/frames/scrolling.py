"""Scroll ranges and offsets, and the sticky frames that follow them."""

from __future__ import annotations

from typing import TYPE_CHECKING

from compositor.frames.boxes import client_box, content_box
from compositor.frames.node import Node
from compositor.geometry.rects import Edges, LayoutRect, deflated, moved
from compositor.geometry.units import Units, nearest, resolve

if TYPE_CHECKING:
    from compositor.frames.tree import Tree


def scroll_range(node: Node, units: Units) -> Edges:
    """The least and greatest offsets, (min x, min y, max x, max y), in whole device pixels."""
    if node.scroll is None:
        return 0, 0, 0, 0
    area, port = node.scroll.area, client_box(node)
    snap = units.to_device
    return (
        snap(area[0]) - snap(port[0]),
        snap(area[1]) - snap(port[1]),
        snap(area[2]) - snap(port[2]),
        snap(area[3]) - snap(port[3]),
    )


def clamp_scroll(tree: Tree, node: Node) -> None:
    """Honour the frame's request, or keep its offset within a range that may have shrunk."""
    if node.container is None:
        return  # the request waits until it has a box
    scroll, request, node.scroll_request = node.scroll, node.scroll_request, None
    if scroll is None:
        return
    x, y = scroll.x, scroll.y
    if request is not None:
        x, y = (nearest(max(-1e12, min(1e12, px)) * tree.units.per_px / tree.units.per_device_px) for px in request)
    min_x, min_y, max_x, max_y = scroll_range(node, tree.units)
    x, y = max(min_x, min(max_x, x)), max(min_y, min(max_y, y))
    if (x, y) != (scroll.x, scroll.y):
        scroll.x, scroll.y = x, y
        node.version += 1
        tree.changed[node] = None


def scroll_shift(node: Node) -> tuple[int, int]:
    """How far its contents are scrolled, in app units."""
    if node.scroll is None:
        return 0, 0
    assert node.tree is not None
    pixel = node.tree.units.per_device_px
    return node.scroll.x * pixel, node.scroll.y * pixel


def sticky_shift(node: Node) -> tuple[int, int]:
    """How far a sticky frame has slid to stay in view of its nearest scroller."""
    if node.style.box.position != "sticky" or node.container is None:
        return 0, 0
    path, scroller = [node], node.container
    while scroller.scroll is None and scroller.container is not None:
        path.append(scroller)
        scroller = scroller.container
    view, shift = moved(content_box(scroller), *scroll_shift(scroller)), (0, 0)
    for step in reversed(path):
        shift = _slide_within(step, view) if step.style.box.position == "sticky" else (0, 0)
        view = moved(view, -step.x - shift[0], -step.y - shift[1])
    return shift


def _slide_within(node: Node, view: LayoutRect) -> tuple[int, int]:
    """`view` is the scroller's, in the frame's containing block."""
    container = node.container
    assert container is not None
    limit = (
        content_box(container)
        if container.scroll is None
        else deflated(container.scroll.area, container.sizing.padding)
    )

    def slide(axis: int, start: int, size: int, near_wins: bool) -> int:
        near, far = node.style.inset[axis], node.style.inset[axis + 2]
        margin, room = node.sizing.margin, view[axis + 2] - view[axis]
        forward = back = 0
        if near is not None:
            forward = min(view[axis] + resolve(near, room), limit[axis + 2] - margin[axis + 2] - size) - start
        if far is not None:
            back = max(view[axis + 2] - resolve(far, room) - size, limit[axis] + margin[axis]) - start
        if near is not None and far is not None and room - resolve(near, room) - resolve(far, room) < size:
            # It cannot keep to both insets, so the end one gives way.
            if near_wins:
                back = max(view[axis] + resolve(near, room), limit[axis] + margin[axis]) - start
            else:
                forward = (
                    min(view[axis + 2] - resolve(far, room) - size, limit[axis + 2] - margin[axis + 2] - size) - start
                )
        return max(0, forward) + min(0, back)

    return slide(0, node.x, node.width, not container.style.text.rtl), slide(1, node.y, node.height, True)
