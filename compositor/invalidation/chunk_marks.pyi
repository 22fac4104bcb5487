"""Marks for the chunks that have changed, from the items that each had and those that it has."""

from collections.abc import Callable

from compositor.displaylist.chunks import ChunkChange, PaintChunk
from compositor.displaylist.store import DisplayList
from compositor.frames.node import Node
from compositor.geometry.rects import DeviceRect
from compositor.invalidation.marks import Mark

def chunk_marks(
    display: DisplayList,
    changes: list[ChunkChange],
    were_dark: frozenset[Node],
    are_dark: frozenset[Node],  # the frames whose carets are
    is_painted_anyway: Callable[[PaintChunk, DeviceRect], bool] | None,
    /,
) -> list[Mark]:
    """Items are paired by slot. A pair whose bounds are out of sight is passed over, so its glyphs stay unread.

    `is_painted_anyway` is asked about each chunk in sight, with its old and new bounds together, in its space.
    """
