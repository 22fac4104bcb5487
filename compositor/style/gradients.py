"""Linear and radial gradients."""

from functools import partial

from compositor.errors import StyleError
from compositor.style.colors import color
from compositor.style.positions import CENTER, position
from compositor.style.quantities import angle, extent_percentage, length_percentage
from compositor.style.reader import Reader, any_order, comma_list, either, functions, keywords, within_limit
from compositor.style.specified import Deferred, Measure, Specified
from compositor.style.values import ColorStop, LinearGradient, RadialGradient

_DEGREES_TO_SIDE = {(0, -1): 0.0, (1, 0): 90.0, (0, 1): 180.0, (-1, 0): 270.0}
_horizontal_side = keywords(meanings={"left": -1, "right": 1})
_vertical_side = keywords(meanings={"top": -1, "bottom": 1})
_shape = keywords("circle ellipse")
_named_size = keywords("closest-side closest-corner farthest-side farthest-corner")
_to = keywords("to")
_at = keywords("at")


def _stop(reader: Reader) -> list[Deferred]:
    """Two stops, if it has two positions."""
    if reader.next.kind == "number":
        raise StyleError("a gradient stop must start with its colour; colour hints are not supported")
    stop_color = color(reader)
    positions: list[Measure] = []
    while len(positions) < 2 and reader.next.kind != "symbol":
        positions.append(length_percentage(reader))
    return [Deferred(ColorStop, stop_color, at) for at in positions] or [Deferred(ColorStop, stop_color, None)]


_written_stops = comma_list(_stop, "colour stops")


def _stops(reader: Reader) -> tuple[Deferred, ...]:
    stops = within_limit([stop for written in _written_stops(reader) for stop in written], "colour stops")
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


def _radii(reader: Reader) -> tuple[Measure, ...]:
    first, second = extent_percentage(reader), reader.optional(extent_percentage, None)
    return (first,) if second is None else (first, second)


def _center(reader: Reader) -> Specified:
    _at(reader)
    return position(reader)


def _radial(reader: Reader, repeating: bool) -> Deferred:
    found = {}
    if not _starts_with_stop(reader):
        found = any_order(reader, shape=_shape, size=either(_named_size, _radii), center=_center, stop=color)
        if "stop" in found:
            raise StyleError("a comma must come before a gradient's first colour")
        reader.expect(",")
    shape, size = found.get("shape"), found.get("size", "farthest-corner")
    if not isinstance(size, str):
        implied = "circle" if len(size) == 1 else "ellipse"
        if shape not in (None, implied) or (implied == "circle" and size[0].percent is not None):
            raise StyleError("a circle's size is one length, and an ellipse's is two lengths or percentages")
        shape, size = implied, (size[0], size[-1])
    center = found.get("center", (CENTER, CENTER))
    return Deferred(RadialGradient, shape == "circle", size, center, _stops(reader), repeating)


gradient = functions(
    {
        "linear-gradient": partial(_linear, repeating=False),
        "radial-gradient": partial(_radial, repeating=False),
        "repeating-linear-gradient": partial(_linear, repeating=True),
        "repeating-radial-gradient": partial(_radial, repeating=True),
    }
)
