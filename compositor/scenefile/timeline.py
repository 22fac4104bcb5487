"""A scene's timeline: edits to make at given times."""

import copy
from collections.abc import Callable, Mapping
from typing import Any, TypeAlias

from compositor.errors import CompositorError, SceneError
from compositor.public.frame import Frame
from compositor.scenefile.reading import FRAME_KEYS, read_frame, refuse_unknown_keys
from compositor.support import checks

Step: TypeAlias = dict[str, Any]
STEP_KEYS = FRAME_KEYS - {"id"} | {"at", "frame", "add", "index", "remove"}


def read_timeline(data: object) -> list[Step]:
    """Copies of the steps, in the order given. What they do is checked when they are played."""
    if not isinstance(data, list | tuple):
        raise SceneError(f"timeline must be a list of steps, not {checks.brief(data)}")
    for number, step in enumerate(data):
        owner = f"timeline[{number}]"
        if not isinstance(step, Mapping):
            raise SceneError(f"{owner} must be an object, not {checks.brief(step)}")
        refuse_unknown_keys(step, STEP_KEYS, owner)
        checks.number(step.get("at"), f"{owner}: at", 0, checks.LATEST_MS)
        if not isinstance(step.get("frame"), str):
            raise SceneError(f"{owner}: frame must be the id of a frame, not {checks.brief(step.get('frame'))}")
        if "index" in step and "add" not in step:
            raise SceneError(f"{owner}: index says where to add a frame, but there is no 'add'")
        if not isinstance(step.get("remove", False), bool):
            raise SceneError(f"{owner}: remove must be true or false, not {checks.brief(step['remove'])}")
    try:
        return [copy.deepcopy(dict(step)) for step in data]
    except RecursionError:
        raise SceneError("the timeline nests too deeply") from None


class Player:
    """Makes a timeline's edits in order of time."""

    def __init__(self, steps: list[Step], find: Callable[[str], Frame]) -> None:
        self._waiting = sorted(enumerate(steps), key=lambda pair: (pair[1]["at"], pair[0]), reverse=True)
        self._find = find

    @property
    def next_time(self) -> float | None:
        return float(self._waiting[-1][1]["at"]) if self._waiting else None

    def play_until(self, time_ms: float) -> None:
        while self._waiting and self._waiting[-1][1]["at"] <= time_ms:
            number, step = self._waiting.pop()
            try:
                _apply(step, self._find(step["frame"]))
            except CompositorError as error:
                raise type(error)(f"timeline[{number}]: {error}") from None


def _apply(step: Step, frame: Frame) -> None:
    if "style" in step:
        frame.set_style(step["style"])
    if "text" in step:
        frame.text = step["text"]
    if "caret" in step:
        frame.caret = step["caret"]
    if "image" in step:
        if not isinstance(step["image"], str | None):
            raise SceneError(f"frame {frame.name!r}: image must be a path, not {checks.brief(step['image'])}")
        frame.image = step["image"]
    if "children" in step:
        children = read_frame({"children": step["children"]}, frame.name).children
        for child in frame.children:
            child.remove()
        for child in children:
            frame.append(child)
    if "add" in step:
        frame.insert(step.get("index", 1 << 60), read_frame(step["add"], f"{frame.name}/(added)"))
    if "scroll" in step:
        frame.scroll_to(*checks.offset(step["scroll"], f"frame {frame.name!r}: scroll"))
    if step.get("remove"):
        frame.remove()
