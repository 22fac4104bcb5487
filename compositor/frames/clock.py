"""A scene's times, in ms."""

import attrs

from compositor.errors import ClockWarning
from compositor.support.callers import warn_caller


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
            warn_caller(message, ClockWarning)
