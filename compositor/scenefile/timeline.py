"""A scene's timeline: edits to make at given times, as plain data."""

from collections.abc import Mapping
from typing import Any, TypeAlias

from compositor.errors import SceneError
from compositor.scenefile.keys import flag_at
from compositor.scenefile.nesting import deep_copy
from compositor.scenefile.reading import FRAME_KEYS
from compositor.support import checks

Step: TypeAlias = dict[str, Any]
STEP_KEYS = FRAME_KEYS - {"id"} | {"at", "frame", "add", "index", "remove", "mover"}


def read_timeline(data: object) -> list[Step]:
    """Copies of the steps, in the order given. What they do is checked when they are played."""
    if not isinstance(data, list | tuple):
        raise SceneError(f"timeline must be a list of steps, not {checks.brief(data)}")
    for number, step in enumerate(data):
        owner = f"timeline[{number}]"
        if not isinstance(step, Mapping):
            raise SceneError(f"{owner} must be an object, not {checks.brief(step)}")
        checks.refuse_unknown_keys(step, STEP_KEYS, owner)
        checks.number(step.get("at"), f"{owner}: at", 0, checks.LATEST_MS)
        if not isinstance(step.get("frame"), str):
            raise SceneError(f"{owner}: frame must be the id of a frame, not {checks.brief(step.get('frame'))}")
        if "index" in step and "add" not in step:
            raise SceneError(f"{owner}: index says where to add a frame, but there is no 'add'")
        checks.whole_number(step.get("mover", 0), f"{owner}: mover", 0, checks.LATEST_MS)
        flag_at(step, "remove", owner)
    try:
        return deep_copy([dict(step) for step in data])
    except RecursionError:
        raise SceneError("the timeline nests too deeply") from None
