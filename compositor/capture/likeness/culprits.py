"""Sharing out wrong pixels among frames: the likeliest explanation takes its share first."""

from collections import Counter
from collections.abc import Mapping, Sequence

import numpy as np

from compositor.capture.likeness.footprints import Footprint
from compositor.capture.likeness.pixels import Mask, within
from compositor.frames.node import Node
from compositor.geometry.rects import DeviceRect, area, deflated, inflated

# Dropping one of these alters all that is in a box, and dropping one of the others alters what is beside it.
_GROUP_EFFECTS = frozenset(
    {
        "filter",
        "clip-path",
        "mask",
        "mask-image",
        "mix-blend-mode",
        "transform",
        "rotate",
        "perspective",
        "offset-path",
        "zoom",
    }
)
_SPILLING = _GROUP_EFFECTS | {
    *("-webkit-box-reflect", "-webkit-text-stroke-width", "border-image-outset", "border-image-source"),
    *("outline", "text-decoration-style", "text-emphasis-style"),
}
_UNPAINTED = frozenset({"animation-name"})
FEWEST_PIXELS = 16  # of one element in one screenshot, for it to be named
_MOSTLY = 0.5
_WEIGHT_OF_BARE_BOX = 0.4  # so that two boxes that draw come before the one that they fill
_FARTHEST_SPILL = 200
_FRINGE_FADE = 4


def culprits(wrong: Mask, footprints: Sequence[Footprint], dropped: Mapping[str, set[str]]) -> Counter[Node]:
    """`dropped` has the properties that each frame lost."""
    footprints = [footprint for footprint in footprints if footprint.kind != "curve"]
    claims = _Claims(wrong, footprints)

    def lost(node: Node) -> set[str]:
        return dropped.get(node.label, set()) - _UNPAINTED

    def explains(footprint: Footprint) -> bool:
        return footprint.kind != "box" or bool(lost(footprint.node))

    smallest_first = sorted(range(len(footprints)), key=lambda at: (area(footprints[at].rect), -at))
    touched = [at for at in smallest_first if wrong[within(footprints[at].rect)].any()]

    for at in touched:
        node: Node | None = footprints[at].node
        while node is not None and not lost(node) & _GROUP_EFFECTS:
            node = node.parent
        if node is not None:
            claims.take(at, node=node)

    # A wrong background shows through all that lies on it.
    def fit(at: int) -> float:
        count, share = claims.open_to(at)
        return count * share**2 * (1 if explains(footprints[at]) else _WEIGHT_OF_BARE_BOX)

    for at in sorted(
        (at for at in touched if footprints[at].kind not in ("text", "underline", "line")), key=fit, reverse=True
    ):
        _, share = claims.open_to(at)
        if share > _MOSTLY:
            claims.take(at)

    for at in smallest_first:
        if footprints[at].kind == "text":
            claims.take(at, inflated(footprints[at].rect, 2))
    for at in touched:
        is_ground = footprints[at].kind in ("color", "gradient") and not footprints[at].is_transformed
        if explains(footprints[at]) and not is_ground:
            claims.take(at)

    # Where we draw nothing, the browser may have drawn more of something near.
    for at in sorted(smallest_first, key=lambda at: -claims.counts[footprints[at].node] / area(footprints[at].rect)):
        node, kind, rect, _, _ = footprints[at]
        left, top, right, bottom = rect
        width, height = min(_FARTHEST_SPILL, right - left), min(_FARTHEST_SPILL, bottom - top)
        if kind == "box" and lost(node) & _SPILLING:
            claims.take(at, deflated(rect, (-width, -height, -width, -height)))
        elif kind == "color" and (reach := claims.fringe(at)):
            claims.take(at, inflated(rect, reach))
        elif kind != "box" and claims.counts[node] >= FEWEST_PIXELS:
            claims.take(at, inflated(rect, min(width, height)))

    for at in touched:
        claims.take(at)
    return +claims.counts


class _Claims:
    def __init__(self, wrong: Mask, footprints: Sequence[Footprint]) -> None:
        self.counts: Counter[Node] = Counter()
        self._unclaimed, self._footprints = wrong.copy(), footprints
        # For each pixel, the first footprint that shows there. A frame's box counts as showing with its own background.
        self._floor, firsts = np.zeros(wrong.shape, np.int32), dict[Node, int]()
        for at, footprint in enumerate(footprints):
            first = firsts.setdefault(footprint.node, at)
            for rect in footprint.hides:
                floor = self._floor[within(rect)]
                floor[floor < first] = first

    def open_to(self, at: int) -> tuple[int, float]:
        """The wrong pixels that are left where a footprint shows, and their share of that."""
        part = within(self._footprints[at].rect)
        shows = self._floor[part] <= at
        count = int(np.count_nonzero(self._unclaimed[part] & shows))
        return count, count / max(1, int(np.count_nonzero(shows)))

    def fringe(self, at: int) -> int:
        """How far out from a footprint some side is mostly wrong, as it is beside a shadow that we lack."""
        left, top, right, bottom = self._footprints[at].rect
        for out in range(_FARTHEST_SPILL):
            sides = (
                (left - out - 1, top, left - out, bottom),
                (left, top - out - 1, right, top - out),
                (right + out, top, right + out + 1, bottom),
                (left, bottom + out, right, bottom + out + 1),
            )
            strips = (self._unclaimed[within(DeviceRect(side))] for side in sides)
            if not any(np.count_nonzero(strip) > _MOSTLY * strip.size for strip in strips):
                return out and out + _FRINGE_FADE
        return _FARTHEST_SPILL

    def take(self, at: int, rect: DeviceRect | None = None, node: Node | None = None) -> None:
        part = within(rect or self._footprints[at].rect)
        taken = self._unclaimed[part] & (self._floor[part] <= at)
        self.counts[node or self._footprints[at].node] += int(np.count_nonzero(taken))
        self._unclaimed[part] &= ~taken
