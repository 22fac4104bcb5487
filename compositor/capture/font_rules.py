"""A document's @font-face rules, and font files that are made to obey them."""

import re
from collections import defaultdict
from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple

from compositor.media.text.matching import weight_distance

_MATCHED = ("fontFamily", "fontStyle", "fontWeight", "fontStretch", "unicodeRange")
_ALL_OF_UNICODE = (range(0x110000),)
_UNITS_PER_EM = 16, 16384  # what OpenType allows
_STRETCHES = {
    **{"ultra-condensed": 50, "extra-condensed": 62.5, "condensed": 75, "semi-condensed": 87.5},
    **{"semi-expanded": 112.5, "expanded": 125, "extra-expanded": 150, "ultra-expanded": 200},
}


class FontRule(NamedTuple):
    family: str
    url: str | None  # None for local()
    weights: tuple[float, float]
    stretches: tuple[float, float]
    is_italic: bool
    ranges: tuple[range, ...]
    size_adjust: float

    def covers(self, char: str) -> bool:
        return any(ord(char) in each for each in self.ranges)

    @property
    def alters_file(self) -> bool:
        return self.ranges != _ALL_OF_UNICODE or self.size_adjust != 1


def font_rules(faces: Sequence[dict[str, str]], files: Iterable[dict[str, Any]]) -> list[FontRule]:
    """The last in the style sheets first, as they are tried.

    `faces` are the document's loaded ones, in order. Only DevTools knows their `files`, and tells of them as they come.
    """
    urls = defaultdict(list)
    for file in files:
        urls[_descriptors(file)].append(file["src"])
    rules = []
    for face in reversed(faces):
        own = urls[_descriptors(face)]
        ranges = re.findall(r"U\+(\w+)(?:-(\w+))?", face["unicodeRange"])
        rules.append(
            FontRule(
                _descriptors(face)[0],
                own.pop(0) if own else None,
                _extremes(face["fontWeight"].replace("bold", "700"), 400),
                _extremes(str(_STRETCHES.get(face["fontStretch"], face["fontStretch"])), 100),
                face["fontStyle"] != "normal",
                tuple(range(int(first, 16), int(last or first, 16) + 1) for first, last in ranges),
                _extremes(face["sizeAdjust"], 100)[0] / 100,
            )
        )
    return rules


def best_rules(rules: Iterable[FontRule], family: str, weight: int, stretch: float, italic: bool) -> list[FontRule]:
    """Several, where a font is cut up by unicode-range."""

    def distance(rule: FontRule) -> tuple[float, bool, tuple[int, float]]:
        narrowest, widest = rule.stretches
        off = max(0, narrowest - stretch, stretch - widest)
        return off, rule.is_italic != italic, weight_distance(weight, *rule.weights)

    own = [rule for rule in rules if rule.family == family]
    best = min(map(distance, own), default=None)
    return [rule for rule in own if distance(rule) == best]


def obey(font: Any, rule: FontRule) -> None:
    """A fontTools font loses the characters outside the rule's range, and gets the em that gives its size."""
    if rule.ranges != _ALL_OF_UNICODE:
        for table in font["cmap"].tables:
            if table.isUnicode() and table.format != 14:  # which holds variation sequences
                table.cmap = {code: glyph for code, glyph in table.cmap.items() if rule.covers(chr(code))}
    least, most = _UNITS_PER_EM
    font["head"].unitsPerEm = max(least, min(most, round(font["head"].unitsPerEm / max(rule.size_adjust, 1e-3))))


def _descriptors(face: dict[str, Any]) -> tuple[str, ...]:
    return tuple(face[name].strip('"').casefold() for name in _MATCHED)


def _extremes(value: str, usual: float) -> tuple[float, float]:
    numbers = [float(each) for each in re.findall(r"[\d.]+", value)] or [usual]
    return min(numbers), max(numbers)
