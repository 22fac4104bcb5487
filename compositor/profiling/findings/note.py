"""One sighting of something wasteful."""

from typing import NamedTuple

from compositor.profiling.records import FindingKind


class Note(NamedTuple):
    kind: FindingKind
    frame: str | None
    waste: int  # in pixels, roughly; it only puts notes in order
    message: str
    advice: str
    topic: str = ""  # notes of one kind and frame are one finding, unless this differs
