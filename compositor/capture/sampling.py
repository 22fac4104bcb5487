"""The page at one moment, as frames."""

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

import attrs

from compositor.capture.boxes import Box, InheritedText
from compositor.capture.building import DocumentBuilder
from compositor.capture.folder import AssetFolder
from compositor.capture.images import Images
from compositor.capture.job import Job
from compositor.capture.loading import Visit
from compositor.capture.names import Names
from compositor.capture.order import restore_paint_order
from compositor.capture.placing import Placer
from compositor.capture.report import Still
from compositor.capture.screenshots import Screenshot, screenshot
from compositor.capture.snapshot import Document, Element, Styles, snapshot
from compositor.capture.stills import Subject, is_vector, paint_stills
from compositor.capture.tracking import Source
from compositor.capture.walking import walk


class Place(NamedTuple):
    """Of an element in the page's tree, which goes on into its frames."""

    element: Element
    parent: Source | None
    order: int


@attrs.frozen(eq=False)
class Sample:
    root: Box
    frames: dict[str, Any]  # the root, as a scene's data
    size: tuple[int, int]
    places: dict[Source, Place]
    new_stills: int
    screenshot: Screenshot  # of the page as it was at its first sample


class Sampler:
    """Fonts, images, pictures and names are found once, and serve all the samples of a page."""

    def __init__(self, visit: Visit, folder: AssetFolder) -> None:
        self.names: dict[Source, str] = {}
        self.stills: dict[Still, None] = {}
        self.job = Job(visit, folder, visit.settings.scale, Images(visit, folder), Names(self.names))
        self._styles: Styles = {}
        self._pictures: dict[Subject, str] = {}
        self._root_text: InheritedText | None = None
        self._first_shot: Screenshot | None = None

    def take(self, kept: Mapping[int, Sequence[int]]) -> Sample:
        """`kept` is, for each tracker, the animations that the scene will play."""
        job = attrs.evolve(self.job, names=Names(self.names), stills=[])
        shot = self._first_shot = self._first_shot or screenshot(job.visit)
        with snapshot(job.visit, self._styles, kept) as document:
            root = DocumentBuilder(job, document).build(job.names.unique("viewport"))
            subjects = [subject for box in walk(root) for subject in box.subjects]
            painted = paint_stills(job.visit, [s for s in subjects if s not in self._pictures], shot, job.folder)
        self._pictures = {subject: painted.get(subject) or self._pictures[subject] for subject in subjects}
        self.stills |= {still: None for still, subject in job.stills if not is_vector(self._pictures.get(subject, ""))}
        restore_paint_order(root)
        root.inherited_text = self._root_text
        frames = Placer(job.names, self._pictures).root(root)
        self._root_text = root.inherited_text
        return Sample(root, frames, document.size, _places(document), len(painted), shot)


def _places(top: Document) -> dict[Source, Place]:
    places: dict[Source, Place] = {}
    waiting: list[tuple[Element, Source | None]] = [(top.html, None)]
    while waiting:
        element, parent = waiting.pop()
        if element.source is not None:
            places[element.source] = Place(element, parent, len(places))
        inside = [element.content.html] if element.content else reversed(element.children)
        waiting += [(child, element.source or parent) for child in inside]
    return places
