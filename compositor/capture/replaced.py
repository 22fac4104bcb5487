"""Boxes that show a picture: an image file where we can decode it, and a still where only the browser can paint."""

import attrs

from compositor.capture.area import Area, px
from compositor.capture.boxes import Box
from compositor.capture.css import first_url, length, split
from compositor.capture.fields import is_native_control
from compositor.capture.job import Job
from compositor.capture.losses import Declared
from compositor.capture.snapshot import Document, Element
from compositor.capture.stills import Subject, snapped_size
from compositor.capture.vectors import Vector
from compositor.capture.walking import walk

FOREIGN_FRAME = "frame from another origin"
_THUMB_REACH = 12
_KINDS = {
    "img": "image",
    "svg": "svg",
    "canvas": "canvas",
    "video": "video",
    "iframe": FOREIGN_FRAME,
    "frame": FOREIGN_FRAME,
    "embed": "embedded content",
    "object": "embedded content",
}


def is_replaced(element: Element) -> bool:
    if element.tag == "object":  # which may show its fallback content
        return not any(each.fragments or (each.tag == "img" and each.area) for each in walk(element))
    return element.tag in _KINDS


def _fit(element: Element) -> Declared:
    declared = Declared()
    declared.add("object-fit", element.css["object-fit"], "fill")
    declared.add("object-position", element.css["object-position"], "50% 50%")
    return declared


class Pictures:
    def __init__(self, job: Job, document: Document) -> None:
        self._job, self._document = job, document

    def cover(self, element: Element, box: Box) -> bool:
        """Make a still of the whole box, if it is a native control."""
        if not (is_native_control(element) and element.source and all(size := snapped_size(box.area))):
            return False
        inset = [shadow for shadow in split(element.css["box-shadow"], ",") if shadow.endswith("inset")]
        subject = Subject.whole(self._document, element, *size).restyled({"box-shadow": ", ".join(inset) or "none"})
        if element.facts.get("type") == "range" and element.css["appearance"] == "none":
            # A styled thumb is often taller than its track, which is all that the box holds.
            room = {"height": px(size[1]), "margin": f"{_THUMB_REACH}px 0"}
            subject = attrs.evolve(subject.restyled(room), height=size[1] + 2 * _THUMB_REACH)
            name, area = (
                self._job.names.unique(f"{box.name}::value"),
                box.area.inset((0, -_THUMB_REACH, 0, -_THUMB_REACH)),
            )
            box.children = [Box(name, area, "item", is_visible=element.css["visibility"] == "visible")]
        self._show(box.children[0] if box.children else box, subject, "native control")
        return True

    def fill(self, element: Element, box: Box) -> None:
        """Give a replaced element its content."""
        size = snapped_size(box.content)
        if element.facts.get("source") and (path := self._job.images.exact_path(element.facts["source"], element.css)):
            declared = _fit(element)
            box.image, box.declarations = path, box.declarations + declared.kept
            self._job.losses.note(box.name, declared.lost)
        elif all(size) and element.source:
            subject = Subject.content(self._document, element, *size)
            if element.tag == "img" and size[1] < 2 * length(element.css["font-size"]):
                # At a rounded width, the text that stands in for a missing image would wrap.
                subject = subject.restyled({"white-space": "nowrap"})
            self._show(box, attrs.evolve(subject, vector=self._vector(element)), _KINDS[element.tag])
        elif all(size):
            self._job.losses.note(box.name, [("content", f"{element.tag} in a closed shadow root")])

    def generated(self, area: Area, content: str, name: str) -> list[Box]:
        """The first image in a value of `content` or `list-style-image`."""
        image = next((part for part in split(content, " ") if "url(" in part or "gradient(" in part), None)
        if image is None:
            return []
        url, size = first_url(image), snapped_size(area)
        box = Box(self._job.names.unique(name), area, "inline", image=url and self._job.images.path(url))
        if box.image is None and all(size):
            style = (("background", f"{image} 0 0 / 100% 100%"),)
            self._show(box, Subject(self._document, None, *size, style, vector=self._job.images.vector(url)), "image")
        return [box]

    def _vector(self, element: Element) -> Vector | None:
        if element.tag == "svg":
            return Vector()
        return self._job.images.vector(element.facts.get("source"), tuple(_fit(element).kept))

    def _show(self, box: Box, subject: Subject, kind: str) -> None:
        box.image = subject
        self._job.note_stills(box.name, kind, [subject])
