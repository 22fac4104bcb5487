"""CSS's choice among the faces of a family."""

from collections.abc import Iterable
from typing import Protocol, TypeVar


class Styled(Protocol):
    weights: tuple[float, float]
    stretch: float
    italic: bool


S = TypeVar("S", bound=Styled)


def weight_distance(wanted: int, lightest: float, heaviest: float) -> tuple[int, float]:
    """Sorts a face's range of weights in CSS's order of preference."""
    found = max(lightest, min(heaviest, wanted))
    if found == wanted or 400 <= wanted < found <= 500:
        return 0, found - wanted
    on_preferred_side = found > wanted if wanted > 500 else found < wanted
    return 1 if on_preferred_side else 2, abs(found - wanted)


def best_first(faces: Iterable[S], weight: int, italic: bool) -> list[S]:
    def distance(face: S) -> tuple[float, bool, tuple[int, float]]:
        return abs(face.stretch - 100), face.italic != italic, weight_distance(weight, *face.weights)

    return sorted(faces, key=distance)
