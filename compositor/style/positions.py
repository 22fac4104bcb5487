"""CSS's `<position>`: a point in a box, given by one to four keywords and offsets."""

from typing import TypeAlias

from compositor.errors import StyleError
from compositor.style.quantities import length, length_percentage
from compositor.style.reader import Parser, Reader, either, keywords
from compositor.style.specified import Specified, SpecifiedLength

_Item: TypeAlias = str | SpecifiedLength
_Coordinate: TypeAlias = tuple[str, SpecifiedLength | None]  # an edge and an offset from it; a bare offset's edge is ""

CENTER = SpecifiedLength(percent=50.0)
_HORIZONTAL = ("left", "center", "right", "")
_VERTICAL = ("top", "center", "bottom", "")
_item: Parser[_Item] = either(length_percentage, keywords("left center right top bottom"))


def _items(reader: Reader, most: int) -> list[_Item]:
    items = [_item(reader)]
    while len(items) < most and (item := reader.optional(_item, None)) is not None:
        items.append(item)
    return items


def _specified_length(coordinate: _Coordinate) -> Specified:
    edge, offset = coordinate
    if edge in ("right", "bottom"):
        return (offset or SpecifiedLength()).from_far_edge()
    return CENTER if edge == "center" else offset or 0


def _edges_with_offsets(items: list[_Item]) -> list[_Coordinate]:
    coordinates: list[_Coordinate] = []
    for item in items:
        if isinstance(item, str):
            coordinates.append((item, None))
        elif coordinates and coordinates[-1][0] != "center" and coordinates[-1][1] is None:
            coordinates[-1] = (coordinates[-1][0], item)
        else:
            raise StyleError("in a position of three or four values, each offset must follow an edge")
    return coordinates


def _point(items: list[_Item]) -> tuple[Specified, Specified]:
    coordinates: list[_Coordinate]
    if len(items) > 2:
        coordinates = _edges_with_offsets(items)
    else:
        coordinates = [(item, None) if isinstance(item, str) else ("", item) for item in (*items, "center")[:2]]
    if len(coordinates) == 2:
        x, y = coordinates
        if x[0] and y[0] and (x[0] not in _HORIZONTAL or y[0] not in _VERTICAL):
            x, y = y, x
        if x[0] in _HORIZONTAL and y[0] in _VERTICAL:
            return _specified_length(x), _specified_length(y)
    raise StyleError("a position needs one horizontal value and one vertical value")


def position(reader: Reader) -> tuple[Specified, Specified]:
    return _point(_items(reader, 4))


def transform_origin(reader: Reader) -> tuple[Specified, Specified]:
    point = _point(_items(reader, 2))
    reader.optional(length, None)  # a depth moves nothing in the plane
    return point


def on_one_axis(near: str, far: str) -> Parser[Specified]:
    first = either(length_percentage, keywords(f"{near} center {far}"))

    def parse(reader: Reader) -> Specified:
        item = first(reader)
        if isinstance(item, SpecifiedLength):
            return item
        return _specified_length((item, None if item == "center" else reader.optional(length_percentage, None)))

    return parse
