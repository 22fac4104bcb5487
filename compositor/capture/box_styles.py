"""Giving a box what its element paints, and the effects on it."""

from compositor.capture.area import Sides
from compositor.capture.boxes import Box, Layer
from compositor.capture.css import Css, length
from compositor.capture.decor import decor, effects
from compositor.capture.drawn_borders import DrawnBorders
from compositor.capture.images import whole_background
from compositor.capture.job import Job
from compositor.capture.losses import Declared, Loss
from compositor.capture.masking import add_clip_path_and_mask
from compositor.capture.snapshot import Document, Element

NO_BACKGROUND = {"background-color": "rgba(0, 0, 0, 0)", "background-image": "none"}


class BoxStyler:
    def __init__(self, job: Job, document: Document) -> None:
        self._job, self._document = job, document
        self._borders = DrawnBorders(document)
        self._decors: dict[tuple[Css, Sides], tuple[Declared, bool]] = {}

    def apply(self, box: Box, element: Element, css: Css, lost: list[Loss], is_item: bool = False) -> None:
        box.source, box.is_principal = element.source, True
        box.position, box.inset = css["position"], tuple(element.facts.get("inset", box.inset))
        box.is_visible, box.takes_pointer = css["visibility"] == "visible", css["pointer-events"] != "none"
        self._decorate(box, element, css, lost)
        applied, box.holds_fixed = effects(element, is_item or box.position != "static")
        add_clip_path_and_mask(box, element, self._document, self._job.images, applied)
        box.declarations += applied.kept
        box.is_stacking_context = bool(applied.kept or box.masks)
        self._job.note_stills(box.name, "mask", (layer.image for layer in box.masks))
        lost += applied.lost

    def _decorate(self, box: Box, element: Element, css: Css, lost: list[Loss]) -> None:
        extras = self._borders.grip(element)
        if border := self._borders.layer(box, element, css):
            css, extras = css.changed({"border-style": "solid", "border-color": "transparent"}), [*extras, border]
        elif "borderImage" in element.facts:
            lost.append(("border-image-source", css["border-image-source"]))
        if whole := "animatesDecor" not in element.facts and whole_background(
            self._document, css, box, self._job.images
        ):
            css, box.layers = css.changed(NO_BACKGROUND), [whole]
        elif extras or css["background-image"] != "none" or _moves_color(css):
            box.layers = self._job.images.layers(self._document, css, box, lost)
        painted, paints = self.decor(css, box.border)
        self.note_layers(box.name, box.layers, [])
        self._job.note_stills(box.name, "border", (layer.image for layer in extras))
        box.layers[:0] = extras
        if css["outline-style"] != "none":
            box.outline_reach = max(0, length(css["outline-width"]) + length(css["outline-offset"]))
        box.paints = paints or bool(box.layers)
        box.declarations += painted.kept
        lost += painted.lost

    def add_outline(self, box: Box, css: Css) -> None:
        if outline := self._borders.outline(box, css):
            outline.name = self._job.names.unique(f"{box.name}::outline")
            box.children.append(outline)
            self._job.note_stills(box.name, "outline", outline.subjects)

    def decor(self, css: Css, border: Sides) -> tuple[Declared, bool]:
        if (css, border) not in self._decors:
            self._decors[css, border] = decor(css, border)
        return self._decors[css, border]

    def note_layers(self, name: str, layers: list[Layer], lost: list[Loss]) -> None:
        self._job.losses.note(name, lost)
        self._job.note_stills(name, "background image", (layer.image for layer in layers))


def _moves_color(css: Css) -> bool:
    return css.has_background and (css["background-clip"] != "border-box" or css["background-attachment"] == "local")
