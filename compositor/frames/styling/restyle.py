"""Computing styles, and finding containing blocks."""

import math
from collections.abc import Iterable, Mapping
from operator import attrgetter
from typing import Generic, Protocol, TypeVar

import attrs

from compositor.errors import StyleWarning
from compositor.frames.document import Document
from compositor.frames.styling import census
from compositor.frames.styling.animator import Animator, Step
from compositor.frames.styling.bindings import Binder, unbind
from compositor.frames.styling.differences import INK, ITEMS, TEXT, stale_after
from compositor.frames.styling.state import UNSTYLED, StyledNode
from compositor.frames.styling.traits import OUT_OF_FLOW, holds_fixed
from compositor.style.cascade import Cascade, compute, with_inset
from compositor.style.computed import NO_MOTION, Style
from compositor.style.declarations import Declarations, parse
from compositor.support.callers import warn_caller
from compositor.support.stack import on_new_stack, runs_low

N = TypeVar("N", bound=StyledNode)
N_contra = TypeVar("N_contra", bound=StyledNode, contravariant=True)

_ROOT_DEFAULTS = parse("width: 100%; height: 100%; overflow: auto")
_depth = attrgetter("depth")


class LaterStages(Protocol[N_contra]):
    """All that styling tells the rest of the pipeline."""

    def add_box(self, node: N_contra) -> None: ...

    def remove_box(self, node: N_contra) -> None:
        """The frame still has its style and its container. Ancestors come first."""

    def invalidate(self, node: N_contra, stale: int) -> None:
        """`stale` is bits from `differences`."""


@attrs.define
class _Difference:
    old: Style
    new: Style
    stale: int


class Styler(Generic[N]):
    def __init__(self, document: Document, viewport: N, later: LaterStages[N]) -> None:
        self._document, self._viewport, self._later = document, viewport, later
        self.animator: Animator[N] = Animator(document)
        self._rem = self._base_rem = 16.0
        self._last = _Difference(UNSTYLED, UNSTYLED, 0)
        self.replaced: dict[N, Declarations] = {}  # what an edit found on a frame, for its transitions to start from
        self._binder: Binder[N] = Binder(document)

    def restyle_edited(self, edited: Mapping[N, bool]) -> None:
        """`edited` is true where only offsets have changed. Ancestors go first, whatever it is that they wait for."""
        binder = self._binder
        for node in sorted(edited, key=_depth) if len(edited) > 1 else edited:
            if binder.affected:
                self._restyle_affected(node.depth)
            self.restyle(node, False, edited[node] and node not in binder.affected)
        if binder.affected:
            self._restyle_affected(math.inf)
        self.replaced.clear()
        while binder.warnings:
            warn_caller(binder.warnings.pop(0), StyleWarning)

    def restyle(self, node: N, deep: bool = False, only_offsets: bool = False) -> None:
        """Bring the frame's style up to date, and its descendants' as far as they are affected, or all if `deep`."""
        parent, units = node.parent, self._document.units
        assert parent is not None
        above = parent.base or parent.style
        before = None if node.binding is None else node.binding.resolved
        declarations = self._binder.bind(node)
        if parent is self._viewport:
            base = compute(_ROOT_DEFAULTS + declarations, None, units, None)
            deep = deep or base.text.font_size != self._base_rem
            self._base_rem = base.text.font_size
        elif only_offsets and node.base is not None:
            base = with_inset(node.base, declarations, above, units, self._base_rem)
        else:
            base = compute(declarations, above, units, self._base_rem)
        is_still = base.motion is NO_MOTION and node.playback is None and above is parent.style
        self._apply(node, base, base if is_still else self._animated(node, base, before), deep)

    def advance(self, time: float, dormant_too: bool) -> None:
        self._apply_steps(self.animator.advance(time, dormant_too))

    def wake(self) -> None:
        self._apply_steps(self.animator.wake())

    def resume(self, nodes: Iterable[N]) -> None:
        self._apply_steps(self.animator.resume(nodes))

    def forget(self, top: N) -> None:
        """For a subtree that is about to leave the tree."""
        self._unbox(top)
        if top.style.follows_parent:
            census.count_as_heir(top, ())
        unbind(top)
        for node in top.walk():
            node.style, node.base, node.census, node.binding = UNSTYLED, None, None, None
            if node.playback is not None:
                self.animator.stop(node)

    def _restyle_affected(self, above_depth: float) -> None:
        while (node := self._binder.next_affected(above_depth)) is not None:
            self.restyle(node)

    def _apply_steps(self, steps: Iterable[Step[N]]) -> None:
        counters, invalidate = self._document.counters, self._later.invalidate
        for node, style, only_composites in steps:
            if only_composites and (node.census is None or not node.census.heirs):
                old, node.style = node.style, style
                counters.frames_styled += 1
                invalidate(node, stale_after(old, style))
            else:
                assert node.base is not None
                self._apply(node, node.base, style, False)

    def _animated(self, node: N, base: Style, before: Declarations | None) -> Style:
        """`before` is its declarations as they were last resolved, if they had to be."""
        parent, units, animator = node.parent, self._document.units, self.animator
        declarations = node.resolved_declarations
        assert parent is not None
        if parent is self._viewport:
            still = cascade = Cascade(_ROOT_DEFAULTS + declarations, None, units, None)
        else:
            still = Cascade(declarations, parent.base, units, self._base_rem)
            cascade = Cascade(declarations, parent.style, units, self._rem)
        if self._containing_block(parent, base) is None:
            animator.stop(node)
        elif base is not node.base and (base.motion is not NO_MOTION or node.playback is not None):
            before = self.replaced.get(node, node.declarations) if before is None else before
            animator.follow(node, base, still, before)
        names = () if node.playback is None else base.motion.animation_name
        return animator.style(node, base, cascade, self._binder.keyframes_for(node, names))

    def _apply(self, node: N, base: Style, new: Style, deep: bool) -> None:
        parent, old, old_base = node.parent, node.style, node.base
        assert parent is not None
        self._document.counters.frames_styled += 1
        if parent is self._viewport and new.text.font_size != self._rem:
            self._rem, deep = new.text.font_size, True
        if new.follows_parent or old.follows_parent:
            motion = self.animator.motion_of(node)
            census.count_as_heir(node, node.resolved_declarations + (motion.inheriting if motion else ()))

        container = self._containing_block(parent, new)
        node.base = None if container is None else base
        if container is not node.container or (container is not None and new.box.position != old.box.position):
            deep = True
            self._rebox(node, new, container)
        else:
            node.style = new
            if container is not None and new is not old and (stale := self._stale_after(old, new)):
                self._later.invalidate(node, stale)
            if deep and node.spans is not None:  # which may be sized in rem
                self._later.invalidate(node, TEXT | INK | ITEMS)
        reads_backdrop = new.effects.blend_mode != "normal" or new.effects.backdrop_filters
        if parent.census or node.census or not parent.style.ink.visible or reads_backdrop:
            self._count(node)

        if node.children:
            if deep or old is UNSTYLED or _passes_down(old, new) or _passes_down(old_base or base, base):
                self._restyle_children(node, deep)
            if node.census is not None and not deep:
                self._restyle_dependants(node, old, old_base)

    def _restyle_children(self, parent: N, deep: bool) -> None:
        """A new child that declares what the last one did shares all that was found for it, as in browsers."""
        if runs_low(parent.depth):
            return on_new_stack(self._restyle_children, parent, deep)
        model = None
        for child in parent.children:
            if (
                model is None
                or child.declarations is not model.declarations
                or child.style is not UNSTYLED
                or child.playback is not None
                or child.spans is not None
                or model.spans is not None
            ):
                self.restyle(child, deep)
                is_ordinary = child.container is parent and parent.census is None and child.playback is None
                model = child if is_ordinary and child.style.box.position not in OUT_OF_FLOW else None
                continue
            self._document.counters.frames_styled += 1
            if model.binding is not None:
                self._binder.bind(child)
            child.style, child.base, child.container = model.style, model.base, parent
            self._later.add_box(child)
            if child.children:
                self._restyle_children(child, True)

    def _stale_after(self, old: Style, new: Style) -> int:
        """Frames that shared a style, and are edited together, mostly share the next."""
        if old is not self._last.old or new is not self._last.new:
            self._last = _Difference(old, new, stale_after(old, new))
        return self._last.stale

    def _containing_block(self, parent: N, style: Style) -> N | None:
        if style.box.display == "none" or (parent.container is None and parent is not self._viewport):
            return None
        position, block = style.box.position, parent
        while position in OUT_OF_FLOW and block.parent is not None and not holds_fixed(block.style):
            if position == "absolute" and block.style.box.position != "static":
                break
            block = block.parent
        return block

    def _rebox(self, node: N, style: Style, container: N | None) -> None:
        if node.container is not None:
            self._unbox(node)
        node.style, node.container = style, container
        if container is not None:
            if style.box.position in OUT_OF_FLOW:
                census.count_as_out_of_flow(node, True)
            self._later.add_box(node)

    def _unbox(self, top: N) -> None:
        for node in top.walk():
            if node.container is None:
                continue
            self._later.remove_box(node)
            if node.style.box.position in OUT_OF_FLOW:
                census.count_as_out_of_flow(node, False)
            node.container = None
            if node.census is not None:
                node.census.shown, node.census.blending, node.census.backdrops = {}, {}, {}
        self._count(top)

    def _count(self, node: N) -> None:
        for ancestor, stale in census.count_in_ancestors(node):
            self._later.invalidate(ancestor, stale)

    def _restyle_dependants(self, node: N, old: Style, old_base: Style | None) -> None:
        """Those that inherit what is not inherited by default, and those whose containing block may have changed."""
        if runs_low(node.depth):
            return on_new_stack(self._restyle_dependants, node, old, old_base)
        assert node.census is not None
        dependants = census.heirs_to_change(node, old, node.style)
        if old_base is not None and node.base is not None and (old_base is not old or node.base is not node.style):
            dependants += census.heirs_to_change(node, old_base, node.base)
        if holds_fixed(old) != holds_fixed(node.style):
            dependants += [*node.census.escaping, *node.census.captive]
        for dependant in dependants:
            self.restyle(dependant)


def _passes_down(old: Style, new: Style) -> bool:
    return (new.text is not old.text and new.text != old.text) or (new.ink is not old.ink and new.ink != old.ink)
