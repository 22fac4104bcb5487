"""Keeping each frame's census of its descendants, at a cost that follows the depth of a change."""

from collections.abc import Iterator
from typing import TypeVar

from compositor.frames.styling.differences import EFFECTS, INK
from compositor.frames.styling.state import Census, StyledNode
from compositor.frames.styling.traits import filters_backdrop, is_stacking_context
from compositor.style.computed import Style
from compositor.style.declarations import Declarations
from compositor.style.longhands import BOX, DECOR, INSET, MOTION, PART_NAMES
from compositor.style.longhands import EFFECTS as EFFECTS_PART

N = TypeVar("N", bound=StyledNode)

_PARTS = {part: PART_NAMES[part] for part in (BOX, INSET, DECOR, EFFECTS_PART, MOTION)}  # those not inherited anyway


def holds_visible(node: StyledNode) -> bool:
    """Of a hidden frame."""
    return node.census is not None and bool(node.census.shown)


def isolates_blending(node: StyledNode) -> bool:
    """Of a stacking context: whether some frame blends within it."""
    return node.census is not None and bool(node.census.blending)


def involves_backdrop(node: StyledNode) -> bool:
    """Whether it or some descendant filters its backdrop."""
    effects, census = node.style.effects, node.census
    return bool((effects.backdrop_filters and filters_backdrop(effects)) or (census is not None and census.backdrops))


def is_escaped(node: StyledNode) -> bool:
    """Whether some descendant has a containing block above it."""
    return node.census is not None and bool(node.census.escaping)


def count_in_ancestors(node: N) -> Iterator[tuple[N, int]]:
    """Note whether it shows, blends or blurs a backdrop. Yields each ancestor that this alters, and what is stale."""
    while (parent := node.parent) is not None:
        style, has_box = node.style, node.container is not None
        shows = has_box and not parent.style.ink.visible and (style.ink.visible or holds_visible(node))
        blends = has_box and (
            style.effects.blend_mode != "normal" or (isolates_blending(node) and not is_stacking_context(style))
        )
        blurs = has_box and involves_backdrop(node)
        if parent.census is None and not (shows or blends or blurs):
            return
        census = _census_of(parent)
        stale = INK * _enrol(census.shown, node, shows) | EFFECTS * _enrol(census.blending, node, blends)
        stale |= EFFECTS * _enrol(census.backdrops, node, blurs)
        if not stale:
            return
        yield parent, stale
        node = parent


def count_as_out_of_flow(node: N, is_there: bool) -> None:
    """For an absolute or fixed frame that has just got its box, or is about to lose it."""
    container, ancestor = node.container, node.parent
    assert container is not None
    while ancestor is not None and ancestor is not container:
        _enrol(_census_of(ancestor).escaping, node, is_there)
        ancestor = ancestor.parent
    if node.style.box.position == "fixed" or container.style.box.position == "static":
        _enrol(_census_of(container).captive, node, is_there)


def count_as_heir(node: N, declarations: Declarations) -> None:
    """Of whatever those say `inherit` for, and of nothing else."""
    assert node.parent is not None
    heirs = _census_of(node.parent).heirs
    inherited = {part for each in declarations if each.follows_parent for part in each.sets.parts}
    for part in _PARTS:
        _enrol(heirs.setdefault(part, {}), node, part in inherited)


def heirs_to_change(node: N, old: Style, new: Style) -> list[N]:
    """The children that inherit, by name, from a part of its style that differs from the old one."""
    if node.census is None:
        return []
    found: dict[N, None] = {}
    for part, heirs in node.census.heirs.items():
        if heirs and getattr(new, _PARTS[part]) != getattr(old, _PARTS[part]):
            found |= heirs
    return list(found)


def _census_of(node: N) -> Census[N]:
    if node.census is None:
        node.census = Census()
    return node.census


def _enrol(members: dict[N, None], node: N, belongs: bool) -> bool:
    """Returns whether that gave the set its first member, or took its last."""
    had_any = bool(members)
    if belongs:
        members[node] = None
    else:
        members.pop(node, None)
    return had_any != bool(members)
