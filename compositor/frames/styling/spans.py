"""The computed styles of a frame's spans. The cascade's cache holds them, so no frame does."""

from compositor.frames.styling.state import StyledNode
from compositor.style.cascade import compute
from compositor.style.computed import Style


def span_styles(node: StyledNode) -> dict[str, Style]:
    """By the CSS of each."""
    if node.spans is None:
        return {}
    assert node.tree is not None
    root = node
    while root.depth and root.parent is not None:
        root = root.parent
    units, rem = node.tree.units, root.style.text.font_size
    return {css: compute(declared, node.style, units, rem) for css, declared in node.spans.declared.items()}
