"""How a `Compositor` reports what it does. An observer listens, and alters no pixel and no decision."""

from collections.abc import Callable, Sequence
from typing import NamedTuple, Protocol

import numpy as np
from numpy.typing import NDArray

from compositor.displaylist.changes import Changes
from compositor.displaylist.store import DisplayList
from compositor.geometry.rects import DeviceRect
from compositor.invalidation.damage import Damage
from compositor.public.repaint import Repaint
from compositor.support.phases import P, Phase, T


class PaintReport(NamedTuple):
    """What one paint did. It is good only until the next edit or paint."""

    repaint: Repaint
    display: DisplayList
    changes: Changes
    damage: Damage
    # Adds to each painted pixel how often it is drawn. It paints them again, which gives the same bytes.
    count_draws: Callable[[NDArray[np.int32]], object]


class PaintObserver(Protocol):
    def timed(self, phase: Phase, work: Callable[P, T]) -> Callable[P, T]:
        """What to call in place of `work`, which belongs to that phase. Phases nest."""

    def surface_created(self, pixels: NDArray[np.uint8]) -> None:
        """Paints go to this blank surface from now on. A resize makes a new one in the middle of a paint."""

    def paint_started(self, invalid: Sequence[DeviceRect]) -> None:
        """No edit has been applied yet. `invalid` is what the program asked to have painted."""

    def paint_finished(self, report: PaintReport) -> None:
        """An interrupted paint never finishes."""
