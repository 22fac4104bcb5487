"""How much of a column each of its rows takes, kept so that one can change without the rest being measured."""

from collections import Counter
from typing import TYPE_CHECKING, TypeAlias

from compositor.frames.node import Node

if TYPE_CHECKING:
    from compositor.frames.flex import Place

Pitch: TypeAlias = tuple[int, int, int]  # the height of a row's margin box, and its left and right


def pitch_of(place: "Place") -> Pitch:
    _, sizing, x, _, width, height, _ = place
    left, top, right, bottom = sizing.margin
    return top + height + bottom, x - left, x + width + right


class Pitches:
    def __init__(self, places: list["Place"]) -> None:
        shared: dict[Pitch, Pitch] = {}
        self.by_row = {place[0]: shared.setdefault(pitch := pitch_of(place), pitch) for place in places}
        self.counts = Counter(self.by_row.values())
        self.total = sum(pitch[0] * count for pitch, count in self.counts.items())

    def add(self, row: Node, pitch: Pitch) -> None:
        self.by_row[row] = pitch
        self.counts[pitch] += 1
        self.total += pitch[0]

    def remove(self, row: Node) -> None:
        if (pitch := self.by_row.pop(row, None)) is not None:
            self.total -= pitch[0]
            self.counts[pitch] -= 1
            if not self.counts[pitch]:
                del self.counts[pitch]
