"""An animation that starts later than time 0."""

from collections.abc import Sequence

from compositor.geometry.rects import DeviceRect
from compositor.media.images.source import ImageSource, ImageView
from compositor.support.times import time_after


class Delayed(ImageSource):
    changes = True

    def __init__(self, source: ImageSource, start_ms: float) -> None:
        self.width, self.height, self.opaque = source.width, source.height, source.opaque
        self._source, self._start = source, start_ms

    def view(self) -> ImageView:
        return _DelayedView(self._source.view(), self._start)


class _DelayedView(ImageView):
    __slots__ = ("_start", "_view")

    def __init__(self, view: ImageView, start_ms: float) -> None:
        super().__init__(view.pixels)
        self._view, self._start = view, start_ms

    def advance(self, time_ms: float) -> Sequence[DeviceRect]:
        return self._view.advance(time_ms - self._start)

    def next_change(self, time_ms: float) -> float | None:
        elapsed = self._view.next_change(time_ms - self._start)
        return None if elapsed is None else time_after(self._start, elapsed)
