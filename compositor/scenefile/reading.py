"""From plain data to frames and settings."""

from collections.abc import Callable, Mapping
from typing import Any, Protocol, Self, TypeVar

from compositor.errors import CompositorError, SceneError
from compositor.frames.admission import MAX_DEPTH, MAX_FRAMES
from compositor.scenefile.versions import NEWEST
from compositor.support.checks import brief, refuse_unknown_keys, whole_number

SCENE_KEYS = (
    "$schema",
    "version",
    "width",
    "height",
    "scale",
    "scrollbar",
    "units_per_px",
    "time_ms",
    "keyframes",
    "root",
    "timeline",
    "page",
)
FRAME_KEYS = frozenset(("id", "style", "text", "caret", "selection", "image", "scroll", "children"))
_STARTED_FRAME_KEYS = FRAME_KEYS | {"started"}


class _Frame(Protocol):
    """What reading needs of a frame. The public class lies above this package, so the caller passes it as `make`."""

    @property
    def id(self) -> str | None: ...

    def append(self, child: Self) -> None: ...


F = TypeVar("F", bound=_Frame)


def read_settings(data: object, make: Callable[..., F], resume: Callable[[F, object], None]) -> dict[str, Any]:
    """The arguments of `Scene`, and perhaps its `time_ms` and `page`. `resume` gives a frame its "started"."""
    if not isinstance(data, Mapping):
        raise SceneError(f"a scene must be an object with width, height and root, not {brief(data)}")
    version = data.get("version", NEWEST)
    if not 1 <= whole_number(version, "version") <= NEWEST:
        is_newer = version > NEWEST
        raise SceneError(
            f"the scene is version {brief(version)}, and this compositor reads versions 1 to {NEWEST}"
            + ("; upgrade compositor" if is_newer else "")
        )
    refuse_unknown_keys(data, SCENE_KEYS, "the scene")
    for key in ("width", "height", "root"):
        if key not in data:
            raise SceneError(f"the scene has no {key!r}")
    return {key: value for key, value in data.items() if key not in ("$schema", "version")} | {
        "root": read_frame(data["root"], "(root)", make, resume)
    }


def read_frame(
    data: object, place: str, make: Callable[..., F], resume: Callable[[F, object], None] | None = None
) -> F:
    """`place` names the frame in errors if it has no id. Without `resume`, no frame may have started."""
    top, children = _read_one(data, make, resume, place)
    waiting, count = [(top, top.id or place, children, 1)], 1
    while waiting:
        parent, name, children, depth = waiting.pop()
        count += len(children)
        if children and depth >= MAX_DEPTH:
            raise SceneError(f"frame {brief(name)}: frames nest deeper than the limit of {MAX_DEPTH}")
        if count > MAX_FRAMES:
            raise SceneError(f"frame {name!r}: the scene holds more than the limit of {MAX_FRAMES:,} frames")
        for index, child_data in enumerate(children):
            child, grandchildren = _read_one(child_data, make, resume, name, index)
            parent.append(child)
            if grandchildren:
                waiting.append((child, child.id or f"{name}/{index}", grandchildren, depth + 1))
    return top


def _read_one(
    data: Any, make: Callable[..., F], resume: Callable[[F, object], None] | None, place: str, index: int | None = None
) -> tuple[F, list[object]]:
    def owner() -> str:
        id = data.get("id") if isinstance(data, Mapping) else None
        return f"frame {id if isinstance(id, str) and id else place if index is None else f'{place}/{index}'!r}"

    if not isinstance(data, dict | Mapping):
        raise SceneError(f"{owner()} must be an object, not {brief(data)}")
    if not FRAME_KEYS.issuperset(data):
        refuse_unknown_keys(data, _STARTED_FRAME_KEYS if resume else FRAME_KEYS, owner())
    get = data.get
    children, image = get("children", []), get("image")
    if not isinstance(children, list | tuple):
        raise SceneError(f"{owner()}: children must be a list, not {brief(children)}")
    if image is not None and isinstance(image, list | dict | int | float):
        raise SceneError(f"{owner()}: image must be a path, not {brief(image)}")
    try:
        frame = make(
            get("id"), get("style", ""), get("text"), get("caret"), image, get("scroll"), selection=get("selection")
        )
        if resume is not None and "started" in data:
            resume(frame, data["started"])
        return frame, list(children)
    except CompositorError as error:
        if isinstance(get("id"), str) and get("id"):
            raise
        raise type(error)(f"{owner()}: {str(error).removeprefix('frame ' + repr('(no id)') + ': ')}") from None
