"""`box-shadow` and `text-shadow`."""

from compositor.errors import StyleError
from compositor.style.colors import color, color_or_text_color
from compositor.style.quantities import length, non_negative_length, refuse_above
from compositor.style.reader import Reader, any_order, comma_list, keywords, or_none
from compositor.style.specified import CONTEXT, CURRENT_COLOR, Context, Deferred, Specified
from compositor.style.values import Shadow

MAX_BLUR_PX = 2048
_inset = keywords("inset")


def _clamp_radius(context: Context, radius: int) -> int:
    return min(radius, MAX_BLUR_PX * context.units.per_px)


def blur_radius(reader: Reader) -> Specified:
    return Deferred(_clamp_radius, CONTEXT, refuse_above(non_negative_length(reader), MAX_BLUR_PX, "a blur radius"))


def offset_and_radius(reader: Reader) -> tuple[Specified, ...]:
    x, y = length(reader), length(reader)
    return x, y, reader.optional(blur_radius, None) or 0


def _offset_radius_and_spread(reader: Reader) -> tuple[Specified, ...]:
    return *offset_and_radius(reader), reader.optional(length, None) or 0


def lengths_of(shadow: dict[str, Specified]) -> Specified:
    if "lengths" not in shadow:
        raise StyleError("a shadow needs an x and a y offset")
    return shadow["lengths"]


def _box_shadow(reader: Reader) -> Deferred:
    found = any_order(reader, lengths=_offset_radius_and_spread, color=color, inset=_inset)
    return Deferred(Shadow, *lengths_of(found), found.get("color", CURRENT_COLOR), "inset" in found)


def _text_shadow(reader: Reader) -> Deferred:
    found = any_order(reader, lengths=offset_and_radius, color=color_or_text_color)
    return Deferred(Shadow, *lengths_of(found), 0, found.get("color"))


box_shadows = or_none(comma_list(_box_shadow, "shadows"))
text_shadows = or_none(comma_list(_text_shadow, "shadows"))
