"""Shadows and filters."""

from functools import partial
from typing import NamedTuple

from compositor.errors import StyleError
from compositor.style.colors import color, color_or_text_color
from compositor.style.quantities import angle, extent, factor_percentage, length, refuse_above
from compositor.style.reader import Parser, Reader, any_order, comma_list, functions, keywords, or_none, space_list
from compositor.style.specified import CONTEXT, CURRENT_COLOR, Context, Deferred, Specified
from compositor.style.tokens import LARGEST
from compositor.style.values import BlurFilter, ColorFilter, DropShadowFilter, Shadow

MAX_BLUR_PX = 2048
MAX_FILTERS = 16
_inset = keywords("inset")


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


def _clamp_radius(context: Context, radius: int) -> int:
    return min(radius, MAX_BLUR_PX * context.units.per_px)


def _radius(reader: Reader) -> Specified:
    return Deferred(_clamp_radius, CONTEXT, refuse_above(extent(reader), MAX_BLUR_PX, "a blur radius"))


def _offset_and_radius(reader: Reader) -> tuple[Specified, ...]:
    x, y = length(reader), length(reader)
    return x, y, reader.optional(_radius, None) or 0


def _offset_radius_and_spread(reader: Reader) -> tuple[Specified, ...]:
    return *_offset_and_radius(reader), reader.optional(length, None) or 0


def _lengths_of(shadow: dict[str, Specified]) -> Specified:
    if "lengths" not in shadow:
        raise StyleError("a shadow needs an x and a y offset")
    return shadow["lengths"]


def _box_shadow(reader: Reader) -> Deferred:
    found = any_order(reader, lengths=_offset_radius_and_spread, color=color, inset=_inset)
    return Deferred(Shadow, *_lengths_of(found), found.get("color", CURRENT_COLOR), "inset" in found)


def _text_shadow(reader: Reader) -> Deferred:
    found = any_order(reader, lengths=_offset_and_radius, color=color_or_text_color)
    return Deferred(Shadow, *_lengths_of(found), 0, found.get("color"))


def _drop_shadow(reader: Reader) -> Deferred:
    found = any_order(reader, lengths=_offset_and_radius, color=color)
    return Deferred(DropShadowFilter, *_lengths_of(found), found.get("color", CURRENT_COLOR))


def _sigma(reader: Reader) -> Specified:
    return 0 if reader.at_end else _radius(reader)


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

box_shadows = or_none(comma_list(_box_shadow, "shadows"))
text_shadows = or_none(comma_list(_text_shadow, "shadows"))
filters = or_none(space_list(_filter, "filters", MAX_FILTERS))
