"""Which animation a mark is owed to."""

from collections.abc import Iterable

from compositor.animation.stages import TRANSFORMS, stage_of
from compositor.frames.node import Node
from compositor.frames.timekeeper import StepFeed
from compositor.style.longhands import EFFECTS, Longhand

_NEVER_OWED = ("first paint", "invalidated", "caret blink", "animation")
_GEOMETRY = ("moved", "resized", "clip", "scroll", "scrollbar")


class Blame:
    """For one paint. Where edits were painted too, a frame that was pushed aside is not put down to an animation."""

    def __init__(self, feed: StepFeed, has_edits: bool) -> None:
        self.stepped, self._edited, self._has_edits = feed.stepped, feed.edited, has_edits
        self._found: dict[tuple[Node, str], tuple[Node, list[Longhand]] | None] = {}
        self._pushers: dict[bool, dict[Node, Node]] = {}

    def of(self, node: Node, reason: str) -> tuple[Node, list[Longhand]] | None:
        """The animated frame, and those of its properties that can have done this."""
        if (node, reason) not in self._found:
            is_owed = reason not in _NEVER_OWED and not (reason == "scroll" and self._has_edits)
            self._found[node, reason] = (self._above(node, reason) or self._beside(node, reason)) if is_owed else None
        return self._found[node, reason]

    def _above(self, node: Node, reason: str) -> tuple[Node, list[Longhand]] | None:
        ancestor: Node | None = node
        while ancestor is not None:
            longhands: Iterable[Longhand] = self.stepped.get(ancestor, ())
            if reason in _GEOMETRY:
                longhands = filter(_moves_boxes, longhands)
            elif ancestor is not node:
                longhands = filter(_reaches_descendants, longhands)
            if found := list(longhands):
                return ancestor, found
            if ancestor in self._edited:
                return None
            ancestor = ancestor.parent
        return None

    def _beside(self, node: Node, reason: str) -> tuple[Node, list[Longhand]] | None:
        """The nearest frame in the tree whose animation can move others, or alter a scroll range."""
        if self._has_edits:
            return None
        by_overflow = reason in ("scroll", "scrollbar")
        for transforms_too in (True,) if by_overflow else (False, True):
            pushers = self._pushers_by_ancestor(transforms_too)
            ancestor: Node | None = node
            while ancestor is not None and ancestor not in pushers:
                ancestor = ancestor.parent
            if ancestor is not None:
                return pushers[ancestor], list(filter(_moves_boxes, self.stepped[pushers[ancestor]]))
        return None

    def _pushers_by_ancestor(self, transforms_too: bool) -> dict[Node, Node]:
        if transforms_too not in self._pushers:
            pushers = self._pushers[transforms_too] = {}
            for node, longhands in self.stepped.items():
                ancestor: Node | None = (
                    node if any(map(_moves_boxes if transforms_too else _lays_out, longhands)) else None
                )
                while ancestor is not None and ancestor not in pushers:
                    pushers[ancestor], ancestor = node, ancestor.parent
        return self._pushers[transforms_too]


def _lays_out(longhand: Longhand) -> bool:
    return stage_of(longhand) == "layout"


def _moves_boxes(longhand: Longhand) -> bool:
    return _lays_out(longhand) or longhand in TRANSFORMS or longhand.name == "transform-origin"


def _reaches_descendants(longhand: Longhand) -> bool:
    return longhand.inherited or longhand.parts == (EFFECTS,) or _lays_out(longhand)
