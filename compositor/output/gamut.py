"""The colours that some inks can mix, and the recipe for each. It is all in integers, so no CPU changes a result.

The inks' convex hull is cut into simplices, and a colour's barycentric coordinates in its own are the inks' shares.
A colour outside the hull is mixed as the nearest one on it.
"""

from collections import Counter
from collections.abc import Iterable, Sequence
from functools import cache
from itertools import combinations
from operator import mul
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from compositor.output.dither import LEVELS

Rgb: TypeAlias = tuple[int, int, int]
_Vector: TypeAlias = Sequence[int]
_Corners: TypeAlias = tuple[int, ...]  # of a simplex, as rising indices of points

LUMA = (77, 150, 29)  # the weights of ITU-R BT.601, which add up to 256
# From RGB to luma and two colour differences. Luma counts double, since it is what keeps text legible.
_AXES = np.array([np.multiply(LUMA, 2), np.subtract((0, 0, 256), LUMA), np.subtract((256, 0, 0), LUMA)], np.int64)
_FRACTION_BITS = 34
_SLACK = 1 << 19  # more than rounding its factors can put a weight out, and far less than one share


class Gamut:
    """Of two or more different colours."""

    def __init__(self, colors: Sequence[Rgb]) -> None:
        points = np.array(colors, np.int64) @ _AXES.T
        cells = _triangulation(points.tolist())
        rim = {face for facet in _outer_facets(cells) for size in (1, 2, 3) for face in combinations(facet, size)}
        self._cells = [_Simplex(corners, points) for corners in cells]
        self._rim = [_Simplex(corners, points) for corners in sorted(rim)]
        self._count = len(colors)

    def shares(self, colors: NDArray[np.int64]) -> NDArray[np.int16]:
        """For colours as (3, n), how much of each ink, as (inks, n). Each colour's shares add up to LEVELS."""
        points, left = _AXES @ colors, np.arange(colors.shape[1])
        shares = np.zeros((self._count, len(left)), np.int16)
        for cell in self._cells:
            weights, inside = cell.project(points)
            shares[cell.corners[:, None], left[inside]] = _rounded(weights[:, inside])
            points, left = points[:, ~inside], left[~inside]
            if not len(left):
                return shares
        least = np.full(len(left), np.iinfo(np.int64).max)
        for face in self._rim:
            weights, inside = face.project(points)
            found, weights = np.flatnonzero(inside), weights[:, inside]
            distances = np.square(points[:, found] - (face.points @ weights >> _FRACTION_BITS)).sum(axis=0)
            nearer = distances < least[found]
            found = found[nearer]
            least[found] = distances[nearer]
            shares[:, left[found]] = 0
            shares[face.corners[:, None], left[found]] = _rounded(weights[:, nearer])
        return shares


class _Simplex:
    def __init__(self, corners: _Corners, points: NDArray[np.int64]) -> None:
        self.corners, self.points = np.array(corners), points[list(corners)].T
        rows, divisor = _barycentric(self.points.T.tolist())
        fixed = np.array([[(term << _FRACTION_BITS) // divisor for term in row] for row in rows], np.int64)
        self._factors, self._offsets = fixed[:, :3], fixed[:, 3:]

    def project(self, points: NDArray[np.int64]) -> tuple[NDArray[np.int64], NDArray[np.bool_]]:
        """The corners' weights at the nearest place in its line, plane or space, and whether that is within it."""
        weights = self._factors @ points + self._offsets
        return weights, weights.min(axis=0) >= -_SLACK


def _rounded(weights: NDArray[np.int64]) -> NDArray[np.int64]:
    """The greatest takes up the error, so that an ink with no weight gets no dot."""
    shares = (weights * LEVELS + (1 << _FRACTION_BITS - 1)) >> _FRACTION_BITS
    shares[shares.argmax(axis=0), np.arange(shares.shape[1])] += LEVELS - shares.sum(axis=0)
    return shares


def _triangulation(points: Sequence[_Vector]) -> list[_Corners]:
    """Delaunay's, with chroma stretched far beyond luma. So a mix has the least colourful inks that can make it,
    and of those the nearest in luma: a grey is never made of colours that cancel out. The last term breaks ties.
    """
    heights = [
        ((blue**2 + red**2 << 128) + luma**2 << 128 * len(points)) + (1 << 128 * index)
        for index, (luma, blue, red) in enumerate(points)
    ]

    @cache
    def is_beneath(corners: _Corners, index: int) -> bool:
        rows, divisor = barycentric(corners)
        mixed = sum(heights[corner] * _dot(row, (*points[index], 1)) for corner, row in zip(corners, rows, strict=True))
        return not divisor or heights[index] * divisor < mixed

    @cache
    def barycentric(corners: _Corners) -> tuple[list[list[int]], int]:
        return _barycentric([points[corner] for corner in corners])

    cells: list[_Corners] = [(0,)]
    for new in range(1, len(points)):
        if len(cells[0]) < 4 and barycentric((*cells[0], new))[1]:  # it adds a dimension
            cells = [(*cell, new) for cell in cells]
        else:
            kept = [cell for cell in cells if not is_beneath(cell, new)]
            joined = [(*facet, new) for facet in sorted({*_outer_facets(cells), *_outer_facets(kept)})]
            cells = kept + [cell for cell in joined if not any(is_beneath(cell, old) for old in range(new))]
    return cells


def _outer_facets(cells: Iterable[_Corners]) -> list[_Corners]:
    counts = Counter(facet for cell in cells for facet in combinations(cell, len(cell) - 1))
    return [facet for facet, count in counts.items() if count == 1]


def _barycentric(corners: Sequence[_Vector]) -> tuple[list[list[int]], int]:
    """For each corner, the row that takes (x, y, z, 1) to its weight; and their divisor, which is 0 if it is flat."""
    origin = corners[0]
    edges = [[to - start for to, start in zip(corner, origin, strict=True)] for corner in corners[1:]]
    gram = [[_dot(first, second) for second in edges] for first in edges]
    divisor, rows = _determinant(gram), []
    for index in range(len(edges)):  # by Cramer's rule
        factors = [_determinant([*gram[:index], axis, *gram[index + 1 :]]) for axis in zip(*edges, strict=True)]
        rows.append([*factors, -_dot(factors, origin)])
    rest = [whole - sum(row[term] for row in rows) for term, whole in enumerate((0, 0, 0, divisor))]
    return [rest, *rows], divisor


def _determinant(rows: Sequence[_Vector]) -> int:
    if len(rows) < 2:
        return rows[0][0] if rows else 1
    return sum(
        (-term if column % 2 else term) * _determinant([(*row[:column], *row[column + 1 :]) for row in rows[1:]])
        for column, term in enumerate(rows[0])
    )


def _dot(first: _Vector, second: _Vector) -> int:
    return sum(map(mul, first, second))
