"""Where a frame lies in a spatial node, as whole pixels and the rest."""

from compositor.displaylist.spatial import SpatialNode
from compositor.geometry.snapping import Grid

class PaintOffset:
    """The top left of a frame's border box. Its items are made at `subpixel`, and painted at `origin`.

    They are made so whether or not any other frame shares them, and so sharing cannot alter a pixel.
    """

    space: SpatialNode
    grid: Grid  # the space's, when this was made
    x: float  # app units
    y: float
    origin: tuple[int, int]  # the pixel corner that it snaps to
    subpixel_x: float  # app units past that
    subpixel_y: float

    def __init__(self, space: SpatialNode, grid: Grid, x: float, y: float, /) -> None: ...
    def moved(self, dx: int, dy: int, /) -> PaintOffset: ...
    def is_whole_pixels_from(self, other: PaintOffset | None, /) -> bool:
        """Whether the items made for one serve for the other, in the same space."""
