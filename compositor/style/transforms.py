"""The steps of `transform`. There is no perspective, so a depth is read and has no effect."""

import math
from collections.abc import Callable

from compositor.geometry.transform import Transform
from compositor.style.quantities import angle, length, length_percentage, number, number_percentage
from compositor.style.reader import Parser, Reader, functions, or_none, space_list
from compositor.style.specified import CONTEXT, Context, Deferred, Specified
from compositor.style.tokens import bounded
from compositor.style.values import Translation


def _step(
    make: Callable[..., Specified], *parameters: Parser[Specified], last_optional: bool = False
) -> Parser[object]:
    def parse(reader: Reader) -> Specified:
        arguments = [parameters[0](reader)]
        for parameter in parameters[1:]:
            if last_optional and reader.at_end:
                break
            reader.expect(",")
            arguments.append(parameter(reader))
        return make(*arguments)

    return parse


def _translation(x: Specified = 0, y: Specified = 0, _depth: Specified = 0) -> Deferred:
    return Deferred(Translation, x, y)


def _scaling(x: float, y: float | None = None, _depth: float = 1.0) -> Transform:
    return Transform(a=x, d=x if y is None else y)


def _slope(degrees: float) -> float:
    return bounded(round(math.tan(math.radians(degrees % 180)), 14))  # so that 45deg is exactly 1


def _skew(x: float, y: float = 0.0) -> Transform:
    return Transform(b=_slope(y), c=_slope(x))


def _matrix(context: Context, entries: tuple[float, ...]) -> Transform:
    a, b, c, d, e, f = entries
    return Transform(a, b, c, d, bounded(e * context.units.per_px), bounded(f * context.units.per_px))


_STEPS = {
    "translate": _step(_translation, length_percentage, length_percentage, last_optional=True),
    "translatex": _step(_translation, length_percentage),
    "translatey": _step(lambda y: _translation(0, y), length_percentage),
    "translatez": _step(lambda _depth: _translation(), length),
    "translate3d": _step(_translation, length_percentage, length_percentage, length),
    "scale": _step(_scaling, number_percentage, number_percentage, last_optional=True),
    "scalex": _step(lambda x: _scaling(x, 1.0), number_percentage),
    "scaley": _step(lambda y: _scaling(1.0, y), number_percentage),
    "scale3d": _step(_scaling, number_percentage, number_percentage, number_percentage),
    "rotate": _step(Transform.rotation, angle),
    "rotatez": _step(Transform.rotation, angle),
    "skew": _step(_skew, angle, angle, last_optional=True),
    "skewx": _step(_skew, angle),
    "skewy": _step(lambda y: _skew(0.0, y), angle),
    "matrix": _step(lambda *entries: Deferred(_matrix, CONTEXT, entries), *[number] * 6),
}

transform = or_none(space_list(functions(_STEPS), "transform steps"))
