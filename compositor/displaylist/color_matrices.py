"""The matrices of CSS's colour filters, on premultiplied RGBA. An offset is then a multiple of alpha."""

from typing import TypeAlias

from compositor.geometry.transform import Transform
from compositor.style.values import ColorFilter

ColorMatrix: TypeAlias = tuple[float, ...]  # 4 by 4, row by row
_Rows: TypeAlias = tuple[tuple[float, float, float], ...]

MAX_FACTOR = 1000.0  # of brightness, contrast and saturation; a greater one is painted as this
TO_LUMINANCE: ColorMatrix = (*(0.0,) * 12, 0.2125, 0.7154, 0.0721, 0.0)

# The constants of Filter Effects 1
_UNCHANGED: _Rows = ((1, 0, 0), (0, 1, 0), (0, 0, 1))
_GREY: _Rows = ((0.2126, 0.7152, 0.0722),) * 3
_UNSATURATED: _Rows = ((0.213, 0.715, 0.072),) * 3
_SEPIA: _Rows = ((0.393, 0.769, 0.189), (0.349, 0.686, 0.168), (0.272, 0.534, 0.131))
_QUARTER_TURN: _Rows = ((-0.213, -0.715, 0.928), (0.143, 0.140, -0.283), (-0.787, 0.715, 0.072))


def color_matrix(step: ColorFilter) -> ColorMatrix:
    amount = min(step.amount, MAX_FACTOR)
    match step.name:
        case "brightness":
            return _sum((amount, _UNCHANGED))
        case "contrast":
            return _sum((amount, _UNCHANGED), offset=(1 - amount) / 2)
        case "invert":
            return _sum((1 - 2 * amount, _UNCHANGED), offset=amount)
        case "opacity":
            return _sum((amount, _UNCHANGED), opacity=amount)
        case "saturate":
            return _sum((amount, _UNCHANGED), (1 - amount, _UNSATURATED))
        case "grayscale" | "sepia":
            return _sum((1 - amount, _UNCHANGED), (amount, _GREY if step.name == "grayscale" else _SEPIA))
    cos, sin = Transform.rotation(step.amount).apply(1, 0)
    return _sum((cos, _UNCHANGED), (1 - cos, _UNSATURATED), (sin, _QUARTER_TURN))


def _sum(*terms: tuple[float, _Rows], offset: float = 0.0, opacity: float = 1.0) -> ColorMatrix:
    weights: list[float] = []
    for row in range(3):
        weights += [*(sum(factor * rows[row][column] for factor, rows in terms) for column in range(3)), offset]
    return tuple(round(weight, 7) for weight in (*weights, 0.0, 0.0, 0.0, opacity))  # below that, libms differ
