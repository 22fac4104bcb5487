"""Where a box is in its containing block: its place in a band, and then its relative offset."""

from typing import NamedTuple, TypeAlias

from compositor.frames.layout.boxes import runs_around
from compositor.frames.layout.fragments import Band, ContentBox, Fragment, PlacedBand
from compositor.frames.layout.runs import Box, Run
from compositor.frames.layout.state import LayoutNode
from compositor.frames.styling.traits import NO_INSET, OUT_OF_FLOW, has_percentage
from compositor.geometry.units import resolve
from compositor.style.computed import Style

PlacedBox: TypeAlias = tuple[Box, Fragment, int, int]

_NO_OFFSET = (0, 0)


class Located(NamedTuple):
    fragment: Fragment
    x: int
    y: int


def relative_offset(style: Style, basis: ContentBox) -> tuple[int, int]:
    """It is no part of a fragment, so a move lays nothing out. A percentage of an unknown height acts as auto."""
    if style.inset == NO_INSET or style.box.position != "relative":
        return _NO_OFFSET
    (left, top, right, bottom), (width, height, rtl) = style.inset, basis
    if height is None:
        top, bottom = (None if has_percentage(side) else side for side in (top, bottom))
    dx = -resolve(right, width) if right is not None and (rtl or left is None) else resolve(left or 0, width)
    return dx, resolve(top, height or 0) if top is not None else -resolve(bottom or 0, height or 0)


def flow_position(node: LayoutNode) -> tuple[int, int]:
    """From its containing block's border box, before any offset or scrolling."""
    layout = node.layout
    x, y, run = layout.x, layout.y, layout.anchor
    while run is not None:
        x, y, run = x + run.x, y + run.y, run.parent
    return x, y


def position_of(node: LayoutNode) -> tuple[int, int]:
    """With its relative offset."""
    x, y = flow_position(node)
    if node.style.inset == NO_INSET or node.layout.anchor is None:
        return x, y
    dx, dy = relative_offset(node.style, node.layout.anchor.band.basis)
    return x + dx, y + dy


def placed_boxes(band: Band) -> list[PlacedBox]:
    """Those in the band itself, from its origin, with their relative offsets."""
    assert band.fragments is not None
    placed = []
    for box, (_, x, y, _, _, _), fragment in zip(band.boxes, band.places, band.fragments, strict=True):
        if box.style.inset != NO_INSET:
            dx, dy = relative_offset(box.style, band.basis)
            x, y = x + dx, y + dy
        placed.append((box, fragment, x, y))
    return placed


def find_in(container: Fragment, node: LayoutNode) -> Located:
    """A box's fragment and position, in a fragment of its container that need not be the one in force."""
    root = container.positioned if node.style.box.position in OUT_OF_FLOW else container.flow
    runs = runs_around(node)
    assert root is not None
    assert runs is not None
    for leaf in runs.leaves_reading(node):
        band, x, y = _band_of(leaf, root)
        if node in band.boxes and band.fragments is not None:
            index, (dx, dy) = band.boxes.index(node), relative_offset(node.style, band.basis)
            place = band.places[index]
            return Located(band.fragments[index], x + place.x + dx, y + place.y + dy)
    raise AssertionError(f"{node.label} has no place")


def _band_of(run: Run, root: PlacedBand) -> tuple[Band, int, int]:
    if run.parent is None:
        return root.band, root.x, root.y
    outer, x, y = _band_of(run.parent, root)
    placed = outer.parts[run.parent.runs.index(run)]
    return placed.band, x + placed.x, y + placed.y
