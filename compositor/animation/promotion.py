"""What animating `opacity`, a transform, a filter, a clip path or a mask does to a frame, whatever the values are."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from compositor.animation.effects import Effect
from compositor.animation.matrices import multiplied
from compositor.animation.stages import FILTERS, OPACITY, TRANSFORMS
from compositor.animation.tracks import Track
from compositor.style.computed import NOTHING_WILL_CHANGE, Style, WillChange
from compositor.style.longhands import LONGHANDS
from compositor.style.transform_functions import TransformList, Translation

_CLIP_PATH = LONGHANDS["clip-path"]
_HOLDING_FIXED = (*TRANSFORMS, *FILTERS)
PROMOTING = frozenset((OPACITY, _CLIP_PATH, LONGHANDS["mask-image"], *_HOLDING_FIXED))


class Promotion(NamedTuple):
    is_stacking_context: bool = False
    holds_fixed: bool = False
    will_change: WillChange = NOTHING_WILL_CHANGE


NO_PROMOTION = Promotion()


def promotion_at(effects: Sequence[Effect], style: Style, time: float) -> Promotion:
    """As if `will-change` named each property, from the start of the delay to the end of the fill."""
    filling = [track for effect in effects if time >= effect.end and effect.fills_forwards for track in effect.tracks]
    unfinished = [track for effect in effects if time < effect.end for track in effect.tracks]
    promoted = PROMOTING.intersection(track.longhand for track in filling + unfinished)
    if not promoted:
        return NO_PROMOTION
    changing = {track.longhand for track in unfinished if not track.is_constant}
    moves = not changing.isdisjoint(TRANSFORMS)
    scale = _raster_scale(filling + unfinished, style) if moves else None
    will_change = WillChange(OPACITY in changing, moves, scale, _CLIP_PATH in changing)
    return Promotion(True, not promoted.isdisjoint(_HOLDING_FIXED), will_change)


def _raster_scale(tracks: Sequence[Track], style: Style) -> tuple[float, float] | None:
    """The largest that the frame is at any keyframe, so that it is resampled down and stays sharp."""
    across = down = 1.0
    only_translates = True
    for longhand in TRANSFORMS:
        values: list[TransformList] = [
            value for track in tracks if track.longhand is longhand for value in track.keyframe_values()
        ] or [longhand.of_style(style)]
        only_translates &= all(isinstance(function, Translation) for value in values for function in value)
        matrices = [multiplied(value).fixed for value in values]
        across *= max(math.hypot(matrix.a, matrix.b) for matrix in matrices)
        down *= max(math.hypot(matrix.c, matrix.d) for matrix in matrices)
    return None if only_translates else (round(across, 6) or 1.0, round(down, 6) or 1.0)
