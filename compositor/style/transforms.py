"""`transform`, `translate`, `rotate` and `scale`. There is no perspective, so a depth is read and has no effect."""

from collections.abc import Callable

from compositor.errors import StyleError
from compositor.geometry.transform import Transform
from compositor.style.quantities import angle, length, length_percentage, number, number_percentage
from compositor.style.reader import Parser, Reader, functions, or_none, space_list
from compositor.style.specified import CONTEXT, Context, Deferred, Specified
from compositor.style.tokens import bounded
from compositor.style.transform_functions import Matrix, Rotation, Scaling, Skew, Translation

SIZED_MATRIX = "-compositor-matrix"  # CSS cannot spell such a matrix, but a saved transition may start from one


def _call(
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


def _scaling(x: float, y: float | None = None, _depth: float = 1.0) -> Scaling:
    return Scaling(x, x if y is None else y)


def _matrix(context: Context, entries: tuple[float, ...]) -> Matrix:
    a, b, c, d, e, f = entries[:6]
    fixed = Transform(a, b, c, d, bounded(e * context.units.per_px), bounded(f * context.units.per_px))
    if not entries[6:]:
        return Matrix(fixed)
    return Matrix(fixed, (entries[6], entries[7]), (entries[8], entries[9]), is_blend=True)


_FUNCTIONS = {
    "translate": _call(_translation, length_percentage, length_percentage, last_optional=True),
    "translatex": _call(_translation, length_percentage),
    "translatey": _call(lambda y: _translation(0, y), length_percentage),
    "translatez": _call(lambda _depth: _translation(), length),
    "translate3d": _call(_translation, length_percentage, length_percentage, length),
    "scale": _call(_scaling, number_percentage, number_percentage, last_optional=True),
    "scalex": _call(lambda x: Scaling(x, 1.0), number_percentage),
    "scaley": _call(lambda y: Scaling(1.0, y), number_percentage),
    "scale3d": _call(_scaling, number_percentage, number_percentage, number_percentage),
    "rotate": _call(Rotation, angle),
    "rotatez": _call(Rotation, angle),
    "skew": _call(lambda x, y=0.0: Skew("skew", x, y), angle, angle, last_optional=True),
    "skewx": _call(lambda x: Skew("skewx", x), angle),
    "skewy": _call(lambda y: Skew("skewy", 0.0, y), angle),
    "matrix": _call(lambda *entries: Deferred(_matrix, CONTEXT, entries), *[number] * 6),
}
_function = functions(_FUNCTIONS)
_sized_matrix = functions({SIZED_MATRIX: _call(lambda *entries: Deferred(_matrix, CONTEXT, entries), *[number] * 10)})


def _any_function(reader: Reader) -> Specified:
    return _sized_matrix(reader) if reader.next.name == SIZED_MATRIX else _function(reader)


def _translate(reader: Reader) -> tuple[Specified]:
    x, y = length_percentage(reader), reader.optional(length_percentage, None)
    return (_translation(x, y or 0, reader.optional(length, None)),)


def _rotate(reader: Reader) -> tuple[Rotation]:
    names_axis = reader.skip("z")
    if reader.next.name not in ("x", "y"):
        degrees = angle(reader)
        if reader.at_end or (not names_axis and reader.skip("z")):
            return (Rotation(degrees),)
    raise StyleError("only a turn in the plane is supported, such as 45deg")


def _scale(reader: Reader) -> tuple[Scaling]:
    x, y = number_percentage(reader), reader.optional(number_percentage, None)
    return (_scaling(x, y, reader.optional(number_percentage, 1.0)),)


# Each gives a list of functions, which is empty for `none`.
transform = or_none(space_list(_any_function, "transform functions"))
translate = or_none(_translate)
rotate = or_none(_rotate)
scale = or_none(_scale)
