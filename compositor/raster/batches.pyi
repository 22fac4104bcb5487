"""Gathering the ops of chunks that follow one another in the same space and the same groups."""

from collections.abc import Callable, Sequence

from compositor.displaylist.chunks import PaintChunk
from compositor.displaylist.items import Item
from compositor.displaylist.spatial import SpatialNode
from compositor.displaylist.stacking import Group
from compositor.frames.node import Node
from compositor.raster.kernel import Op

class Batch:
    space: SpatialNode
    groups: tuple[Group, ...]
    ops: list[Op]  # one for each item

def batches_of(
    chunks: list[PaintChunk],
    dark_carets: frozenset[Node],
    make_ops: Callable[[PaintChunk, Item], tuple[Sequence[Op], bool]],
    /,
) -> list[Batch]:
    """`make_ops` is called for each item that has kept no ops, and says too whether the chunk may keep them."""
