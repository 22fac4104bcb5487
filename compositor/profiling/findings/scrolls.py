"""Scrolls that paint what they might have copied."""

from collections import Counter
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from compositor.displaylist.backgrounds import has_fixed_background
from compositor.displaylist.items import Backdrop, Border, BoxShadow, Fill, Gradient, Item, Picture
from compositor.displaylist.spatial import SpatialNode
from compositor.displaylist.stacking import MATTE
from compositor.frames.node import Node, lineage
from compositor.geometry.rects import area, intersection
from compositor.invalidation.marks import Mark
from compositor.invalidation.scroll_copy import Refusal, ScrollDecision, Spoiler, scroll_port
from compositor.profiling.findings.note import Note
from compositor.profiling.instruments import Measurement
from compositor.profiling.regions import pixels_in

_NOTABLE_PART = 0.25  # of the port, painted beyond the new strip
_NOTABLE_PIXELS = 2500
_DECORATIONS: dict[type[Item], str] = {Fill: "background", Border: "border or outline", BoxShadow: "shadow"}


class _Explanation(NamedTuple):
    because: str
    advice: str


def scroll_notes(paint: Measurement) -> Iterator[Note]:
    """Nothing can be copied while a scroller is itself in motion, so that is no finding."""
    for decision in paint.damage.scrolls:
        if not _is_in_motion(paint, decision.copy.space.node) and (
            note := _decision_note(decision, paint.damage.marks)
        ):
            yield note
    for space in dict.fromkeys(change.space for change in paint.changes.spaces):
        if space.node not in paint.scrolled or _is_in_motion(paint, space.node):
            continue
        if (port := area(scroll_port(paint.display, space))) >= _NOTABLE_PIXELS:
            name = space.node.label
            message = f"A scroll of {name} copies nothing, because {name} moves or changes size in the same paint."
            yield Note("scroll", name, port, message, f"Move or resize {name} in one paint, and scroll it in another.")


def _is_in_motion(paint: Measurement, scroller: Node) -> bool:
    around = set(lineage(scroller))
    return any(node.style.effects.will_change.transform for node in around) or any(
        mark.node in around and mark.reason in ("moved", "resized", "clip") and paint.attribution_of(mark)
        for mark in paint.damage.marks
    )


def _decision_note(decision: ScrollDecision, marks: Sequence[Mark]) -> Note | None:
    copy, space = decision.copy, decision.copy.space
    own = [mark for mark in marks if (mark.node is space.node and mark.reason == "scroll") or _held_back(mark, space)]
    port, painted = area(copy.port), pixels_in(intersection(mark.rect, copy.port) for mark in own)
    kept = area(copy.target)
    waste = painted - (port - kept) if kept else port
    if not painted or waste < max(_NOTABLE_PIXELS, port * _NOTABLE_PART):
        return None
    why = _refused(decision) or _most_spoiled(decision, own)
    if why is None:
        return None
    name, distance = space.node.label, max(abs(copy.dx), abs(copy.dy))
    cost = "copies nothing, and repaints all" if painted == port else f"repaints {painted:,} of"
    message = f"A scroll of {name} by {distance:,} px {cost} its {port:,} px, because {why.because}."
    return Note("scroll", name, waste, message, why.advice, topic=why.because)


def _refused(decision: ScrollDecision) -> _Explanation | None:
    """None if the copy was made, or was only spoiled."""
    name = decision.copy.space.node.label
    match decision.refusal, decision.blocker:
        case Refusal.IN_LAYER, SpatialNode(node=outer, mapping=mapping):
            is_filtered = mapping.layer is not None and mapping.layer.filters
            effect, state = ("filter", "filtered") if is_filtered else ("transform", "rotated, skewed or flipped")
            advice = f"Take the {effect} off {outer.label}, or put it on a frame that does not scroll."
            return _Explanation(f"{outer.label} is {state}", advice)
        case Refusal.ANCESTOR_MOVED, SpatialNode(node=outer):
            advice = f"Change {outer.label} in one paint, and scroll {name} in another."
            return _Explanation(f"{outer.label} moves, scrolls or changes size in the same paint", advice)
        case Refusal.TOO_FAR, _:
            advice = "A single jump is fine. If it recurs, scroll in shorter steps."
            return _Explanation("it jumps past all that was in view", advice)
        case Refusal.OVERLAPS_COPY, SpatialNode(node=other):
            return _Explanation(f"it overlaps {other.label}, which scrolls too", "Scroll them in separate paints.")
    return None


def _most_spoiled(decision: ScrollDecision, marks: Sequence[Mark]) -> _Explanation | None:
    """Of all that stays put in the port, what covers the most."""
    scroller, port = decision.copy.space, decision.copy.port
    covered: Counter[_Explanation] = Counter()
    for mark in marks:
        if why := _held_back(mark, scroller):
            covered[why] = max(covered[why], area(intersection(mark.rect, port)))
    for spoiler in decision.spoilers:
        covered[_blame(spoiler, scroller)] += pixels_in(intersection(rect, port) for rect in spoiler.rects)
    worst, pixels = covered.most_common(1)[0] if +covered else (None, 0)
    if decision.corners and pixels * 4 < area(port) * _NOTABLE_PART:
        advice = f"Use a smaller border-radius on {scroller.node.label} and the frames around it."
        return _Explanation("rounded corners cut much of it", advice)
    return worst


def _held_back(mark: Mark, scroller: SpatialNode) -> _Explanation | None:
    """For something inside the scroller that does not go along with it."""
    node = mark.node
    if node is None or mark.space is None or not mark.space.is_within(scroller):
        return None
    if mark.reason == "background" and has_fixed_background(node):
        advice = f"Give {node.label} background-attachment: scroll."
        return _Explanation(f"the background of {node.label} is fixed", advice)
    if mark.reason == "moved" and node.style.box.position == "sticky":
        return _Explanation(f"{node.label} is sticky", _lay_beside(node.label))
    return None


def _lay_beside(name: str) -> str:
    return f"Lay {name} out beside the part that scrolls and not over it, or make it smaller."


def _blame(spoiler: Spoiler, scroller: SpatialNode) -> _Explanation:
    chunk, item = spoiler.chunk, spoiler.item
    name, scroller_name = chunk.node.label, scroller.node.label
    if chunk.phase is MATTE:
        advice = f"Keep the mask or clip path of {name} even, but for the ends of {scroller_name}."
        return _Explanation(f"the mask or clip path of {name} lies in it and stays put", advice)
    if isinstance(item, Backdrop) and item.spreads:
        advice = f"Take the backdrop-filter off {name}. If it is fixed, lay it out beside the part that scrolls."
        return _Explanation(f"the backdrop blur of {name} lies in it, and is blurred afresh", advice)
    if isinstance(item, Gradient | Picture) and scroller.node.is_within(chunk.node):
        thing = "gradient" if isinstance(item, Gradient) else "image"
        cover = "" if chunk.node is scroller.node else f"Give {scroller_name} an opaque background colour. Or "
        advice = f"{cover}{'put' if cover else 'Put'} the {thing} on a child of {scroller_name}, so that it scrolls."
        if has_fixed_background(chunk.node):
            advice += " It must not have background-attachment: fixed there."
        return _Explanation(f"the {thing} of {name} shows through it and stays put", advice)
    if scroller.node.is_within(chunk.node) and (thing := _DECORATIONS.get(type(item), "")):
        advice = f"Take the {thing} off {name}, or keep it to the edges of {scroller_name}."
        return _Explanation(f"the {thing} of {name} lies in it and stays put", advice)
    hint = (
        "" if chunk.node.is_within(scroller.node) else f" If it is behind, give {scroller_name} an opaque background."
    )
    return _Explanation(f"{name} overlaps it and does not scroll with it", _lay_beside(name) + hint)
