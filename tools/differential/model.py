"""What passes between the parts of the tool. Cases are plain data, because the browsers get them as JSON."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple, NotRequired, TypeAlias, TypedDict


class FrameData(TypedDict):
    id: str
    style: str
    text: NotRequired[str]
    image: NotRequired[str]
    scroll: NotRequired[list[int]]
    children: NotRequired[list["FrameData"]]


class SceneData(TypedDict):
    """A scene file's contents."""

    width: int
    height: int
    scrollbar: int
    root: FrameData


class Step(TypedDict):
    """At this time, in ms, the edits are made one by one, and then all that is watched is read."""

    at: float
    edits: list[tuple[str, str]]  # a frame's id, and declarations to merge


class Story(TypedDict):
    scene: SceneData
    keyframes: dict[str, str]
    steps: list[Step]
    watched: list[tuple[str, str]]  # a frame's id, and "rect", "pixel" or a longhand


# One engine's numbers for one scene, by frame id and then by quantity.
Readings: TypeAlias = dict[str, dict[str, list[float]]]


class Verdict(NamedTuple):
    """On the values of one case. Those on which the browsers differ are set aside."""

    compared: int
    set_aside: int
    wrong: Sequence[object]  # each says what is wrong when it is printed


def walk(frame: FrameData) -> Iterator[FrameData]:
    yield frame
    for child in frame.get("children", ()):
        yield from walk(child)


def declarations(frame: FrameData) -> list[str]:
    return frame["style"].split("; ") if frame["style"] else []


def outline(frame: FrameData, depth: int = 0) -> str:
    """One line for each frame."""
    held = "".join(f" {key}={value!r}" for key, value in frame.items() if key in ("text", "image", "scroll"))
    lines = [f"{'  ' * depth}{frame['id']} {{{frame['style']}}}{held}"]
    return "\n".join(lines + [outline(child, depth + 1) for child in frame.get("children", ())])
