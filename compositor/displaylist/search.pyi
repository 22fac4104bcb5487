"""Finding the chunks under rects of the surface, through the index of each space."""

from collections.abc import Sequence

from compositor.displaylist.chunks import ChunkStore, PaintChunk
from compositor.displaylist.spatial import SpatialNode
from compositor.geometry.rects import DeviceRect

class Hits:
    chunks: list[PaintChunk]  # in paint order
    areas: dict[SpatialNode, DeviceRect]  # the part of each space that was asked for

class SearchableStore(ChunkStore):
    root: SpatialNode

    def under(self, rects: Sequence[DeviceRect], skip: SpatialNode | None = None) -> Hits:
        """The chunks that may affect some rects of the surface, but for those in the space to `skip`."""

    def within(self, space: SpatialNode, rect: DeviceRect, /) -> Hits:
        """The chunks in a space, at any depth, that may affect a rect of it."""

    def with_backdrop_sources(self, space: SpatialNode, rect: DeviceRect) -> DeviceRect:
        """For a subclass to define. A search widens its rect by this in each space, if there are backdrops."""
