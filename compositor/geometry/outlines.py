"""Shapes with any edge, as closed chains of straight lines."""

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import TypeAlias

import attrs

from compositor.geometry.transform import Transform

Vertex: TypeAlias = tuple[float, float]
Contour: TypeAlias = tuple[Vertex, ...]

_TOLERANCE = 0.01  # CSS px between a curve and its chords
_MOST_CHORDS = 128  # of one curve, or of a quarter of an ellipse
_CHORDS_OF_A_PATH = 1 << 15  # the curves of a long one share these


@attrs.frozen(cache_hash=True)
class Outline:
    contours: tuple[Contour, ...]
    even_odd: bool = False

    @property
    def bounds(self) -> tuple[float, float, float, float]:
        xs, ys = zip(*(vertex for contour in self.contours for vertex in contour), strict=True)
        return min(xs), min(ys), max(xs), max(ys)

    @property
    def size(self) -> int:
        """About how many bytes it takes."""
        return 500 + 120 * sum(map(len, self.contours))

    def mapped(self, transform: Transform) -> "Outline":
        contours = tuple(tuple([transform.apply(x, y) for x, y in contour]) for contour in self.contours)
        return Outline(contours, self.even_odd)

    def edges(self) -> Iterator[tuple[Vertex, Vertex]]:
        for contour in self.contours:
            yield from pairwise((*contour, contour[0]))

    def contains_point(self, x: float, y: float) -> bool:
        winding = sum(
            1 if y1 > y0 else -1
            for (x0, y0), (x1, y1) in self.edges()
            if (y0 <= y) != (y1 <= y) and x0 + (y - y0) * (x1 - x0) / (y1 - y0) <= x
        )
        return bool(winding % 2 if self.even_odd else winding)


def ellipse_contour(x: float, y: float, rx: float, ry: float) -> Contour:
    """In CSS px. Its points come from rational functions, so they are the same with any libm."""
    count = _chord_count(4 * max(rx, ry), _MOST_CHORDS)
    quarter = [((1 - t * t) / (1 + t * t), 2 * t / (1 + t * t)) for t in (i / count for i in range(count))]
    half = quarter + [(-v, u) for u, v in quarter]
    return tuple((x + sign * u * rx, y + sign * v * ry) for sign in (1, -1) for u, v in half)


def path_contours(commands: Sequence[tuple[str, Sequence[float]]]) -> tuple[Contour, ...]:
    """From SVG's absolute commands, in CSS px. The first must be a move."""
    contours: list[list[Vertex]] = []
    previous, control, most = "", (0.0, 0.0), min(_MOST_CHORDS, _CHORDS_OF_A_PATH // len(commands))
    for letter, numbers in commands:
        given = list(zip(numbers[::2], numbers[1::2], strict=False))
        if letter in "MZ":
            contours.append(given or contours[-1][:1])
        else:
            x, y = pen = contours[-1][-1]
            if letter in "ST":
                is_smooth = previous in ("CS" if letter == "S" else "QT")
                given.insert(0, (2 * x - control[0], 2 * y - control[1]) if is_smooth else pen)
            if letter in "CSQT":
                control = given[-2]
                contours[-1] += _bezier([pen, *given], most)
            elif letter == "A":
                contours[-1] += _arc(pen, numbers, most)
            else:
                contours[-1] += given or [(numbers[0], y) if letter == "H" else (x, numbers[0])]
        previous = letter
    return tuple(map(tuple, contours))


def _chord_count(bend: float, most: int) -> int:
    """For a curve over 0 to 1 whose second derivative is at most that."""
    return max(1, min(most, math.ceil(math.sqrt(bend / (8 * _TOLERANCE)))))


def _bezier(controls: list[Vertex], most: int) -> Iterator[Vertex]:
    triples = zip(controls, controls[1:], controls[2:], strict=False)
    bend = 6 * max(abs(a[0] - 2 * b[0] + c[0]) + abs(a[1] - 2 * b[1] + c[1]) for a, b, c in triples)
    count = _chord_count(bend, most)
    for step in range(1, count):
        points, t = controls, step / count
        while len(points) > 1:
            points = [(x0 + (x1 - x0) * t, y0 + (y1 - y0) * t) for (x0, y0), (x1, y1) in pairwise(points)]
        yield points[0]
    yield controls[-1]


def _arc(start: Vertex, numbers: Sequence[float], most: int) -> list[Vertex]:
    """It is worked out where the ellipse is the unit circle, and halved until it is smooth."""
    rx, ry, degrees, is_large, is_clockwise, x, y = numbers
    rx, ry = abs(rx), abs(ry)
    if min(rx, ry) < 1e-9:
        return [(x, y)]
    u, v = Transform.rotation(-degrees).apply((x - start[0]) / 2, (y - start[1]) / 2)
    half_chord = math.sqrt(u * u / (rx * rx) + v * v / (ry * ry))
    if half_chord < 1e-9:
        return [(x, y)]
    along_x, along_y = u / rx / half_chord, v / ry / half_chord
    rx, ry, half_chord = rx * max(1, half_chord), ry * max(1, half_chord), min(1, half_chord)
    out_x, out_y = (along_y, -along_x) if is_clockwise else (-along_y, along_x)
    depth = math.sqrt(1 - half_chord * half_chord) * (-1 if is_large else 1)  # from the centre to the chord
    first, last = ((depth * out_x + to * along_x, depth * out_y + to * along_y) for to in (-half_chord, half_chord))
    points = [first, (out_x, out_y), last]
    quarters = 4 if is_large else 2 * half_chord  # or fewer
    while len(points) <= _chord_count(4 * max(rx, ry) * quarters**2, 2 * most):
        points = [
            first,
            *(point for a, b in pairwise(points) for point in (_halfway_round(a, b, bool(is_clockwise)), b)),
        ]
    turned = Transform.rotation(degrees)
    offsets = (turned.apply((u - first[0]) * rx, (v - first[1]) * ry) for u, v in points[1:-1])
    return [*((start[0] + dx, start[1] + dy) for dx, dy in offsets), (x, y)]


def _halfway_round(a: Vertex, b: Vertex, is_clockwise: bool) -> Vertex:
    """On the unit circle. They are at most half a turn apart, so their sum and their chord's normal agree."""
    sign = 1 if is_clockwise else -1
    x, y = a[0] + b[0] + sign * (b[1] - a[1]), a[1] + b[1] - sign * (b[0] - a[0])
    length = math.sqrt(x * x + y * y)
    return x / length, y / length
