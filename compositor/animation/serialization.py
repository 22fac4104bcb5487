"""From a computed value back to a declaration, for the properties that can be interpolated.

A transition keeps the value that it started from in this form, so a saved scene goes on exactly as the original does.
"""

from typing import Any

from compositor.geometry.units import Percentage
from compositor.style.boxes import AspectRatio
from compositor.style.declarations import Declaration, from_keyword
from compositor.style.longhands import Longhand
from compositor.style.transform_functions import Matrix, Rotation, Scaling, Skew, Translation
from compositor.style.transforms import SIZED_MATRIX
from compositor.style.values import (
    BlurFilter,
    ClipPath,
    Color,
    ColorFilter,
    DropShadowFilter,
    Ellipse,
    Inset,
    Path,
    Polygon,
    Shadow,
)

_COMMA_LISTS = ("-shadow", "-position-x", "-position-y", "-size")  # how their names end


def declaration_of(longhand: Longhand, value: Any, per_px: int) -> Declaration:
    return from_keyword(longhand.name, _source(longhand.name, value, per_px))


def _source(name: str, value: Any, per_px: int) -> str:
    if value is None or value == ():
        return "currentcolor" if name.endswith("color") else "none"
    match name, value:
        case "visibility", _:
            return "visible" if value else "hidden"
        case "z-index" | "font-weight", _:
            return str(value)
        case "font-size", _:
            return f"{value!r}px"
        case "clip-path", ClipPath(shape, box):
            return box if shape is None else f"{_shape(shape, per_px)} {box}"
        case "translate" | "scale", (function,):
            return _serialized((function.x, function.y), per_px)
        case "rotate", (function,):
            return f"{function.degrees!r}deg"
        case "scrollbar-color", _:
            return _serialized(tuple(color or "currentcolor" for color in value), per_px)
        case "text-shadow", _:
            return ", ".join(_serialized((each.x, each.y, each.blur, each.color or ""), per_px) for each in value)
    return ", ".join(_serialized(each, per_px) for each in (value if name.endswith(_COMMA_LISTS) else [value]))


def _shape(shape: Inset | Ellipse | Polygon | Path, per_px: int) -> str:
    if isinstance(shape, Inset):
        (left, top, right, bottom), (across, down) = shape.sides, zip(*shape.radii, strict=True)
        return f"inset({_serialized((top, right, bottom, left, 'round', across, '/', down), per_px)})"
    if isinstance(shape, Ellipse):
        name = "circle" if len(shape.radii) == 1 else "ellipse"
        return f"{name}({_serialized((shape.radii, 'at', shape.center), per_px)})"
    rule = "evenodd" if shape.even_odd else "nonzero"
    if isinstance(shape, Polygon):
        return f"polygon({rule}, {', '.join(_serialized(point, per_px) for point in shape.points)})"
    words = (str(word).removesuffix(".0") for letter, numbers in shape.commands for word in (letter, *numbers))
    return f'path({rule}, "{" ".join(words)}")'


def _serialized(value: Any, per_px: int) -> str:
    """An int is a length, and a float is a number."""

    def call(name: str, *arguments: Any) -> str:
        return f"{name}({', '.join(_serialized(argument, per_px) for argument in arguments)})"

    match value:
        case None:
            return "auto"
        case int():
            return f"{value / per_px!r}px"
        case Percentage(fraction, offset, comparisons):
            chosen = "".join(
                f" + {weight!r} * {call(function, *operands)}" for weight, function, operands in comparisons
            )
            return f"calc({100 * fraction!r}% + {_serialized(offset, per_px)}{chosen})"
        case AspectRatio(ratio, auto):
            return f"auto {ratio!r}" if auto else repr(ratio)
        case Color():
            return f"#{bytes(value).hex()}"
        case tuple():
            return " ".join(_serialized(part, per_px) for part in value)
        case Shadow(x, y, blur, spread, color, inset):
            return _serialized((x, y, blur, spread, color, "inset" if inset else ""), per_px)
        case BlurFilter(sigma):
            return call("blur", sigma)
        case DropShadowFilter(x, y, sigma, color):
            return call("drop-shadow", (x, y, sigma, color))
        case ColorFilter(name, amount):
            return call(name, f"{amount!r}deg" if name == "hue-rotate" else repr(amount))
        case Translation(across, down):
            return call("translate", across, down)
        case Scaling(wide, tall):
            return call("scale", float(wide), float(tall))
        case Rotation(degrees):
            return call("rotate", f"{degrees!r}deg")
        case Skew(function, x_degrees, y_degrees):
            angles = {"skew": (x_degrees, y_degrees), "skewx": (x_degrees,), "skewy": (y_degrees,)}[function]
            return call(function, *(f"{angle!r}deg" for angle in angles))
        case Matrix(fixed, per_width, per_height, is_blend):
            entries = [fixed.a, fixed.b, fixed.c, fixed.d, fixed.e / per_px, fixed.f / per_px]
            sized = [*per_width, *per_height] if is_blend else []
            return call(SIZED_MATRIX if sized else "matrix", *map(float, entries + sized))
    return str(value)
