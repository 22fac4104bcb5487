"""Paint chunks, which put a frame's drawings in the display list."""

from compositor.displaylist.drawing import Drawing
from compositor.displaylist.index import Indexed, SpatialIndex
from compositor.displaylist.paint_offset import PaintOffset
from compositor.displaylist.spatial import SpatialNode
from compositor.displaylist.stacking import Group, Key, Stacking
from compositor.frames.node import Node
from compositor.geometry.rects import DeviceRect
from compositor.media.images.source import ImageSource
from compositor.support.counters import Counters

class PaintChunk(Indexed):
    """Items of one frame that are painted together: a drawing, at a whole pixel of a space.

    Its space, its groups and its place in paint order never change: new ones take a new chunk.
    """

    node: Node
    space: SpatialNode
    phase: Key
    key: Key
    groups: tuple[Group, ...]
    shows: bool  # no group around it is wholly transparent
    drawing: Drawing
    origin: tuple[int, int]

    def to_space(self, rect: DeviceRect, /) -> DeviceRect:
        """From the coordinates of its items."""

    def from_space(self, rect: DeviceRect, /) -> DeviceRect: ...

class ChunkChange:
    """A chunk, with the drawing and the origin that it had, and the reason for the change."""

    chunk: PaintChunk
    old_drawing: Drawing
    old_x: int
    old_y: int

class ChunkStore:
    """All the chunks of a display list. A reason of None leaves it to the role of each item that differs."""

    counters: Counters
    indexes: dict[SpatialNode, SpatialIndex[PaintChunk | SpatialNode]]
    carets: dict[PaintChunk, None]
    backdrops: dict[PaintChunk, None]
    changing_images: dict[ImageSource, dict[PaintChunk, None]]
    chunk_changes: list[ChunkChange] | None  # each change is added to this, if there is one

    def __init__(self, counters: Counters) -> None: ...
    def place(
        self,
        old: PaintChunk | None,
        node: Node,
        phase: Key,
        stacking: Stacking,
        drawing: Drawing,
        offset: PaintOffset,
        reason: str | None,
        /,
    ) -> PaintChunk:
        """The chunk for one phase of a frame, with that drawing. It is the old one if that will do."""

    def swap_box(self, chunk: PaintChunk, box: Drawing, /) -> None:
        """Replace its drawing, or if that was joined from two, the first of them."""

    def move(self, chunk: PaintChunk, offset: PaintOffset, reason: str | None, /) -> None:
        """Within its space."""

    def remove(self, chunk: PaintChunk, reason: str | None, /) -> None: ...
