"""Ink overflow: every pixel that a frame and its boxes can draw. It is found on first use, and kept."""

from typing import TypeVar

from compositor.frames.layout.fragments import Band, PlacedBand, border_box, clip_box
from compositor.frames.layout.offsets import placed_boxes
from compositor.frames.overflow.clipping import matted_ink
from compositor.frames.overflow.state import BandInk, OverflowNode, ink_record_of, overflow_in, rects_in
from compositor.frames.overflow.text_ink import shadow_of, text_ink
from compositor.frames.overflow.transforms import transform_of
from compositor.frames.styling.census import holds_visible
from compositor.geometry.blur import blur_reach
from compositor.geometry.rects import (
    FAR,
    NO_UNITS,
    Edges,
    LayoutRect,
    inflated,
    intersection,
    is_empty,
    moved,
    overlaps,
    span,
    union,
    union_all,
)
from compositor.geometry.transform import enclosing
from compositor.style.values import BlurFilter, ColorFilter
from compositor.support.stack import on_new_stack, runs_low

N = TypeVar("N", bound=OverflowNode)


def ink_overflow(node: OverflowNode, exact: bool = False) -> LayoutRect:
    """Before its own transform. Unless `exact`, text is bounded by its fonts' boxes, and no glyph is read."""
    known, own = ink_record_of(node, exact), border_box(node.fragment)
    if not (known.has_exact_ink if exact else known.has_ink):
        ink = _find_ink(node, own, exact) if node.style.ink.visible or holds_visible(node) else NO_UNITS
        known.ink, known.has_ink, known.has_exact_ink = None if ink == own else ink, True, exact
    return known.ink or own


def placed_ink(node: OverflowNode, x: int, y: int, exact: bool = False) -> LayoutRect:
    """Its ink when it is at that position, at rest: a sticky frame may be elsewhere."""
    ink, effects = ink_overflow(node, exact), node.style.effects
    if effects.transform and not is_empty(ink):
        ink = LayoutRect(enclosing(transform_of(effects, node.fragment).bounds(ink)))
    return moved(ink, x, y)


def reaches(node: OverflowNode, x: int, y: int, rect: LayoutRect) -> bool:
    """Whether its ink may reach a rect of its containing block. The border box often settles that."""
    if node.style.ink.visible and overlaps(moved(border_box(node.fragment), x, y), rect):
        return True
    return overlaps(_reach_of(node, x, y), rect)


def boxes_near(node: N, rect: LayoutRect) -> list[tuple[N, int, int]]:
    """The frame's boxes whose ink may reach `rect`, each with its position."""
    near: list[tuple[N, int, int]] = []
    for placed in node.fragment.bands:
        _gather(placed, placed.x, placed.y, rect, near)
    return near


def _reach_of(node: OverflowNode, x: int, y: int) -> LayoutRect:
    ink = placed_ink(node, x, y)
    if node.style.box.position != "sticky" or is_empty(ink):
        return ink
    return _swept(BandInk(ink, _overhang(node, moved(ink, -x, -y))))


def _overhang(node: OverflowNode, ink: LayoutRect) -> Edges:
    fragment, inset = node.fragment, node.style.inset
    past = -ink[0], -ink[1], ink[2] - fragment.width, ink[3] - fragment.height
    left, top, right, bottom = (
        -FAR if inset[side - 2] is None else past[side] - fragment.sizing.margin[side] for side in range(4)
    )
    return left, top, right, bottom


def _swept(ink: BandInk) -> LayoutRect:
    """Without end, on each side that something sticky in it can slide to."""
    rect, overhang = ink
    if overhang is None:
        return rect
    left, top, right, bottom = (0 if past == -FAR else FAR for past in overhang)
    return LayoutRect((rect[0] - left, rect[1] - top, rect[2] + right, rect[3] + bottom))


def _gather(placed: PlacedBand, x: int, y: int, rect: LayoutRect, near: list[tuple[N, int, int]]) -> None:
    known, band, local = overflow_in(placed), placed.band, moved(rect, -x, -y)
    if band.parts:
        if known.reaches is None:
            known.reaches = [moved(_swept(_of_band(part, False)), part.x, part.y) for part in band.parts]
        for part, reach in zip(band.parts, known.reaches, strict=True):
            if overlaps(reach, local):
                _gather(part, x + part.x, y + part.y, rect, near)
        return
    boxes = placed_boxes(band)
    if known.reaches is None:
        known.reaches = rects_in(band, lambda box, _: _reach_of(box, 0, 0))
    for (box, _, box_x, box_y), reach in zip(boxes, known.reaches, strict=True):
        if overlaps(reach, local):
            near.append((box, x + box_x, y + box_y))


def _of_band(placed: PlacedBand, exact: bool) -> BandInk:
    known = overflow_in(placed)
    if known.ink is None or (exact and not known.has_exact_ink):
        known.ink, known.has_exact_ink = _find_band_ink(placed.band, exact), exact
    return known.ink


def _find_band_ink(band: Band, exact: bool) -> BandInk:
    inks, overhangs = [], []
    for part in band.parts:
        ink, overhang = _of_band(part, exact)
        inks.append(moved(ink, part.x, part.y))
        if overhang is not None:
            overhangs.append(overhang)
    if exact:
        inks += [placed_ink(box, x, y, exact) for box, _, x, y in placed_boxes(band)]
    else:
        inks += rects_in(band, lambda box, _: placed_ink(box, 0, 0))
    for box in band.boxes:
        if box.style.box.position == "sticky" and not is_empty(ink := placed_ink(box, 0, 0, exact)):
            overhangs.append(_overhang(box, ink))
    if not overhangs:
        return BandInk(union_all(inks), None)
    left, top, right, bottom = map(max, zip(*overhangs, strict=True))
    return BandInk(union_all(inks), (left, top, right, bottom))


def _find_ink(node: OverflowNode, own: LayoutRect, exact: bool) -> LayoutRect:
    assert node.tree is not None
    node.tree.counters.ink_visits += 1
    style, decor, ink = node.style, node.style.decor, own
    if style.ink.visible:
        for shadow in decor.box_shadow:
            if not shadow.inset:
                ink = union(ink, shadow_of(inflated(own, shadow.spread), shadow))
        if decor.outline_width:
            ink = union(ink, inflated(own, max(decor.outline_offset, 0) + decor.outline_width))
    if (clip := clip_box(node.fragment)) is None:
        ink = union(ink, _contents_ink(node, exact))
    elif node.scroll is None and intersection(clip, own) != clip:
        ink = union(ink, intersection(clip, _contents_ink(node, exact)))
    for step in style.effects.filters:
        if is_empty(ink) or isinstance(step, ColorFilter):
            continue
        blurred = inflated(ink, blur_reach(step.sigma))
        ink = blurred if isinstance(step, BlurFilter) else union(ink, moved(blurred, step.x, step.y))
    return matted_ink(node, ink) if style.effects.clip_path or style.effects.mask_layers else ink


def _contents_ink(node: OverflowNode, exact: bool) -> LayoutRect:
    if not node.children:
        return text_ink(node, exact)
    if runs_low(node.depth):
        return on_new_stack(_contents_ink, node, exact)
    total, fragment = text_ink(node, exact), node.fragment
    for placed in fragment.bands:
        ink, overhang = _of_band(placed, exact)
        ink = moved(ink, placed.x, placed.y)
        if overhang is not None:  # they may slide as far as the edges of this frame, whatever the scroll offset
            left, top, right, bottom = overhang
            ink = span(ink, LayoutRect((-left, -top, fragment.width + right, fragment.height + bottom)))
        total = union(total, ink)
    return total
