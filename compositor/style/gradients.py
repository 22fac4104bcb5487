"""Linear, radial and conic gradients."""

from functools import partial

from compositor.errors import StyleError
from compositor.geometry.units import Percentage
from compositor.style.colors import color
from compositor.style.positions import CENTER, position
from compositor.style.quantities import angle, length_percentage, non_negative_length_percentage, turns
from compositor.style.reader import Parser, Reader, any_order, comma_list, either, functions, keywords, within_limit
from compositor.style.specified import Deferred, Specified, SpecifiedLength
from compositor.style.values import ColorStop, ConicGradient, LinearGradient, RadialGradient

_DEGREES_TO_SIDE = {(0, -1): 0.0, (1, 0): 90.0, (0, 1): 180.0, (-1, 0): 270.0}
_horizontal_side = keywords(meanings={"left": -1, "right": 1})
_vertical_side = keywords(meanings={"top": -1, "bottom": 1})
_shape = keywords("circle ellipse")
_named_size = keywords("closest-side closest-corner farthest-side farthest-corner")
_to = keywords("to")
_at = keywords("at")
_from = keywords("from")


def _stop(place: Parser[Specified], reader: Reader) -> list[Deferred]:
    """Two stops, if it has two positions."""
    if reader.next.kind == "number":
        raise StyleError("a gradient stop must start with its colour; colour hints are not supported")
    stop_color = color(reader)
    positions: list[Specified] = []
    while len(positions) < 2 and reader.next.kind != "symbol":
        positions.append(place(reader))
    return [Deferred(ColorStop, stop_color, at) for at in positions] or [Deferred(ColorStop, stop_color, None)]


def _stops(reader: Reader, place: Parser[Specified] = length_percentage) -> tuple[Deferred, ...]:
    written = comma_list(partial(_stop, place), "colour stops")(reader)
    stops = within_limit([stop for one_or_two in written for stop in one_or_two], "colour stops")
    return stops if len(stops) > 1 else stops * 2


def _starts_with_stop(reader: Reader) -> bool:
    if reader.next.name == "in" and reader.next.kind == "word":
        raise StyleError("choosing a gradient's colour space is not supported")
    ahead = Reader([reader.next])
    return reader.at_end or ahead.optional(color, None) is not None


def _towards(reader: Reader) -> float | tuple[int, int]:
    _to(reader)
    sides = any_order(reader, x=_horizontal_side, y=_vertical_side)
    towards = (sides.get("x", 0), sides.get("y", 0))
    return _DEGREES_TO_SIDE.get(towards, towards)


# A colour never matches here. It is offered so that a misspelt first stop gets its suggestion.
_direction = either(angle, _towards, color)


def _linear(reader: Reader, repeating: bool) -> Deferred:
    direction = 180.0
    if not _starts_with_stop(reader):
        direction = _direction(reader)
        reader.expect(",")
    return Deferred(LinearGradient, direction, _stops(reader), repeating)


def _radii(reader: Reader) -> tuple[SpecifiedLength, ...]:
    first, second = non_negative_length_percentage(reader), reader.optional(non_negative_length_percentage, None)
    return (first,) if second is None else (first, second)


def _center(reader: Reader) -> Specified:
    _at(reader)
    return position(reader)


def _before_stops(reader: Reader, **parsers: Parser[Specified]) -> dict[str, Specified]:
    if _starts_with_stop(reader):
        return {}
    found = any_order(reader, **parsers, stop=color)
    if "stop" in found:
        raise StyleError("a comma must come before a gradient's first colour")
    reader.expect(",")
    return found


def _radial(reader: Reader, repeating: bool) -> Deferred:
    found = _before_stops(reader, shape=_shape, size=either(_named_size, _radii), center=_center)
    shape, size = found.get("shape"), found.get("size", "farthest-corner")
    if not isinstance(size, str):
        implied = "circle" if len(size) == 1 else "ellipse"
        if shape not in (None, implied) or (implied == "circle" and size[0].percent is not None):
            raise StyleError("a circle's size is one length, and an ellipse's is two lengths or percentages")
        shape, size = implied, (size[0], size[-1])
    center = found.get("center", (CENTER, CENTER))
    return Deferred(RadialGradient, shape == "circle", size, center, _stops(reader), repeating)


def _start_angle(reader: Reader) -> float:
    _from(reader)
    return angle(reader)


def _conic(reader: Reader, repeating: bool) -> Deferred:
    found = _before_stops(reader, start=_start_angle, center=_center)
    stops = _stops(reader, lambda reader: Percentage(turns(reader)))
    return Deferred(ConicGradient, found.get("start", 0.0), found.get("center", (CENTER, CENTER)), stops, repeating)


gradient = functions(
    {
        "conic-gradient": partial(_conic, repeating=False),
        "repeating-conic-gradient": partial(_conic, repeating=True),
        "linear-gradient": partial(_linear, repeating=False),
        "radial-gradient": partial(_radial, repeating=False),
        "repeating-linear-gradient": partial(_linear, repeating=True),
        "repeating-radial-gradient": partial(_radial, repeating=True),
    }
)
