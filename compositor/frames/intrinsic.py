"""The sizes that content asks for, before any container has a say."""

from typing import NamedTuple

from compositor.frames.boxes import OUT_OF_FLOW
from compositor.frames.node import Node
from compositor.frames.sizing import Sizing, has_percentage, sizing_of
from compositor.geometry.units import resolve, saturate
from compositor.style.computed import BoxStyle


def in_flow(node: Node) -> list[Node]:
    contents = node.contents
    if contents is None:
        return []
    if contents.in_flow is None:
        contents.in_flow = [
            child for child in node.children if child.container is node and child.style.box.position not in OUT_OF_FLOW
        ]
    return contents.in_flow


def forced_bars(node: Node) -> tuple[int, int]:
    """The thickness of the vertical and horizontal scrollbars that are there whatever the content."""
    box, thickness = node.style.box, bar_thickness(node)
    return thickness * (box.overflow_y == "scroll"), thickness * (box.overflow_x == "scroll")


def bar_thickness(node: Node) -> int:
    assert node.tree is not None
    return 0 if node.style.box.scrollbar_width == "none" else node.tree.scrollbar


def image_width(node: Node, sizing: Sizing, height: int | None) -> int:
    """The border-box width that keeps the image's proportions, at `height` or else its own within the limits."""
    assert node.image is not None
    assert node.tree is not None
    if height is None:
        height = node.image.height * node.tree.units.per_px + sizing.frame_y
    inner = sizing.clamp_height(height) - sizing.frame_y
    return saturate(inner * node.image.width / node.image.height) + sizing.frame_x


def image_height(node: Node, sizing: Sizing, width: int) -> int:
    assert node.image is not None
    return saturate((width - sizing.frame_x) * node.image.height / node.image.width) + sizing.frame_y


def is_stretched(container: BoxStyle, child: Node | None, box: BoxStyle) -> bool:
    """Whether an item fills its line. `child` is None for the container's text."""
    mode = box.align_self or container.align_items
    if mode != "stretch" and (mode != "normal" or (child is not None and child.image is not None)):
        return False
    if container.flex_direction in ("row", "row-reverse"):
        return box.height is None and box.margin[1] is not None and box.margin[3] is not None
    return box.width is None and box.margin[0] is not None and box.margin[2] is not None


def settled_height(container: BoxStyle, child: Node, sizing: Sizing, basis: int | None) -> int | None:
    """An item's height, if that is known before its width is. `basis` is the container's, if definite."""
    is_only_row = container.flex_wrap == "nowrap" and container.flex_direction.startswith("row")
    if basis is not None and is_only_row and is_stretched(container, child, sizing.box):
        return basis - sizing.margin[1] - sizing.margin[3]
    return sizing.height


class HeightBound(NamedTuple):
    """Content widths that hold only while the height is unknown, because an image inside would follow it."""

    least: int
    most: int


def content_widths(node: Node) -> tuple[int, int]:
    """The min-content and max-content widths of what is inside the padding."""
    if node.widths is None:
        node.widths = _find_widths(node, None)
        if node.contents is not None and any(_follows_height(node.style.box, child) for child in in_flow(node)):
            node.widths = HeightBound(*node.widths)
    return node.widths


def fit_width(node: Node, sizing: Sizing, room: int, height: int | None = None) -> int:
    """The border-box width of an auto-width box that shrinks to fit in `room`, before its min and max."""
    if node.image is not None:
        return image_width(node, sizing, height)
    least, most = content_widths(node) if height is None else _widths_at(node, sizing, height)
    return min(most, max(least, room - sizing.frame_x)) + sizing.frame_x


def _widths_at(node: Node, sizing: Sizing, height: int | None) -> tuple[int, int]:
    widths = content_widths(node)
    if height is None or not isinstance(widths, HeightBound):
        return widths
    return _find_widths(node, max(0, sizing.clamp_height(height) - sizing.frame_y - forced_bars(node)[1]))


def _follows_height(container: BoxStyle, child: Node) -> bool:
    box = child.style.box
    if child.image is None and not isinstance(child.widths, HeightBound):
        return False
    is_row = container.flex_direction.startswith("row")
    return sizing_of(box, None, None).follows_height or (is_row and is_stretched(container, child, box))


def _find_widths(node: Node, height: int | None) -> tuple[int, int]:
    box, shaped = node.style.box, node.shaped
    if node.contents is None and node.scroll is None:
        least, most = (0, 0) if shaped is None else (shaped.min_width, shaped.max_width)
        return saturate(least), saturate(max(least, most))
    parts = [_contribution(box, child, height) for child in in_flow(node)]
    if shaped is not None:
        parts.append((shaped.min_width, shaped.max_width))
    least, most = max((part[0] for part in parts), default=0), max((part[1] for part in parts), default=0)
    if parts and box.flex_direction.startswith("row"):
        gaps = max(0, resolve(box.column_gap, 0)) * (len(parts) - 1)
        most = sum(part[1] for part in parts) + gaps
        if box.flex_wrap == "nowrap":
            least = sum(part[0] for part in parts) + gaps
    bar = forced_bars(node)[0]
    return saturate(max(0, least) + bar), saturate(max(0, least, most) + bar)


def _contribution(container: BoxStyle, child: Node, basis: int | None) -> tuple[int, int]:
    box = child.style.box
    sizing = sizing_of(box, None, basis)
    height = sizing.height if basis is None else settled_height(container, child, sizing, basis)
    if sizing.width is not None:
        least = most = sizing.width
    elif child.image is not None:
        least = most = image_width(child, sizing, height)
    else:
        least, most = (width + sizing.frame_x for width in _widths_at(child, sizing, height))
    if child.image is not None and has_percentage(box.width, box.max_width):
        least = 0  # it will shrink with its container
    margins = sizing.margin[0] + sizing.margin[2]
    return sizing.clamp_width(least) + margins, sizing.clamp_width(most) + margins
