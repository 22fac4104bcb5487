"""Each stage's state is written by that stage alone. Python cannot enforce it, so this reads the source."""

import ast
from pathlib import Path

import pytest

import compositor.frames
from compositor.frames.layout.state import Layout, LayoutNode
from compositor.frames.overflow.state import OverflowNode
from compositor.frames.styling.state import StyledNode

FRAMES = Path(compositor.frames.__file__).parent
OWNED = {
    "styling": {*StyledNode.__slots__},
    "layout": {*LayoutNode.__slots__, *Layout.__slots__} - {"x", "y"},  # a scroll offset has those names too
    "overflow": {*OverflowNode.__slots__, "overflow"},
}


def attributes_written(path):
    """On anything but `self`, through which a class sets up its own instances."""
    return {
        node.attr
        for node in ast.walk(ast.parse(path.read_text()))
        if isinstance(node, ast.Attribute)
        and not isinstance(node.ctx, ast.Load)
        and getattr(node.value, "id", None) != "self"
    }


@pytest.mark.parametrize("stage", OWNED)
def test_only_a_stage_writes_its_own_state(stage):
    writers = {path for path in FRAMES.rglob("*.py") if attributes_written(path) & OWNED[stage]}
    assert {path.parent.name for path in writers} == {stage}
