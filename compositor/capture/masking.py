"""Clip paths and masks. What a scene cannot say of them, the browser paints as a mask."""

from compositor.capture.boxes import WHOLE_BOX, Box, Layer
from compositor.capture.css import Css, first_url, split
from compositor.capture.images import Images
from compositor.capture.losses import Declared, is_readable
from compositor.capture.snapshot import Document, Element
from compositor.capture.stills import Subject, snapped_size

_NOTHING_LEFT = ("inset(50%", "inset(100%")  # the usual ways to leave text to screen readers


def add_clip_path_and_mask(box: Box, element: Element, document: Document, images: Images, declared: Declared) -> None:
    css, mask = element.css, element.facts.get("mask", {})
    painted: dict[str, str] = {}
    if css["clip-path"] != "none" and not is_readable(f"clip-path: {css['clip-path']}"):
        painted["clip-path"] = css["clip-path"]
    is_clipped = not painted and declared.add("clip-path", css["clip-path"], "none")
    if css.is_out_of_flow and css["clip"] != "auto":
        if not is_clipped:
            declared.add("clip-path", css["clip"].replace(",", ""))
        elif not css["clip-path"].startswith(_NOTHING_LEFT):
            declared.lost.append(("clip", css["clip"]))
    if mask and (painted or _names_an_element(mask)):
        painted |= mask
    elif mask:
        box.masks = images.mask_layers(document, Css(mask), box, declared.lost)
    if painted and all(size := snapped_size(box.area)):
        edges = {name: css[name] for name in ("border-width", "border-style", "border-radius", "padding")}
        style = edges | {"border-color": "transparent", "background": "black"} | painted
        box.masks = [Layer(Subject(document, None, *size, tuple(style.items())), WHOLE_BOX)]


def _names_an_element(mask: dict[str, str]) -> bool:
    urls = filter(None, map(first_url, split(mask["mask-image"], ",")))
    return any("#" in url and not url.startswith("data:") for url in urls)
