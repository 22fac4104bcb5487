"""Judging our readings of a scene, wherever the two browsers agree with each other."""

from collections.abc import Iterator
from typing import NamedTuple

from tools.differential.model import FrameData, Readings, SceneData, Verdict, declarations, walk

# Firefox counts in 60ths of a px and Chromium in 64ths, and each rounds every length, share and glyph.
BROWSER_TOLERANCE = 0.125  # px between their rects
OUR_TOLERANCE = 3 / 60  # px between our rect and the span of theirs
SCALED_TOLERANCE = 2 * OUR_TOLERANCE  # where scale() or an image's ratio magnifies the rounding
# Sizes, ranges and offsets are whole px, and must be equal. But the browsers round those of a frame that is off
# the pixel grid by where it lies on the screen, and we do not, so such a frame is allowed this much.
ROUNDING_TOLERANCE = 1
_RECTS = ("bounding_rect", "scrolled_rect")
_FLOAT_ERROR = 1e-3
_FIREFOX_SHORTEST_SCROLLBAR = 40  # px
_SCROLLING = {"hidden", "scroll", "auto"}


class Value(NamedTuple):
    frame: str
    quantity: str
    part: int
    firefox: float
    chromium: float
    ours: float
    tolerance: float

    @property
    def is_agreed(self) -> bool:
        allowed = BROWSER_TOLERANCE if self.quantity in _RECTS else 0
        return abs(self.firefox - self.chromium) <= allowed + _FLOAT_ERROR

    @property
    def is_met(self) -> bool:
        allowed = self.tolerance + _FLOAT_ERROR
        return min(self.firefox, self.chromium) - allowed <= self.ours <= max(self.firefox, self.chromium) + allowed

    def __str__(self) -> str:
        numbers = f"Firefox {self.firefox:g}, Chromium {self.chromium:g}, ours {self.ours:g}"
        return f"{self.frame}.{self.quantity}[{self.part}]: {numbers}"


def compare(scene: SceneData, firefox: Readings, chromium: Readings, ours: Readings) -> Verdict:
    is_scaled = any("scale(" in frame["style"] or "image" in frame for frame in walk(scene["root"]))
    values = list(_values(firefox, chromium, ours, SCALED_TOLERANCE if is_scaled else OUR_TOLERANCE))
    disputed = [value for value in values if not value.is_agreed]
    unlike = {(frame["id"], quantity) for frame in walk(scene["root"]) for quantity in _unlike_quantities(frame)}
    usable = [value for value in values if value.is_agreed and (value.frame, value.quantity) not in unlike]
    if any(_changes_layout(value) for value in disputed) or _lacks_room_for_scrollbar(scene, firefox):
        usable = []  # whatever still agrees may do so by accident
    elif any(
        value.quantity == "scroll_offset" and not value.firefox == value.chromium == value.ours for value in values
    ):
        usable = [value for value in usable if value.quantity != "scrolled_rect"]  # the offset itself is still judged
    return Verdict(len(usable), len(values) - len(usable), [value for value in usable if not value.is_met])


def _unlike_quantities(frame: FrameData) -> tuple[str, ...]:
    """Those that the browsers find by different rules, so that equal numbers prove nothing."""
    overflow = _overflow(frame)
    if overflow & _SCROLLING:
        return ("scroll_range", "scroll_offset") if "clip" in overflow else ()  # Chromium locks the axis that clips
    return ("scroll_size",) if "reverse" in frame["style"] else ()  # they measure from opposite sides


def _overflow(frame: FrameData) -> set[str]:
    declared = dict(declaration.split(": ") for declaration in declarations(frame))
    return set(declared.get("overflow", "auto" if frame["id"] == "root" else "visible").split())


def _has_auto_overflow(frame: FrameData) -> bool:
    overflow = _overflow(frame)
    return "auto" in overflow or ("visible" in overflow and bool(overflow & _SCROLLING))


def _changes_layout(value: Value) -> bool:
    """A client size that is off by one was only rounded the other way; by more, a scrollbar differs."""
    return value.quantity == "bounding_rect" or (
        value.quantity == "client_size" and abs(value.firefox - value.chromium) > 1
    )


def _lacks_room_for_scrollbar(scene: SceneData, firefox: Readings) -> bool:
    """Firefox's theme drops a scrollbar that would be short, so if Chromium has none it is for another reason."""
    automatic = [firefox[frame["id"]] for frame in walk(scene["root"]) if _has_auto_overflow(frame)]
    return scene["scrollbar"] > 0 and any(
        client < min(content, _FIREFOX_SHORTEST_SCROLLBAR)
        for own in automatic
        for client, content in zip(own["client_size"], own["scroll_size"], strict=True)
    )


def _values(firefox: Readings, chromium: Readings, ours: Readings, rect_tolerance: float) -> Iterator[Value]:
    for frame, quantities in firefox.items():
        edges = [*quantities["bounding_rect"], *ours[frame]["scrollable_overflow"]]
        rounding = ROUNDING_TOLERANCE * any(abs(edge - round(edge)) > _FLOAT_ERROR for edge in edges)
        for quantity, numbers in quantities.items():
            triples = zip(numbers, chromium[frame][quantity], ours[frame][quantity], strict=True)
            for part, triple in enumerate(triples):
                yield Value(frame, quantity, part, *triple, rect_tolerance if quantity in _RECTS else rounding)
