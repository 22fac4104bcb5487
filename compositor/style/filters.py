"""`filter` and `backdrop-filter`."""

from functools import partial
from typing import NamedTuple

from compositor.style.colors import color
from compositor.style.quantities import angle, factor_percentage
from compositor.style.reader import Parser, Reader, any_order, functions, or_none, space_list
from compositor.style.shadows import blur_radius, lengths_of, offset_and_radius
from compositor.style.specified import CURRENT_COLOR, Deferred, Specified
from compositor.style.tokens import LARGEST
from compositor.style.values import BlurFilter, ColorFilter, DropShadowFilter

MAX_FILTERS = 16


class Amounts(NamedTuple):
    neutral: float  # changes nothing
    least: float
    most: float


_PROPORTION, _MULTIPLE = Amounts(0.0, 0.0, 1.0), Amounts(1.0, 0.0, LARGEST)
COLOR_FILTERS = {
    "brightness": _MULTIPLE,
    "contrast": _MULTIPLE,
    "grayscale": _PROPORTION,
    "hue-rotate": Amounts(0.0, -LARGEST, LARGEST),
    "invert": _PROPORTION,
    "opacity": Amounts(1.0, 0.0, 1.0),
    "saturate": _MULTIPLE,
    "sepia": _PROPORTION,
}


def _drop_shadow(reader: Reader) -> Deferred:
    found = any_order(reader, lengths=offset_and_radius, color=color)
    return Deferred(DropShadowFilter, *lengths_of(found), found.get("color", CURRENT_COLOR))


def _sigma(reader: Reader) -> Specified:
    return 0 if reader.at_end else blur_radius(reader)


def color_filter(name: str, amount: float) -> ColorFilter:
    return ColorFilter(name, max(COLOR_FILTERS[name].least, min(COLOR_FILTERS[name].most, amount)))


def _color_filter(name: str, reader: Reader) -> ColorFilter:
    amount = reader.optional(angle, 0.0) if name == "hue-rotate" else reader.optional(factor_percentage, 1.0)
    return color_filter(name, amount)


_filter: Parser[Specified] = functions(
    {
        "blur": lambda reader: Deferred(BlurFilter, _sigma(reader)),
        "drop-shadow": _drop_shadow,
        **{name: partial(_color_filter, name) for name in COLOR_FILTERS},
    }
)

filter_list = or_none(space_list(_filter, "filters", MAX_FILTERS))
