"""The aspects of one mask layer that a background lacks, and the `mask` shorthand."""

from typing import Any

from compositor.style import backgrounds
from compositor.style.reader import Reader, any_order, comma_list, either, keywords
from compositor.style.specified import Specified

# Each aspect of a layer is a longhand. This is the order in which `mask` sets them.
INITIAL_LAYER: dict[str, Specified] = {
    **{aspect: initial for aspect, initial in backgrounds.INITIAL_LAYER.items() if aspect != "attachment"},
    "origin": "border-box",
    "composite": "add",
    "mode": "match-source",
}
SVG_BOXES = {"fill-box": "content-box", "stroke-box": "border-box", "view-box": "border-box"}  # on a CSS box
_WEBKIT_BOXES = {name: f"{name}-box" for name in ("border", "padding", "content")}
_WEBKIT_OPERATORS = {
    "source-over": "add",
    "destination-over": "add",
    "source-out": "subtract",
    "source-in": "intersect",
    "destination-in": "intersect",
    "xor": "exclude",
}

origin = either(backgrounds.box, keywords(meanings=SVG_BOXES | _WEBKIT_BOXES))
clip = either(origin, keywords("no-clip"))
composite = keywords("add subtract intersect exclude destination-out", _WEBKIT_OPERATORS)
mode = keywords("match-source alpha luminance")


def _layer(reader: Reader) -> dict[str, Any]:
    return backgrounds.layer_aspects(
        any_order(
            reader,
            image=backgrounds.image,
            placement=backgrounds.placement,
            repeat=backgrounds.repeat,
            origin=origin,
            clip=clip,
            composite=composite,
            mode=mode,
        )
    )


_layers = comma_list(_layer, "layers")


def mask(reader: Reader) -> tuple[Specified, ...]:
    return backgrounds.by_aspect(_layers(reader), INITIAL_LAYER)
