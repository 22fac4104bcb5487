"""2D affine transforms."""

from collections.abc import Sequence
from typing import final

from compositor.geometry.rects import Edges

@final
class Transform:
    """Maps (x, y) to (a x + c y + e, b x + d y + f), as CSS's `matrix()` does. Immutable, and compared by value."""

    a: float
    b: float
    c: float
    d: float
    e: float
    f: float

    def __init__(self, a: float = 1, b: float = 0, c: float = 0, d: float = 1, e: float = 0, f: float = 0) -> None: ...
    @staticmethod
    def rotation(degrees: float) -> Transform:
        """Clockwise on the screen. Quarter turns are exact."""

    def __matmul__(self, first: Transform) -> Transform:
        """The transform that applies `first`, then this."""

    @property
    def determinant(self) -> float: ...
    def inverse(self) -> Transform | None:
        """None when the plane is flattened to a line or a point."""

    def apply(self, x: float, y: float) -> tuple[float, float]: ...
    def bounds(self, rect: Sequence[float]) -> tuple[float, float, float, float]:
        """The edges of the upright box around a mapped rect."""

def enclosing(rect: Sequence[float]) -> Edges:
    """Floors the near edges and ceils the far ones."""
