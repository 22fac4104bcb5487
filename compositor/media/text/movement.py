"""Where a caret goes when it is moved."""

from typing import Literal, TypeAlias

from compositor.media.text.results import WrappedText
from compositor.media.text.segmentation import grapheme_step, word_step

Direction: TypeAlias = Literal["forward", "backward", "left", "right"]
Granularity: TypeAlias = Literal["cluster", "word", "line", "line-edge", "text"]


def way_of(direction: Direction, rtl: bool) -> int:
    """1 towards the end of the text, or -1."""
    return 1 if direction in ("forward", "left" if rtl else "right") else -1


def stepped(text: str, lines: WrappedText, index: int, direction: Direction, by: Granularity, selects: bool) -> int:
    """By anything but a line."""
    way = way_of(direction, lines.typesetter.style.rtl)
    if by == "text":
        return len(text) if way > 0 else 0
    if by == "word":
        return word_step(text, index, way)
    if by == "line-edge":
        number = lines.line_of(index)
        indices = lines.indices_of(number)
        if way < 0 or selects:  # a selection can end at a wrap, where a caret would be on the next line
            return indices.start if way < 0 else indices.stop
        return indices.start + lines.placed_line(number).stops()[-1]
    if direction in ("left", "right"):
        return _beside(text, lines, index, 1 if direction == "right" else -1, way)
    return grapheme_step(text, index, way)


def on_next_line(text: str, lines: WrappedText, index: int, way: int, x: int) -> int:
    """The place nearest to x. Past the first line or the last is that end of the text."""
    number = lines.line_of(index) + way
    if not 0 <= number <= lines.line_of(len(text)):
        return len(text) if way > 0 else 0
    return lines.indices_of(number).start + lines.placed_line(number).index_at(x)


def _beside(text: str, lines: WrappedText, index: int, side: int, way: int) -> int:
    """The next place to the left (-1) or the right (1), and at the end of the line, the near end of the next."""
    number = lines.line_of(index)
    line, start = lines.placed_line(number), lines.indices_of(number).start
    x = line.caret_x(min(index - start, line.length))
    further = [(distance, stop) for stop in line.stops() if (distance := (line.caret_x(stop) - x) * side) > 0]
    if further:
        return start + min(further)[1]
    if not 0 <= number + way <= lines.line_of(len(text)):
        return index
    line = lines.placed_line(number + way)
    return lines.indices_of(number + way).start + min(line.stops(), key=lambda stop: line.caret_x(stop) * side)
