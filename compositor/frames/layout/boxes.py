"""Boxes that come, go and change, and which of layout's answers that voids."""

from compositor.frames.layout.fragments import NO_FRAGMENT
from compositor.frames.layout.runs import Runs
from compositor.frames.layout.shaping import shape_text
from compositor.frames.layout.state import NO_LAYOUT, Layout, LayoutNode
from compositor.frames.styling.traits import OUT_OF_FLOW

_CELL = 16_000  # app units


def in_flow(node: LayoutNode) -> Runs:
    layout = node.layout
    if layout.flow is None:
        layout.flow = Runs(
            [box for box in node.children if box.container is node and box.style.box.position not in OUT_OF_FLOW]
        )
    return layout.flow


def out_of_flow(node: LayoutNode) -> Runs | None:
    """The absolute and fixed boxes that it is the containing block of. None if there are none."""
    layout = node.layout
    if layout.unlisted:
        layout.positioned, layout.unlisted = Runs(layout.unlisted), None
    return layout.positioned or None


def runs_around(node: LayoutNode) -> Runs | None:
    """Those of its container's that it is in. None if they are not listed yet."""
    assert node.container is not None
    layout = node.container.layout
    return layout.positioned if node.style.box.position in OUT_OF_FLOW else layout.flow


def add_box(node: LayoutNode) -> None:
    container, is_positioned = node.container, node.style.box.position in OUT_OF_FLOW
    node.layout = Layout(_cell_of(node) if is_positioned else node.order)
    if node.text is not None or node.caret is not None:
        shape_text(node)
    if container is None:  # the viewport
        return
    around = container.layout
    if (runs := around.positioned if is_positioned else around.flow) is not None:
        runs.insert(node)
    elif is_positioned:
        around.unlisted = around.unlisted or {}
        around.unlisted[node] = None
    invalidate_size(container)


def remove_box(node: LayoutNode) -> None:
    container, layout = node.container, node.layout
    if container is not None and container.layout is not NO_LAYOUT:  # else it went before this one
        if (runs := runs_around(node)) is not None:
            runs.remove(node)
        elif container.layout.unlisted:
            container.layout.unlisted.pop(node, None)
        container.layout.arrangement += 1
        invalidate_size(container)
    for runs in (layout.flow, layout.positioned):
        if runs is not None:
            runs.dismantle()
    node.fragment, node.layout = NO_FRAGMENT, NO_LAYOUT


def invalidate_text(node: LayoutNode) -> None:
    shape_text(node)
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
    layout, runs = node.layout, runs_around(node)
    layout.items = ()
    rank = _cell_of(node) if node.style.box.position in OUT_OF_FLOW else layout.rank
    if runs is not None and rank != layout.rank:
        runs.remove(node)
        layout.rank = rank
        runs.insert(node)
    _forget_in_runs(node)
    invalidate_size(node.container)


def _cell_of(node: LayoutNode) -> tuple[int, int]:
    """Positioned boxes are listed by about where they are, so that a run lies in one place and is culled as one."""
    left, top, right, bottom = (side if type(side) is int else 0 for side in node.style.inset)
    return (top or -bottom) // _CELL, (left or -right) // _CELL


def _forget_in_runs(node: LayoutNode) -> None:
    if (runs := runs_around(node)) is not None:
        runs.forget(node)
