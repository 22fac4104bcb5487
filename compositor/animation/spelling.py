"""From a computed value back to a declaration, for the properties that can be interpolated.

A transition keeps the value that it started from in this form, so a saved scene goes on exactly as the original does.
"""

from typing import Any

from compositor.geometry.units import Percentage
from compositor.style.declarations import Declaration, from_keyword
from compositor.style.longhands import Longhand
from compositor.style.transform_functions import Matrix, Rotation, Scaling, Skew, Translation
from compositor.style.transforms import SIZED_MATRIX
from compositor.style.values import BlurFilter, Color, DropShadowFilter, Shadow

_COMMA_LISTS = ("box-shadow", "text-shadow", "background-position-x", "background-position-y", "background-size")


def declaration_of(longhand: Longhand, value: Any, per_px: int) -> Declaration:
    return from_keyword(longhand.name, _source(longhand.name, value, per_px))


def _source(name: str, value: Any, per_px: int) -> str:
    if value is None or value == ():
        return "none"
    match name, value:
        case "visibility", _:
            return "visible" if value else "hidden"
        case "z-index" | "font-weight", _:
            return str(value)
        case "font-size", _:
            return f"{value!r}px"
        case "backdrop-filter", _:
            return _spelled(BlurFilter(value), per_px)
        case "translate" | "scale", (function,):
            return _spelled((function.x, function.y), per_px)
        case "rotate", (function,):
            return f"{function.degrees!r}deg"
        case "text-shadow", _:
            return ", ".join(_spelled((each.x, each.y, each.blur, each.color or ""), per_px) for each in value)
    return ", ".join(_spelled(each, per_px) for each in value) if name in _COMMA_LISTS else _spelled(value, per_px)


def _spelled(value: Any, per_px: int) -> str:
    """An int is a length, and a float is a number."""

    def call(name: str, *arguments: Any) -> str:
        return f"{name}({', '.join(_spelled(argument, per_px) for argument in arguments)})"

    match value:
        case None:
            return "auto"
        case int():
            return f"{value / per_px!r}px"
        case Percentage(fraction, offset):
            return f"calc({100 * fraction!r}% + {_spelled(offset, per_px)})"
        case Color():
            return f"#{bytes(value).hex()}"
        case tuple():
            return " ".join(_spelled(part, per_px) for part in value)
        case Shadow(x, y, blur, spread, color, inset):
            return _spelled((x, y, blur, spread, color, "inset" if inset else ""), per_px)
        case BlurFilter(sigma):
            return call("blur", sigma)
        case DropShadowFilter(x, y, sigma, color):
            return call("drop-shadow", (x, y, sigma, color))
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
