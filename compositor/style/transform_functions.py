"""The functions that a transform is a list of. Each stays as it was written, since animation pairs like with like."""

import math
from typing import Literal, TypeAlias

import attrs

from compositor.geometry.transform import Transform
from compositor.geometry.units import Length, resolve_exactly
from compositor.style.tokens import bounded


@attrs.frozen
class Translation:
    """Percentages are of the frame's own border box."""

    x: Length = 0
    y: Length = 0

    def matrix(self, width: int, height: int) -> Transform:
        return Transform(1.0, 0.0, 0.0, 1.0, resolve_exactly(self.x, width), resolve_exactly(self.y, height))


@attrs.frozen
class Scaling:
    x: float = 1.0
    y: float = 1.0

    def matrix(self, width: int, height: int) -> Transform:
        return Transform(self.x, 0.0, 0.0, self.y)


@attrs.frozen
class Rotation:
    degrees: float = 0.0

    def matrix(self, width: int, height: int) -> Transform:
        return Transform.rotation(self.degrees)


@attrs.frozen
class Skew:
    function: Literal["skew", "skewx", "skewy"]
    x: float = 0.0  # degrees
    y: float = 0.0

    def matrix(self, width: int, height: int) -> Transform:
        return Transform(b=_slope(self.y), c=_slope(self.x))


@attrs.frozen
class Matrix:
    """Part of the way between lists that do not match, its translation may follow the size of the frame."""

    fixed: Transform = attrs.Factory(Transform)
    per_width: tuple[float, float] = (0.0, 0.0)  # how far it moves across and down for each unit of width
    per_height: tuple[float, float] = (0.0, 0.0)
    is_blend: bool = False  # of such lists. It does not pair with a matrix() in another list.

    def matrix(self, width: int, height: int) -> Transform:
        fixed, per_width, per_height = self.fixed, self.per_width, self.per_height
        across = fixed.e + per_width[0] * width + per_height[0] * height
        down = fixed.f + per_width[1] * width + per_height[1] * height
        return Transform(fixed.a, fixed.b, fixed.c, fixed.d, across, down)


TransformFunction: TypeAlias = Translation | Scaling | Rotation | Skew | Matrix
TransformList: TypeAlias = tuple[TransformFunction, ...]  # as written, so the last applies first


def _slope(degrees: float) -> float:
    return bounded(round(math.tan(math.radians(degrees % 180)), 14))  # so that 45deg is exactly 1
