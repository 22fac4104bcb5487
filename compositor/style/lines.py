"""Borders, outlines, corners and the lines of `text-decoration`."""

from compositor.style.quantities import length, non_negative_length, non_negative_length_percentage
from compositor.style.reader import Reader, any_order, either, four, keywords, up_to
from compositor.style.specified import CONTEXT, Context, Deferred, Specified, SpecifiedLength


def _snap_width(context: Context, width: int) -> int:
    return context.units.border_width(width)


def snap_offset(context: Context, offset: int) -> int:
    snapped = abs(offset) - abs(offset) % context.units.per_device_px
    return -snapped if offset < 0 else snapped


_width = either(
    non_negative_length,
    keywords(meanings={"thin": SpecifiedLength(1.0), "medium": SpecifiedLength(3.0), "thick": SpecifiedLength(5.0)}),
)

# Named as the fields of InkStyle that they set.
DECORATIONS = {"underline": keywords("underline"), "line_through": keywords("line-through")}
MEDIUM = Deferred(_snap_width, CONTEXT, SpecifiedLength(3.0))
border_style = keywords("none solid dashed dotted double", {"hidden": "none"})
outline_style = keywords("none solid dashed dotted double", {"auto": "solid"})


def width(reader: Reader) -> Deferred:
    return Deferred(_snap_width, CONTEXT, _width(reader))


def outline_offset(reader: Reader) -> Deferred:
    return Deferred(snap_offset, CONTEXT, length(reader))


def corner(reader: Reader) -> tuple[Specified, Specified]:
    horizontal = non_negative_length_percentage(reader)
    return horizontal, horizontal if reader.at_end else non_negative_length_percentage(reader)


def _lines_drawn(reader: Reader) -> tuple[str, ...]:
    return tuple(any_order(reader, **DECORATIONS))


decoration_lines = either(keywords(meanings={"none": ()}), _lines_drawn)


def corners(reader: Reader) -> tuple[Specified, ...]:
    """The value of `border-radius`, clockwise from the top left."""
    horizontal = four(up_to(reader, 4, non_negative_length_percentage))
    if reader.at_end and all(radius is horizontal[0] for radius in horizontal):
        return (horizontal[:2],) * 4  # one object, which is then computed once
    vertical = four(up_to(reader, 4, non_negative_length_percentage)) if reader.skip("/") else horizontal
    return tuple(zip(horizontal, vertical, strict=True))
