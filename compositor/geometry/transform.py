"""2D affine transforms."""

import math
from collections.abc import Sequence

import attrs

from compositor.geometry.rects import FAR, Edges

_LARGEST = 1e15  # keeps products finite, however many transforms are chained
_NOISE = 1e-6  # a sine that should be 0 must not push an edge to the next whole number


@attrs.frozen
class Transform:
    """Maps (x, y) to (a x + c y + e, b x + d y + f), as CSS's `matrix()` does."""

    a: float = 1.0
    b: float = 0.0
    c: float = 0.0
    d: float = 1.0
    e: float = 0.0
    f: float = 0.0

    @classmethod
    def rotation(cls, degrees: float) -> "Transform":
        """Clockwise on the screen. Quarter turns are exact."""
        radians = math.radians(degrees % 360)
        cos, sin = round(math.cos(radians), 14), round(math.sin(radians), 14)
        return cls(cos, sin, -sin, cos)

    def __matmul__(self, first: "Transform") -> "Transform":
        """The transform that applies `first`, then this."""
        entries = (
            self.a * first.a + self.c * first.b,
            self.b * first.a + self.d * first.b,
            self.a * first.c + self.c * first.d,
            self.b * first.c + self.d * first.d,
            *self.apply(first.e, first.f),
        )
        return Transform(*(max(-_LARGEST, min(_LARGEST, entry)) for entry in entries))

    @property
    def determinant(self) -> float:
        return self.a * self.d - self.b * self.c

    def inverse(self) -> "Transform | None":
        """None when the plane is flattened to a line or a point."""
        det = self.determinant
        if abs(det) < 1e-18:
            return None
        a, b, c, d = self.d / det, -self.b / det, -self.c / det, self.a / det
        return Transform(a, b, c, d, -(a * self.e + c * self.f), -(b * self.e + d * self.f))

    def apply(self, x: float, y: float) -> tuple[float, float]:
        return self.a * x + self.c * y + self.e, self.b * x + self.d * y + self.f

    def bounds(self, rect: Sequence[float]) -> tuple[float, float, float, float]:
        """The edges of the upright box around a mapped rect."""
        left, top, right, bottom = rect
        xs, ys = zip(*(self.apply(x, y) for x in (left, right) for y in (top, bottom)), strict=True)
        return min(xs), min(ys), max(xs), max(ys)


def enclosing(edges: Sequence[float]) -> Edges:
    """Floors the near edges and ceils the far ones."""
    left, top, right, bottom = (max(-FAR, min(FAR, edge)) for edge in edges)
    return math.floor(left + _NOISE), math.floor(top + _NOISE), math.ceil(right - _NOISE), math.ceil(bottom - _NOISE)
