"""The most that each frame's changes make a browser redo. That depends on what changed, and not on our own work."""

from collections.abc import Iterable, Mapping
from typing import NamedTuple

from compositor.animation.stages import Stage, browser_stage, most
from compositor.frames.node import Node, lineage
from compositor.frames.tree import Tree
from compositor.profiling.charges import Charges
from compositor.profiling.instruments import Measurement
from compositor.public.repaint import own_animation_of
from compositor.style.computed import Style
from compositor.style.longhands import LONGHANDS, MOTION, PART_NAMES, Longhand

_BY_REASON: dict[str, Stage] = {
    "first paint": "layout",  # of a new surface
    "invalidated": "paint",
    "caret blink": "paint",
    "animation": "paint",
    "scroll": "composite",
}
_GEOMETRY = ("added", "removed", "moved", "resized", "clip", "scrollbar")
_BY_PART = {
    name: [longhand for longhand in LONGHANDS.values() if part in longhand.parts]
    for part, name in enumerate(PART_NAMES)
    if part != MOTION
}
_ISOLATION = LONGHANDS["isolation"]


class _State(NamedTuple):
    """What a frame held when it was last painted."""

    generation: int
    style: Style
    text: str | None
    marks: str  # of the spans that are shaped in another style
    image_size: tuple[int, int] | None
    has_motion: bool


class _Change(NamedTuple):
    stage: Stage
    carries_descendants: bool


class StageLedger:
    def __init__(self, tree: Tree) -> None:
        self.by_frame: dict[str | None, Stage] = {}
        self._latest: dict[str | None, Stage] = {}
        self._tree, self._feed = tree, tree.subscribe()
        self._states: dict[Node, _State] = {}

    def add(self, paint: Measurement, charges: Charges, *, is_first: bool) -> Mapping[str | None, Stage]:
        """Returns the stages of this paint alone."""
        self._latest = {}
        changed, self._feed.changed = self._feed.changed, {}
        if self._feed.lost_track or is_first:
            self._states = {node: _state_of(node) for node in self._tree.viewport.walk()}
            self._feed.lost_track = False
        elif len(self._states) > 2 * self._tree.frame_count + 1:
            self._states = {node: state for node, state in self._states.items() if node.tree is self._tree}
        if is_first:
            return {}
        changes = self._changes([*changed, *(mark.node for mark in paint.damage.marks if mark.node is not None)])
        for node, change in () if charges.has_steps else changes.items():  # a mover knows its own stage
            self._note(node.label, change.stage)
        lays_out = bool(paint.work.frames_laid_out) or any(each.stage == "layout" for each in changes.values())
        for mark in paint.damage.marks:
            if (own := own_animation_of(paint.repaint, mark.node)) is not None:
                self._note(own.node.label, most(map(browser_stage, own.properties)))
            if (attribution := paint.attribution_of(mark)) is not None:
                self._note(attribution.node.label, most(map(browser_stage, attribution.properties)))
            elif (mover := charges.mover_of(mark.node, mark.reason)) is not None:
                self._note(mover.frame, mover.stage)
            elif mark.node is None or mark.reason in _BY_REASON:
                self._note(None if mark.node is None else mark.node.label, _BY_REASON[mark.reason])
            elif not (mark.reason == "scrollbar" and mark.node in paint.scrolled):
                self._note(mark.node.label, _stage_of_mark(mark.node, mark.reason, changes, lays_out))
        return self._latest

    def _note(self, name: str | None, stage: Stage) -> None:
        for stages in (self.by_frame, self._latest):
            stages[name] = most((stage, stages.get(name, stage)))

    def _changes(self, nodes: Iterable[Node]) -> dict[Node, _Change]:
        changes = {}
        for node in dict.fromkeys(nodes):
            old = self._states.get(node)
            if node.depth < 0 or node in changes:
                continue
            if old is None or old.generation != node.generation or node.container is None:
                for boxed in node.walk():
                    self._states[boxed], changes[boxed] = _state_of(boxed), _Change("layout", True)
                continue
            new = self._states[node] = _state_of(node)
            if (change := _change_between(old, new)) is not None:
                changes[node] = change
        return changes


def _state_of(node: Node) -> _State:
    size = None if node.image is None else (node.image.width, node.image.height)
    marks = "" if node.layout.shaped is None else node.layout.shaped.marks
    return _State(node.generation, node.style, node.text, marks, size, node.playback is not None)


def _change_between(old: _State, new: _State) -> _Change | None:
    longhands = _differences(old.style, new.style)
    if old.has_motion or new.has_motion:  # which isolates a frame for as long as it plays
        longhands.discard(_ISOLATION)
    stages: set[Stage] = {browser_stage(longhand.name) for longhand in longhands}
    if old.text != new.text or old.marks != new.marks or old.image_size != new.image_size:
        stages.add("layout")
    has_new_effects = old.style.effects != new.style.effects
    return _Change(most(stages), has_new_effects or "layout" in stages) if stages or has_new_effects else None


def _differences(old: Style, new: Style) -> set[Longhand]:
    return {
        longhand
        for part, longhands in _BY_PART.items()
        if getattr(old, part) is not getattr(new, part)
        for longhand in longhands
        if longhand.of_style(old) != longhand.of_style(new)
    }


def _stage_of_mark(node: Node, reason: str, changes: dict[Node, _Change], lays_out: bool) -> Stage:
    """For a mark that no animation made."""
    for ancestor in lineage(node) if reason not in ("caret", "selection") else ():
        if ancestor in changes and changes[ancestor].carries_descendants:
            return changes[ancestor].stage
    if reason in _GEOMETRY:  # with no layout, it is a sticky frame or a scrollbar following a scroll or a transform
        return "layout" if lays_out else "composite"
    return "paint"
