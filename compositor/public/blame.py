"""Which animation a mark is owed to."""

from collections.abc import Callable, Iterator
from functools import partial
from typing import NamedTuple

from compositor.animation.stages import TRANSFORMS, stage_of
from compositor.frames.node import Node, lineage
from compositor.frames.timekeeper import StepFeed
from compositor.invalidation.marks import UNOWED_REASONS
from compositor.public.pushing import Pushers, along_the_flow
from compositor.style.longhands import EFFECTS, Longhand
from compositor.support.forks import cached_property

_PUSHED = ("moved", "resized", "clip")
_GEOMETRY = (*_PUSHED, "scroll", "scrollbar")
_RADII = tuple(f"border-{side}-{end}-radius" for side in ("top", "bottom") for end in ("left", "right"))
_TEXT = ("color", "text-", "-webkit-text-", "font-", "line-", "letter-spacing", "word-", "padding-")
# For each item, how the names of the properties that draw it begin. `visibility` draws them all.
_DRAWN_BY = {
    "background": ("background-", *_RADII),
    "border": ("border-",),
    "outline": ("outline-", *_RADII),
    "shadow": ("box-shadow", *_RADII),
    "inset shadow": ("box-shadow", *_RADII),
    "backdrop": ("backdrop-filter", *_RADII),
    "clip path": ("clip-path", *_RADII),
    "mask": ("mask-", *_RADII),
    "image": ("color", "object-", "image-rendering", "padding-", *_RADII),
    "text": _TEXT,
    "text shadow": _TEXT,
    "selection": ("selection-background-color", *_TEXT),
    "scrollbar": ("scrollbar-color",),
    "caret": ("caret-color", *_TEXT),
}


class Attribution(NamedTuple):
    """An animated frame, and those of its properties that can have made a mark."""

    node: Node
    longhands: tuple[Longhand, ...]

    @property
    def properties(self) -> tuple[str, ...]:
        return tuple(longhand.name for longhand in self.longhands)

    @property
    def reason(self) -> str:
        return f"animated {', '.join(self.properties)}"


class Blame:
    """For one paint. Where edits were painted too, an animation is owed only what it would have done without them."""

    def __init__(self, feed: StepFeed, has_edits: bool) -> None:
        self._stepped, self._edited, self._has_edits = feed.stepped, feed.edited, has_edits
        self._found: dict[tuple[Node, str], Attribution | None] = {}

    def of(self, node: Node, reason: str) -> Attribution | None:
        if (node, reason) not in self._found:
            is_owed = reason not in UNOWED_REASONS and not (reason in ("scroll", "scrollbar") and self._has_edits)
            self._found[node, reason] = next(filter(None, self._suspects(node, reason)), None) if is_owed else None
        return self._found[node, reason]

    def of_own_animation(self, node: Node) -> Attribution | None:
        """What time has changed in the frame itself, whatever its marks are owed to."""
        return self._attribution(node, lambda _: True) if node in self._stepped else None

    def _suspects(self, node: Node, reason: str) -> Iterator[Attribution | None]:
        """The likeliest first."""
        if reason in _DRAWN_BY:
            yield self._above(node, partial(_draws, reason))
        elif reason in _GEOMETRY:
            yield self._above(node, _lays_out if reason == "resized" else _moves_boxes)
        else:
            yield self._above(node, _has_effect)
        if reason in _DRAWN_BY and node in self._edited:
            return
        yield self._above(node, _moves_boxes if reason in _GEOMETRY else _alters_all_items)
        if self._has_edits and reason in _PUSHED and self._edited.keys().isdisjoint(lineage(node)):
            pusher = self._sure_pushers.before(node)
            yield None if pusher is None else self._attribution(pusher, _lays_out)
        if self._has_edits or reason == "image":  # `mark_changed` is no edit
            return
        if reason not in _GEOMETRY:
            yield self._above(node, lambda _: True)  # through `currentcolor`, say
        if (pusher := self._pushers.of(node, is_resized=reason != "moved")) is not None:
            yield self._attribution(pusher, _lays_out)
        if reason in _GEOMETRY and (mover := self._movers.nearest(node)) is not None:
            yield self._attribution(mover, _moves_boxes)  # by way of a scroll range
        yield self._above(node, _has_effect)  # a filter that grows moves the spaces in its layer

    def _above(self, node: Node, can_do_it: Callable[[Longhand], bool]) -> Attribution | None:
        for ancestor in lineage(node):
            if ancestor in self._stepped and (
                attribution := self._attribution(ancestor, can_do_it, for_descendant=ancestor is not node)
            ):
                return attribution
            if ancestor in self._edited:
                return None
        return None

    def _attribution(
        self, node: Node, can_do_it: Callable[[Longhand], bool], for_descendant: bool = False
    ) -> Attribution | None:
        longhands = filter(can_do_it, self._stepped[node])
        found = tuple(filter(_reaches_descendants, longhands) if for_descendant else longhands)
        return Attribution(node, found) if found else None

    @cached_property
    def _pushers(self) -> Pushers:
        return Pushers({node: list(filter(_lays_out, longhands)) for node, longhands in self._stepped.items()})

    @cached_property
    def _sure_pushers(self) -> Pushers:
        return Pushers({node: along_the_flow(node, longhands) for node, longhands in self._stepped.items()})

    @cached_property
    def _movers(self) -> Pushers:
        return Pushers({node: list(filter(_moves_boxes, longhands)) for node, longhands in self._stepped.items()})


def _draws(role: str, longhand: Longhand) -> bool:
    return longhand.name.startswith((*_DRAWN_BY[role], "visibility"))


def _lays_out(longhand: Longhand) -> bool:
    return stage_of(longhand) == "layout"


def _moves_boxes(longhand: Longhand) -> bool:
    return _lays_out(longhand) or longhand in TRANSFORMS or longhand.name == "transform-origin"


def _has_effect(longhand: Longhand) -> bool:
    return longhand.parts == (EFFECTS,)


def _alters_all_items(longhand: Longhand) -> bool:
    return _has_effect(longhand) or _lays_out(longhand) or longhand.name == "visibility"


def _reaches_descendants(longhand: Longhand) -> bool:
    return longhand.inherited or _alters_all_items(longhand)
