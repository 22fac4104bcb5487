"""How a display list has changed since it was last painted."""

from typing import NamedTuple, TypeAlias

from compositor.displaylist.chunks import ChunkChange, PaintChunk
from compositor.displaylist.spatial import SpatialNode
from compositor.geometry.rects import DeviceRect

Footprint: TypeAlias = list[tuple[DeviceRect, PaintChunk | None]]  # with the chunk that paints each, if it is just one


class SpaceChange(NamedTuple):
    space: SpatialNode
    parts: Footprint  # in its parent
    reason: str


class Scrolled(NamedTuple):
    """Nothing about the space changed but that its contents went this far right and down."""

    space: SpatialNode
    dx: int
    dy: int


class Changes:
    __slots__ = ("chunks", "everything", "scrolls", "spaces")

    def __init__(self, everything: bool = False) -> None:
        self.everything = everything  # and then nothing is listed
        self.chunks: list[ChunkChange] = []
        self.spaces: list[SpaceChange] = []
        self.scrolls: list[Scrolled] = []
