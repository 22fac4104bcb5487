"""Which scrollers `profile` tries at the end of its run, and how far."""

from compositor.displaylist.store import DisplayList
from compositor.geometry.rects import area
from compositor.invalidation.scroll_copy import scroll_port
from compositor.public.frame import Frame, frame_of, node_of

_TRIAL_PX = 40


def scrollers_in_view(display: DisplayList) -> list[Frame]:
    """Those that a person can scroll, the largest first."""
    sizes = {}
    for space in display.indexes:
        if space.node.scroll is not None and (size := area(scroll_port(display, space))):
            frame = frame_of(space.node)
            if trial_offset(frame) != frame.scroll_offset:
                sizes[space.node] = size
    return [frame_of(node) for node in sorted(sizes, key=lambda node: (-sizes[node], node.label))]


def trial_offset(frame: Frame) -> tuple[float, float]:
    """A short way from where it is: down or up if it can go there, or else sideways."""
    (x, y), (min_x, min_y, max_x, max_y), box = frame.scroll_offset, frame.scroll_range, node_of(frame).style.box

    def nudged(offset: float, low: float, high: float, size: int) -> float:
        step = min(_TRIAL_PX, max(1, size // 4))
        return min(high, offset + step) if high - offset >= offset - low else max(low, offset - step)

    if min_y < max_y and box.overflow_y != "hidden":
        return x, nudged(y, min_y, max_y, frame.client_size[1])
    return (x, y) if box.overflow_x == "hidden" else (nudged(x, min_x, max_x, frame.client_size[0]), y)
