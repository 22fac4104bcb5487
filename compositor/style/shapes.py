"""`clip-path`: the basic shapes, and the box that they are measured in."""

from compositor.errors import StyleError
from compositor.style.calc import COMPARISONS_IN_A_SUM
from compositor.style.lines import corners
from compositor.style.masks import SVG_BOXES
from compositor.style.path_data import MAX_POINTS, parse_path_data
from compositor.style.positions import CENTER, position
from compositor.style.quantities import length_percentage, non_negative_length_percentage, or_word
from compositor.style.reader import (
    Mismatch,
    Reader,
    any_order,
    comma_list,
    either,
    four,
    functions,
    keywords,
    within_limit,
)
from compositor.style.specified import Deferred, Specified, SpecifiedLength
from compositor.style.values import ClipPath, Ellipse, Inset, Path, Polygon

_SQUARE = ((0, 0),) * 4
_NEAR, _FAR = SpecifiedLength(percent=0.0), SpecifiedLength(percent=100.0)
_box = keywords("margin-box border-box padding-box content-box", SVG_BOXES)
_edge = or_word(length_percentage, "auto")
_radius = either(non_negative_length_percentage, keywords("closest-side farthest-side"))
_is_even_odd = keywords(meanings={"nonzero": False, "evenodd": True})
_points = comma_list(lambda reader: (length_percentage(reader), length_percentage(reader)), "points", MAX_POINTS)


def _rounded(
    reader: Reader, top: SpecifiedLength, right: SpecifiedLength, bottom: SpecifiedLength, left: SpecifiedLength
) -> Deferred:
    return Deferred(Inset, (left, top, right, bottom), corners(reader) if reader.skip("round") else _SQUARE)


def _inset(reader: Reader) -> Deferred:
    sides = [length_percentage(reader)]
    while len(sides) < 4 and not reader.at_end and reader.next.name != "round":
        sides.append(length_percentage(reader))
    return _rounded(reader, *four(sides))


def _rect(reader: Reader) -> Deferred:
    top, right, bottom, left = [_edge(reader) or auto for auto in (_NEAR, _FAR, _FAR, _NEAR)]
    return _rounded(reader, top, right.from_far_edge(), bottom.from_far_edge(), left)


def _xywh(reader: Reader) -> Deferred:
    x, y = length_percentage(reader), length_percentage(reader)
    right, bottom = x.plus(non_negative_length_percentage(reader)), y.plus(non_negative_length_percentage(reader))
    for edge in (right, bottom):  # or a transition from it could not be saved
        within_limit(edge.comparisons, COMPARISONS_IN_A_SUM)
    return _rounded(reader, y, right.from_far_edge(), bottom.from_far_edge(), x)


def _centered(reader: Reader, *radii: Specified) -> Deferred:
    return Deferred(Ellipse, radii, position(reader) if reader.skip("at") else (CENTER, CENTER))


def _circle(reader: Reader) -> Deferred:
    return _centered(reader, reader.optional(_radius, "closest-side"))


def _ellipse(reader: Reader) -> Deferred:
    across = reader.optional(_radius, None)
    return _centered(reader, *(("closest-side",) * 2 if across is None else (across, _radius(reader))))


def _fill_rule(reader: Reader) -> bool:
    even_odd = reader.optional(_is_even_odd, None)
    if even_odd is not None:
        reader.expect(",")
    return bool(even_odd)


def _polygon(reader: Reader) -> Deferred:
    return Deferred(Polygon, _fill_rule(reader), _points(reader))


def _path(reader: Reader) -> Path:
    even_odd = _fill_rule(reader)
    if reader.next.kind != "string":
        raise Mismatch(reader.next, ["path data in quotes"])
    return Path(even_odd, parse_path_data(reader.take().text))


_shape = functions(
    {
        "inset": _inset,
        "rect": _rect,
        "xywh": _xywh,
        "circle": _circle,
        "ellipse": _ellipse,
        "polygon": _polygon,
        "path": _path,
    }
)


def clip_path(reader: Reader) -> Specified:
    if reader.skip("none"):
        return None
    if reader.next.kind == "url":
        raise StyleError("url() is not supported; use a shape, such as polygon() or path()")
    found = any_order(reader, shape=_shape, box=_box)
    return Deferred(ClipPath, found.get("shape"), found.get("box", "border-box"))
