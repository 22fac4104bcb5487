"""A frame's "started" key: when its caret, images, animations and transitions began."""

from collections.abc import Mapping
from typing import Any

from compositor.animation.effects import Timing
from compositor.animation.interpolation import INTERPOLATED
from compositor.animation.playback import Animation, Playback, Transition
from compositor.errors import SceneError
from compositor.frames.node import Node
from compositor.frames.source import Starts
from compositor.scenefile.keys import entries_at, fields_of, string_at
from compositor.style import declarations
from compositor.style.declarations import Declaration
from compositor.style.easing import Easing
from compositor.style.reader import MAX_ITEMS
from compositor.style.values import Color
from compositor.support import checks

_KEYS = ("caret", "image", "backgrounds", "animations", "transitions")
_ANIMATION_KEYS = ("name", "at", "paused_at")
_TRANSITION_KEYS = ("from", "at", "duration", "delay", "easing", "reverses_to", "shortening", "overshot")
_MOST_OVERSHOT = 1e16
_FARTHEST_MS = 4 * checks.LATEST_MS  # a pause puts a start off


def started_data(node: Node) -> dict[str, Any]:
    """What began at time 0, and has played on since, is left out."""
    starts, (animations, transitions) = node.starts, node.playback or Playback()
    is_plain = all(each.start == 0 and each.paused_at in (None, 0) for each in animations)
    data = {
        "caret": starts.caret,
        "image": starts.image,
        "backgrounds": list(starts.backgrounds),
        "animations": [] if is_plain else [_animation_data(each) for each in animations],
        "transitions": [_transition_data(each) for each in transitions],
    }
    return {key: value for key, value in data.items() if value}


def _animation_data(animation: Animation) -> dict[str, Any]:
    data = {"name": animation.name, "at": animation.start}
    return data if animation.paused_at is None else data | {"paused_at": animation.paused_at}


def _transition_data(transition: Transition) -> dict[str, Any]:
    origin, start, timing, easing, reverses_to, shortening, overshot = transition
    data = {
        "from": origin.text,
        "at": start,
        "duration": timing.duration,
        "delay": timing.delay,
        "easing": easing.source,
    }
    if overshot is not None:
        data["overshot"] = list(overshot)
    is_reversal = reverses_to.text != origin.text or shortening != 1
    return data | {"reverses_to": reverses_to.text, "shortening": shortening} if is_reversal else data


def read_started(data: object) -> tuple[Starts, Playback | None]:
    fields = fields_of(data, _KEYS, "started")
    starts = Starts(
        _time(fields.get("caret", 0), "started: caret"),
        _time(fields.get("image", 0), "started: image"),
        tuple(_time(each, owner) for owner, each in _entries(fields, "backgrounds")),
    )
    animations = tuple(_animation(each, owner) for owner, each in _entries(fields, "animations"))
    transitions = tuple(_transition(each, owner) for owner, each in _entries(fields, "transitions"))
    if len({each.longhand for each in transitions}) < len(transitions):
        raise SceneError("started: two transitions are of the same property")
    return starts, Playback(animations, transitions) if animations or transitions else None


def _animation(data: object, owner: str) -> Animation:
    fields = fields_of(data, _ANIMATION_KEYS, owner)
    paused_at = None if fields.get("paused_at") is None else _time(fields["paused_at"], f"{owner}: paused_at")
    return Animation(string_at(fields, "name", owner), _time(fields.get("at"), f"{owner}: at"), paused_at)


def _transition(data: object, owner: str) -> Transition:
    fields = fields_of(data, _TRANSITION_KEYS, owner)
    origin = _value(fields, "from", owner)
    reverses_to = _value(fields, "reverses_to", owner) if "reverses_to" in fields else origin
    if reverses_to.sets is not origin.sets:
        raise SceneError(f"{owner}: reverses_to must be a value of {origin.name}")
    timing = Timing(
        checks.number(fields.get("duration"), f"{owner}: duration", 0, checks.LATEST_MS),
        _time(fields.get("delay", 0), f"{owner}: delay"),
    )
    shortening = checks.number(fields.get("shortening", 1), f"{owner}: shortening", 0, 1)
    return Transition(
        origin,
        _time(fields.get("at"), f"{owner}: at"),
        timing,
        _easing(fields, owner),
        reverses_to,
        shortening,
        _overshot(fields, origin, owner),
    )


def _overshot(fields: Mapping[str, Any], origin: Declaration, owner: str) -> Color | None:
    channels, name = fields.get("overshot"), f"{owner}: overshot"
    if channels is None:
        return None
    if not isinstance(channels, list | tuple) or len(channels) != 4 or not isinstance(origin.values[0], Color):
        raise SceneError(f"{name} must be four whole numbers, and `from` a colour")
    return Color(*(checks.whole_number(channel, name, -_MOST_OVERSHOT, _MOST_OVERSHOT) for channel in channels))


def _value(fields: Mapping[str, Any], key: str, owner: str) -> Declaration:
    found = declarations.parse(string_at(fields, key, owner))
    is_one_value = len(found) == 1 and len(found[0].values) == 1 and not found[0].references
    if not is_one_value or found[0].sets.longhands[0] not in INTERPOLATED:
        raise SceneError(f'{owner}: {key} must be one longhand that can be interpolated, such as "opacity: 0.5"')
    return found[0]


def _easing(fields: Mapping[str, Any], owner: str) -> Easing:
    declaration = declarations.from_keyword("transition-timing-function", string_at(fields, "easing", owner))
    (listed,) = declaration.values
    if declaration.references or not isinstance(listed, tuple) or len(listed) != 1:
        raise SceneError(f"{owner}: easing must be one easing function")
    easing: Easing = listed[0]
    return easing


def _entries(fields: Mapping[str, Any], key: str) -> list[tuple[str, object]]:
    return entries_at(fields, key, "started", MAX_ITEMS)


def _time(value: object, name: str) -> float:
    return checks.number(value, name, -_FARTHEST_MS, _FARTHEST_MS)
