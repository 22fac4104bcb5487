"""The page as a tree of elements, with each one's style and its box at rest."""

from __future__ import annotations

import json
from collections import defaultdict
from collections.abc import Iterator
from typing import TYPE_CHECKING, Any, NamedTuple

import attrs

from compositor.capture.area import Area
from compositor.capture.css import PROPERTIES, Css
from compositor.capture.errors import CaptureError
from compositor.capture.loading import Visit, script

if TYPE_CHECKING:
    from playwright.sync_api import Frame, JSHandle

ATTRIBUTE = "data-compositor"
TEXT = "#text"
GENERATED_IMAGE = "#image"
_ELEMENT_NODE = 1
_SAME_WIDTH = 0.1
_NO_STYLE = Css({})


class Fragment(NamedTuple):
    """A stretch of text on one line, in one direction."""

    text: str
    area: Area


@attrs.define(eq=False)
class Element:
    """Also a pseudo-element, whose tag is such as "::before", or a text node."""

    tag: str
    attributes: dict[str, str] = attrs.Factory(dict)
    facts: dict[str, Any] = attrs.Factory(dict)  # from prepare.js
    css: Css = _NO_STYLE
    area: Area | None = None  # None if it has no box
    is_stacking_context: bool = False
    children: list[Element] = attrs.Factory(list)
    fragments: list[Fragment] = attrs.Factory(list)
    content: Document | None = None  # of an iframe


@attrs.define(eq=False)
class Document:
    state: JSHandle  # what prepare.js returned
    facts: list[dict[str, Any]]
    viewport: dict[str, Any]
    size: tuple[int, int]
    canvas_color: str
    html: Element = attrs.Factory(lambda: Element("html"))
    probe: int = 0  # the DevTools id of the element that probe.js writes in
    owner: tuple[Document, Element] | None = None


def take_snapshot(visit: Visit) -> Document:
    """This leaves the page fit only for probes and stills."""
    documents = [_prepare(frame, number) for number, frame in enumerate(_own_frames(visit.tab.main_frame))]
    data = visit.devtools.send("DOMSnapshot.captureSnapshot", {"computedStyles": PROPERTIES})
    top = _Reader(data, documents).document(0)
    if top is None or top.html.area is None:
        raise CaptureError(f"{visit.tab.url} shows nothing, or went to another page while it was captured")
    return top


def _own_frames(frame: Frame) -> Iterator[Frame]:
    yield frame
    for child in frame.child_frames:
        are_files = frame.url.startswith("file:") and child.url.startswith("file:")
        if child.url and (are_files or child.evaluate("frameElement !== null")):
            yield from _own_frames(child)


def _prepare(frame: Frame, number: int) -> Document:
    if not frame.evaluate("document.documentElement instanceof HTMLElement"):
        if number:
            return Document(frame.evaluate_handle("null"), [], {}, (0, 0), "")  # with no probe, it becomes a still
        raise CaptureError(f"{frame.url} is not an HTML page")
    frame.evaluate(script("freeze"))
    state = frame.evaluate_handle(script("prepare"), [ATTRIBUTE, number])
    found = json.loads(state.evaluate("state => state.json"))
    return Document(state, found["facts"], found["viewport"], tuple(found["size"]), found["canvas"])


class _Reader:
    def __init__(self, data: dict[str, Any], documents: list[Document]) -> None:
        self._data, self._documents = data["documents"], documents
        self._strings: list[str] = [*data["strings"], ""]  # -1 stands for the empty string
        self._styles: dict[tuple[int, ...], Css] = {}

    def document(self, index: int) -> Document | None:
        """None for one that was not prepared."""
        data, strings = self._data[index], self._strings
        nodes = data["nodes"]
        elements = [
            Element(
                strings[name].lower(), {strings[k]: strings[v] for k, v in zip(pairs[::2], pairs[1::2], strict=True)}
            )
            for name, pairs in zip(nodes["nodeName"], nodes["attributes"], strict=True)
        ]
        probe = next((at for at, each in enumerate(elements) if f"{ATTRIBUTE}-document" in each.attributes), None)
        if probe is None:
            return None
        document = self._documents[int(elements[probe].attributes[f"{ATTRIBUTE}-document"])]
        document.probe = nodes["backendNodeId"][probe]
        for element, parent, kind in zip(elements, nodes["parentIndex"], nodes["nodeType"], strict=True):
            if ATTRIBUTE in element.attributes:
                element.facts = document.facts[int(element.attributes[ATTRIBUTE])]
            elif element.tag.startswith("::"):
                element.facts = elements[parent].facts.get(element.tag, {})
            if parent == 0 and kind == _ELEMENT_NODE:
                document.html = element
            elif parent > 0:
                elements[parent].children.append(element)
        self._read_layout(data, elements)
        for element in elements:
            if "textRects" in element.facts:
                _move_into_columns(element)
        owners = nodes["contentDocumentIndex"]
        for owner, inner in zip(owners["index"], owners["value"], strict=True):
            content = self.document(inner)
            if content is not None and content.html.area is not None and ATTRIBUTE in elements[owner].attributes:
                elements[owner].content, content.owner = content, (document, elements[owner])
        return document

    def _read_layout(self, data: dict[str, Any], elements: list[Element]) -> None:
        layout, boxes = data["layout"], data["textBoxes"]
        spans = defaultdict(list)
        for at, *span in zip(boxes["layoutIndex"], boxes["start"], boxes["length"], boxes["bounds"], strict=True):
            spans[at].append(span)
        contexts = set(layout["stackingContexts"]["index"])
        rows = zip(layout["nodeIndex"], layout["styles"], layout["bounds"], layout["text"], strict=True)
        for at, (node, styles, bounds, text) in enumerate(rows):
            if not styles:
                continue
            element = elements[node]
            if element.area is not None:  # a pseudo-element comes again for each part of its content
                element = Element(TEXT if text >= 0 or not (bounds[2] and bounds[3]) else GENERATED_IMAGE)
                elements[node].children.append(element)
            element.css, element.area, element.is_stacking_context = self._css(styles), Area(*bounds), at in contexts
            if at in spans:
                element.fragments = _fragments(self._strings[text], spans[at])

    def _css(self, styles: list[int]) -> Css:
        key = tuple(styles)
        if key not in self._styles:
            self._styles[key] = Css({name: self._strings[at] for name, at in zip(PROPERTIES, key, strict=True)})
        return self._styles[key]


def _move_into_columns(element: Element) -> None:
    rects = [Area(*rect) for rect in element.facts["textRects"]]
    for child in element.children:
        for number, (text, area) in enumerate(child.fragments if child.tag == TEXT else ()):
            match = next((at for at, rect in enumerate(rects) if abs(rect.width - area.width) < _SAME_WIDTH), None)
            if match is not None:
                child.fragments[number], rects = Fragment(text, rects[match]), rects[match + 1 :]


def _fragments(text: str, spans: list[list[Any]]) -> list[Fragment]:
    """Offsets count UTF-16 units. Starts are of the text before `text-transform`, which can lengthen it."""
    units, fragments, growth, end = text.encode("utf-16-le", "surrogatepass"), [], 0, 0
    for start, count, bounds in sorted(spans, key=lambda span: span[0]):
        growth = max(growth, end - start)
        end = start + growth + count
        fragments.append(Fragment(units[2 * (end - count) : 2 * end].decode("utf-16-le", "replace"), Area(*bounds)))
    return fragments
