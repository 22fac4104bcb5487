"""What the root of an SVG says of its size, and of how it fits a viewport."""

import re
from collections.abc import Mapping
from typing import NamedTuple

from compositor.media.images.source import NaturalSize

_NUMBER = r"[-+]?(?:\d+(?:\.\d+)?|\.\d+)(?:[eE][-+]?\d+)?"
_PX_PER_UNIT = {
    "": 1, "px": 1, "in": 96, "cm": 96 / 2.54, "mm": 96 / 25.4, "q": 96 / 101.6, "pt": 4 / 3, "pc": 16,
    "em": 16, "rem": 16, "ex": 8, "ch": 8,
}  # fmt: skip
_ALIGNMENTS = {"Min": 0.0, "Mid": 0.5, "Max": 1.0}
_SMALLEST, _LARGEST = 1e-12, 1e12  # the products of these still fit resvg's 32-bit floats


class UserRect(NamedTuple):
    """In the SVG's own coordinates."""

    x: float
    y: float
    width: float
    height: float


class Viewport:
    def __init__(self, root: Mapping[str, str]) -> None:
        width, height = _length(root.get("width", "")), _length(root.get("height", ""))
        self._view_box = box = _view_box(root.get("viewBox", ""))
        self.natural = NaturalSize(width, height, (width, height) if width and height else box and box[2:])
        fit = root.get("preserveAspectRatio", "")
        aligned = re.search("x(Min|Mid|Max)Y(Min|Mid|Max)", fit)
        self._alignment = (_ALIGNMENTS[aligned[1]], _ALIGNMENTS[aligned[2]]) if aligned else (0.5, 0.5)
        self._stretches, self._slices = box is None or "none" in fit, "slice" in fit

    def view_box(self, width: float, height: float) -> UserRect:
        """In a viewport of that many CSS px. As browsers do for an image, one is made up if there is none."""
        return self._view_box or UserRect(0, 0, self.natural.width or width, self.natural.height or height)

    def shown(self, width: float, height: float) -> UserRect:
        """What fills a viewport of that many CSS px."""
        box = self.view_box(width, height)
        if self._stretches:
            return box
        scale = (max if self._slices else min)(width / box.width, height / box.height)
        across, down = width / scale, height / scale
        x, y = self._alignment
        return UserRect(box.x + x * (box.width - across), box.y + y * (box.height - down), across, down)


def _length(text: str) -> float | None:
    """None for a percentage, as for anything that is not valid."""
    found = re.fullmatch(rf"({_NUMBER})([a-z]*)", text.strip().lower())
    if found is None or found[2] not in _PX_PER_UNIT or float(found[1]) < 0:
        return None
    px = min(_LARGEST, float(found[1]) * _PX_PER_UNIT[found[2]])
    return px if px >= _SMALLEST else 0


def _view_box(text: str) -> UserRect | None:
    numbers = [float(each) for each in re.findall(_NUMBER, text)]
    if len(numbers) != 4 or min(numbers[2:]) < _SMALLEST or max(map(abs, numbers)) > _LARGEST:
        return None
    return UserRect(*numbers)
