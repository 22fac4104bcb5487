"""Paint order. Each chunk has a key that sorts it, made from its ancestors' alone, so nothing is ever renumbered."""

from math import inf
from typing import Any, NamedTuple, TypeAlias

from compositor.displaylist.spatial import SpatialNode
from compositor.frames.node import Node
from compositor.frames.styling.census import isolates_blending
from compositor.frames.styling.traits import is_stacking_context
from compositor.geometry.units import nearest

Key: TypeAlias = tuple[Any, ...]

# The paint phases, which follow a frame's prefix, in the order of CSS 2, appendix E. The first number is the z-index.
BACKDROP: Key = (-inf, 0)
BOX: Key = (-inf, 1)
CONTENT: Key = (0, 0)
CARET: Key = (0, 1)
_STATIC = 2
OUTLINE: Key = (0, 3)
_POSITIONED = 4


class Group(NamedTuple):
    """A stacking context that is painted apart, and then composited as one."""

    node: Node
    opacity: int
    blend_mode: str
    layer: SpatialNode | None  # its filtered or warped space


class Stacking(NamedTuple):
    """A frame's place in paint order."""

    prefix: Key = ()  # of its own chunks and those of its static descendants
    context: Key = ()  # the prefix of the stacking context that its children are in
    path: Key = ()  # down the tree to it, from the frame of that context
    groups: tuple[Group, ...] = ()  # outermost first
    is_context: bool = True


TOP = Stacking()  # of the viewport


def stacking_of(node: Node, parent: Stacking, layer: SpatialNode | None) -> Stacking:
    path, groups = (*parent.path, node.order), parent.groups
    if not is_stacking_context(node.style):
        if node.style.box.position == "static":
            return Stacking((*parent.prefix, 0, _STATIC, node.order), parent.context, path, groups, False)
        return Stacking((*parent.context, 0, _POSITIONED, path), parent.context, path, groups, False)
    effects = node.style.effects
    if effects.opacity < 1 or effects.blend_mode != "normal" or layer is not None or isolates_blending(node):
        groups = (*groups, Group(node, nearest(effects.opacity * 255), effects.blend_mode, layer))
    prefix = (*parent.context, effects.z_index or 0, _POSITIONED, path)
    return Stacking(prefix, prefix, (), groups, True)


def stacking_in(container: Node, inherited: Stacking, node: Node, layer: SpatialNode | None) -> Stacking:
    """From that of its containing block. A frame escapes the clips of the ancestors between, but not their stacking."""
    between, ancestor = [], node.parent
    while ancestor is not None and ancestor is not container:
        between.append(ancestor)
        ancestor = ancestor.parent
    for ancestor in reversed(between):
        inherited = stacking_of(ancestor, inherited, None)
    return stacking_of(node, inherited, layer)
