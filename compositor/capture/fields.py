"""Text fields and buttons, whose insides the browser keeps to itself."""

import math
import re
from typing import Any

from compositor.capture.area import Area, px
from compositor.capture.boxes import Box, Selection
from compositor.capture.css import Css, four, with_hex_colors
from compositor.capture.losses import Declared, Loss, is_readable
from compositor.capture.snapshot import Element
from compositor.capture.text import Texts

_TYPED = ("text", "search", "email", "url", "tel", "password", "number", "textarea")
_BUTTON_LABELS = {"submit": "Submit", "reset": "Reset", "button": ""}
_NATIVE_BORDER = {"border-width": "1px", "border-style": "solid", "border-color": "#767676", "border-radius": "2px"}
_NATIVE_FILL = re.compile(r"rgba?\((\d+), \1, \1(, 0.3)?\)")  # a grey, which differs with the state and the theme
_ALIGNMENTS = ("left", "right", "center", "end", "justify")


def is_field(element: Element) -> bool:
    return element.facts.get("type") in (*_TYPED, *_BUTTON_LABELS)


def is_native_control(element: Element) -> bool:
    if element.tag == "input":
        is_restyled = element.facts.get("type") in ("checkbox", "radio") and element.css["appearance"] == "none"
        return not is_field(element) and not is_restyled
    return element.tag in ("select", "progress", "meter", "audio")


def as_drawn(element: Element) -> Css:
    """Left to itself, a field or button has a thin flat border, whatever its computed one."""
    css = element.css
    if css["appearance"] == "none" or css.border != (2, 2, 2, 2) or four(css["border-style"])[0][-3:] != "set":
        return css
    if css["border-radius"] != "0px" or not _NATIVE_FILL.fullmatch(css["background-color"]):
        return css  # styling either ends that
    left, top, right, bottom = css.padding
    faded = {"border-color": css["border-color"]} if css["border-color"].startswith("rgba") else {}
    return css.changed(
        _NATIVE_BORDER | faded | {"padding": " ".join(px(side + 1) for side in (top, right, bottom, left))}
    )


def field_contents(element: Element, field: Box, texts: Texts, lost: list[Loss]) -> list[Box]:
    """Its placeholder, if that shows, and its value. Their names are only endings."""
    facts, kind, boxes = element.facts, element.facts["type"], []
    value = facts["value"] if "value" in element.attributes else facts["value"] or _BUTTON_LABELS.get(kind, "")
    if "placeholder" in facts:
        css = element.css.changed(facts["placeholder"])
        boxes.append(_editor("::placeholder", element.attributes.get("placeholder", ""), css, field, texts, kind, lost))
        boxes[0].declarations += [f"opacity: {css['opacity']}"] * (css["opacity"] != "1")
    css = element.css.changed({"text-overflow": "clip"}) if "isFocused" in facts else element.css
    editor = _editor("::value", "\u2022" * len(value) if kind == "password" else value, css, field, texts, kind, lost)
    if kind in _TYPED:
        editor.caret = facts.get("caret")
        editor.declarations += caret_color(css)
        if "selection" in facts:
            _select(editor, facts["selection"], css, lost)
        if any(facts["fieldScroll"]):
            editor.declarations += ["overflow: hidden", "scrollbar-width: none"]
            left, top = facts["fieldScroll"]
            if facts["showsEnd"] and kind != "textarea":  # our text may be a little wider, which would hide the caret
                left = max(left, math.ceil(texts.run_style(css).width(editor.text or "") - editor.area.width))
            editor.scroll = {"offset": [left, top], "bars": (0, 0)}
    for box in (*boxes, editor) if facts["indent"] and kind != "textarea" else ():
        box.area = box.area.inset((0, 0, facts["indent"], 0) if box.is_rtl else (facts["indent"], 0, 0, 0))
    return [*boxes, editor]


def caret_color(css: Css) -> list[str]:
    declaration = f"caret-color: {with_hex_colors(css['caret-color'])}"
    return [declaration] if is_readable(declaration) else []


def _select(editor: Box, selection: dict[str, Any], css: Css, lost: list[Loss]) -> None:
    highlight, span = Declared(), Declared()
    highlight.add("selection-background-color", selection["background"])
    span.add("color", selection["color"], css["-webkit-text-fill-color"])
    start, end = selection["ends"]
    editor.selection = Selection(start, end, "; ".join(span.kept))
    editor.declarations += highlight.kept
    lost += highlight.lost + span.lost


def _editor(name: str, text: str, css: Css, field: Box, texts: Texts, kind: str, lost: list[Loss]) -> Box:
    run_style, area, declared = texts.run_style(css), field.content, Declared()
    declared.add("text-transform", css["text-transform"], "none")
    if kind == "textarea":
        declarations = ["white-space: pre-wrap", "overflow-wrap: break-word", "overflow: clip"]
        declared.add("word-break", css["word-break"], "normal")
        top = area.y + run_style.line_baseline - run_style.baseline
        area = area._replace(y=top, height=field.port.bottom - top)
    else:
        declarations = ["overflow-x: clip"]
        declared.add("text-overflow", css["text-overflow"], "clip")
        top = area.y + (area.height - run_style.line_height) / 2
        area = Area(area.x, top + run_style.line_baseline - run_style.baseline, area.width, run_style.line_height)
    if css["text-align"] in _ALIGNMENTS:
        declarations.append(f"text-align: {css['text-align']}")
    lost += (*declared.lost, *run_style.lost) if text else ()
    box = Box(
        name,
        area,
        "item",
        declarations=declarations + declared.kept,
        text=text,
        inherited_text=run_style.inherited_text,
    )
    box.is_rtl, box.is_visible = css["direction"] == "rtl", field.is_visible
    return box
