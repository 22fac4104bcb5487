"""Finding the files that the browser set each font from, and saving them."""

import io
from collections import defaultdict
from functools import cached_property
from typing import Any, NamedTuple

from compositor.capture.css import Css, length, split
from compositor.capture.folder import AssetFolder
from compositor.capture.font_rules import FontRule, best_rules, font_rules, obey
from compositor.capture.loading import Visit
from compositor.capture.losses import Loss
from compositor.capture.snapshot import Document
from compositor.capture.tracking import script
from compositor.capture.walking import walk
from compositor.media.text.faces import Face, is_usable
from compositor.media.text.font_files import unwrapped
from compositor.media.text.installed import InstalledFonts

ELLIPSIS = "\u2026"
_CHOOSING = ("font-family", "font-weight", "font-style", "font-stretch")
_BOLD = 600
_FIELD_CHARACTERS = "x\u2022"


class Family(NamedTuple):
    """The values that choose the same faces in a scene."""

    paths: tuple[str, ...]
    weight: int
    italic: bool
    feature_tags: frozenset[str]  # those of its first face
    lost: tuple[Loss, ...]


class Heights(NamedTuple):
    """The browser's, for a font at one size."""

    ascent: float  # from the top of a text fragment to its baseline
    fragment: float
    normal_line: float


class _Found(NamedTuple):
    rank: int  # its place in font-family
    face: Face
    rule: FontRule | None = None


class Fonts:
    """Those of one document."""

    _document: Document

    def __init__(self, visit: Visit, folder: AssetFolder) -> None:
        self._visit, self._folder = visit, folder
        self._families: dict[tuple[str, ...], Family] = {}
        self._measured: dict[tuple[str, ...], Heights] = {}
        self._installed = InstalledFonts()
        self._web_faces: dict[str, Face | None] = {}
        self._paths: dict[tuple[Face, FontRule | None], str] = {}
        self._characters: defaultdict[tuple[str, ...], set[str]] = defaultdict(set)
        self._rules: list[FontRule] = []

    def follow(self, document: Document) -> bool:
        """Go on to a snapshot of it. Returns whether earlier answers may no longer hold."""
        self._document, known = document, len(self._families)
        if self._rules != (rules := font_rules(document.font_faces, self._visit.web_fonts)):
            self._rules, self._families, self._measured = rules, {}, {}
        for key, characters in _characters_by_font(document).items():
            if not characters <= self._characters[key]:
                self._characters[key] |= characters
                self._families.pop(key, None)
        return len(self._families) < known

    def family(self, css: Css) -> Family:
        key = _key(css)
        if key not in self._families:
            self._families[key] = self._resolve(css, self._characters[key] or {"x"})
        return self._families[key]

    def heights(self, css: Css) -> Heights:
        key = (*_key(css), css["font-size"])
        if key not in self._measured:
            self._measured[key] = self._probe(css, _commonplace(self._characters[_key(css)]))
        return self._measured[key]

    def _resolve(self, css: Css, characters: set[str]) -> Family:
        names = [name.strip('"').casefold() for name in split(css["font-family"], ",")]
        weight, italic = round(float(css["font-weight"])), css["font-style"] != "normal"
        used = self._fonts_used(css, "".join(sorted(characters)))
        if len(used) > 1:  # the one for plain letters goes before those that only fill its gaps
            main = [font["postScriptName"] for font in self._fonts_used(css, _commonplace(characters))]
            used.sort(
                key=lambda font: (font["postScriptName"] not in main, -font["glyphCount"], font["postScriptName"])
            )
        found, lost, stretch = [], [], length(css["font-stretch"].removesuffix("%"))
        for rank, name in enumerate(names):
            for rule in best_rules(self._rules, name, weight, stretch, italic):
                own = "".join(sorted(filter(rule.covers, characters | {" "})))
                if own and (face := self._face_of(rule, css, own)) and any(map(face.glyph_of, own)):
                    found.append(_Found(rank, face, rule))
        has_web_fonts = bool(found)
        for font in used:
            if font["isCustomFont"] and has_web_fonts:
                continue
            name = font["familyName"].casefold()
            if (face := self._installed_face(name, font["postScriptName"], weight, italic)) is None:
                lost.append(("font-family", font["familyName"]))
            else:
                found.append(_Found(names.index(name) if name in names else len(names), face))
        found.sort(key=lambda each: each.rank)
        if found and (first := found[0].rule):
            # A rule that calls its file bold or italic stops the browser from faking either.
            face = found[0].face
            if first.weights[1] >= _BOLD > face.weights[1]:
                weight = min(weight, 400)
            italic = italic and (not first.is_italic or face.italic or bool(face.axes))
        paths = tuple(dict.fromkeys(self._save(each.face, each.rule, lost) for each in found))
        return Family(paths, weight, italic, _feature_tags(found[0].face) if found else frozenset(), tuple(lost))

    def _face_of(self, rule: FontRule, css: Css, characters: str) -> Face | None:
        if rule.url is not None:
            return self._web_face(rule.url)
        used = self._fonts_used(css.changed({"font-family": f'"{rule.family}"'}), characters)
        for font in sorted(used, key=lambda font: (-font["glyphCount"], font["postScriptName"])):
            if face := self._installed_face("", font["postScriptName"], 400, False):
                return face
        return None

    @cached_property
    def are_hinted(self) -> bool:
        return bool(self._document.state.evaluate(script("hints")))

    def _probe(self, css: Css, text: str) -> Heights:
        font = {name: css[name] for name in (*_CHOOSING, "font-size")}
        return Heights(*self._document.state.evaluate(script("probe"), [font, text]))

    def _fonts_used(self, css: Css, text: str) -> list[dict[str, Any]]:
        self._probe(css.changed({"font-size": "16px"}), text)
        send = self._visit.devtools.send
        send("DOM.getDocument", {"depth": 0})
        (node,) = send("DOM.pushNodesByBackendIdsToFrontend", {"backendNodeIds": [self._document.probe]})["nodeIds"]
        return list(send("CSS.getPlatformFontsForNode", {"nodeId": node})["fonts"])

    def _installed_face(self, family: str, postscript_name: str, weight: int, italic: bool) -> Face | None:
        installed = self._installed
        return installed.by_postscript_name(postscript_name, family) or installed.family(family, weight, italic)

    def _web_face(self, url: str) -> Face | None:
        import uharfbuzz as hb

        if url not in self._web_faces:
            data = self._visit.body(url)
            face = hb.Face(hb.Blob(_plain_font(data, 0))) if data else None
            self._web_faces[url] = Face(face) if face is not None and is_usable(face) else None
        return self._web_faces[url]

    def _save(self, face: Face, rule: FontRule | None, lost: list[Loss]) -> str:
        rule = rule if rule and rule.alters_file else None
        if (face, rule) not in self._paths:
            data = _plain_font(face.harfbuzz.blob.data, face.harfbuzz.index)
            name = face.postscript_name or "font"
            try:
                data = _altered(data, rule) if rule else data
            except Exception:  # fontTools raises whatever its parsers run into
                lost.append(("@font-face", f"the range and size of {name}"))
            self._paths[face, rule] = self._folder.add(name, ".otf" if data.startswith(b"OTTO") else ".ttf", data)
        return self._paths[face, rule]


def _key(css: Css) -> tuple[str, ...]:
    return tuple(css[name] for name in _CHOOSING)


def _characters_by_font(document: Document) -> defaultdict[tuple[str, ...], set[str]]:
    by_style: defaultdict[Css, set[str]] = defaultdict(set)
    for element in walk(document.html):
        for fragment in element.fragments:
            by_style[element.css].update(fragment.text)
        if element.area is not None and ("hasEllipsis" in element.facts or "lineClamp" in element.facts):
            by_style[element.css].add(ELLIPSIS)
        if element.area is not None and "value" in element.facts:
            by_style[element.css].update(_in_field(element.facts["value"], element.css), _FIELD_CHARACTERS)
            if "placeholder" in element.facts:
                css = element.css.changed(element.facts["placeholder"])
                by_style[css].update(_in_field(element.attributes["placeholder"], css))
    by_font: defaultdict[tuple[str, ...], set[str]] = defaultdict(set)
    for css, characters in by_style.items():
        by_font[_key(css)].update(char for char in characters if not char.isspace() and not "\ud800" <= char < "\ue000")
    return by_font


def _in_field(text: str, css: Css) -> str:
    """The characters that it may be shown with."""
    recased = text.upper() + text.lower() if css["text-transform"] != "none" else ""
    return text + recased + ELLIPSIS * (css["text-overflow"] == "ellipsis")


def _commonplace(characters: set[str]) -> str:
    """One that the page uses, since any other might set off the loading of a font."""
    return min(characters, key=lambda char: (not char.isalpha(), char), default="x")


def _feature_tags(face: Face) -> frozenset[str]:
    font = face.harfbuzz
    scripts = range(len(font.get_table_script_tags("GSUB")))
    return frozenset(tag for script in scripts for tag in font.get_language_feature_tags("GSUB", script))


def _altered(data: bytes, rule: FontRule) -> bytes:
    from fontTools.ttLib import TTFont  # type: ignore[import-untyped]

    font, altered = TTFont(io.BytesIO(data), recalcBBoxes=False, recalcTimestamp=False), io.BytesIO()
    font.setGlyphOrder([f"glyph{number}" for number in range(font["maxp"].numGlyphs)])  # or outlines are read for names
    obey(font, rule)
    font.save(altered)
    return altered.getvalue()


def _plain_font(data: bytes, index: int) -> bytes:
    """One face, out of any collection or WOFF wrapping, so that the scene opens without fontTools."""
    if data[:4] not in (b"wOFF", b"wOF2", b"ttcf"):
        return data
    try:
        return unwrapped(data, index)
    except Exception:  # fontTools raises whatever its parsers run into
        return data
