"""`Repaint`: what one paint did, and why."""

import attrs

from compositor.frames.node import Node
from compositor.geometry.rects import DeviceRect, area, intersection
from compositor.geometry.region import disjoint
from compositor.invalidation.damage import Damage
from compositor.invalidation.marks import Mark
from compositor.public.blame import Attribution, Blame
from compositor.public.frame import Frame, frame_of
from compositor.public.rect import Rect, pixel_rect


@attrs.frozen
class Cause:
    """One part of the damage. Parts may overlap."""

    rect: Rect[int]
    frame: Frame | None  # None for a first paint, and for `invalidate`
    reason: str
    spread_by: Frame | None = None  # the frame whose backdrop blur carried the change this far
    properties: tuple[str, ...] = ()  # those of `frame` whose transition or animation did it


class Repaint:
    __slots__ = ("_blame", "_copies", "_marks", "_painted", "items_painted", "time_ms")

    def __init__(self, time_ms: float, damage: Damage, items_painted: int, blame: Blame | None = None) -> None:
        self.time_ms, self._blame = time_ms, blame
        self.items_painted = items_painted
        self._marks, self._painted = damage.marks, damage.rects
        self._copies = [Mark(copy.target, copy.space.node, "scroll") for copy in damage.copies] if damage.copies else ()

    def __repr__(self) -> str:
        return (
            f"<Repaint at {self.time_ms:g} ms: {len(self.damage)} rects, {self.items_painted} items, "
            f"{self.pixels_painted} pixels painted, {self.pixels_copied} copied>"
        )

    @property
    def damage(self) -> list[Rect[int]]:
        """Every pixel written, copied ones too, as disjoint rects from the top down."""
        return [pixel_rect(rect) for rect in sorted(self._written(), key=lambda rect: (rect[1], rect[0]))]

    @property
    def causes(self) -> list[Cause]:
        """Together they cover exactly the damage."""
        return list(dict.fromkeys(map(self._cause, (*self._copies, *self._marks))))

    @property
    def pixels_painted(self) -> int:
        return sum(map(area, self._painted))

    @property
    def pixels_copied(self) -> int:
        """Those that a scroll moved, and that did not have to be painted over."""
        return sum(
            area(copy.rect) - sum(area(intersection(copy.rect, rect)) for rect in self._painted)
            for copy in self._copies
        )

    def _cause(self, mark: Mark) -> Cause:
        rect, blur = pixel_rect(mark.rect), _frame(mark.spread_by)
        attribution = attribution_of(self, mark.node, mark.reason)
        if attribution is None:
            return Cause(rect, _frame(mark.node), mark.reason, blur)
        return Cause(rect, frame_of(attribution.node), attribution.reason, blur, attribution.properties)

    def _written(self) -> list[DeviceRect]:
        return (
            disjoint([*(copy.rect for copy in self._copies), *self._painted]) if self._copies else list(self._painted)
        )


def attribution_of(repaint: Repaint, node: Node | None, reason: str) -> Attribution | None:
    """The animation that a mark of that frame and reason is owed to, if any."""
    return None if repaint._blame is None or node is None else repaint._blame.of(node, reason)


def own_animation_of(repaint: Repaint, node: Node | None) -> Attribution | None:
    return None if repaint._blame is None or node is None else repaint._blame.of_own_animation(node)


def _frame(node: Node | None) -> Frame | None:
    return None if node is None else frame_of(node)
