"""Starting, interrupting and reversing transitions, as CSS Transitions 1 says."""

from collections.abc import Callable, Collection, Iterator, Sequence
from functools import lru_cache
from itertools import cycle
from operator import attrgetter
from typing import Any, NamedTuple

from compositor.animation.effects import Effect, Timing
from compositor.animation.interpolation import INTERPOLATED, mixer_for
from compositor.animation.numbers import with_alpha_clamped
from compositor.animation.playback import Transition
from compositor.animation.serialization import declaration_of
from compositor.animation.tracks import Keyframe, Track
from compositor.style.cascade import Cascade
from compositor.style.computed import MotionStyle, Style
from compositor.style.declarations import UNDECLARED, Declaration, Declarations, specified_value
from compositor.style.easing import Easing
from compositor.style.longhands import PART_NAMES, Longhand
from compositor.style.properties import INHERIT, PROPERTIES
from compositor.style.specified import Context
from compositor.style.values import Color

_BY_PART = [
    (attrgetter(name), [longhand for longhand in INTERPOLATED if longhand.parts[0] == part])
    for part, name in enumerate(PART_NAMES)
]


class StyleChange(NamedTuple):
    """What one edit does to a frame's base style, which is its style with nothing animated."""

    old: Style
    new: Style
    old_declarations: Declarations
    cascade: Cascade  # of the new
    time: float
    shown_before: Callable[[Longhand], Any]  # the old value, or the one that it inherits from an animation
    keyframed: Collection[Longhand]  # an animation hides any change to these, so it starts no transition


class _Entry(NamedTuple):
    duration: float
    delay: float
    easing: Easing


def follow_transitions(old: Sequence[Transition], change: StyleChange) -> tuple[Transition, ...]:
    entries = _entries(change.new.motion, change.new.text.rtl)
    transitions = {transition.longhand: transition for transition in old if transition.longhand in entries}
    for longhand in _changed_longhands(change):
        earlier, entry = transitions.pop(longhand, None), entries.get(longhand)
        if entry is not None and entry.duration + entry.delay > 0 and longhand not in change.keyframed:
            if earlier is not None and change.time >= earlier.start + earlier.timing.end:
                earlier = None
            if (started := _start(longhand, entry, earlier, change)) is not None:
                transitions[longhand] = started
    return tuple(transitions.values())


def transition_effect(transition: Transition, cascade: Cascade, base: Style) -> Effect:
    longhand, easing = transition.longhand, transition.easing
    first, last = transition.overshot or _value_of(transition.origin, cascade), longhand.of_style(base)
    track = Track(
        longhand, (Keyframe(0.0, first, easing), Keyframe(1.0, last, easing)), last, context_of(cascade, base)
    )
    return Effect(None, [track], transition.timing, transition.start)


def context_of(cascade: Cascade, style: Style) -> Context:
    return Context(cascade.units, style.text.font_size, cascade.rem or style.text.font_size, style.ink.color)


@lru_cache(maxsize=256)
def _entries(style: MotionStyle, rtl: bool) -> dict[Longhand, _Entry]:
    """For each longhand that `transition-property` names, the last entry that does."""
    listed = map(
        _Entry, cycle(style.transition_duration), cycle(style.transition_delay), cycle(style.transition_timing_function)
    )
    entries: dict[Longhand, _Entry] = {}
    for name, entry in zip(style.transition_property, listed, strict=False):
        named = INTERPOLATED if name == "all" else PROPERTIES[name].facing(rtl).longhands if name in PROPERTIES else ()
        entries |= dict.fromkeys(named, entry)
    return entries


def _changed_longhands(change: StyleChange) -> Iterator[Longhand]:
    for part_of, longhands in _BY_PART:
        if part_of(change.old) is not part_of(change.new):
            for longhand in longhands:
                differs = longhand.of_style(change.old) != longhand.of_style(change.new)
                if differs and not _only_follows_color(longhand, change):
                    yield longhand


def _only_follows_color(longhand: Longhand, change: StyleChange) -> bool:
    """`currentcolor` is a value of its own to CSS, and stays the same when the colour changes."""
    if longhand.inherited or not longhand.name.endswith(("-color", "shadow", "filter")):
        return False
    before, after = (
        longhand.initial if (value := specified_value(declarations, longhand, style.text.rtl)) is UNDECLARED else value
        for declarations, style in ((change.old_declarations, change.old), (change.cascade.declarations, change.new))
    )
    is_sized = not longhand.name.endswith("-color") and change.old.text.font_size != change.new.text.font_size
    return before is after and after is not INHERIT and not is_sized


def _start(longhand: Longhand, entry: _Entry, running: Transition | None, change: StyleChange) -> Transition | None:
    cascade, end, progress, overshot = change.cascade, longhand.of_style(change.new), 0.0, None
    if running is None:
        current = change.shown_before(longhand)
    else:
        effect = transition_effect(running, cascade, change.old)
        position = effect.progress_at(change.time)
        assert position is not None
        current, progress = effect.tracks[0].value(*position, None), running.easing.at(*position)
        if isinstance(current, Color) and (running.overshot or not 0 <= progress <= 1):
            exact = effect.tracks[0].unclamped_value(*position, None)
            overshot = None if all(0 <= channel <= 255 for channel in exact) else with_alpha_clamped(exact)
    if current == end or mixer_for(longhand, current, end, context_of(cascade, change.new)) is None:
        return None
    origin, timing = declaration_of(longhand, current, cascade.units.per_px), Timing(entry.duration, entry.delay)
    if running is None or not _is_reversed_by(end, running, cascade):
        return Transition(origin, change.time, timing, entry.easing, origin, 1.0, overshot)
    shortening = min(1.0, abs(progress * running.shortening + 1 - running.shortening))
    timing = Timing(entry.duration * shortening, entry.delay * shortening if entry.delay < 0 else entry.delay)
    old_end = declaration_of(longhand, longhand.of_style(change.old), cascade.units.per_px)
    return Transition(origin, change.time, timing, entry.easing, old_end, shortening, overshot)


def _is_reversed_by(end: Any, running: Transition, cascade: Cascade) -> bool:
    if running.overshot and running.reverses_to.text == running.origin.text:
        return False  # it began at a value that no style can give
    return bool(_value_of(running.reverses_to, cascade) == end)


def _value_of(declaration: Declaration, cascade: Cascade) -> Any:
    return declaration.sets.longhands[0].of_style(cascade.style((declaration,)))
