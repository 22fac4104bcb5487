"""A scene's times, in ms."""

import sys
import warnings

import attrs

from compositor.errors import ClockWarning


@attrs.define
class Clock:
    edit_time: float = 0  # what an edit starts, starts now
    is_set: bool = False  # whether the program has ever said so
    now: float = 0  # the time last set or painted, for which queries answer
    painted: float = 0
    # The first frame whose motion was over before it could be seen, because the clock was not set
    late_frame: str | None = None
    has_warned: bool = False

    def warn_if_late(self) -> None:
        if self.late_frame is not None and not self.has_warned:
            self.has_warned = True
            message = (
                f"frame {self.late_frame!r}: its transition or animation starts at 0 ms, and is over before the last "
                f"paint, at {self.painted:,.10g} ms. Set scene.time_ms to the present time before you edit the scene"
            )
            warnings.warn(message, ClockWarning, stacklevel=level_of_caller())


def level_of_caller() -> int:
    """So that the warning points at the program's own edit."""
    frame, level = sys._getframe(1), 1
    while frame.f_back is not None and frame.f_globals.get("__name__", "").startswith("compositor."):
        frame, level = frame.f_back, level + 1
    return level
