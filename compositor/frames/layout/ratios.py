"""Carrying a size from one axis to the other, for an image or a frame with an `aspect-ratio` (CSS Sizing 4, section 4).

Sizes are of the border box.
"""

from compositor.frames.layout.sizing import Sizing
from compositor.frames.layout.state import LayoutNode
from compositor.geometry.units import MAX_LENGTH, saturate


def has_ratio(node: LayoutNode) -> bool:
    return node.image is not None or node.style.box.aspect_ratio is not None


def outgrows_ratio(node: LayoutNode, sizing: Sizing) -> bool:
    """Whether what it holds can make it taller than its ratio does."""
    return sizing.has_auto_min_height and sizing.height is None and bool(sizing.box.aspect_ratio) and node.image is None


def fills_room(node: LayoutNode) -> bool:
    """Whether its image has a ratio but no size. With no height to follow, that is as wide as there is room for."""
    if node.image is None:
        return False
    width, height, ratio = node.image.natural
    return width is None and height is None and ratio is not None


def natural_side(node: LayoutNode, axis: int) -> int:
    """Of its image, and so of the content box."""
    assert node.image is not None
    assert node.tree is not None
    return node.tree.units.from_px(node.image.natural.or_default()[axis])


def width_by_ratio(node: LayoutNode, sizing: Sizing, height: int) -> int:
    if (ratio := _ratio(node)) is None:
        return natural_side(node, 0) + sizing.frame_x
    across, down, is_inner = ratio
    if is_inner:
        return saturate((height - sizing.frame_y) * across / down) + sizing.frame_x
    return max(sizing.frame_x, saturate(height * across / down))


def height_by_ratio(node: LayoutNode, sizing: Sizing, width: int) -> int:
    if (ratio := _ratio(node)) is None:
        return natural_side(node, 1) + sizing.frame_y
    across, down, is_inner = ratio
    if is_inner:
        return saturate((width - sizing.frame_x) * down / across) + sizing.frame_y
    return max(sizing.frame_y, saturate(width * down / across))


def width_within_height_limits(node: LayoutNode, sizing: Sizing, width: int) -> int:
    if sizing.max_height < MAX_LENGTH:
        width = min(width, width_by_ratio(node, sizing, sizing.max_height))
    return max(width, width_by_ratio(node, sizing, sizing.min_height))


def height_within_width_limits(node: LayoutNode, sizing: Sizing, height: int) -> int:
    if sizing.max_width < MAX_LENGTH:
        height = min(height, height_by_ratio(node, sizing, sizing.max_width))
    return max(height, height_by_ratio(node, sizing, sizing.min_width))


def _ratio(node: LayoutNode) -> tuple[float, float, bool] | None:
    """Its two terms, and whether it is of the content box. None for an SVG whose sides do not follow each other."""
    box, declared = node.style.box, node.style.box.aspect_ratio
    if node.image is not None and (declared is None or declared.auto) and (natural := node.image.natural.ratio):
        return *natural, True
    if declared is None:
        return None
    return declared.ratio, 1, declared.auto or box.box_sizing == "content-box"
