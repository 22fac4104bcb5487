"""The heights that a font gives a line, rounded as Firefox on Linux rounds them."""

import math
from typing import NamedTuple

from compositor.geometry.units import Units, nearest, saturate
from compositor.media.text.fonts import Font

_USE_TYPO_METRICS = 1 << 7


class Metrics(NamedTuple):
    """App units. A decoration is the offset of its top below the baseline, and its thickness."""

    ascent: int
    descent: int
    normal_line_height: int
    underline: tuple[int, int]
    line_through: tuple[int, int]


class LineBox(NamedTuple):
    """How far a line, or something on it, reaches from the baseline."""

    above: int
    below: int

    def holding(self, other: "LineBox") -> "LineBox":
        return LineBox(max(self.above, other.above), max(self.below, other.below))


def strut_of(metrics: Metrics, font: Font, line_height: int | float | None) -> LineBox:
    """The line box of text in this font alone."""
    if isinstance(line_height, float):
        height = saturate(line_height * nearest(font.size))
    else:
        height = metrics.normal_line_height if line_height is None else line_height
    above = metrics.ascent + int((height - metrics.ascent - metrics.descent) / 2)
    return LineBox(above, height - above)


def read_metrics(font: Font, units: Units) -> Metrics:
    face, pixel = font.face, units.per_device_px
    if not font.size:
        return Metrics(0, 0, 0, (0, 0), (0, 0))
    if heights := font.strike_heights():
        ascent, descent, cell = heights
        return Metrics(ascent, descent, ascent + descent, (cell * (descent > cell), cell), (-ascent // 3, cell))
    scale = font.size / pixel / face.units_per_em  # device pixels in a font unit
    above, below, gap = face.fields("hhea", ">4x3h")
    strike_size, strike_top, flags, *typo, windows_above, windows_below = face.fields("OS/2", ">26x2h32xH4x3h2H")
    typo_above, typo_below, typo_gap = typo
    if not above and not below:
        above, below, gap = typo if typo_above else (windows_above, -windows_below, 0)
    if typo_above and flags & _USE_TYPO_METRICS:
        ascent, descent = nearest(typo_above * scale), nearest(-typo_below * scale)
    else:
        ascent, descent = (math.ceil(nearest(length * scale * 64) / 64) for length in (above, -below))
    ascent, descent = max(ascent, 0), max(descent, 0)
    spacing = typo_above - typo_below + typo_gap if typo_above else above - below + gap
    line_height = max(nearest(spacing * scale), ascent + descent)

    def decoration(top: float, thickness: float) -> tuple[int, int]:
        return nearest(-top * scale) * pixel, max(1, nearest(thickness * scale)) * pixel

    under_top, under_size = face.fields("post", ">8x2h")
    if under_size <= 0:
        under_top, under_size = -face.units_per_em // 14, face.units_per_em // 14
    if strike_size <= 0:
        strike_top, strike_size = face.units_per_em // 4 + under_size // 2, under_size
    return Metrics(
        saturate(ascent * pixel),
        saturate(descent * pixel),
        saturate(line_height * pixel),
        decoration(under_top, under_size),
        decoration(strike_top, strike_size),
    )
