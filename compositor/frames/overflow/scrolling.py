"""Scroll ranges and offsets, and the sticky frames that follow them."""

from compositor.frames.layout.containers import end_of_flow
from compositor.frames.layout.fragments import NO_BARS, client_box, content_box, reachable
from compositor.frames.layout.offsets import position_of
from compositor.frames.overflow.scrollable import scroll_area
from compositor.frames.overflow.state import OverflowNode, Scroll
from compositor.frames.styling.traits import is_scroller
from compositor.geometry.rects import Edges, LayoutRect, deflated, is_empty, moved, span
from compositor.geometry.units import Units, nearest, resolve


def follow_style(node: OverflowNode) -> None:
    """Give it scroll state if it has become a scroller, and take that away if it has stopped."""
    if is_scroller(node.style.box) != (node.scroll is not None):
        node.scroll = None if node.scroll else Scroll()


def scroll_range(node: OverflowNode, units: Units) -> Edges:
    """The least and greatest offsets, (min x, min y, max x, max y), in whole device pixels."""
    if node.scroll is None:
        return 0, 0, 0, 0
    return _range_over(scroll_area(node), client_box(node.fragment), units)


def _range_over(area: LayoutRect, port: LayoutRect, units: Units) -> Edges:
    snap = units.to_device
    return (
        snap(area[0]) - snap(port[0]),
        snap(area[1]) - snap(port[1]),
        snap(area[2]) - snap(port[2]),
        snap(area[3]) - snap(port[3]),
    )


def settle_scroll(node: OverflowNode, request: tuple[float, float] | None, units: Units) -> bool:
    """Honour a request, or keep the offset within a range that may have shrunk. Returns whether that may show.

    The range is not looked for until something depends on it.
    """
    scroll = node.scroll
    if scroll is None:
        return False
    before = scroll.x, scroll.y, scroll.painted_area
    x, y, _ = before
    if request is not None:
        x, y = (nearest(max(-1e12, min(1e12, px)) * units.per_px / units.per_device_px) for px in request)
    if (x or y) and not _is_surely_in_range(node, x, y, units):
        min_x, min_y, max_x, max_y = scroll_range(node, units)
        x, y = max(min_x, min(max_x, x)), max(min_y, min(max_y, y))
    decor = node.style.decor
    shows_area = node.fragment.bars != NO_BARS or decor.background_layers or decor.background_color_is_local
    scroll.x, scroll.y, scroll.painted_area = x, y, scroll_area(node) if shows_area else None
    return before != (x, y, scroll.painted_area)


def _is_surely_in_range(node: OverflowNode, x: int, y: int, units: Units) -> bool:
    """Short of the end of a list, an offset can be checked without the overflow of every row."""
    end, port = end_of_flow(node.fragment), client_box(node.fragment)
    if end is None or is_empty(span(port, end)):
        return False
    min_x, min_y, max_x, max_y = _range_over(reachable(node.fragment, span(port, end)), port, units)
    return min_x <= x <= max_x and min_y <= y <= max_y


def scroll_request_of(node: OverflowNode) -> tuple[float, float] | None:
    """What would bring a copy of the frame to the same scroll offset."""
    scroll = node.scroll
    if node.scroll_request is None and scroll is not None and (scroll.x or scroll.y):
        assert node.tree is not None
        return node.tree.scroll_to_px(scroll.x), node.tree.scroll_to_px(scroll.y)
    return node.scroll_request


def scroll_shift(node: OverflowNode) -> tuple[int, int]:
    """How far its contents are scrolled, in app units."""
    if node.scroll is None:
        return 0, 0
    assert node.tree is not None
    pixel = node.tree.units.per_device_px
    return node.scroll.x * pixel, node.scroll.y * pixel


def sticky_shift(node: OverflowNode) -> tuple[int, int]:
    """How far a sticky frame has slid to stay in view of its nearest scroller."""
    if node.style.box.position != "sticky" or node.container is None:
        return 0, 0
    return sticky_shifts(node)[node]


def sticky_shifts(node: OverflowNode) -> dict[OverflowNode, tuple[int, int]]:
    """Of the frame, and of its containing blocks inside that scroller, which it depends on."""
    assert node.container is not None
    path, scroller = [node], node.container
    while scroller.scroll is None and scroller.container is not None:
        path.append(scroller)
        scroller = scroller.container
    view, shifts = moved(content_box(scroller.fragment), *scroll_shift(scroller)), {}
    for step in reversed(path):
        shift = shifts[step] = _slide_within(step, view) if step.style.box.position == "sticky" else (0, 0)
        x, y = position_of(step)
        view = moved(view, -x - shift[0], -y - shift[1])
    return shifts


def _slide_within(node: OverflowNode, view: LayoutRect) -> tuple[int, int]:
    """`view` is the scroller's, in the frame's containing block."""
    container = node.container
    assert container is not None
    limit = (
        content_box(container.fragment)
        if container.scroll is None
        else deflated(scroll_area(container), container.fragment.sizing.padding)
    )

    def slide(axis: int, start: int, size: int, near_wins: bool) -> int:
        near, far = node.style.inset[axis], node.style.inset[axis + 2]
        margin, room = node.fragment.sizing.margin, view[axis + 2] - view[axis]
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

    (x, y), fragment = position_of(node), node.fragment
    return slide(0, x, fragment.width, not container.style.text.rtl), slide(1, y, fragment.height, True)
