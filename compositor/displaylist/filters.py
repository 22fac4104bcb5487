"""The filters of a layer, a group or a backdrop."""

from collections.abc import Iterable
from itertools import groupby
from typing import ClassVar, TypeAlias

import attrs

from compositor.displaylist.color_matrices import ColorMatrix, color_matrix
from compositor.geometry.blur import Blur, Blurs, blurred_bounds, blurs
from compositor.geometry.rects import DeviceRect, moved, union
from compositor.geometry.snapping import Grid
from compositor.geometry.units import nearest
from compositor.style.values import BlurFilter, Color, ColorFilter, DropShadowFilter, FilterFunction


@attrs.frozen
class Spread:
    """A blur, or with a colour a drop shadow."""

    blurs: Blurs
    color: Color | None = None
    dx: int = 0
    dy: int = 0

    def reach(self, rect: DeviceRect, direction: int) -> DeviceRect:
        """The pixels that `rect` affects, or with direction -1 those that it depends on."""
        spread = moved(blurred_bounds(rect, self.blurs), direction * self.dx, direction * self.dy)
        return spread if self.color is None else union(rect, spread)


@attrs.frozen
class Recolor:
    """Colour filters that follow one another. Each pixel depends on itself alone."""

    matrices: tuple[ColorMatrix, ...]
    blurs: ClassVar[Blurs] = Blur(), Blur()

    @classmethod
    def by(cls, functions: Iterable[FilterFunction]) -> "Recolor":
        return cls(tuple(color_matrix(step) for step in functions if isinstance(step, ColorFilter)))

    @property
    def keeps_alpha(self) -> bool:
        return all(matrix[-1] == 1 for matrix in self.matrices)

    def reach(self, rect: DeviceRect, direction: int) -> DeviceRect:
        return rect


Filter: TypeAlias = Spread | Recolor


def filters_on(grid: Grid, functions: Iterable[FilterFunction]) -> tuple[Filter, ...]:
    filters: list[Filter] = []
    for kind, steps in groupby(functions, type):
        if kind is ColorFilter:
            filters.append(Recolor.by(steps))
            continue
        for step in steps:
            if isinstance(step, BlurFilter):
                filters.append(Spread(blurs(step.sigma, grid)))
            elif isinstance(step, DropShadowFilter):
                dx, dy = nearest(step.x / grid.x), nearest(step.y / grid.y)
                filters.append(Spread(blurs(step.sigma, grid), step.color, dx, dy))
    return tuple(filters)


def reach_of(filters: Iterable[Filter]) -> tuple[int, int]:
    """How far they can carry a pixel either way, across and down."""
    spreads = [step for step in filters if isinstance(step, Spread)]
    return (
        sum(step.blurs[0].reach + abs(step.dx) for step in spreads),
        sum(step.blurs[1].reach + abs(step.dy) for step in spreads),
    )
