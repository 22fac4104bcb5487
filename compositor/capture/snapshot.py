"""The page as a tree of elements, with each one's style and its box at rest."""

from __future__ import annotations

import json
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import TYPE_CHECKING, Any, NamedTuple

import attrs

from compositor.capture.area import Area
from compositor.capture.css import PROPERTIES, Css
from compositor.capture.errors import CaptureError
from compositor.capture.loading import Visit
from compositor.capture.tracking import ATTRIBUTE, Source, Tracker, script

if TYPE_CHECKING:
    from playwright.sync_api import JSHandle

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
    source: Source | None = None  # None for text, the parts of an SVG, and what is in a closed shadow root
    css: Css = _NO_STYLE
    area: Area | None = None  # None if it has no box
    is_stacking_context: bool = False
    children: list[Element] = attrs.Factory(list)
    fragments: list[Fragment] = attrs.Factory(list)
    line_ends: dict[Fragment, float] = attrs.Factory(dict)  # the x at which each is to cut itself short
    content: Document | None = None  # of an iframe


@attrs.define(eq=False)
class Document:
    number: int  # its tracker's
    state: JSHandle  # what prepare.js returned
    facts: dict[str, dict[str, Any]]
    viewport: dict[str, Any]
    size: tuple[int, int]
    canvas_color: str
    font_faces: list[dict[str, str]]  # those that have loaded
    html: Element = attrs.Factory(lambda: Element("html"))
    probe: int = 0  # the DevTools id of the element that probe.js writes in
    owner: tuple[Document, Element] | None = None


Styles = dict[tuple[str, ...], Css]


@contextmanager
def snapshot(visit: Visit, styles: Styles, kept: Mapping[int, Sequence[int]]) -> Iterator[Document]:
    """Inside, the page is fit only for probes and stills. Afterwards it is as it was.

    `styles` lets snapshots share them. `kept` is, for each tracker, the animations whose values are left out.
    """
    trackers = visit.trackers.all()
    documents = {each.number: _prepare(each, kept.get(each.number, ()), visit.settings.phone) for each in trackers}
    data = visit.devtools.send("DOMSnapshot.captureSnapshot", {"computedStyles": PROPERTIES})
    top = _Reader(data, documents, styles).document(0)
    if top is None or top.html.area is None:
        raise CaptureError(f"{visit.tab.url} shows nothing, or went to another page while it was captured")
    yield top
    for tracker in trackers:  # after an error, the visit's end does it
        tracker.call("release")


def _prepare(tracker: Tracker, kept: Sequence[int], is_phone: bool) -> Document:
    state = tracker.handle.evaluate_handle(script("prepare"), {"kept": list(kept), "hasOverlayScrollbars": is_phone})
    found = json.loads(state.evaluate("state => state.json"))
    facts, viewport, size = found["facts"], found["viewport"], tuple(found["size"])
    return Document(tracker.number, state, facts, viewport, size, found["canvas"], found["fontFaces"])


class _Reader:
    def __init__(self, data: dict[str, Any], documents: dict[int, Document], shared: Styles) -> None:
        self._data, self._documents, self._shared = data["documents"], documents, shared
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
                element.facts = document.facts.get(element.attributes[ATTRIBUTE], {})
                element.source = Source(document.number, int(element.attributes[ATTRIBUTE]))
            elif element.tag.startswith("::") and (owner := elements[parent].source):
                element.facts = elements[parent].facts.get(element.tag, {})
                element.source = None if owner.pseudo else owner._replace(pseudo=element.tag)
            if parent == 0 and kind == _ELEMENT_NODE:
                document.html = element
            elif parent > 0:
                elements[parent].children.append(element)
        self._read_layout(data, elements)
        for element in elements:
            if "textRects" in element.facts:
                _move_into_columns(element)
        owners = nodes["contentDocumentIndex"]
        for at, inner in zip(owners["index"], owners["value"], strict=True):
            content = self.document(inner)
            if content is not None and content.html.area is not None and elements[at].source:
                elements[at].content, content.owner = content, (document, elements[at])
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
            element, area = elements[node], Area(*bounds)
            if element.area is not None:  # a pseudo-element comes again for each part of its content
                element = Element(TEXT if text >= 0 or not (area.width and area.height) else GENERATED_IMAGE)
                elements[node].children.append(element)
            element.css, element.area, element.is_stacking_context = self._css(styles), area, at in contexts
            if at in spans:
                element.fragments = _fragments(self._strings[text], spans[at])

    def _css(self, styles: list[int]) -> Css:
        key = tuple(styles)
        if key not in self._styles:
            values = tuple(self._strings[at] for at in key)
            if values not in self._shared:
                self._shared[values] = Css(dict(zip(PROPERTIES, values, strict=True)))
            self._styles[key] = self._shared[values]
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
