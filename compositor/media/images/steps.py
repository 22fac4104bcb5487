"""An animation as its file describes it, in the same terms for every format. Nothing here is decoded yet."""

from collections.abc import Callable
from enum import Enum, auto

import numpy as np
from attrs import Factory, define, frozen
from numpy.typing import NDArray

from compositor.errors import AssetError
from compositor.geometry.rects import DeviceRect
from compositor.media.images.limits import check_step_count
from compositor.media.images.pixels import Pixels
from compositor.media.images.salvage import DAMAGED


class Disposal(Enum):
    """What becomes of a step's rect before the next step is drawn."""

    KEEP = auto()
    CLEAR = auto()
    RESTORE = auto()


class DamagedStepError(Exception):
    """Only part of a step could be decoded. The rest of `salvaged` is transparent."""

    def __init__(self, salvaged: Pixels) -> None:
        super().__init__(DAMAGED)
        self.salvaged = salvaged


def whole_step(pixels: Pixels, missing: NDArray[np.bool_] | None) -> Pixels:
    """Raises if the decoder met a fault. `missing` is as in `Samples`."""
    if missing is None:
        return pixels
    if missing.all():
        raise AssetError(DAMAGED)
    pixels[missing] = 0
    raise DamagedStepError(pixels)


@frozen
class Step:
    rect: DeviceRect  # within the picture; it may be empty
    delay_ms: int  # as written
    disposal: Disposal
    blends: bool  # drawn over what is there, rather than in its place
    opaque: bool
    decode: Callable[[], Pixels]  # the pixels of `rect`; raises if the data is bad


@define
class Reel:
    width: int
    height: int
    plays: int | None = 1  # None is for ever
    steps: list[Step] = Factory(list)
    flaw: str | None = None  # why reading stopped early

    def add(self, step: Step) -> None:
        check_step_count(len(self.steps) + 1)
        self.steps.append(step)

    def fits(self, rect: DeviceRect) -> bool:
        return rect[0] < rect[2] <= self.width and rect[1] < rect[3] <= self.height
