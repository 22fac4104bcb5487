"""Which of a page's animations a scene can play, and their keyframes and timing in its terms."""

import json
import math
import re
from collections import defaultdict
from collections.abc import Iterable
from typing import Any

import attrs

from compositor.animation.effects import Timing
from compositor.animation.keyframes import MAX_CHARACTERS, parse_keyframes
from compositor.capture.css import with_hex_colors
from compositor.capture.decor import flattened
from compositor.capture.losses import is_readable
from compositor.capture.tracking import Source, Tracker
from compositor.errors import StyleError
from compositor.style.reader import MAX_ITEMS

# What acts on an element's frame just as it does on the element.
_EFFECTS = re.compile(
    "opacity|transform|transform-origin|translate|rotate|scale|filter|backdrop-filter|visibility|z-index"
    "|clip-path|mask-(position|size).*"
)
_DECOR = re.compile(
    "background-(color|position.*|size)|box-shadow|outline-(color|width|offset)|border-[a-z-]+-(color|radius)"
)
_TEXT = re.compile("color|text-shadow")
_BOX = re.compile("left|top|width|height")
# Their backgrounds and borders are painted by the browser, or by another frame.
_WITHOUT_OWN_DECOR = ("html", "body", "input", "select", "textarea", "progress", "meter", "table", "tr", "td", "th")
_NEEDS_CONTEXT = re.compile(r"(?i)currentcolor|\dr?em\b|inherit|unset|initial|var\(|\d[dsl]?v[whibm]|-(start|end)-")
_BORROWS_CHANNEL = re.compile(r"(lab|lch)\([^)]*none")  # from the colour that it is mixed with, as ours cannot


@attrs.frozen
class Playable:
    id: int
    name: str
    keyframes: str
    timing: Timing  # at normal speed
    start: float  # when its delay began; for a paused one, how long before the pause that was, as a negative
    is_paused: bool
    is_finished: bool
    seen_at: float
    is_flattened: bool  # from three dimensions


def playable_animations(tracker: Tracker, now: float) -> dict[Source, list[Playable]]:
    """An element's animations build on one another, so it keeps all of them or none."""
    found: defaultdict[Source, list[Playable | None]] = defaultdict(list)
    for data in json.loads(tracker.run("animations")):
        found[Source(tracker.number, data["number"], data["pseudo"])].append(_playable(data, now))
    return {source: list(filter(None, own)) for source, own in found.items() if all(own) and _fit_a_frame(own)}


def _fit_a_frame(animations: list[Playable | None]) -> bool:
    length = sum(2 * len(each.keyframes) for each in animations if each)  # which is more than a scene reckons
    return len(animations) <= MAX_ITEMS and length <= MAX_CHARACTERS


def _playable(data: dict[str, Any], now: float) -> Playable | None:
    timing, rate = data["timing"], data["rate"]
    if not (data["isTimed"] and rate > 0 and data["composite"] == "replace") or timing["iterationStart"]:
        return None
    if timing["endDelay"] < 0 or data["tag"] == "svg *" or data["pseudo"] not in ("", "::before", "::after"):
        return None
    if not all(_acts_alike(name, data) for name in data["changed"]) or (keyframes := _keyframes(data)) is None:
        return None
    fill = "none" if timing["fill"] == "auto" else timing["fill"]
    iterations = math.inf if data["iterations"] is None else data["iterations"]  # JSON has no infinity
    return Playable(
        data["id"],
        data["name"] or "animate",
        keyframes,
        Timing(timing["duration"] / rate, timing["delay"] / rate, iterations, timing["direction"], fill),
        round((0 if data["isPaused"] else now) - data["time"] / rate, 3),
        data["isPaused"],
        data["isFinished"],
        now,
        data["isFlattened"],
    )


def _acts_alike(name: str, data: dict[str, Any]) -> bool:
    if _EFFECTS.fullmatch(name):
        return data["tag"] != "html" and not (
            data["isInline"] and name in ("transform", "translate", "rotate", "scale")
        )
    if _BOX.fullmatch(name):
        return bool(data["hasOwnLayout"])
    is_alike = _DECOR.fullmatch(name) or (_TEXT.fullmatch(name) and data["hasOnlyText"])
    return bool(is_alike) and data["tag"] not in _WITHOUT_OWN_DECOR


def _keyframes(data: dict[str, Any]) -> str | None:
    keyframes, overall = data["keyframes"], data["timing"]["easing"]
    if any(keyframe["composite"] not in ("auto", "replace") for keyframe in keyframes):
        return None
    if overall != "linear":  # which is the same as easing the first keyframe, if there is but one interval
        if [(each["offset"], each["easing"]) for each in keyframes] != [(0, "linear"), (1, keyframes[-1]["easing"])]:
            return None
        keyframes[0]["easing"] = overall
    # A value that never changes still hides the element's own.
    names = {name for each in keyframes for name in each["values"] if name in data["changed"] or _is_held(name, data)}
    rules = []
    for keyframe in keyframes:
        values = {name: value for name, value in keyframe["values"].items() if name in names}
        if (declarations := _declarations(values.items())) is None:
            return None
        if keyframe["easing"] != "linear" and keyframe["offset"] < 1:
            declarations.append(f"animation-timing-function: {keyframe['easing']}")
        if values:
            rules.append(f"{round(keyframe['offset'] * 100, 4):g}% {{ {'; '.join(declarations)} }}")
    offsets = [(keyframe["offset"], name) for keyframe in keyframes for name in keyframe["values"]]
    if len(set(offsets)) < len(offsets) or not rules:  # a jump, which keyframes in CSS cannot say
        return None
    try:
        return parse_keyframes(" ".join(rules)).source
    except StyleError:
        return None


def _is_held(name: str, data: dict[str, Any]) -> bool:
    return not _BOX.fullmatch(name) and _acts_alike(name, data)


def _declarations(values: Iterable[tuple[str, str]]) -> list[str] | None:
    found = [f"{name}: {with_hex_colors(flattened(value, []))}" for name, value in values]
    is_unsayable = any(_NEEDS_CONTEXT.search(each) or _BORROWS_CHANNEL.search(each) for each in found)
    return found if not is_unsayable and all(map(is_readable, found)) else None
