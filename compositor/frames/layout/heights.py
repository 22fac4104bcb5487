"""The height of a frame whose width is known. Sizes are of the border box."""

from compositor.frames.layout.ratios import has_ratio, height_by_ratio, outgrows_ratio
from compositor.frames.layout.sizing import Sizing
from compositor.frames.layout.state import LayoutNode, LayoutTree


def preferred_height(tree: LayoutTree, node: LayoutNode, sizing: Sizing, width: int) -> int:
    """What `auto` and the content keywords all come to, before min and max."""
    return height_by_ratio(node, sizing, width) if has_ratio(node) else tree.measure(node, sizing, width)


def height_limits(
    tree: LayoutTree, node: LayoutNode, sizing: Sizing, width: int, height: int | None = None
) -> tuple[int, int]:
    """Its min and max, with the content's height for a keyword. `height` is given if it is definite."""
    if height is None or has_ratio(node):
        content = preferred_height(tree, node, sizing, width)
    else:
        content = tree.measure(node, sizing, width, sizing.clamp_height(height))
    least = content if isinstance(sizing.box.min_height, str) else sizing.min_height
    return least, max(least, content if isinstance(sizing.box.max_height, str) else sizing.max_height)


def used_height(tree: LayoutTree, node: LayoutNode, sizing: Sizing, width: int, height: int | None) -> int:
    """`height` within its min and max. None is auto."""
    if not sizing.has_content_height_limit and sizing.box.aspect_ratio is None and node.image is None:
        return sizing.clamp_height(tree.measure(node, sizing, width) if height is None else height)
    least, most = sizing.min_height, sizing.max_height
    if sizing.has_content_height_limit:
        least, most = height_limits(tree, node, sizing, width, height)
    if height is None:
        height = preferred_height(tree, node, sizing, width)
        if outgrows_ratio(node, sizing):
            height = max(height, tree.measure(node, sizing, width, sizing.clamp_height(height)))
    return max(least, min(most, height))
