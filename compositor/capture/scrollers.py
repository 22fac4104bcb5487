"""Which boxes scroll or clip, and from which corner."""

import re

from compositor.capture.area import Area
from compositor.capture.boxes import Box
from compositor.capture.css import Css, with_hex_colors
from compositor.capture.losses import is_readable
from compositor.capture.snapshot import TEXT, Document, Element
from compositor.capture.tables import ROWS, TABLES

_ON_VIEWPORT = {"visible": "auto", "clip": "hidden"}


def viewport_box(name: str, document: Document, body: Css) -> Box:
    box = Box(name, Area(0, 0, *document.size), position="relative", is_stacking_context=True)
    overflow = [_ON_VIEWPORT.get(value, value) for value in document.viewport["overflow"]]
    box.declarations = [_overflow(*overflow), "isolation: isolate"]
    box.scroll, box.starts_right = document.viewport, _starts_right(body)
    box.is_rtl, box.scrollbar_color = box.starts_right, _scrollbar_color(document.html.css)
    if box.starts_right and document.viewport["bars"][0]:
        # The page's scrollbar stays on the right, and ours goes left, so the page moves over by its width.
        box.area = box.area._replace(x=-document.viewport["bars"][0])
    return box


def add_overflow(box: Box, element: Element) -> None:
    css, scroll = element.css, element.facts.get("scroll")
    if element.facts.get("propagatesOverflow") or element.tag == "html" or css["display"] in ROWS:
        return
    if scroll is None or css["display"] in TABLES:
        x, y = ("visible" if css[name] == "visible" else "clip" for name in ("overflow-x", "overflow-y"))
        if re.search("paint|strict|content", css["contain"]):
            x = y = "clip"
        if "clip" in (x, y):
            box.declarations.append(_overflow(x, y))
            margin = f"overflow-clip-margin: {css['overflow-clip-margin']}"
            box.declarations += [margin] * (css["overflow-clip-margin"] != "0px" and is_readable(margin))
        return
    box.scroll, box.scrollbar_color = scroll, _scrollbar_color(css)
    box.declarations.append(_overflow(*scroll["overflow"]))
    if not any(scroll["bars"]) and (css["scrollbar-width"] == "none" or "scroll" in scroll["overflow"]):
        box.declarations.append("scrollbar-width: none")
    direction = css["flex-direction"] if css["display"].endswith("flex") else ""
    box.starts_right = box.is_rtl = _starts_right(css) != (direction == "row-reverse")
    box.starts_bottom = direction == "column-reverse"


def end_margin(element: Element) -> float:
    """Its bottom margin, with those of its last descendants that collapse through it."""
    margins = [element.css.margin.bottom]
    while element.area is not None and _lets_margins_through(element):
        flow = [each for each in element.children if each.area is not None and (each.tag != TEXT or each.fragments)]
        last = next((each for each in reversed(flow) if not each.css.is_out_of_flow or each.tag == TEXT), None)
        if last is None or last.area is None or last.tag == TEXT or last.area.bottom != element.area.bottom:
            break
        element = last
        margins.append(last.css.margin.bottom)
    return max(0, *margins) + min(0, *margins)


def _lets_margins_through(element: Element) -> bool:
    css = element.css
    return css["display"] in ("block", "list-item") and css["overflow-x"] == "visible" and element.tag != "html"


def _starts_right(css: Css) -> bool:
    return css["writing-mode"].endswith("-rl") or (css["writing-mode"] == "horizontal-tb" and css["direction"] == "rtl")


def _scrollbar_color(css: Css) -> str:
    colors = with_hex_colors(css["scrollbar-color"])
    return colors if is_readable(f"scrollbar-color: {colors}") else "auto"


def _overflow(x: str, y: str) -> str:
    return f"overflow: {x}" if x == y else f"overflow: {x} {y}"
