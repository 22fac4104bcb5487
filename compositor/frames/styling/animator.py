"""Starting a frame's transitions and animations, and giving it their style at a time."""

from collections.abc import Collection, Iterable, Iterator, Mapping
from functools import partial
from typing import Any, Generic, TypeAlias, TypeVar

import attrs

from compositor.animation.keyframes import Keyframes
from compositor.animation.motion import Motion, Values
from compositor.animation.playback import Playback, animation_entries, follow_animations
from compositor.animation.promotion import NO_PROMOTION, Promotion
from compositor.animation.stages import FILTERS, OPACITY, TRANSFORMS, stage_of
from compositor.animation.transitions import StyleChange, follow_transitions
from compositor.frames.document import Document
from compositor.frames.styling.schedule import Schedule
from compositor.frames.styling.state import StyledNode
from compositor.style.cascade import Cascade
from compositor.style.computed import NO_MOTION, Style
from compositor.style.declarations import UNDECLARED, Declarations, specified_value
from compositor.style.longhands import LONGHANDS, Longhand
from compositor.style.properties import INHERIT

N = TypeVar("N", bound=StyledNode)

Step: TypeAlias = tuple[N, Style, bool]  # a frame, its new style, and whether only opacity and transforms differ

_NOTHING = Playback()
_VISIBILITY = LONGHANDS["visibility"]
_MOVING = (*TRANSFORMS, LONGHANDS["transform-origin"], *FILTERS)  # a filter makes a containing block


@attrs.define
class _Sample:
    motion: Motion
    values: Values
    may_reveal: bool  # whether its steps can bring other frames into view
    promotion: Promotion = NO_PROMOTION
    # Between these it keeps moving and no effect ends, so a step has only its values to find.
    steady_from: float = 0
    steady_until: float = 0


class Animator(Generic[N]):
    """Every animated frame that is not dormant has its style for `time`."""

    def __init__(self, document: Document) -> None:
        self._document = document
        self.time = document.clock.now
        self.schedule: Schedule[N] = Schedule()
        self._samples: dict[N, _Sample] = {}
        self.moves_boxes = False  # whether time alone can have altered any scroll range
        self.stepped: dict[N, Collection[Longhand]] = {}  # what time has changed, until the tree takes it
        self.has_revealed = False  # likewise
        self._dormant_time = self.time

    def motion_of(self, node: N) -> Motion | None:
        sample = self._samples.get(node)
        return None if sample is None else sample.motion

    def motions(self) -> dict[N, Motion]:
        return {node: sample.motion for node, sample in self._samples.items()}

    def playing(self, name: str) -> list[N]:
        """The frames that use those keyframes."""
        return [
            node for node, each in self._samples.items() if any(name == effect.name for effect in each.motion.effects)
        ]

    def holds_at(self, time: float) -> bool:
        """Whether every style but those of dormant frames is right for that time as it is."""
        return time == self.time or not self._samples or (time > self.time and self.schedule.all_rest_at(time))

    def has_dormant_behind(self, time: float) -> bool:
        return bool(self.schedule.dormant) and time != self._dormant_time

    # Edits

    def follow(self, node: N, base: Style, cascade: Cascade, old_declarations: Declarations) -> None:
        """Start and stop what a new base style calls for. The node still has its old one, if it had a box."""
        old, clock = node.playback or _NOTHING, self._document.clock
        transitions = old.transitions
        if node.base is not None and (transitions or base.motion is not NO_MOTION):
            shown = partial(self._shown_before, node, node.base, old_declarations)
            change = StyleChange(
                node.base, base, old_declarations, cascade, clock.edit_time, shown, self._keyframed(node, base)
            )
            transitions = follow_transitions(transitions, change)
        new = Playback(follow_animations(old.animations, base.motion, clock.edit_time), transitions)
        node.playback = None if new == _NOTHING else new
        if not clock.is_set and clock.late_frame is None and _is_missed(old, new, base, clock.painted):
            clock.late_frame = node.label

    def style(self, node: N, base: Style, cascade: Cascade, keyframes: Mapping[str, Keyframes]) -> Style:
        """`cascade` has the parent's animated style."""
        if node.playback is None:
            self.stop(node)
            return cascade.style()
        # An ancestor's step can restyle it before its own turn comes, and so take its step for it.
        if (old := self._samples.get(node)) is not None and (due := old.motion.values_at(self.time)) != old.values:
            self.stepped[node] = _changed(old.values, due, old.motion)
        motion = Motion(cascade, base, node.playback, keyframes)
        longhands = {track.longhand for effect in motion.effects for track in effect.tracks}
        lays_out = any(stage_of(longhand) == "layout" for longhand in longhands)
        self.moves_boxes |= lays_out or not longhands.isdisjoint(_MOVING)
        sample = self._samples[node] = _Sample(
            motion, motion.values_at(self.time), lays_out or _VISIBILITY in longhands
        )
        self._reschedule(node, sample)
        return motion.style_with(sample.values, sample.promotion)

    def stop(self, node: N) -> None:
        """For a frame that has no box, or has left the tree."""
        node.playback = None
        self._samples.pop(node, None)
        self.stepped.pop(node, None)
        self.schedule.drop(node)

    # Time

    def advance(self, time: float, dormant_too: bool) -> Iterator[Step[N]]:
        """The caller gives each frame its new style before it asks for the next."""
        schedule = self.schedule
        if time < self.time:
            schedule.wake_all()
        due = list(self._samples) if time < self.time else schedule.due_at(time) if time > self.time else []
        self.time = time
        if (dormant_too and time != self._dormant_time) or not schedule.dormant:
            due += schedule.dormant
            self._dormant_time = time
        for node in due:
            if (step := self._step(node)) is not None:
                yield step

    def wake(self) -> Iterator[Step[N]]:
        """Likewise for the dormant frames, which may now be in view."""
        yield from self.advance(self.time, dormant_too=True)
        self.schedule.wake_all()

    def resume(self, nodes: Iterable[N]) -> Iterator[Step[N]]:
        """Likewise for frames that were taken off the schedule."""
        for node in nodes:
            if node in self._samples:
                self.schedule.run(node)
                if (step := self._step(node)) is not None:
                    yield step

    def _step(self, node: N) -> Step[N] | None:
        sample, time = self._samples[node], self.time
        motion, old, promotion = sample.motion, sample.values, sample.promotion
        new = sample.values = motion.values_at(time)
        if not sample.steady_from <= time < sample.steady_until:
            self._reschedule(node, sample)
        is_same_phase = promotion is sample.promotion
        if is_same_phase and new == old:
            return None
        self.stepped[node] = new if len(new) == 1 == len(old) and is_same_phase else _changed(old, new, motion)
        if sample.may_reveal or (not node.style.effects.opacity and (OPACITY in old or OPACITY in new)):
            self.has_revealed = True
        return node, motion.style_with(new, sample.promotion), is_same_phase and motion.only_composites

    def _reschedule(self, node: N, sample: _Sample) -> None:
        motion, time = sample.motion, self.time
        sample.promotion = motion.promotion_at(time)
        sample.steady_from, sample.steady_until = time, motion.surely_moves_until(time)
        until = time if sample.steady_until > time else motion.surely_rests_until(time)
        if until <= time:
            self.schedule.run(node)
        else:
            self.schedule.rest(node, until)

    def _keyframed(self, node: N, base: Style) -> set[Longhand]:
        """What its keyframe animations set at the time of the edit."""
        motion, document = self.motion_of(node), self._document
        return {
            longhand
            for effect in (motion.effects if motion else ())
            if effect.name is not None and effect.progress_at(document.clock.edit_time) is not None
            for longhand in document.keyframes[effect.name].facing(base.text.rtl).rules_by_longhand
        }

    def _shown_before(self, node: N, old: Style, declarations: Declarations, longhand: Longhand) -> Any:
        ancestor = node.parent
        while longhand.inherited and ancestor is not None and _inherits(declarations, longhand):
            motion = self.motion_of(ancestor)
            values = {} if motion is None else motion.values_at(self._document.clock.edit_time)
            if longhand in values:
                return values[longhand]
            declarations, ancestor = ancestor.resolved_declarations, ancestor.parent
        return longhand.of_style(old)


def _changed(old: Values, new: Values, motion: Motion) -> list[Longhand]:
    """If no value has, then an effect has ended, and the frame is painted in another way."""
    changed = [longhand for longhand in old | new if old.get(longhand, UNDECLARED) != new.get(longhand, UNDECLARED)]
    return changed or list(dict.fromkeys(track.longhand for effect in motion.effects for track in effect.tracks))


def _inherits(declarations: Declarations, longhand: Longhand) -> bool:
    specified = specified_value(declarations, longhand)
    return specified is UNDECLARED or specified is INHERIT


def _is_missed(old: Playback, new: Playback, style: Style, painted: float) -> bool:
    """Whether something has just started at time 0 that is over by the time already painted."""
    playing = {animation.name for animation in old.animations}
    timings = [transition.timing for transition in new.transitions if transition not in old.transitions]
    timings += [
        entry.timing for entry in animation_entries(style.motion) if entry.name not in playing and not entry.is_paused
    ]
    return any(0 < timing.end <= painted for timing in timings)
