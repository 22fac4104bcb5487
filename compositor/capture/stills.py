"""Having the browser paint what we cannot, each thing alone and on nothing."""

import io
import math
from collections import defaultdict
from collections.abc import Iterator
from typing import Any, NamedTuple

import attrs
from PIL import Image

from compositor.capture.area import Area
from compositor.capture.folder import AssetFolder
from compositor.capture.loading import Visit
from compositor.capture.screenshots import Screenshot, window_picture
from compositor.capture.snapshot import Document, Element
from compositor.capture.tracking import script
from compositor.capture.vectors import Vector, draws_as, standing_alone
from compositor.geometry.units import nearest

_GAP = 8  # CSS px between subjects, for ink that strays
_MOST_PIXELS = 1 << 24
_BARE = {"background": "none", "border": "none", "border-radius": "0", "padding": "0"}


@attrs.frozen
class Subject:
    """An element, or else an empty box. Either is given `style`. Equal subjects are painted once."""

    document: Document = attrs.field(eq=lambda document: document.number)
    index: int | None
    width: int
    height: int
    style: tuple[tuple[str, str], ...] = ()
    revision: tuple[int, str] = (0, "")  # tells an element's pictures at different times apart
    vector: Vector | None = attrs.field(default=None, eq=False)

    @classmethod
    def whole(cls, document: Document, element: Element, width: int, height: int) -> "Subject":
        assert element.source is not None
        revision = element.facts.get("revision", 0), element.css["-webkit-text-fill-color"]
        return cls(document, element.source.element, width, height, (), revision)

    @classmethod
    def content(cls, document: Document, element: Element, width: int, height: int) -> "Subject":
        return cls.whole(document, element, width, height).restyled(_BARE)

    def restyled(self, style: dict[str, str]) -> "Subject":
        return attrs.evolve(self, style=(*self.style, *style.items()))

    def at(self, x: int, y: int) -> dict[str, Any]:
        size = {"width": self.width, "height": self.height}
        return {"index": self.index, "style": dict(self.style), "x": x, "y": y, **size}


def snapped_size(area: Area) -> tuple[int, int]:
    return nearest(area.right) - nearest(area.x), nearest(area.bottom) - nearest(area.y)


class _Window(NamedTuple):
    """The size of a screenshot, in which subjects are enlarged to have `scale` pixels for each of theirs."""

    width: int
    height: int
    scale: float
    is_phone: bool


def paint_stills(visit: Visit, subjects: list[Subject], shot: Screenshot, folder: AssetFolder) -> dict[Subject, str]:
    """The path of each one's picture, or of its SVG if we draw that alike.

    As many as fit share a screenshot, which is of the size of `shot`.
    """
    if not subjects:
        return {}
    by_document = defaultdict(list)
    for subject in dict.fromkeys(subjects):
        by_document[subject.document].append(subject)
    vectors = {subject: vector for each in by_document.items() for subject, vector in _vectors(*each)}
    visit.devtools.send("Emulation.setDefaultBackgroundColorOverride", {"color": {"r": 0, "g": 0, "b": 0, "a": 0}})
    paths, window = {}, _Window(*shot.picture.size, visit.settings.scale, visit.settings.phone)
    for document, own in by_document.items():
        room = _bring_forward(document, window)
        for subject, picture in _pictures(visit, document, own, room, window):
            vector = vectors.get(subject)
            if vector and vector.data and draws_as(picture, vector, subject.width, subject.height, window.scale):
                paths[subject] = folder.add(vector.name, ".svg", vector.data)
            else:
                encoded = io.BytesIO()
                picture.save(encoded, "PNG")
                paths[subject] = folder.add("still", ".png", encoded.getvalue())
    visit.devtools.send("Emulation.setDefaultBackgroundColorOverride")
    return paths


def is_vector(path: str) -> bool:
    """Of one that `paint_stills` gave."""
    return path.endswith(".svg")


def _vectors(document: Document, subjects: list[Subject]) -> Iterator[tuple[Subject, Vector]]:
    """To be read before any subject is shown, which hides the others."""
    inline = [subject for subject in subjects if subject.vector and subject.vector.data is None]
    texts = document.state.evaluate(script("serialize"), [each.at(0, 0) for each in inline]) if inline else []
    for subject, text in zip(inline, texts, strict=True):
        yield subject, Vector(standing_alone(text.encode()) if text else None)
    yield from ((subject, subject.vector) for subject in subjects if subject.vector and subject.vector.data)


def _bring_forward(document: Document, window: _Window) -> tuple[int, int]:
    """Put a document at the top left of the tab. Returns how much of it shows."""
    if document.owner is None:
        return max(1, int(window.width / window.scale)), max(1, int(window.height / window.scale))
    outer, iframe = document.owner
    room = _bring_forward(outer, window)
    _show(outer, {Subject.content(outer, iframe, *document.size): (0, 0)}, window)
    return max(1, min(room[0], document.size[0])), max(1, min(room[1], document.size[1]))


def _pictures(
    visit: Visit, document: Document, subjects: list[Subject], room: tuple[int, int], window: _Window
) -> Iterator[tuple[Subject, Image.Image]]:
    scale = window.scale

    def pixels(*lengths: float) -> tuple[Any, ...]:
        return tuple(math.floor(length * scale + 0.5) for length in lengths)

    def screenshot(places: dict[Subject, tuple[int, int]]) -> Image.Image:
        _show(document, places, window)
        return window_picture(visit).convert("RGBA").crop(pixels(0, 0, *room))

    small = [subject for subject in subjects if subject.width <= room[0] and subject.height <= room[1]]
    for places in _sheets(small, room):
        sheet = screenshot(places)
        for subject, (x, y) in places.items():
            (left, top), (width, height) = pixels(x, y), pixels(subject.width, subject.height)
            yield subject, sheet.crop((left, top, left + max(1, width), top + max(1, height)))
    for subject in subjects:
        if subject.width > room[0] or subject.height > room[1]:
            shrink = min(1, math.sqrt(_MOST_PIXELS / (subject.width * subject.height)) / scale)
            width, height = pixels(subject.width * shrink, subject.height * shrink)
            whole = Image.new("RGBA", (max(1, width), max(1, height)))
            shrunk = subject.restyled({"scale": str(shrink), "transform-origin": "0 0"})
            for y in range(0, math.ceil(subject.height * shrink), room[1]):
                for x in range(0, math.ceil(subject.width * shrink), room[0]):
                    whole.paste(screenshot({shrunk: (-x, -y)}), pixels(x, y))
            yield subject, whole


def _sheets(subjects: list[Subject], room: tuple[int, int]) -> Iterator[dict[Subject, tuple[int, int]]]:
    """Shelves, the tallest first."""
    places: dict[Subject, tuple[int, int]] = {}
    x = y = next_y = 0
    for subject in sorted(subjects, key=lambda subject: -subject.height):
        if x + subject.width > room[0]:
            x, y = 0, next_y
        if y + subject.height > room[1]:
            yield places
            places, x, y, next_y = {}, 0, 0, 0
        places[subject] = x, y
        x, next_y = x + subject.width + _GAP, max(next_y, y + subject.height + _GAP)
    if places:
        yield places


def _show(document: Document, places: dict[Subject, tuple[int, int]], window: _Window) -> None:
    subjects = [subject.at(*place) for subject, place in places.items()]
    document.state.evaluate(script("isolate"), [subjects, None if document.owner else window._asdict()])
