"""Computing styles, finding containing blocks, and marking what each difference makes stale."""

from __future__ import annotations

from operator import attrgetter
from typing import TYPE_CHECKING

from compositor.frames.boxes import OUT_OF_FLOW, holds_fixed, is_scroller
from compositor.frames.dirty import mark_arrival, mark_departure, mark_flow, mark_placement, mark_resized
from compositor.frames.ink import drop_ink
from compositor.frames.node import EVERYTHING, FLOW, UNSTYLED, Contents, Node, Scroll
from compositor.frames.positioned import NO_INSET, is_elastic
from compositor.frames.sizing import NO_SIZING
from compositor.style.cascade import compute, with_inset
from compositor.style.computed import Style
from compositor.style.declarations import parse

if TYPE_CHECKING:
    from compositor.frames.tree import Tree

_DECOR_INK = attrgetter("box_shadow", "outline_width", "outline_offset")
_TEXT_INK = attrgetter("visible", "text_shadow", "underline", "underline_offset", "line_through")
_TRANSFORM = attrgetter("transform", "transform_origin")
_ROOT_DEFAULTS = parse("width: 100%; height: 100%; overflow: auto")


def restyle(tree: Tree, node: Node, deep: bool = False, only_offsets: bool = False) -> None:
    """Bring the frame's style up to date, and its descendants' as far as they are affected, or all if `deep`."""
    parent, old = node.parent, node.style
    assert parent is not None
    tree.counters.frames_styled += 1
    if parent is tree.viewport:
        new = compute(_ROOT_DEFAULTS + node.declarations, None, tree.units, None)
        deep = deep or new.text.font_size != tree.rem
        tree.rem = new.text.font_size
    elif only_offsets and old is not UNSTYLED:
        new = with_inset(old, node.declarations, parent.style, tree.units, tree.rem)
    else:
        new = compute(node.declarations, parent.style, tree.units, tree.rem)
    if new.follows_parent:
        tree.has_followers = True

    boxed = new.box.display != "none" and (parent.container is not None or parent is tree.viewport)
    container = (
        None if not boxed else _containing_block(tree, parent, new) if new.box.position in OUT_OF_FLOW else parent
    )
    repositioned = new.box.position != old.box.position
    if container is not node.container or (repositioned and container is not None):
        deep = deep or node.container is not None or container is not None
        if node.container is not None:
            unbox_all(tree, node)
        node.style = new
        if container is not None:
            _box(tree, node, container)
    elif new is not old:
        node.style = new
        if container is not None:
            _mark_differences(tree, node, old, new)
            deep = deep or (
                holds_fixed(old) != holds_fixed(new) and (new.box.position == "static" or bool(tree.escaping))
            )
    if container is not None and new.ink.visible and not parent.style.ink.visible:
        tree.revealed[node] = None
    elif tree.revealed:
        tree.revealed.pop(node, None)

    if node.children and (deep or old is UNSTYLED or (new is not old and _passes_down(tree, old, new))):
        for child in node.children:
            restyle(tree, child, deep)


def _passes_down(tree: Tree, old: Style, new: Style) -> bool:
    return (
        tree.has_followers
        or (new.text is not old.text and new.text != old.text)
        or (new.ink is not old.ink and new.ink != old.ink)
    )


def _containing_block(tree: Tree, parent: Node, style: Style) -> Node:
    """Of an absolute or fixed frame."""
    block = parent
    while block is not tree.viewport and not holds_fixed(block.style):
        if style.box.position == "absolute" and block.style.box.position != "static":
            break
        assert block.parent is not None
        block = block.parent
    return block


def _box(tree: Tree, node: Node, container: Node) -> None:
    contents = container.contents
    if contents is None:
        contents = container.contents = Contents()
    style, position = node.style, node.style.box.position
    node.container, node.slot, node.stale = container, len(contents.boxes), EVERYTHING
    node.generation += 1
    contents.boxes.append(node)
    if is_scroller(style.box):
        node.scroll = Scroll()
    if node.scroll_request is not None:
        tree.unclamped[node] = None
    if node.text is not None or node.caret is not None:
        reshape(tree, node)
    if position == "sticky":
        contents.sticky[node] = None
    if position == "fixed" or container is not node.parent:
        tree.escaping[node] = None
    if style.effects.blend_mode != "normal":
        tree.blending[node] = None
    if position in OUT_OF_FLOW or style.inset != NO_INSET:
        _note_dependencies(node, contents)
    if position not in OUT_OF_FLOW:
        mark_arrival(container, node)
    if container.sizing is NO_SIZING and contents.port is None:
        return  # new itself, so it will visit every box
    mark_placement(node)
    tree.changed[node] = None


def _note_dependencies(node: Node, contents: Contents) -> None:
    left, top, right, bottom = node.style.inset
    trailing = node.container is not node.parent and (
        (left is None and right is None) or (top is None and bottom is None)
    )
    for registry, belongs in ((contents.elastic, is_elastic(node)), (contents.trailing, trailing)):
        if belongs:
            registry[node] = None
        else:
            registry.pop(node, None)


def unbox_all(tree: Tree, top: Node) -> None:
    """Take away the boxes of a subtree, and all that was derived from them."""
    for node in top.walk():
        container = node.container
        if container is None:
            continue
        if container.contents is not None:  # else it went before this one
            _leave(tree, node, container, container.contents)
        node.scroll_request = tree.scroll_request(node)
        node.container = node.contents = node.scroll = node.shaped = node.lines = node.widths = None
        node.overflow = node.ink = None
        node.sizing, node.heights, node.offset = NO_SIZING, (), (0, 0)
        node.x = node.y = node.width = node.height = 0
        for registry in (tree.escaping, tree.blending, tree.revealed, tree.unclamped, tree.changed):
            registry.pop(node, None)


def _leave(tree: Tree, node: Node, container: Node, contents: Contents) -> None:
    last = contents.boxes.pop()
    for extents in (contents.overflows, contents.inks):
        if extents is not None:
            extents.stale.update((node.slot, last.slot))
    if last is not node:
        contents.boxes[node.slot], last.slot = last, node.slot
    for registry in (contents.pending, contents.elastic, contents.trailing, contents.sticky):
        registry.pop(node, None)
    contents.arrangement += 1
    tree.changed[container] = None
    container.stale |= EVERYTHING & ~FLOW
    if node.style.box.position not in OUT_OF_FLOW:
        mark_departure(container, node)
    mark_placement(container)


def reshape(tree: Tree, node: Node) -> None:
    if not node.text and node.caret is None:
        node.shaped = node.lines = None
        return
    typesetter, previous = tree.typesetter(node.style.text), node.shaped
    node.shaped = typesetter.shape(
        node.text or "", previous if previous and previous.typesetter is typesetter else None
    )


def _mark_differences(tree: Tree, node: Node, old: Style, new: Style) -> None:
    assert node.container is not None
    assert node.container.contents is not None
    box_changed = new.box is not old.box and new.box != old.box
    moved = new.inset != old.inset
    repainted = new.decor is not old.decor or new.ink is not old.ink
    inked = box_changed or (repainted and _inks_differ(old, new))
    if new.text is not old.text and new.text != old.text:
        reshape(tree, node)
        mark_flow(node)
        inked = True
    if box_changed:
        if is_scroller(new.box) != (node.scroll is not None):
            node.scroll = None if node.scroll else Scroll()
        mark_resized(node)
    if box_changed or moved:
        mark_placement(node)
        _note_dependencies(node, node.container.contents)
    if new.effects is not old.effects and new.effects != old.effects:
        inked = True
        tree.effect_changes += 1
        if _TRANSFORM(new.effects) != _TRANSFORM(old.effects):
            mark_placement(node)
        if new.effects.blend_mode == "normal":
            tree.blending.pop(node, None)
        else:
            tree.blending[node] = None
    if inked:
        drop_ink(node)
    if repainted or inked:
        node.version += 1
    if repainted or inked or moved:
        tree.changed[node] = None


def _inks_differ(old: Style, new: Style) -> bool:
    """A change of colour alone leaves the ink as it was."""
    return (new.decor is not old.decor and _DECOR_INK(new.decor) != _DECOR_INK(old.decor)) or (
        new.ink is not old.ink and _TEXT_INK(new.ink) != _TEXT_INK(old.ink)
    )
