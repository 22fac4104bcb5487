"""All the effects of one frame, and the style that they give it at a time."""

import math
from bisect import bisect_right
from collections.abc import Iterator, Mapping
from typing import Any, TypeAlias

import attrs

from compositor.animation.effects import Effect
from compositor.animation.keyframes import Keyframes
from compositor.animation.playback import Playback, animation_entries
from compositor.animation.promotion import NO_PROMOTION, PROMOTING, Promotion, promotion_at
from compositor.animation.stages import OPACITY, TRANSFORMS, stage_of
from compositor.animation.tracks import UNDERLYING, Keyframe, Track
from compositor.animation.transitions import context_of, transition_effect
from compositor.style.cascade import Cascade, with_inset
from compositor.style.computed import EffectStyle, Style
from compositor.style.declarations import Declarations, from_computed
from compositor.style.easing import Easing
from compositor.style.longhands import INSET, Longhand
from compositor.style.transform_functions import Translation

Values: TypeAlias = dict[Longhand, Any]

_TRANSLATE, _ROTATE, _SCALE, _TRANSFORM = TRANSFORMS
_IDENTITY = (Translation(),)
_MOST_EDGES = 64  # that are tried for a change. Past them, a paint that changes nothing costs less than the search.


class Motion:
    """`cascade` has the parent's animated style. `base` is the frame's style with nothing animated, even above it."""

    def __init__(self, cascade: Cascade, base: Style, playback: Playback, keyframes: Mapping[str, Keyframes]) -> None:
        self._cascade, self.underlying = cascade, cascade.style()
        self.effects = [transition_effect(transition, cascade, base) for transition in playback.transitions]
        self.inheriting: Declarations = ()  # what its keyframes take from the parent by saying `inherit`
        for entry, (name, start, paused_at) in zip(animation_entries(base.motion), playback.animations, strict=True):
            tracks = list(self._tracks(keyframes[name].facing(base.text.rtl), entry.easing))
            self.effects.append(Effect(name, tracks, entry.timing, start, paused_at))
            self.inheriting += keyframes[name].inheriting
        stages = {stage_of(track.longhand) for effect in self.effects for track in effect.tracks}
        self._stacked = {track.longhand for effect in self.effects for track in effect.tracks if track.is_stacked}
        self.only_composites = stages <= {"composite"}
        self._ends = sorted(effect.end for effect in self.effects)
        self._promotions: dict[int, Promotion] = {}  # by how many effects are over
        self._longest = max(effect.timing.duration + abs(effect.timing.delay) for effect in self.effects)

    def unfinished_tracks(self, time: float) -> list[Track]:
        """Those that can still change a value."""
        return [track for each in self.effects if time < each.end and not each.is_paused for track in each.tracks]

    def values_at(self, time: float) -> Values:
        """A keyframe animation builds on those before it. It hides a transition, and does not build on that."""
        values: Values = {}
        beneath: Values = {}
        for effect in self.effects:
            if (position := effect.progress_at(time)) is not None:
                progress, before = position
                for track in effect.tracks:
                    longhand = track.longhand
                    below = beneath.get(longhand, track.underlying) if track.is_stacked else None
                    values[longhand] = track.value(progress, before, below)
                    if longhand in self._stacked and effect.name is not None:
                        beneath[longhand] = track.unclamped_value(progress, before, below)
        return values

    def style_with(self, values: Values, promotion: Promotion) -> Style:
        style = self.underlying if self.only_composites else self._cascaded(values)
        if self.inheriting:
            style = attrs.evolve(style, follows_parent=True)
        if promotion is NO_PROMOTION:
            return style
        effects = _composited(style.effects, values, promotion)
        return Style(
            style.box, style.inset, style.text, style.ink, style.decor, effects, style.motion, style.follows_parent
        )

    def promotion_at(self, time: float) -> Promotion:
        over = bisect_right(self._ends, time)
        promotion = self._promotions.get(over)
        if promotion is None:
            promotion = self._promotions[over] = promotion_at(self.effects, self.underlying, time)
        return promotion

    def surely_moves_until(self, time: float) -> float:
        """The next end of an effect, if some effect never rests before that. Otherwise `time`."""
        is_moving = any(effect.surely_moves_at(time) for effect in self.effects)
        return self._ends[bisect_right(self._ends, time)] if is_moving else time

    def surely_rests_until(self, time: float) -> float:
        """Its style is the same from `time` up to this, whatever the rounding. It is `time` or less if that moves."""
        margin = self._margin(time)
        edge = self._rests_until(time - margin)
        return time if edge is None else edge - margin

    def next_change(self, time: float) -> float:
        """When its style is first different. It is `time` during smooth motion, and infinite if there is no more."""
        margin, shown = self._margin(time), self._state_at(time)
        probe, passed = time - margin, time
        for _ in range(_MOST_EDGES):
            edge = self._rests_until(probe)
            if edge is None and probe > time:
                return passed
            passed = time if edge is None else max(time, edge)
            if passed == math.inf or self._state_at(passed) != shown:
                return passed
            probe = max(probe, passed) + margin  # a step that runs backwards is taken just after its edge
            if self._state_at(probe) != shown and self._rests_until(probe) is not None:
                break
        return probe

    def moves_until(self, time: float) -> float:
        """The last end of the effects that are playing."""
        return max((each.end for each in self.effects if each.begin <= time and not each.is_paused), default=time)

    def _tracks(self, keyframes: Keyframes, easing: Easing) -> Iterator[Track]:
        context = context_of(self._cascade, self.underlying)
        overridden = {track.longhand for effect in self.effects for track in effect.tracks}
        keyframed = {track.longhand for effect in self.effects if effect.name is not None for track in effect.tracks}
        styles = {id(rule): self._cascade.style(rule.animated) for rule in keyframes.rules}
        for longhand, rules in keyframes.rules_by_longhand.items():
            underlying = longhand.of_style(self.underlying)
            missing = UNDERLYING if longhand in keyframed else underlying
            frames = {offset: Keyframe(offset, missing, easing) for offset in (0.0, 1.0)}
            for offset, rule in rules.items():
                frames[offset] = Keyframe(offset, longhand.of_style(styles[id(rule)]), rule.easing or easing)
            track = Track(longhand, [frames[offset] for offset in sorted(frames)], underlying, context)
            # A shorthand sets many longhands that it does not change.
            if not track.is_constant or frames[0].value != missing or longhand in overridden or longhand in PROMOTING:
                yield track

    def _cascaded(self, values: Values) -> Style:
        """Through the cascade, so that `em` and `currentcolor` follow."""
        overrides = tuple(
            [from_computed(key.name, value) for key, value in values.items() if stage_of(key) != "composite"]
        )
        if not overrides:
            return self.underlying
        declarations, parent, units, rem = self._cascade
        if parent is not None and rem is not None and all(each.sets.parts == (INSET,) for each in overrides):
            return with_inset(self.underlying, declarations + overrides, parent, units, rem)
        return self._cascade.style(overrides)

    def _rests_until(self, time: float) -> float | None:
        until = math.inf
        for effect in self.effects:
            if (edge := effect.rests_until(time)) is None:
                return None
            until = min(until, edge)
        return until

    def _state_at(self, time: float) -> tuple[Values, int]:
        values = self.values_at(time)
        altered = {key: value for key, value in values.items() if value != key.of_style(self.underlying)}
        return altered, bisect_right(self._ends, time)

    def _margin(self, time: float) -> float:
        """More than rounding can put an edge out by."""
        return 1e-6 + 1e-11 * self._longest + 1e-14 * abs(time)


def _composited(effects: EffectStyle, values: Values, promotion: Promotion) -> EffectStyle:
    (translate, rotate, scale, transform), get = effects.transform_lists, values.get
    translate, rotate = get(_TRANSLATE, translate), get(_ROTATE, rotate)
    scale, transform = get(_SCALE, scale), get(_TRANSFORM, transform)
    return EffectStyle(
        effects.z_index,
        get(OPACITY, effects.opacity),
        effects.blend_mode,
        True,
        translate + rotate + scale + transform or (_IDENTITY if promotion.holds_fixed else ()),
        (translate, rotate, scale, transform),
        effects.transform_origin,
        effects.filters,
        effects.backdrop_filters,
        promotion.will_change,
        effects.clip_path,
        effects.mask_layers,
    )
