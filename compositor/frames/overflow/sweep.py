"""Bounds on where a frame can be, and can draw, through all that is left of its animations."""

import math
from collections.abc import Sequence
from typing import Any, TypeAlias

from compositor.animation.matrices import decomposed
from compositor.animation.stages import TRANSFORMS
from compositor.animation.tracks import Track
from compositor.frames.overflow.state import OverflowNode
from compositor.frames.styling.traits import only_recolors
from compositor.geometry.blur import blur_reach
from compositor.geometry.rects import FAR, LayoutRect, inflated, is_empty, moved, span
from compositor.geometry.transform import enclosing
from compositor.geometry.units import resolve_exactly
from compositor.style.longhands import LONGHANDS
from compositor.style.transform_functions import Matrix, Rotation, Scaling, Skew, TransformFunction, Translation
from compositor.style.values import BlurFilter, ColorFilter

EVERYWHERE = LayoutRect((-FAR, -FAR, FAR, FAR))
SHEARED_SNAPPING = 48  # device pixels by which paint can stray from ink under the steepest shear
_Size: TypeAlias = tuple[int, int]
# Properties that alter ink: those for which a bound is worked out, and the rest
GROWING = ("box-shadow", "outline-width", "outline-offset")
_UNBOUNDED = ("text-shadow", "text-underline-offset", "text-decoration-line", "outline-style")


def swept(node: OverflowNode, tracks: Sequence[Track], rect: LayoutRect) -> LayoutRect:
    """Around a rect of the frame, under every transform that the tracks can give it."""
    effects, size = node.style.effects, (node.fragment.width, node.fragment.height)
    if is_empty(rect) or not (effects.transform or tracks):
        return rect
    moving = [track for track in tracks if track.longhand in TRANSFORMS]
    if rect == EVERYWHERE or any(track.longhand.name == "transform-origin" or track.is_stacked for track in tracks):
        return EVERYWHERE
    x, y = (round(resolve_exactly(*pair)) for pair in zip(effects.transform_origin, size, strict=True))
    rect = inflated(moved(rect, -x, -y), 1)
    for longhand, now in zip(reversed(TRANSFORMS), reversed(effects.transform_lists), strict=True):
        ranges = [(now, now)]
        for track in moving:
            if track.longhand is longhand:
                ranges += [(track.underlying,) * 2, *(segment.extremes() for segment in track.segments)]
        total = None
        for first, last in ranges:
            part = _through_lists(rect, first, last, size)
            total = part if total is None else span(total, part)
        assert total is not None
        rect = total
    return inflated(moved(rect, x, y), 1)


def ink_growth(node: OverflowNode, tracks: Sequence[Track]) -> int | None:
    """How far past its border box the frame's shadows and outline can come to reach. None if there is no telling."""
    values: dict[str, list[Any]] = {name: [LONGHANDS[name].of_style(node.style)] for name in GROWING}
    for track in tracks:
        name = track.longhand.name
        if name in _UNBOUNDED or may_spread(track) or (name in values and track.is_stacked):
            return None
        if name in values:
            values[name] += [track.underlying, *(value for segment in track.segments for value in segment.extremes())]
    shadows = [shadow for listed in values["box-shadow"] for shadow in listed if not shadow.inset]
    offset = max((max(abs(shadow.x), abs(shadow.y)) for shadow in shadows), default=0)
    spread = max((shadow.spread for shadow in shadows), default=0)
    blur = blur_reach(max((shadow.blur for shadow in shadows), default=0) / 2)
    outline: int = max(values["outline-width"]) + max(0, *values["outline-offset"])
    return max(offset + spread + blur, outline)


def may_spread(track: Track) -> bool:
    """Whether it is of a filter that at some point moves pixels."""
    return track.longhand.name == "filter" and (
        track.is_stacked or not all(map(only_recolors, (track.underlying, *track.keyframe_values())))
    )


def filter_reach(node: OverflowNode) -> int:
    return sum(
        blur_reach(step.sigma) + (0 if isinstance(step, BlurFilter) else max(abs(step.x), abs(step.y)))
        for step in node.style.effects.filters
        if not isinstance(step, ColorFilter)
    )


def _through_lists(
    rect: LayoutRect, first: Sequence[TransformFunction], last: Sequence[TransformFunction], size: _Size
) -> LayoutRect:
    if list(map(type, first)) != list(map(type, last)):  # it flips from one to the other
        return span(_through_lists(rect, first, first, size), _through_lists(rect, last, last, size))
    for start, end in zip(reversed(first), reversed(last), strict=True):
        rect = _between(rect, start, end, size)
    return rect


def _between(rect: LayoutRect, start: TransformFunction, end: TransformFunction, size: _Size) -> LayoutRect:
    first, last = start.matrix(*size), end.matrix(*size)
    if start == end or isinstance(start, Translation | Scaling):  # every point goes in a straight line
        return span(LayoutRect(enclosing(first.bounds(rect))), LayoutRect(enclosing(last.bounds(rect))))
    radius = math.hypot(max(-rect[0], rect[2]), max(-rect[1], rect[3]))
    match start, end:
        case Rotation(), Rotation():
            pass
        case Matrix(), Matrix() if (one := decomposed(first)) and (other := decomposed(last)):
            scale = max(abs(each) for factors in (one, other) for each in (factors.scale_x, factors.scale_y))
            radius *= scale * (1 + max(abs(one.shear), abs(other.shear)))
        case Skew(_, x0, y0), Skew(_, x1, y1) if max(abs(x0), abs(y0), abs(x1), abs(y1)) < 90:
            radius *= 1 + max(abs(first.b), abs(first.c), abs(last.b), abs(last.c))
        case _:
            return EVERYWHERE
    (left, right), (top, bottom) = sorted((first.e, last.e)), sorted((first.f, last.f))
    return LayoutRect(enclosing((left - radius, top - radius, right + radius, bottom + radius)))
