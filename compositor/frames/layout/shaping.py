"""From a frame's text and style to its shaped text."""

from compositor.frames.layout.state import LayoutNode


def shape_text(node: LayoutNode) -> None:
    assert node.tree is not None
    layout = node.layout
    if node.text or node.caret is not None:
        layout.shaped = node.tree.typesetter(node.style.text).shape(node.text or "", layout.shaped)
    else:
        layout.shaped = None
