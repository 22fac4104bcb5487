"""Borders and outlines that a scene would paint otherwise, as pictures. Its dashes and dots, for one, are Firefox's."""

import math

from compositor.capture.area import px, sides_px
from compositor.capture.boxes import WHOLE_BOX, Box, Layer
from compositor.capture.css import Css, four, length
from compositor.capture.snapshot import Document, Element
from compositor.capture.stills import Subject, snapped_size

_PATTERNS = ("dashed", "dotted", "groove", "ridge")
_GRIP = 15
_MOST_PIXELS = 1 << 23  # of a document's pictures, each of which is as large as its box


class DrawnBorders:
    def __init__(self, document: Document) -> None:
        self._document = document
        self._subjects: set[Subject] = set()
        self._pixels = 0

    def layer(self, box: Box, element: Element, css: Css) -> Layer | None:
        """To go over its background. None if its border is best left to CSS."""
        image, gap = element.facts.get("borderImage"), _legend_gap(element, box)
        is_patterned = any(
            width and style in _PATTERNS for width, style in zip(box.border, four(css["border-style"]), strict=True)
        )
        size = snapped_size(box.area)
        if not (image or gap or is_patterned) or "animatesDecor" in element.facts or not all(size):
            return None
        style = {name: css[name] for name in ("border-style", "border-color", "border-radius")}
        style |= {"border-width": sides_px(box.border), **gap}
        if image:
            style["border-image"] = image
        if css["border-color"] == css["-webkit-text-fill-color"]:  # Blink shades currentcolor in a way of its own
            style |= {"color": css["border-color"], "border-color": "currentcolor"}
        subject = self._subject(size, style)
        return Layer(subject, WHOLE_BOX) if subject else None

    def outline(self, box: Box, css: Css) -> Box | None:
        """A nameless child, to take over a broken outline. A mask breaks it, since ink adds nothing to overflow."""
        style, width = css["outline-style"], length(css["outline-width"])
        is_clipped = box.scroll or any(each.startswith("overflow") for each in box.declarations)
        if style not in ("dashed", "dotted") or not width or is_clipped or not all(snapped_size(box.area)):
            return None
        reach = math.ceil(max(0, width + length(css["outline-offset"])))
        across, down = (side + 2 * reach for side in snapped_size(box.area))
        radius = " ".join(px(length(each) + reach) if length(each) else each for each in css["border-radius"].split())
        drawn = {"outline": f"{px(width)} {style} black", "border-radius": radius}
        subject = self._subject((across, down), drawn | {"outline-offset": px(length(css["outline-offset"]) - reach)})
        if subject is None:
            return None
        own = [each for each in box.declarations if each.startswith(("outline", "border-radius"))]
        box.declarations = [each for each in box.declarations if not each.startswith("outline")]
        mask = Layer(subject, f"{px(-reach)} {px(-reach)} / {px(across)} {px(down)} no-repeat border-box no-clip")
        declarations = [each.replace(style, "solid") for each in own]
        child = Box("", box.area, "item", declarations=declarations, masks=[mask], takes_pointer=False)
        child.is_visible, child.is_stacking_context = box.is_visible, True
        return child

    def grip(self, element: Element) -> list[Layer]:
        """The corner by which a box is resized, if it has one."""
        css = element.css
        if css["resize"] == "none" or css["overflow-x"] in ("visible", "clip"):
            return []
        style = {"resize": "both", "overflow": "hidden", "direction": css["direction"]}
        subject, side = self._subject((_GRIP, _GRIP), style), "left" if css["direction"] == "rtl" else "right"
        return [Layer(subject, f"{side} bottom / {_GRIP}px {_GRIP}px no-repeat padding-box")] if subject else []

    def _subject(self, size: tuple[int, int], style: dict[str, str]) -> Subject | None:
        subject = Subject(self._document, None, *size, tuple(style.items()))
        if subject not in self._subjects:
            if self._pixels + size[0] * size[1] > _MOST_PIXELS:
                return None
            self._subjects.add(subject)
            self._pixels += size[0] * size[1]
        return subject


def _legend_gap(element: Element, box: Box) -> dict[str, str]:
    legends = (each.area for each in element.children if each.tag == "legend") if element.tag == "fieldset" else ()
    legend = next(filter(None, legends), None)
    if legend is None or not box.border.top or legend.y > box.area.y + box.border.top:
        return {}
    left, right, depth = px(round(legend.x - box.area.x)), px(round(legend.right - box.area.x)), px(box.border.top)
    notch = f"{left} 0, {left} {depth}, {right} {depth}, {right} 0"
    return {"clip-path": f"polygon(0 0, {notch}, 100% 0, 100% 100%, 0 100%)"}
