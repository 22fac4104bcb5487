"""SVG's path data, as `path()` takes it."""

import re

from compositor.errors import StyleError
from compositor.style.reader import within_limit
from compositor.style.tokens import bounded, quoted
from compositor.style.values import PathCommand

MAX_POINTS = 4096  # of a polygon, and commands of a path

# What each command takes: an x, a y, some other number, or a flag
ARGUMENTS = {
    "M": "xy", "L": "xy", "H": "x", "V": "y", "C": "xyxyxy", "S": "xyxy",
    "Q": "xyxy", "T": "xy", "A": "nnnffxy", "Z": "",
}  # fmt: skip
_LETTER = re.compile(r"\s*([MLHVCSQTAZmlhvcsqtaz])").match
_NUMBER = re.compile(r"\s*+,?\s*+([-+]?(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]+)?)").match
_FLAG = re.compile(r"\s*+,?\s*+([01])").match


def parse_path_data(source: str) -> tuple[PathCommand, ...]:
    commands: list[PathCommand] = []
    source, at, letter = source.strip(), 0, ""
    pen = start = {"x": 0.0, "y": 0.0}
    while at < len(source) or not commands:
        if found := _LETTER(source, at):
            letter, at = found[1], found.end()
        if not (commands or letter in ("M", "m")):
            raise StyleError("path data must start with 'M'")
        if not found and letter in "Zz":
            raise StyleError(f"in path data: expected a command, not {quoted(source[at:].strip())}")
        kinds, numbers = ARGUMENTS[letter.upper()], []
        for kind in kinds:
            if not (found := (_FLAG if kind == "f" else _NUMBER)(source, at)):
                raise StyleError(f"in path data: {letter!r} needs {len(kinds)} numbers, at {quoted(source[at:])}")
            numbers.append(bounded(float(found[1]) + (pen.get(kind, 0.0) if letter.islower() else 0.0)))
            at = found.end()
        commands.append(PathCommand(letter.upper(), tuple(numbers)))
        pen = pen | {kind: number for kind, number in zip(kinds, numbers, strict=True) if kind in pen}
        if letter in "Mm":
            start, letter = pen, "L" if letter == "M" else "l"
        elif letter in "Zz":
            pen = start
    return within_limit(commands, "path commands", MAX_POINTS)
