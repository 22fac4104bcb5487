"""Borders that a scene would paint otherwise, as pictures. Its dashes and dots, for one, are Firefox's."""

from compositor.capture.area import px, sides_px
from compositor.capture.boxes import Box, Layer
from compositor.capture.css import Css, four
from compositor.capture.snapshot import Document, Element
from compositor.capture.stills import Subject, snapped_size

PATTERNS = ("dashed", "dotted", "groove", "ridge")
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
            width and style in PATTERNS for width, style in zip(box.border, four(css["border-style"]), strict=True)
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
        subject = Subject(self._document, None, *size, tuple(style.items()))
        if subject not in self._subjects:
            if self._pixels + size[0] * size[1] > _MOST_PIXELS:
                return None
            self._subjects.add(subject)
            self._pixels += size[0] * size[1]
        return Layer(subject, "0 0 / 100% 100% no-repeat border-box")


def _legend_gap(element: Element, box: Box) -> dict[str, str]:
    legends = (each.area for each in element.children if each.tag == "legend") if element.tag == "fieldset" else ()
    legend = next(filter(None, legends), None)
    if legend is None or not box.border[1] or legend.y > box.area.y + box.border[1]:
        return {}
    left, right, depth = px(round(legend.x - box.area.x)), px(round(legend.right - box.area.x)), px(box.border[1])
    notch = f"{left} 0, {left} {depth}, {right} {depth}, {right} 0"
    return {"clip-path": f"polygon(0 0, {notch}, 100% 0, 100% 100%, 0 100%)"}
