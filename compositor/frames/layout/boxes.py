"""Boxes that come, go and change, and which of layout's answers that voids."""

from compositor.frames.layout.fragments import NO_FRAGMENT
from compositor.frames.layout.runs import Runs
from compositor.frames.layout.state import NO_LAYOUT, Layout, LayoutNode
from compositor.frames.styling.traits import OUT_OF_FLOW


def in_flow(node: LayoutNode) -> Runs:
    layout = node.layout
    if layout.flow is None:
        layout.flow = Runs(
            [box for box in node.children if box.container is node and box.style.box.position not in OUT_OF_FLOW]
        )
    return layout.flow


def runs_around(node: LayoutNode) -> Runs | None:
    """Those of its container's that it is in. None if they are not listed yet."""
    assert node.container is not None
    layout = node.container.layout
    return layout.positioned if node.style.box.position in OUT_OF_FLOW else layout.flow


def add_box(node: LayoutNode) -> None:
    node.layout, container = Layout(), node.container
    if node.text is not None or node.caret is not None:
        _shape(node)
    if container is None:  # the viewport
        return
    around = container.layout
    if node.style.box.position in OUT_OF_FLOW:
        if around.positioned is None:
            around.positioned = Runs([])
        around.positioned.append(node)
    elif around.flow is not None:
        around.flow.insert(node)
    if not around.is_stale:
        invalidate_size(container)


def remove_box(node: LayoutNode) -> None:
    container, layout = node.container, node.layout
    if container is not None and container.layout is not NO_LAYOUT:  # else it went before this one
        if (runs := runs_around(node)) is not None:
            runs.remove(node)
        container.layout.arrangement += 1
        invalidate_size(container)
    for runs in (layout.flow, layout.positioned):
        if runs is not None:
            runs.dismantle()
    node.fragment, node.layout = NO_FRAGMENT, NO_LAYOUT


def invalidate_text(node: LayoutNode) -> None:
    _shape(node)
    if node.layout.flow is not None:
        node.layout.flow.root.outermost_leaf(0).forget()
    invalidate_size(node)


def invalidate_size(node: LayoutNode) -> None:
    """Void its answers and its containing blocks'. What the runs inside it have found still stands."""
    while not node.layout.is_stale:
        node.layout.forget_answers()
        if node.container is None:
            return
        _forget_in_runs(node)
        node = node.container


def invalidate_place(node: LayoutNode) -> None:
    assert node.container is not None
    node.layout.items = ()
    _forget_in_runs(node)
    invalidate_size(node.container)


def _forget_in_runs(node: LayoutNode) -> None:
    if (runs := runs_around(node)) is not None:
        runs.forget(node)


def _shape(node: LayoutNode) -> None:
    assert node.tree is not None
    layout = node.layout
    if node.text or node.caret is not None:
        layout.shaped = node.tree.typesetter(node.style.text).shape(node.text or "", layout.shaped)
    else:
        layout.shaped = None
