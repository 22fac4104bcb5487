"""What each engine shows at each step of a story, and whether ours agrees with the browsers."""

import json
from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple, TypeAlias

import attrs

from compositor import Compositor, Scene
from compositor.geometry.units import Percentage, Units
from compositor.public.frame import node_of
from compositor.style.cascade import compute
from compositor.style.declarations import parse
from compositor.style.longhands import LONGHANDS
from compositor.style.values import Color
from tools.differential.model import Story, Verdict

_PX, _LEVELS, _NUMBER = 0.15, 3, 0.005
TOLERANCES = f"agreement is within {_PX} px, {_LEVELS} levels of colour, and {_NUMBER} of a number"
_UNITS = Units()


class Quantity(NamedTuple):
    amount: float
    tolerance: float

    def __repr__(self) -> str:
        return f"{self.amount:.5g}"


Reading: TypeAlias = list[Quantity | str]  # one value, taken apart
Record: TypeAlias = list[list[Reading]]  # by step, and then in the order of what is watched


def play(story: Story) -> tuple[Record, list[float]]:
    """Our readings, and the times at which a saved copy of the scene paints other bytes."""
    scene = Scene.from_dict({**story["scene"], "keyframes": story["keyframes"]})
    screen, record, unsaved = Compositor(scene), [], []
    screen.paint(0)
    for step in story["steps"]:
        scene.time_ms = step["at"]
        for frame, css in step["edits"]:
            scene[frame].set_style(css)
        screen.paint(step["at"])
        record.append([_ours(scene, screen, *watched) for watched in story["watched"]])
        copy = Compositor(Scene.from_dict(json.loads(json.dumps(scene.to_dict()))))
        copy.paint(step["at"])
        if (copy.pixels != screen.pixels).any():
            unsaved.append(step["at"])
    return record, unsaved


def from_browser(story: Story, answer: Sequence[Sequence[Any]]) -> Record:
    return [[_theirs(name, value) for (_, name), value in zip(story["watched"], step, strict=True)] for step in answer]


def compare(story: Story, firefox: Record, chromium: Record, ours: Record) -> Verdict:
    compared, wrong = 0, []
    for step, *engines in zip(story["steps"], firefox, chromium, ours, strict=True):
        for (frame, name), first, second, own in zip(story["watched"], *engines, strict=True):
            if _is_close(first, second):
                compared += 1
                if not _is_close(own, first) and not _is_close(own, second):
                    wrong.append(f"{frame} {name} at {step['at']}: Firefox {first}, Chromium {second}, ours {own}")
    return Verdict(compared, len(story["steps"]) * len(story["watched"]) - compared, wrong)


def _is_close(first: Reading, second: Reading) -> bool:
    return len(first) == len(second) and all(
        one == other
        if isinstance(one, str) or isinstance(other, str)
        else abs(one.amount - other.amount) <= one.tolerance
        for one, other in zip(first, second, strict=True)
    )


def _ours(scene: Scene, screen: Compositor, id: str, name: str) -> Reading:
    rect = scene[id].bounding_rect  # which also brings the style of a hidden frame up to date
    if name == "rect":
        return _theirs(name, list(rect))
    if name == "pixel":
        return _theirs(name, screen.pixels[4, 4, :3].tolist())
    style = node_of(scene[id]).style  # computed values are not public
    value = LONGHANDS[name].of_style(style)
    # The browsers report what these come to.
    if name == "line-height" and isinstance(value, float):
        value = round(value * style.text.font_size * _UNITS.per_px)
    elif name == "caret-color":
        value = value or style.ink.color
    elif name == "text-shadow":
        value = tuple(attrs.evolve(shadow, color=shadow.color or style.ink.color) for shadow in value)
    return _reading(name, value)


def _theirs(name: str, value: Any) -> Reading:
    if name in ("rect", "pixel"):
        return [Quantity(amount, _PX if name == "rect" else _LEVELS) for amount in value]
    css = f"{name}: {value}"
    images = "url(a), url(b), url(c)"
    drawn = f"outline-style: solid; text-decoration-line: underline; background-image: {images}; mask-image: {images}"
    return _reading(name, LONGHANDS[name].of_style(compute(parse(f"{drawn}; {css}"), None, _UNITS, None)))


def _reading(name: str, value: Any) -> Reading:
    if name == "z-index":
        return [str(value)]
    if name in ("font-size", "font-weight"):
        return [Quantity(value, _PX if name == "font-size" else 1)]
    return list(_parts(value))


def _parts(value: Any) -> Iterator[Quantity | str]:
    match value:
        case None | bool() | str():
            yield str(value)
        case Color(red, green, blue, alpha):
            yield from (Quantity(channel * alpha / 255, _LEVELS) for channel in (red, green, blue, 255))
        case int():
            yield from _parts(Percentage(0, value))
        case Percentage(fraction, offset):
            yield from (Quantity(fraction, _NUMBER), Quantity(offset / _UNITS.per_px, _PX))
        case float():
            yield Quantity(value, _NUMBER)
        case _:
            for part in value if isinstance(value, tuple) else attrs.astuple(value, recurse=False):
                yield from _parts(part)
