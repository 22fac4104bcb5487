"""The aspects of one background layer, and the `background` shorthand."""

from collections.abc import Sequence
from typing import Any

from compositor.errors import StyleError
from compositor.style.colors import color
from compositor.style.gradients import gradient
from compositor.style.positions import position
from compositor.style.quantities import non_negative_length_percentage, or_word
from compositor.style.reader import Mismatch, Reader, any_order, comma_list, either, keywords
from compositor.style.specified import Specified
from compositor.style.values import TRANSPARENT, Url

# Each aspect of a layer is a longhand. This is the order in which `background` sets them, after the colour.
INITIAL_LAYER: dict[str, Specified] = {
    "image": None,
    "position-x": 0,
    "position-y": 0,
    "size": (None, None),
    "repeat": ("repeat", "repeat"),
    "origin": "padding-box",
    "clip": "border-box",
    "attachment": "scroll",
}
_NO_LAYERS = tuple((initial,) for initial in INITIAL_LAYER.values())


def url(reader: Reader) -> Url:
    if reader.next.kind != "url":
        raise Mismatch(reader.next, ["url()"], ["url"])
    return Url(reader.take().text)


_side = or_word(non_negative_length_percentage, "auto")
_repeat_on_axis = keywords("repeat no-repeat space round")

image = either(url, gradient, keywords(meanings={"none": None}))
box = keywords("border-box padding-box content-box")
clip = keywords("border-box padding-box content-box text")
attachment = keywords("scroll fixed local")
size = either(keywords("cover contain"), lambda reader: (_side(reader), reader.optional(_side, None)))
repeat = either(
    keywords(meanings={"repeat-x": ("repeat", "no-repeat"), "repeat-y": ("no-repeat", "repeat")}),
    lambda reader: (first := _repeat_on_axis(reader), reader.optional(_repeat_on_axis, first)),
)


def placement(reader: Reader) -> dict[str, Specified]:
    x, y = position(reader)
    return {"position-x": x, "position-y": y, "size": size(reader) if reader.skip("/") else (None, None)}


def _layer(reader: Reader) -> dict[str, Any]:
    found = any_order(
        reader,
        color=color,
        image=image,
        placement=placement,
        repeat=repeat,
        attachment=attachment,
        origin=box,
        clip=clip,
    )
    return layer_aspects(found)


def layer_aspects(found: dict[str, Any]) -> dict[str, Any]:
    """From the parts of one layer of a shorthand."""
    if "origin" in found:
        found.setdefault("clip", found["origin"])
    found.update(found.pop("placement", {}))
    return found


_layers = comma_list(_layer, "layers")
_positions = comma_list(position, "layers")


def background(reader: Reader) -> tuple[Specified, ...]:
    layers = _layers(reader)
    if any("color" in layer for layer in layers[:-1]):
        raise StyleError("only the last layer can have a colour")
    if layers[0].keys() == {"color"}:
        return layers[0]["color"], *_NO_LAYERS  # shared, since a scene can have thousands of these
    return layers[-1].get("color", TRANSPARENT), *by_aspect(layers, INITIAL_LAYER)


def by_aspect(layers: Sequence[dict[str, Any]], initials: dict[str, Specified]) -> tuple[Specified, ...]:
    return tuple(tuple(layer.get(aspect, initial) for layer in layers) for aspect, initial in initials.items())


def layer_positions(reader: Reader) -> tuple[Specified, ...]:
    return tuple(zip(*_positions(reader), strict=True))
