"""The mappings of a frame that is painted upright and resampled, for any transform."""

from typing import final

from compositor.displaylist.spatial import Mapping
from compositor.geometry.transform import Transform

MAX_SHEAR: int  # about 86 degrees of skew. Past it a frame is edge-on, and is not painted.

def raster_scale(to_pixels: Transform, /) -> tuple[float, float]:
    """The scale to paint at, which leaves only a turn and a shear to resample. Of two ways, the more even."""

def is_paintable(scale_x: float, scale_y: float, /) -> bool:
    """Of pixels per app unit. A frame whose pixels would be absurdly large or small is not painted."""

@final
class Resampling:
    """All that stays the same from one step of a transform animation to the next.

    `placement` takes the frame's own app units to the pixels around it. `upright` is its mapping but for the warp and
    the offset, and has a layer. It serves for scales up to `largest`.
    """

    def __init__(self, placement: Transform, upright: Mapping, largest: tuple[float, float], /) -> None: ...
    def mapping(self, transform: Transform, fade: int | None, /) -> Mapping | None:
        """None if the frame is edge-on, or has a scale that this does not serve for."""
