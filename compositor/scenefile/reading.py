"""From plain data to frames and settings."""

from collections.abc import Callable, Collection, Mapping
from typing import Any, Protocol, Self, TypeVar

from compositor.errors import CompositorError, SceneError, suggestion
from compositor.frames.admission import MAX_DEPTH, MAX_FRAMES
from compositor.support.checks import brief, whole_number

VERSION = 1
SCENE_KEYS = ("$schema", "version", "width", "height", "scale", "scrollbar", "units_per_px", "root", "timeline")
FRAME_KEYS = frozenset(("id", "style", "text", "caret", "image", "scroll", "children"))


class _Frame(Protocol):
    """What reading needs of a frame. The public class lies above this package, so the caller passes it as `make`."""

    @property
    def id(self) -> str | None: ...

    def append(self, child: Self) -> None: ...


F = TypeVar("F", bound=_Frame)


def read_settings(data: object, make: Callable[..., F]) -> dict[str, Any]:
    """The arguments of `Scene`."""
    if not isinstance(data, Mapping):
        raise SceneError(f"a scene must be an object with width, height and root, not {brief(data)}")
    version = data.get("version", VERSION)
    if whole_number(version, "version") != VERSION:
        is_newer = version > VERSION
        raise SceneError(
            f"the scene is version {brief(version)}, and this compositor reads only version {VERSION}"
            + ("; upgrade compositor" if is_newer else "")
        )
    refuse_unknown_keys(data, SCENE_KEYS, "the scene")
    for key in ("width", "height", "root"):
        if key not in data:
            raise SceneError(f"the scene has no {key!r}")
    return {key: value for key, value in data.items() if key not in ("$schema", "version")} | {
        "root": read_frame(data["root"], "(root)", make)
    }


def refuse_unknown_keys(data: Mapping[Any, Any], known: Collection[str], owner: str) -> None:
    for key in data:
        if key not in known:
            hint = suggestion(str(key).lower(), known) or f"; the keys are {', '.join(sorted(known))}"
            raise SceneError(f"{owner}: unknown key {brief(key)}{hint}")


def read_frame(data: object, place: str, make: Callable[..., F]) -> F:
    """`place` names the frame in errors if it has no id."""
    top, children = _read_one(data, make, place)
    waiting, count = [(top, top.id or place, children, 1)], 1
    while waiting:
        parent, name, children, depth = waiting.pop()
        count += len(children)
        if children and depth >= MAX_DEPTH:
            raise SceneError(f"frame {brief(name)}: frames nest deeper than the limit of {MAX_DEPTH}")
        if count > MAX_FRAMES:
            raise SceneError(f"frame {name!r}: the scene holds more than the limit of {MAX_FRAMES:,} frames")
        for index, child_data in enumerate(children):
            child, grandchildren = _read_one(child_data, make, name, index)
            parent.append(child)
            if grandchildren:
                waiting.append((child, child.id or f"{name}/{index}", grandchildren, depth + 1))
    return top


def _read_one(data: Any, make: Callable[..., F], place: str, index: int | None = None) -> tuple[F, list[object]]:
    def owner() -> str:
        id = data.get("id") if isinstance(data, Mapping) else None
        return f"frame {id if isinstance(id, str) and id else place if index is None else f'{place}/{index}'!r}"

    if not isinstance(data, dict | Mapping):
        raise SceneError(f"{owner()} must be an object, not {brief(data)}")
    if not FRAME_KEYS.issuperset(data):
        refuse_unknown_keys(data, FRAME_KEYS, owner())
    get = data.get
    children, image = get("children", []), get("image")
    if not isinstance(children, list | tuple):
        raise SceneError(f"{owner()}: children must be a list, not {brief(children)}")
    if image is not None and isinstance(image, list | dict | int | float):
        raise SceneError(f"{owner()}: image must be a path, not {brief(image)}")
    try:
        return make(get("id"), get("style", ""), get("text"), get("caret"), image, get("scroll")), list(children)
    except CompositorError as error:
        if isinstance(get("id"), str) and get("id"):
            raise
        raise type(error)(f"{owner()}: {str(error).removeprefix('frame ' + repr('(no id)') + ': ')}") from None
