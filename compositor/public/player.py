"""Playing a scene's timeline, by the same edits that a program would make."""

from typing import NamedTuple, Protocol

from compositor.errors import CompositorError, SceneError
from compositor.public.frame import Frame
from compositor.scenefile.reading import read_frame
from compositor.scenefile.timeline import Step
from compositor.support import checks


class _Scene(Protocol):
    """A scene plays its timeline to check it, so that class lies above this module."""

    time_ms: float

    def __getitem__(self, id: str) -> Frame: ...


class _Entry(NamedTuple):
    at: float
    number: int  # in the timeline, which orders steps at one time
    step: Step


class Player:
    """Makes a timeline's edits in order of time, each with the scene's clock set to that time.

    Steps before the scene's own time are in its past, and are not played.
    """

    def __init__(self, steps: list[Step], scene: _Scene) -> None:
        self._waiting = sorted((_Entry(step["at"], number, step) for number, step in enumerate(steps)), reverse=True)
        self._scene = scene
        self._time: float | None = None
        while self._waiting and self._waiting[-1].at < scene.time_ms:
            self._waiting.pop()

    @property
    def next_time(self) -> float | None:
        return float(self._waiting[-1].at) if self._waiting else None

    def play_until(self, time_ms: float) -> None:
        while self._waiting and self._waiting[-1].at <= time_ms:
            entry = self._waiting.pop()
            if entry.at != self._time:  # setting the clock settles scroll offsets, which steps at one time do not
                self._time = self._scene.time_ms = entry.at
            self._play(entry)

    def rehearse(self) -> None:
        """Make all the edits at one time, which is quicker and meets the same errors."""
        while self._waiting:
            self._play(self._waiting.pop())

    def _play(self, entry: _Entry) -> None:
        try:
            _apply(entry.step, self._scene[entry.step["frame"]])
        except CompositorError as error:
            raise type(error)(f"timeline[{entry.number}]: {error}") from None


def _apply(step: Step, frame: Frame) -> None:
    if "style" in step:
        frame.set_style(step["style"])
    if "text" in step:
        frame.text = step["text"]
    if "caret" in step:
        frame.caret = step["caret"]
    if "selection" in step:
        frame.selection = step["selection"]
    if "image" in step:
        if not isinstance(step["image"], str | bytes | None):
            raise SceneError(f"frame {frame.name!r}: image must be a path, not {checks.brief(step['image'])}")
        frame.image = step["image"]
    if "children" in step:
        frame.children = read_frame({"children": step["children"]}, frame.name, Frame).children
    if "add" in step:
        frame.insert(step.get("index", 1 << 60), read_frame(step["add"], f"{frame.name}/(added)", Frame))
    if "scroll" in step:
        frame.scroll_to(*checks.offset(step["scroll"], f"frame {frame.name!r}: scroll"))
    if step.get("remove"):
        frame.remove()
