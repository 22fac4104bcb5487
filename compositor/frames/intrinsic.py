"""The sizes that content asks for, before any container has a say."""

from compositor.frames.boxes import OUT_OF_FLOW
from compositor.frames.node import Node
from compositor.frames.sizing import Sizing, has_percentage, sizing_of
from compositor.geometry.units import resolve, saturate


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


def content_widths(node: Node) -> tuple[int, int]:
    """The min-content and max-content widths of what is inside the padding."""
    if node.widths is None:
        box = node.style.box
        parts = [_contribution(child) for child in in_flow(node)]
        if node.shaped is not None:
            parts.append((node.shaped.min_width, node.shaped.max_width))
        least, most = max((part[0] for part in parts), default=0), max((part[1] for part in parts), default=0)
        if parts and box.flex_direction.startswith("row"):
            gaps = max(0, resolve(box.column_gap, 0)) * (len(parts) - 1)
            most = sum(part[1] for part in parts) + gaps
            if box.flex_wrap == "nowrap":
                least = sum(part[0] for part in parts) + gaps
        bar = forced_bars(node)[0]
        node.widths = saturate(max(0, least) + bar), saturate(max(0, least, most) + bar)
    return node.widths


def fit_width(node: Node, sizing: Sizing, room: int) -> int:
    """The border-box width of an auto-width box that shrinks to fit in `room`, before its min and max."""
    if node.image is not None:
        return image_width(node, sizing, sizing.height)
    least, most = content_widths(node)
    return min(most, max(least, room - sizing.frame_x)) + sizing.frame_x


def _contribution(child: Node) -> tuple[int, int]:
    box = child.style.box
    sizing = sizing_of(box, None, None)
    if sizing.width is not None:
        least = most = sizing.width
    elif child.image is not None:
        most = image_width(child, sizing, sizing.height)
        least = 0 if has_percentage(box.width, box.max_width) else most
    else:
        least, most = (width + sizing.frame_x for width in content_widths(child))
    margins = sizing.margin[0] + sizing.margin[2]
    return sizing.clamp_width(least) + margins, sizing.clamp_width(most) + margins
