"""Lines on text. The plain ones are declared on each run, and the rest are boxes of their own."""

import math
from typing import NamedTuple

from compositor.capture.area import Area, length_or_share, px
from compositor.capture.boxes import Box
from compositor.capture.css import Css, is_transparent, length, with_hex_colors
from compositor.capture.losses import Loss, is_readable

_LINES = ("underline", "overline", "line-through")
_EMS_THICK = 0.1


class Decoration(NamedTuple):
    """Of the element that asks for the lines, which are drawn on all the text in it."""

    css: Css
    lines: tuple[str, ...]

    @property
    def color(self) -> str:
        color = with_hex_colors(self.css["text-decoration-color"])
        return color if is_readable(f"color: {color}") else "currentcolor"

    @property
    def thickness(self) -> float:
        size = length(self.css["font-size"])
        given = length_or_share(self.css["text-decoration-thickness"], size)
        return max(1, size * _EMS_THICK if given is None else math.floor(given + 0.5))

    @property
    def underline_offset(self) -> float:
        """Blink pays no heed to where the font would have it."""
        given = length_or_share(self.css["text-underline-offset"], length(self.css["font-size"]))
        return max(1, math.ceil(self.thickness / 2)) if given is None else given

    def is_plain(self, own_width: float) -> bool:
        """Whether it is as a run would draw it, with lines of that width."""
        css = self.css
        is_usual = self.thickness < 2 and own_width < 1.5 and css["text-decoration-style"] in ("solid", "wavy")
        return (is_usual and "overline" not in self.lines) or css["writing-mode"] != "horizontal-tb"


def decorations_in(css: Css, around: tuple[Decoration, ...], lost: list[Loss]) -> tuple[Decoration, ...]:
    lines = css["text-decoration-line"].split()
    if lines == ["none"]:
        return around
    lost += [("text-decoration-line", line) for line in lines if line not in _LINES]
    if css["text-decoration-style"] == "wavy":
        lost.append(("text-decoration-style", "wavy"))
    known = tuple(line for line in lines if line in _LINES)
    return around if not known or is_transparent(css["text-decoration-color"]) else (*around, Decoration(css, known))


def plain_lines(decorations: tuple[Decoration, ...], own_width: float) -> list[str]:
    """Declarations for a run, which can have lines of only one colour."""
    plain = [each for each in decorations if each.is_plain(own_width)]
    lines = sorted({line for each in plain for line in each.lines if line != "overline"})
    if not lines:
        return []
    return [
        f"text-decoration: {' '.join(lines)} {plain[-1].color}",
        f"text-underline-offset: {px(plain[-1].underline_offset)}",
    ]


def rules(decorations: tuple[Decoration, ...], run: Box, ascent: float, own_width: float) -> list[Box]:
    """Nameless boxes for the lines that a run of one line cannot have."""
    boxes = []
    for each in decorations:
        width, style = math.floor(each.thickness), each.css["text-decoration-style"].replace("wavy", "solid")
        tops = {
            "underline": each.underline_offset,
            "overline": -ascent - width,
            "line-through": -ascent / 3 - each.thickness / 2,
        }
        for line in () if each.is_plain(own_width) else each.lines:
            second = math.floor(each.thickness + 1.5) * (-1 if line == "overline" else 1)
            for shift in (0, second) if style == "double" else (0,):
                area = Area(run.area.x, math.floor(run.baseline + tops[line] + 0.5) + shift, run.area.width, width)
                border = f"border-top: {px(width)} {style.replace('double', 'solid')} {each.color}"
                boxes.append(Box("", area, "item", declarations=[border]))
    return boxes
