"""When a frame's transitions and animations began. It is part of the scene, and is copied and saved with it."""

from collections.abc import Iterator, Sequence
from itertools import cycle
from typing import NamedTuple

from compositor.animation.effects import Timing
from compositor.style.computed import MotionStyle
from compositor.style.declarations import Declaration
from compositor.style.easing import Easing
from compositor.style.longhands import Longhand
from compositor.style.values import Color


class Animation(NamedTuple):
    name: str
    start: float  # put off by the length of each pause that is over
    paused_at: float | None = None


class Transition(NamedTuple):
    """It goes to whatever the frame's style says, since any change to that replaces it."""

    origin: Declaration  # the value that it goes from
    start: float
    timing: Timing
    easing: Easing
    reverses_to: Declaration  # a change back to this value takes only as long as it has run
    shortening: float = 1.0  # the part of the whole way that it covers, if it is such a change itself
    overshot: Color | None = None  # what `origin` was before it was clamped, which CSS cannot spell

    @property
    def longhand(self) -> Longhand:
        return self.origin.sets.longhands[0]


class Playback(NamedTuple):
    """What is over stays here until it is replaced, so that an earlier time can be painted again."""

    animations: tuple[Animation, ...] = ()  # one for each name in the frame's style, in order
    transitions: tuple[Transition, ...] = ()


class AnimationEntry(NamedTuple):
    """One of those that `animation` lists."""

    name: str
    timing: Timing
    easing: Easing
    is_paused: bool


def animation_entries(style: MotionStyle) -> Iterator[AnimationEntry]:
    timings = map(
        Timing,
        cycle(style.animation_duration),
        cycle(style.animation_delay),
        cycle(style.animation_iteration_count),
        cycle(style.animation_direction),
        cycle(style.animation_fill_mode),
    )
    easings, states = cycle(style.animation_timing_function), cycle(style.animation_play_state)
    for name, timing, easing, state in zip(style.animation_name, timings, easings, states, strict=False):
        if name is not None:
            yield AnimationEntry(name, timing, easing, state == "paused")


def follow_animations(old: Sequence[Animation], style: MotionStyle, time: float) -> tuple[Animation, ...]:
    """A name that stays in the list goes on playing, whatever else about it changes. Names pair off from the end."""
    unpaired, new = list(old), []
    for name, _, _, is_paused in reversed(list(animation_entries(style))):
        index = next((index for index in reversed(range(len(unpaired))) if unpaired[index].name == name), None)
        _, start, paused_at = Animation(name, time) if index is None else unpaired.pop(index)
        if is_paused and paused_at is None:
            paused_at = time
        elif paused_at is not None and not is_paused:
            start, paused_at = start + time - paused_at, None
        new.append(Animation(name, start, paused_at))
    return tuple(reversed(new))
