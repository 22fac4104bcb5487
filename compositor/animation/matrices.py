"""Interpolating transforms: function by function while two lists match, and then by matrix."""

import math
from collections.abc import Callable
from itertools import zip_longest
from typing import NamedTuple

from compositor.animation.numbers import length_mixer, mix
from compositor.geometry.transform import Transform
from compositor.geometry.units import Length, Percentage
from compositor.style.transform_functions import (
    Matrix,
    Rotation,
    Scaling,
    Skew,
    TransformFunction,
    TransformList,
    Translation,
)

_FunctionMixer = Callable[[float], TransformFunction]


class Decomposition(NamedTuple):
    """A matrix's linear part is a rotation, after a shear along x, after a scale."""

    radians: float
    shear: float
    scale_x: float
    scale_y: float


def transform_mixer(start: TransformList, end: TransformList) -> Callable[[float], TransformList] | None:
    """None if it would have to take apart a matrix that flattens the plane, or that is not linear in the size."""
    mixers: list[_FunctionMixer] = []
    for index, (first, last) in enumerate(zip_longest(start, end)):
        first, last = first or _identity_like(last), last or _identity_like(first)
        matches = _identity_like(first) == _identity_like(last) and not (_is_blend(first) or _is_blend(last))
        if matches:
            mixer = _function_mixer(first, last)
        elif any(map(_compares, start[index:] + end[index:])):
            return None
        else:
            mixer = _matrix_mixer(multiplied(start[index:]), multiplied(end[index:]), is_blend=True)
        if mixer is None:
            return None
        mixers.append(mixer)
        if not matches:
            break
    if len(mixers) == 1:
        (only,) = mixers
        return lambda progress: (only(progress),)
    return lambda progress: tuple([mixer(progress) for mixer in mixers])


def multiplied(functions: TransformList) -> Matrix:
    total, per_width, per_height = Transform(), (0.0, 0.0), (0.0, 0.0)
    for function in functions:
        matrix = _as_matrix(function)
        per_width, per_height = (
            _carried(total, matrix.per_width, per_width),
            _carried(total, matrix.per_height, per_height),
        )
        total @= matrix.fixed
    return Matrix(total, per_width, per_height)


def decomposed(matrix: Transform) -> Decomposition | None:
    """None if it flattens the plane. A mirror image is put down to the axis that browsers choose."""
    a, b, c, d, determinant = matrix.a, matrix.b, matrix.c, matrix.d, matrix.determinant
    if abs(determinant) < 1e-18:
        return None
    scale_x = -math.hypot(a, b) if determinant < 0 and a < d else math.hypot(a, b)
    cos, sin, scale_y = a / scale_x, b / scale_x, determinant / scale_x
    return Decomposition(math.atan2(sin, cos), (cos * c + sin * d) / scale_y, scale_x, scale_y)


def _identity_like(function: TransformFunction) -> TransformFunction:
    return Skew(function.function) if isinstance(function, Skew) else type(function)()


def _is_blend(function: TransformFunction) -> bool:
    return isinstance(function, Matrix) and function.is_blend


def _compares(function: TransformFunction) -> bool:
    shifts = (function.x, function.y) if isinstance(function, Translation) else ()
    return any(isinstance(shift, Percentage) and shift.comparisons for shift in shifts)


def _function_mixer(start: TransformFunction, end: TransformFunction) -> _FunctionMixer | None:
    match start, end:
        case Translation(x0, y0), Translation(x1, y1):
            across, down = length_mixer(x0, x1), length_mixer(y0, y1)
            return lambda progress: Translation(across(progress), down(progress))
        case Rotation(first), Rotation(last):
            return lambda progress: Rotation(mix(first, last, progress))
        case Scaling(wide0, tall0), Scaling(wide1, tall1):
            return lambda progress: Scaling(mix(wide0, wide1, progress), mix(tall0, tall1, progress))
        case Skew(name, across0, down0), Skew(_, across1, down1):
            return lambda progress: Skew(name, mix(across0, across1, progress), mix(down0, down1, progress))
    return _matrix_mixer(_as_matrix(start), _as_matrix(end))


def _matrix_mixer(start: Matrix, end: Matrix, is_blend: bool = False) -> _FunctionMixer | None:
    first, last = decomposed(start.fixed), decomposed(end.fixed)
    if first is None or last is None:
        return None
    turn = last.radians - first.radians
    if abs(turn) > math.pi:  # the shorter way round
        last = last._replace(radians=last.radians - math.copysign(math.tau, turn))
    pairs = list(zip((*first, *_shifts(start)), (*last, *_shifts(end)), strict=True))

    def mixer(progress: float) -> Matrix:
        radians, shear, scale_x, scale_y, e, f, *sized = [mix(*pair, progress) for pair in pairs]
        turned = Transform.rotation(math.degrees(radians)) @ Transform(scale_x, 0.0, shear * scale_y, scale_y)
        return Matrix(Transform(e=e, f=f) @ turned, (sized[0], sized[1]), (sized[2], sized[3]), is_blend)

    return mixer


def _shifts(matrix: Matrix) -> tuple[float, ...]:
    return matrix.fixed.e, matrix.fixed.f, *matrix.per_width, *matrix.per_height


def _as_matrix(function: TransformFunction) -> Matrix:
    if isinstance(function, Translation):
        return Matrix(function.matrix(0, 0), (_fraction(function.x), 0.0), (0.0, _fraction(function.y)))
    return function if isinstance(function, Matrix) else Matrix(function.matrix(0, 0))


def _fraction(length: Length) -> float:
    return length.fraction if isinstance(length, Percentage) else 0.0


def _carried(outer: Transform, shift: tuple[float, float], total: tuple[float, float]) -> tuple[float, float]:
    """`total`, plus a shift that is made inside `outer`."""
    carried = Transform(outer.a, outer.b, outer.c, outer.d, *total) @ Transform(e=shift[0], f=shift[1])
    return carried.e, carried.f
