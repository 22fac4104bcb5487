"""The `animation` of each frame through a recording, and the keyframes that those name."""

import math
import re
from collections.abc import Sequence
from itertools import count
from typing import NamedTuple

from compositor.capture.motion.keyframes import Playable

_SAME_START_MS = 0.5


class _Entry(NamedTuple):
    animation: Playable
    name: str
    text: str


class Playlist:
    """An animation starts when its name enters the list. So one that is paused or sought goes on under another."""

    def __init__(self) -> None:
        self.keyframes: dict[str, str] = {}
        self._entries: dict[str, list[_Entry]] = {}

    def differs(self, frame: str, animations: Sequence[Playable]) -> bool:
        entries = self._entries.get(frame, [])
        return len(entries) != len(animations) or not all(map(_goes_on, entries, animations))

    def restart(self, frame: str) -> None:
        """For a frame that is being added."""
        self._entries.pop(frame, None)

    def declaration(self, frame: str, animations: Sequence[Playable], at: float) -> str:
        """What, set at that time, has the frame play these as the page does."""
        old, new = self._entries.get(frame, []), list[_Entry]()
        for animation in animations:
            entry = next((entry for entry in old if _goes_on(entry, animation)), None)
            if entry is None:
                name = self._name(animation, {each.name for each in (*old, *new)})
                entry = _Entry(animation, name, _text(animation, name, at))
            new.append(entry)
        self._entries[frame] = new
        return f"animation: {', '.join(entry.text for entry in new) or 'none'}"

    def _name(self, animation: Playable, in_use: set[str]) -> str:
        stem = re.sub(r"[^\w-]+", "-", animation.name)[:80]
        names = (stem if number == 1 else f"{stem}-{number}" for number in count(1))
        body = animation.keyframes
        name = next(name for name in names if name not in in_use and self.keyframes.get(name, body) == body)
        self.keyframes[name] = body
        return name


def _goes_on(entry: _Entry, new: Playable) -> bool:
    old = entry.animation
    if (old.id, old.keyframes, old.timing, old.is_paused) != (new.id, new.keyframes, new.timing, new.is_paused):
        return False
    if new.is_finished:  # its own time has stopped
        return (
            old.is_finished or old.start + old.timing.delay + old.timing.active_duration <= new.seen_at + _SAME_START_MS
        )
    return not old.is_finished and abs(old.start - new.start) < _SAME_START_MS


def _text(animation: Playable, name: str, at: float) -> str:
    duration, delay, iterations, direction, fill = animation.timing
    delay += animation.start - (0 if animation.is_paused else at)
    words = [f'"{name}"', f"{duration:.10g}ms", "linear", f"{round(delay, 3):.10g}ms"]
    words += ["infinite" if iterations == math.inf else f"{iterations:.10g}"] * (iterations != 1)
    words += [direction] * (direction != "normal") + [fill] * (fill != "none") + ["paused"] * animation.is_paused
    return " ".join(words)
