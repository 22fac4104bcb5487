"""Text fields and buttons, whose insides the browser keeps to itself."""

import re

from compositor.capture.area import Area, px
from compositor.capture.boxes import Box
from compositor.capture.css import Css, four, with_hex_colors
from compositor.capture.losses import is_readable
from compositor.capture.snapshot import Element
from compositor.capture.text import Texts

_TYPED = ("text", "search", "email", "url", "tel", "password", "number", "textarea")
_BUTTON_LABELS = {"submit": "Submit", "reset": "Reset", "button": ""}
_NATIVE_BORDER = {"border-width": "1px", "border-style": "solid", "border-color": "#767676", "border-radius": "2px"}
_NATIVE_FILL = re.compile(r"rgba?\((\d+), \1, \1(, 0.3)?\)")  # a grey, which differs with the state and the theme
_ALIGNMENTS = ("left", "right", "center", "end")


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


def field_contents(element: Element, field: Box, texts: Texts) -> list[Box]:
    """Its placeholder, if that shows, and its value. Their names are only endings."""
    facts, kind, boxes = element.facts, element.facts["type"], []
    value = facts["value"] if "value" in element.attributes else facts["value"] or _BUTTON_LABELS.get(kind, "")
    if "placeholder" in facts:
        css = element.css.changed(facts["placeholder"])
        boxes.append(_editor("::placeholder", element.attributes.get("placeholder", ""), css, field, texts, kind))
        boxes[0].declarations += [f"opacity: {css['opacity']}"] * (css["opacity"] != "1")
    editor = _editor("::value", "\u2022" * len(value) if kind == "password" else value, element.css, field, texts, kind)
    if kind in _TYPED:
        editor.caret = facts.get("caret")
        caret_color = f"caret-color: {with_hex_colors(element.css['caret-color'])}"
        editor.declarations += [caret_color] if is_readable(caret_color) else []
        if any(facts["fieldScroll"]):
            editor.declarations += ["overflow: hidden", "scrollbar-width: none"]
            editor.scroll = {"offset": facts["fieldScroll"], "bars": (0, 0)}
    for box in (*boxes, editor) if facts["indent"] and kind != "textarea" else ():
        box.area = box.area.inset((0, 0, facts["indent"], 0) if box.is_rtl else (facts["indent"], 0, 0, 0))
    return [*boxes, editor]


def _editor(name: str, text: str, css: Css, field: Box, texts: Texts, kind: str) -> Box:
    setting, area = texts.setting(css), field.content
    if kind == "textarea":
        declarations = ["white-space: pre-wrap", "overflow-wrap: break-word", "overflow: clip"]
        area = area._replace(height=field.port.bottom - area.y)
    else:
        declarations = ["overflow-x: clip"]
        top = area.y + (area.height - setting.line_height) / 2
        area = Area(area.x, top + setting.line_baseline - setting.baseline, area.width, setting.line_height)
    if css["text-align"] in _ALIGNMENTS:
        declarations.append(f"text-align: {css['text-align']}")
    box = Box(name, area, "item", declarations=declarations, text=text, look=setting.look)
    box.is_rtl, box.is_visible = css["direction"] == "rtl", field.is_visible
    return box
