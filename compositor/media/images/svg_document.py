"""An SVG file, read and written anew so that it is bounded and refers to nothing outside itself.

resvg would open any path that an `href` names, and expand whatever it is given.
"""

import math
import re
from collections.abc import Callable, Mapping
from xml.parsers import expat

from attrs import Factory, define, frozen

from compositor.errors import AssetError
from compositor.media.images.limits import MAX_SVG_BYTES, MAX_SVG_DEPTH, MAX_SVG_ELEMENTS
from compositor.support.compression import gunzipped

_SVG = "http://www.w3.org/2000/svg"
_PREFIXES = {"": "", "http://www.w3.org/XML/1998/namespace": "xml:", "http://www.w3.org/1999/xlink": "xlink:"}
_NEVER_DRAWN = ("script", "foreignObject", "metadata", "title", "desc")
_SHOW_IMAGES = ("image", "feImage")
_UNBOUNDED_EFFECTS = ("pattern", "marker")  # a tile may be of any size, and a path have any number of corners
_EFFECTS = ("clipPath", "mask", "filter", *_UNBOUNDED_EFFECTS)
_UNBOUNDED_FILTERS = ("feMorphology", "feConvolveMatrix")  # each pixel may read any number of others
_PASSES_PER_FILTER = 256  # it may cover 25 times the picture, and is slower than a fill
_CHARACTERS_PER_PASS = 64  # of a path or a text
_MOST_OCTAVES = 10  # of noise; later ones are too faint to alter a byte
_ESCAPES = str.maketrans({"&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;"})
_FILTER_FUNCTION = re.compile(r"(?:blur|drop-shadow)\(")
_CURRENT_COLOR = re.compile("currentcolor", re.IGNORECASE)
_INHERITED_COLOR = re.compile(r"(?<![-\w])color\s*:\s*(?:currentColor|inherit)\s*(?:!important\s*)?;?")


@frozen
class SvgDocument:
    root: Mapping[str, str]  # its attributes
    body: str
    has_text: bool
    uses_current_color: bool
    layers: float  # the most that drawing it can hold at once; infinite if its memory has no bound that we can see
    passes: float  # about how many times, at most, drawing it can go over its pixels; infinite likewise
    length_read: int

    def markup(self, changes: Mapping[str, str]) -> str:
        """With those attributes of the root replaced."""
        return f"{_start_tag('svg', {**self.root, **changes, 'xmlns': _SVG})}{self.body}</svg>"


def read_svg(data: bytes, embed: Callable[[str], str | None]) -> SvgDocument:
    """`embed` turns the `href` of an image into a data URL, or into None to leave it out."""
    try:
        data = gunzipped(data, MAX_SVG_BYTES)
    except ValueError as error:
        raise AssetError(str(error)) from None
    check_length(len(data))
    return _Rewriter(embed).read(data)


@define(eq=False)
class _Element:
    name: str
    children: list["_Element"] = Factory(list)
    uses: str | None = None  # the id of what it draws again
    drawn: int | None = None  # how many elements it stands for, once that is known
    levels: int = 1  # and how deep they go
    passes: float = 1  # its own, and then theirs too


class _Rewriter:
    def __init__(self, embed: Callable[[str], str | None]) -> None:
        self._embed = embed
        self._root: dict[str, str] = {}
        self._namespace = _SVG
        self._parts: list[str] = []
        self._length = self._count = self._skipped_depth = 0
        self._open = [_Element("")]
        self._by_id: dict[str, list[_Element]] = {}
        self._effects: list[_Element] = []
        self._has_text = self._holds_svg = self._uses_current_color = False
        self._text: list[str] = []

    def read(self, data: bytes) -> SvgDocument:
        parser = expat.ParserCreate(namespace_separator=" ")  # with no handler for them, it opens no external entities
        parser.buffer_text = True
        parser.StartElementHandler, parser.EndElementHandler = self._start, self._end
        parser.CharacterDataHandler = self._characters
        try:
            parser.Parse(data.lstrip(), True)
        except AssetError:
            raise
        except (expat.ExpatError, LookupError, ValueError) as error:  # the last two are for an encoding
            raise AssetError(f"it is not valid SVG: {error}") from None
        body, has_text, length = "".join(self._parts), self._has_text or self._holds_svg, max(len(data), self._length)
        layers, passes = self._bounds(self._open[0].children[0])
        passes *= _PASSES_PER_FILTER if _FILTER_FUNCTION.search(f"{self._root} {body}") else 1
        return SvgDocument(self._root, body, has_text, self._uses_current_color, layers, passes, length)

    def _bounds(self, root: _Element) -> tuple[float, float]:
        """Layers and passes. Any element may refer to any effect, and so may those inside effects."""
        layers, copies, passes = 0, self._drawn(root, 1), root.passes
        for effect in self._effects:
            drawn = self._drawn(effect, 1)
            layers += 1 + (drawn if effect.name == "filter" else effect.levels)
            passes += copies * effect.passes
            copies *= max(1, drawn - 1)
            if effect.name in _UNBOUNDED_EFFECTS or copies > MAX_SVG_ELEMENTS:
                return math.inf, math.inf
        return (math.inf, math.inf) if self._holds_svg else (layers + root.levels, passes)

    def _start(self, qualified: str, given: dict[str, str]) -> None:
        namespace, _, name = qualified.rpartition(" ")
        self._count += 1
        _check_count(self._count)
        self._spend(sum(map(len, given.values())))
        is_root = self._count == 1
        if is_root:
            if name != "svg" or namespace not in (_SVG, ""):
                raise AssetError(f"it is not SVG: its root element is <{name[:40]}>")
            self._namespace = namespace
        if self._skipped_depth or namespace != self._namespace or name in _NEVER_DRAWN:
            self._skipped_depth += 1
            return
        self._flush_text()
        attributes = self._attributes(name, given)
        element = _Element(name, passes=_own_passes(name, attributes))
        if name == "use" and "href" in attributes:
            element.uses = attributes["href"][1:]
        if "id" in attributes:
            self._by_id.setdefault(attributes["id"], []).append(element)
        if name in _EFFECTS:
            self._effects.append(element)
        self._open[-1].children.append(element)
        self._open.append(element)
        self._has_text |= name == "text"
        if is_root:
            self._root = attributes
        else:
            self._parts.append(_start_tag(name, attributes))

    def _end(self, qualified: str) -> None:
        if self._skipped_depth:
            self._skipped_depth -= 1
            return
        self._flush_text()
        element = self._open.pop()
        if len(self._open) > 1:
            self._parts.append(f"</{element.name}>")

    def _characters(self, text: str) -> None:
        self._spend(len(text))
        if not self._skipped_depth:
            self._text.append(text)

    def _flush_text(self) -> None:
        text, self._text = "".join(self._text), []
        self._open[-1].passes += len(text.strip()) / _CHARACTERS_PER_PASS
        self._parts.append((self._with_colors(text) if self._open[-1].name == "style" else text).translate(_ESCAPES))

    def _attributes(self, element: str, given: dict[str, str]) -> dict[str, str]:
        kept: dict[str, str] = {}
        for qualified, value in given.items():
            namespace, _, name = qualified.rpartition(" ")
            if namespace in _PREFIXES:
                kept[_PREFIXES[namespace] + name] = value if name in ("href", "id") else self._with_colors(value)
        href = kept.pop("href", kept.get("xlink:href", "")).strip()
        kept = {name: value for name, value in kept.items() if not name.startswith("xlink:") and name != "xml:href"}
        if kept.get("color", "").strip() in ("currentColor", "inherit"):
            del kept["color"]
        if "numOctaves" in kept and not re.fullmatch(r"\s*\d(\.\d*)?\s*", kept["numOctaves"]):
            kept["numOctaves"] = str(_MOST_OCTAVES)
        if element not in _SHOW_IMAGES or (element == "feImage" and href.startswith("#")):
            if re.fullmatch(r"#[^/\\]+", href):
                kept["href"] = href
        elif href and (url := self._embed(href)) is not None:
            self._spend(max(0, len(url) - len(href)))
            kept["href"] = url
            self._holds_svg |= url.startswith("data:image/svg")
        return kept

    def _with_colors(self, css: str) -> str:
        """resvg knows one spelling of `currentColor`, and takes it for black as a value of `color`."""
        css, found = _CURRENT_COLOR.subn("currentColor", css)
        self._uses_current_color |= bool(found)
        return _INHERITED_COLOR.sub("", css) if "color" in css else css

    def _spend(self, length: int) -> None:
        self._length += length
        check_length(self._length)

    def _drawn(self, element: _Element, depth: int) -> int:
        if depth + element.levels - 1 > MAX_SVG_DEPTH:
            raise AssetError(f"its elements nest more than {MAX_SVG_DEPTH} deep")
        if element.drawn is None:
            element.drawn = total = levels = 1  # which is all that it counts for within itself
            passes = element.passes
            for part in (*element.children, *self._by_id.get(element.uses or "", ())):
                total += self._drawn(part, depth + 1)
                levels = max(levels, part.levels + 1)
                passes += part.passes
                _check_count(total)
            element.drawn, element.levels, element.passes = total, levels, passes
        return element.drawn


def _own_passes(name: str, attributes: Mapping[str, str]) -> float:
    if name in _UNBOUNDED_FILTERS:
        return math.inf
    shape = len(attributes.get("d", "")) + len(attributes.get("points", ""))
    return _PASSES_PER_FILTER if name.startswith("fe") else 1 + shape / _CHARACTERS_PER_PASS


def _start_tag(name: str, attributes: Mapping[str, str]) -> str:
    return "<" + name + "".join(f' {key}="{value.translate(_ESCAPES)}"' for key, value in attributes.items()) + ">"


def check_length(length: int) -> None:
    if length > MAX_SVG_BYTES:
        raise AssetError(f"unpacked, it is over the limit of {MAX_SVG_BYTES:,} bytes for an SVG")


def _check_count(count: int) -> None:
    if count > MAX_SVG_ELEMENTS:
        raise AssetError(f"it is over the limit of {MAX_SVG_ELEMENTS:,} elements, counting those that <use> repeats")
