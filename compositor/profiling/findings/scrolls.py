"""Scrolls that paint what they might have copied."""

from collections import Counter
from collections.abc import Iterator

from compositor.displaylist.entries import Entry
from compositor.displaylist.items import Backdrop, Border, BoxShadow, Fill, Gradient, Item, Picture
from compositor.displaylist.retained import has_fixed_background
from compositor.displaylist.spaces import Space
from compositor.displaylist.store import DisplayList
from compositor.geometry.rects import NO_PIXELS, DeviceRect, area, contains, intersection, is_empty, moved, overlaps
from compositor.invalidation.marks import Mark, on_surface
from compositor.invalidation.scroll_copy import Copy
from compositor.profiling.findings.note import Note
from compositor.profiling.instruments import Measurement
from compositor.profiling.regions import pixels_in
from compositor.public.frame import Frame, frame_of, node_of

_NOTABLE_PART = 0.25  # of the port, painted beyond the new strip
_NOTABLE_PIXELS = 2500
_TRIAL_PX = 40
_DECORATIONS: dict[type[Item], str] = {Fill: "background", Border: "border or outline", BoxShadow: "shadow"}


def scroll_notes(paint: Measurement) -> Iterator[Note]:
    for space, dx, dy in paint.changes.scrolls:
        copy = Copy(space, _port(paint.display, space), dx, dy)
        marks = [
            mark
            for mark in paint.damage.marks
            if (mark.node is space.node and mark.reason == "scroll") or _held_back(mark, space)
        ]
        port, painted = area(copy.port), pixels_in(intersection(mark.rect, copy.port) for mark in marks)
        waste = port if is_empty(copy.target) else painted - (port - area(copy.target))
        if painted and waste >= max(_NOTABLE_PIXELS, port * _NOTABLE_PART) and (why := _obstacle(paint, copy)):
            cost = "copies nothing, and repaints all" if painted == port else f"repaints {painted:,} of"
            name = space.node.label
            message = f"A scroll of {name} by {max(abs(dx), abs(dy)):,} px {cost} its {port:,} px, because {why[0]}."
            yield Note("scroll", name, waste, message, why[1], topic=why[0])
    reshaped = dict.fromkeys(change.space for change in paint.changes.spaces)
    for space in reshaped:
        if space.node in paint.scrolled and area(_port(paint.display, space)) >= _NOTABLE_PIXELS:
            name = space.node.label
            message = f"A scroll of {name} copies nothing, because {name} moves or changes size in the same paint."
            advice = f"Move or resize {name} in one paint, and scroll it in another."
            yield Note("scroll", name, area(_port(paint.display, space)), message, advice)


def scrollers_in_view(display: DisplayList) -> list[Frame]:
    """Those that a person can scroll, the largest first."""
    sizes, waiting = {}, [display.root]
    while waiting:
        space = waiting.pop()
        waiting += [member for member in space.index.members() if isinstance(member, Space)]
        if space.node.scroll is not None and (size := area(_port(display, space))):
            frame = frame_of(space.node)
            if trial_offset(frame) != frame.scroll_offset:
                sizes[space.node] = size
    return [frame_of(node) for node in sorted(sizes, key=lambda node: (-sizes[node], node.label))]


def trial_offset(frame: Frame) -> tuple[float, float]:
    """A short way from where it is: down or up if it can go there, or else sideways."""
    (x, y), (min_x, min_y, max_x, max_y), box = frame.scroll_offset, frame.scroll_range, node_of(frame).style.box

    def nudged(offset: float, low: float, high: float, size: int) -> float:
        step = min(_TRIAL_PX, max(1, size // 4))
        return min(high, offset + step) if high - offset >= offset - low else max(low, offset - step)

    if min_y < max_y and box.overflow_y != "hidden":
        return x, nudged(y, min_y, max_y, frame.client_size[1])
    return (x, y) if box.overflow_x == "hidden" else (nudged(x, min_x, max_x, frame.client_size[0]), y)


def _port(display: DisplayList, space: Space) -> DeviceRect:
    clip = space.mapping.clip
    return NO_PIXELS if clip is None or space.parent is None else on_surface(display, space.parent, clip.rect)


def _obstacle(paint: Measurement, copy: Copy) -> tuple[str, str] | None:
    """Why, and what to do. The reasons are tried in the order in which `plan_scrolls` gives up."""
    display, name, ancestor = paint.display, copy.space.node.label, copy.space.parent
    while ancestor is not None:
        outer, layer = ancestor.node.label, ancestor.mapping.layer
        if layer is not None:
            effect, state = ("filter", "filtered") if layer.filters else ("transform", "rotated, skewed or flipped")
            return f"{outer} is {state}", f"Take the {effect} off {outer}, or put it on a frame that does not scroll."
        if ancestor.disturbed == display.serial:
            return (
                f"{outer} moves, scrolls or changes size in the same paint",
                f"Change {outer} in one paint, and scroll {name} in another.",
            )
        ancestor = ancestor.parent
    if is_empty(copy.target):
        return "it jumps past all that was in view", "A single jump is fine. If it recurs, scroll in shorter steps."
    if copy not in paint.damage.copies:
        for other in paint.damage.copies:
            if overlaps(other.port, copy.port):
                return f"it overlaps {other.space.node.label}, which scrolls too", "Scroll them in separate paints."
    culprits = _unmoved(paint, copy).most_common(1)
    if culprits and culprits[0][1] * 4 >= area(copy.port) * _NOTABLE_PART:
        return culprits[0][0]
    if copy.space.view(display.serial).rounded:
        return "rounded corners cut much of it", f"Use a smaller border-radius on {name} and the frames around it."
    return culprits[0][0] if culprits else None


def _unmoved(paint: Measurement, copy: Copy) -> Counter[tuple[str, str]]:
    """What stays put in the port, with the pixels that each one spoils."""
    display, port = paint.display, copy.port
    spoiled: Counter[tuple[str, str]] = Counter()
    for entry, behind, blur in display.backdrops_in(display.root):
        spoiled[_blame(entry, blur, copy.space)] += area(intersection(behind, port))
    for mark in paint.damage.marks:
        if why := _held_back(mark, copy.space):
            spoiled[why] = max(spoiled[why], area(intersection(mark.rect, port)))
    for entry in reversed(display.under([port], skip=copy.space).entries):
        view = entry.space.view(display.serial)
        local, is_whole = moved(port, -view.dx, -view.dy), view.plane is display.root and contains(view.clip, port)
        for item in reversed(entry.items.values()) if entry.shows else ():
            if not isinstance(item, Backdrop):
                parts = item.uneven_parts(local, display.counters) if is_whole else item.ink(display.counters)
                placed = (intersection(on_surface(display, entry.space, part), port) for part in parts)
                spoiled[_blame(entry, item, copy.space)] += pixels_in(placed)
            is_opaque = isinstance(item, Fill) and item.color.alpha == 255 and not entry.groups
            if is_whole and is_opaque and contains(item.bounds, local):
                return +spoiled
    return +spoiled


def _held_back(mark: Mark, scroller: Space) -> tuple[str, str] | None:
    """For something inside the scroller that does not go along with it."""
    node = mark.node
    if node is None or mark.space is None or not mark.space.is_within(scroller):
        return None
    if mark.reason == "background" and has_fixed_background(node):
        return f"the background of {node.label} is fixed", f"Give {node.label} background-attachment: scroll."
    if mark.reason == "moved" and node.style.box.position == "sticky":
        return f"{node.label} is sticky", _lay_beside(node.label)
    return None


def _lay_beside(name: str) -> str:
    return f"Lay {name} out beside the part that scrolls and not over it, or make it smaller."


def _blame(entry: Entry, item: Item, scroller: Space) -> tuple[str, str]:
    name, scroller_name = entry.node.label, scroller.node.label
    if isinstance(item, Backdrop):
        advice = f"Take the backdrop-filter off {name}. If it is fixed, lay it out beside the part that scrolls."
        return f"the backdrop blur of {name} lies in it, and is blurred afresh", advice
    if isinstance(item, Gradient | Picture) and scroller.node.is_within(entry.node):
        thing = "gradient" if isinstance(item, Gradient) else "image"
        cover = "" if entry.node is scroller.node else f"Give {scroller_name} an opaque background colour. Or "
        advice = f"{cover}{'put' if cover else 'Put'} the {thing} on a child of {scroller_name}, so that it scrolls."
        if has_fixed_background(entry.node):
            advice += " It must not have background-attachment: fixed there."
        return f"the {thing} of {name} shows through it and stays put", advice
    if scroller.node.is_within(entry.node) and (thing := _DECORATIONS.get(type(item), "")):
        advice = f"Take the {thing} off {name}, or keep it to the edges of {scroller_name}."
        return f"the {thing} of {name} lies in it and stays put", advice
    hint = (
        "" if entry.node.is_within(scroller.node) else f" If it is behind, give {scroller_name} an opaque background."
    )
    return f"{name} overlaps it and does not scroll with it", _lay_beside(name) + hint
