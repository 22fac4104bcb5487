"""Paint order. Each chunk has a key that sorts it, made from its ancestors' alone, so nothing is ever renumbered."""

from typing import NamedTuple, TypeAlias

import attrs

from compositor.displaylist.filters import Recolor
from compositor.displaylist.items import Matting
from compositor.displaylist.sort_keys import END, LOWEST, number_key, sequence_key
from compositor.displaylist.spatial import SpatialNode
from compositor.frames.node import Node
from compositor.frames.styling.census import is_escaped, isolates_blending
from compositor.frames.styling.traits import has_matte, is_stacking_context, only_recolors
from compositor.geometry.units import nearest

Key: TypeAlias = bytes


def _step(z_index: int, rank: int) -> Key:
    return number_key(z_index) + bytes([rank])


# What follows a frame's prefix, in the order of CSS 2, appendix E: a paint phase of its own, or a descendant.
BACKDROP = _step(LOWEST, 0)
BOX = _step(LOWEST, 1)
GLYPHS = _step(LOWEST, 2)  # those that its background is clipped to, whoever's they are
CONTENT = _step(0, 0)
CARET = _step(0, 1)
_STATIC = _step(0, 2)
OUTLINE = _step(0, 3)
_POSITIONED_RANK = 4
_POSITIONED = _step(0, _POSITIONED_RANK)
MATTE = _step(-LOWEST - 1, 0)


class Group(NamedTuple):
    """A stacking context that is painted apart, and then composited as one."""

    node: Node
    fixed_opacity: int | None  # None while it is animated, so that the group and its chunks outlast each step
    blend_mode: str
    layer: SpatialNode | None  # its filtered or warped space, or one that is animated
    recolor: Recolor | None = None  # its filters, if none of them moves a pixel, and so they need no layer
    matting: Matting | None = None
    is_matte: bool = False  # no stacking context, but the last group of a chunk that is a matte for this frame

    @property
    def opacity(self) -> int:
        return opacity_of(self.node) if self.fixed_opacity is None else self.fixed_opacity


def opacity_of(node: Node) -> int:
    return nearest(node.style.effects.opacity * 255)


@attrs.define
class Stacking:
    """A frame's place in paint order. Once made, it never changes."""

    prefix: Key  # of its own chunks and those of its static descendants
    context: Key  # the prefix of the stacking context that its children are in
    path: Key  # down the tree to it, from the frame of that context
    groups: tuple[Group, ...]  # outermost first
    is_context: bool
    text_clips: tuple["Stacking", ...] = ()  # for the mattes of the backgrounds that are clipped to its text


TOP = Stacking(b"", b"", b"", (), True)  # of the viewport


def stacking_of(node: Node, parent: Stacking, layer: SpatialNode | None) -> Stacking:
    order = sequence_key(node.order)
    path, groups = parent.path + order, parent.groups
    if not is_stacking_context(node.style):
        is_static, clips = node.style.box.position == "static", parent.text_clips
        prefix = parent.prefix + _STATIC + order if is_static else parent.context + _POSITIONED + path + END
        if node.style.decor.clips_to_text:
            clips = (*clips, matte_stacking(node, prefix, groups))
        return Stacking(prefix, parent.context, path, groups, False, clips)
    effects = node.style.effects
    fades = effects.will_change.opacity
    recolor = Recolor.by(effects.filters) if effects.filters and only_recolors(effects.filters) else None
    matting = _matting(node) if has_matte(effects) else None
    is_translucent = fades or effects.opacity < 1 or effects.blend_mode != "normal"
    if is_translucent or layer is not None or recolor or matting or isolates_blending(node):
        # A fade is damaged through the frame's space, which does not hold what escapes from it.
        opacity = None if fades and not is_escaped(node) else opacity_of(node)
        groups = (*groups, Group(node, opacity, effects.blend_mode, layer, recolor, matting))
    prefix = parent.context + _step(effects.z_index or 0, _POSITIONED_RANK) + path + END
    clips = parent.text_clips if parent.text_clips and _lends_text(node, groups) else ()
    if node.style.decor.clips_to_text:
        clips = (*clips, matte_stacking(node, prefix, groups))
    return Stacking(prefix, prefix, b"", groups, True, clips)


def matte_stacking(node: Node, prefix: Key, groups: tuple[Group, ...]) -> Stacking:
    """For a matte of the frame with that prefix and those groups. One group more keeps it from hiding anything."""
    return Stacking(prefix, b"", b"", (*groups, Group(node, 255, "normal", None, is_matte=True)), False)


def _lends_text(node: Node, groups: tuple[Group, ...]) -> bool:
    """To the backgrounds above it. Ink and sleep count on a clip path, or no opacity, to hide all of a frame."""
    is_clear = bool(groups) and groups[-1].node is node and groups[-1].fixed_opacity == 0
    return not (is_clear or node.style.effects.clip_path or node.style.box.position == "fixed")


def _matting(node: Node) -> Matting:
    effects = node.style.effects
    return Matting(effects.clip_path is not None, tuple((layer.composite, layer.mode) for layer in effects.mask_layers))


def stacking_around(node: Node, container: Node, stacking: Stacking) -> Stacking:
    """Its parent's, from its containing block's. It escapes the clips of the frames between, but not their stacking."""
    between, ancestor = [], node.parent
    while ancestor is not None and ancestor is not container:
        between.append(ancestor)
        ancestor = ancestor.parent
    for ancestor in reversed(between):
        stacking = stacking_of(ancestor, stacking, None)
    return stacking


def backdrop_groups(node: Node, stacking: Stacking) -> tuple[Group, ...]:
    """A backdrop is of what lies outside the frame's own group."""
    groups = stacking.groups
    return groups[:-1] if groups and groups[-1].node is node and groups[-1].layer is None else groups
