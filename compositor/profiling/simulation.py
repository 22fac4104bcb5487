"""A scene's timeline, carets and animations, on a virtual clock."""

from collections.abc import Iterator, Sequence

import attrs
import numpy as np
from numpy.typing import NDArray

from compositor.output.panel import Panel, PanelMaker, Patch
from compositor.public.player import Player
from compositor.public.repaint import Repaint
from compositor.public.scene import Scene, rebuilt
from compositor.public.screen import Compositor
from compositor.support import checks
from compositor.support.asset_warnings import asset_warnings_withheld


@attrs.frozen
class SimulatedPaint:
    repaint: Repaint
    pixels: NDArray[np.uint8]  # the live surface, which the next paint writes over
    wrong_pixels: int | None  # against a paint from scratch, if that was asked for
    panel: Panel | None = None  # if one was asked for; it is live too
    patches: Sequence[Patch] = ()  # what that is sent


def simulate(
    scene: Scene, duration_ms: float, *, verify: bool = False, fps: float = 60, panel: PanelMaker | None = None
) -> Iterator[SimulatedPaint]:
    """Paint a copy of the scene at its own time, and then whenever a paint is due, for `duration_ms` inclusive.

    `panel` makes a `Panel` for the compositor, as `lambda screen: Panel(screen, "1-bit")` does.
    """
    screen = Compositor(scene.copy(), fps=fps)
    device = None if panel is None else panel(screen)
    paints = ((screen.paint(now), now) for now in paint_times(screen, duration_ms))
    return (
        SimulatedPaint(
            repaint,
            screen.pixels,
            _wrong_pixels(screen, now) if verify else None,
            device,
            () if device is None else device.patches(),
        )
        for repaint, now in paints
    )


def paint_times(screen: Compositor, duration_ms: float) -> Iterator[float]:
    """Each time at which to paint, with the timeline played that far. The caller paints before it asks again."""
    checks.number(duration_ms, "the duration", 0, checks.LATEST_MS)
    player = Player(screen.scene.timeline, screen.scene)
    start = float(screen.scene.time_ms)

    def times() -> Iterator[float]:
        now: float | None = start
        while now is not None and now <= min(start + duration_ms, checks.LATEST_MS):
            player.play_until(now)
            yield now
            now = min((time for time in (player.next_time, screen.next_paint_ms()) if time is not None), default=None)

    return times()


def _wrong_pixels(screen: Compositor, time_ms: float) -> int:
    with asset_warnings_withheld():  # the scene itself has given them once
        fresh = Compositor(rebuilt(screen.scene))
        fresh.paint(time_ms)
    return int(np.count_nonzero(fresh.pixels.view(np.uint32) != screen.pixels.view(np.uint32)))
