"""Which declaration gives an element a property, and where it is written."""

import json
from collections.abc import Sequence
from typing import Any, NamedTuple

from compositor.capture.loading import Visit

_INHERITED = ("text-wrap-mode", "font-size", "letter-spacing", "text-indent")
_LONGEST_VALUE = 80


class Declaration(NamedTuple):
    css: str  # as it is written, which may be a shorthand
    rule: str = ""  # a selector, or words such as "style attribute"
    url: str = ""
    line: int = 0  # from 1; 0 if it is not known


class _Setter(NamedTuple):
    rank: tuple[bool, int]  # whether it is important, and then by its layer
    declared: dict[str, Any]
    style: dict[str, Any]
    rule: dict[str, Any] | None


class Cascade:
    """It has a DevTools session of its own, because style sheets are announced only as one starts."""

    def __init__(self, visit: Visit) -> None:
        self._visit, self._sheets = visit, dict[str, dict[str, Any]]()
        self.devtools = visit.new_session()
        self.devtools.on("CSS.styleSheetAdded", self._on_sheet)
        for command in ("DOM.enable", "CSS.enable", "DOM.getDocument"):
            self.devtools.send(command)

    def winners(
        self, path: Sequence[str], properties: Sequence[str], pseudo: str = "", is_rtl: bool = False
    ) -> list[Declaration]:
        """For those of the longhands that the page sets. `path` has a selector for each root, from the document in."""
        if not properties or (matched := self._matched(path)) is None:
            return []
        owners = [matched, *matched.get("inherited", ())]
        if pseudo:
            generated = (each for each in matched.get("pseudoElements", ()) if each["pseudoType"] == pseudo[2:])
            owners.insert(0, {"matchedCSSRules": [match for each in generated for match in each["matches"]]})
        found = []
        for name in properties:
            sought = owners if name in _INHERITED else owners[:1]
            found.append(next(filter(None, (self._winner(owner, _spellings(name, is_rtl)) for owner in sought)), None))
        return list(dict.fromkeys(filter(None, found)))

    def _on_sheet(self, event: dict[str, Any]) -> None:
        self._sheets[event["header"]["styleSheetId"]] = event["header"]

    def _matched(self, path: Sequence[str]) -> dict[str, Any] | None:
        finder = f"{json.dumps(path)}.reduce((at, step) => (at?.shadowRoot ?? at)?.querySelector(step), document)"
        element = self.devtools.send("Runtime.evaluate", {"expression": finder})["result"]
        if element.get("subtype") != "node":  # a page whose timers run may have dropped it
            return None
        node = self.devtools.send("DOM.requestNode", {"objectId": element["objectId"]})
        return self.devtools.send("CSS.getMatchedStylesForNode", node)

    def _winner(self, owner: dict[str, Any], names: set[str]) -> Declaration | None:
        """Rules come in the order of the cascade for plain declarations. For important ones, layers count backwards."""
        rules = [match["rule"] for match in owner.get("matchedCSSRules", ()) if match["rule"]["origin"] == "regular"]
        layers = [json.dumps(rule.get("layers")) for rule in rules]
        blocks = [
            (owner.get("attributesStyle"), None, 0),
            *((rule["style"], rule, -layers.index(layer)) for rule, layer in zip(rules, layers, strict=True)),
            (owner.get("inlineStyle"), None, 1),
        ]
        setters = [
            _Setter((True, weight) if declared.get("important") else (False, 0), declared, style, rule)
            for style, rule, weight in blocks
            if style
            for declared in _written(style)
            if names & {declared["name"], *(each["name"] for each in declared.get("longhandProperties", ()))}
        ]
        if not setters:
            return None
        _, declared, style, rule = max(reversed(setters), key=lambda setter: setter.rank)
        value = " ".join(declared["value"].split())
        css = f"{declared['name']}: {value if len(value) <= _LONGEST_VALUE else value[:_LONGEST_VALUE] + '…'}"
        if rule is not None:
            return self._in_rule(css, declared, rule)
        if style is owner.get("inlineStyle"):
            return self._in_attribute(css, owner["inlineStyle"].get("cssText", ""))
        return Declaration(css, "HTML attribute")

    def _in_rule(self, css: str, declared: dict[str, Any], rule: dict[str, Any]) -> Declaration:
        sheet, selector = self._sheets.get(rule.get("styleSheetId", ""), {}), rule["selectorList"]["text"]
        selector = selector if len(selector) <= _LONGEST_VALUE else f"{selector[:_LONGEST_VALUE]}…"
        is_made = sheet.get("isConstructed") or (sheet.get("isMutable") and not sheet.get("hasSourceURL"))
        if not sheet.get("sourceURL") or is_made or "range" not in declared:  # by a script, so it is in no file
            return Declaration(css, selector)
        line = int(sheet["startLine"]) + declared["range"]["startLine"] + 1
        return Declaration(css, selector, sheet["sourceURL"], line)

    def _in_attribute(self, css: str, attribute: str) -> Declaration:
        """The browser keeps no line for it, but the page's source has one if it is written there just once."""
        url = self._visit.tab.url.partition("#")[0]
        source = self._visit.body(url) or b""
        written = [f"style={quote}{attribute}{quote}".encode(errors="replace") for quote in "\"'"]
        if sum(map(source.count, written)) != 1:
            return Declaration(css, "style attribute")
        return Declaration(css, "style attribute", url, source.count(b"\n", 0, max(map(source.find, written))) + 1)


def _written(style: dict[str, Any]) -> list[dict[str, Any]]:
    """The list has the declarations of the source, if there is one, and then the longhands that they come to."""
    valid = [each for each in style["cssProperties"] if each.get("parsedOk", True) and not each.get("disabled")]
    return [each for each in valid if "range" in each] or valid


def _spellings(name: str, is_rtl: bool) -> set[str]:
    """With its logical twin, and the shorthand whose longhands are not listed when it holds a variable."""
    start, end = ("right", "left") if is_rtl else ("left", "right")
    physical = f"inset-{name}" if name in (start, end) else name
    logical = physical.replace(start, "inline-start").replace(end, "inline-end")
    if name in ("width", "min-width"):
        logical = name.replace("width", "inline-size")
    box = physical.partition("-")[0]
    return {name, logical, *((box, f"{box}-inline") if box in ("margin", "padding", "inset", "overflow") else ())}
