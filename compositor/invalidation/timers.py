"""What changes with time alone: carets and animated images."""

from collections.abc import Container
from itertools import count
from operator import itemgetter

from sortedcontainers import SortedList

from compositor.displaylist.chunks import PaintChunk
from compositor.displaylist.items import pixels_showing
from compositor.displaylist.store import DisplayList
from compositor.frames.node import Node
from compositor.geometry.rects import DeviceRect
from compositor.invalidation.blinking import next_blink
from compositor.invalidation.marks import Mark, item_marks
from compositor.invalidation.occlusion import drop_hidden
from compositor.media.images.canvas import Canvas
from compositor.media.images.source import ImageSource, ImageView

_PARTS_KEPT = 64  # for each image, with their marks


class Timers:
    """Keeps a view of each changing image near the viewport, at the time of the last paint."""

    def __init__(self, display: DisplayList) -> None:
        self._display = display
        self._time = 0.0
        self._serial = -1
        self.views: dict[ImageSource, ImageView] = {}
        self.views_before = self.views  # as they were before the last advance, which may have dropped some
        self.redrawn: list[tuple[ImageSource, DeviceRect]] = []  # by the last advance, whether or not they show
        self._canvases: list[ImageSource] = []
        self._queue: SortedList[tuple[float, int, ImageSource]] = SortedList()
        self._tickets = count()  # break ties in the queue
        self._marks: dict[tuple[ImageSource, DeviceRect], list[Mark]] = {}

    def advance(self, time_ms: float) -> list[Mark]:
        """Bring the images to that time. Returns their changes."""
        display, queue, before, self._time = self._display, self._queue, self._time, time_ms
        restart, self.redrawn, self.views_before = time_ms < before, [], self.views
        if self._serial != display.serial:
            self._serial, self._marks = display.serial, {}
            if self.views.keys() != display.changing_images.keys():
                self.views = {
                    source: self.views.get(source) or self._new_view(source) for source in display.changing_images
                }
                self._canvases = [source for source in self.views if isinstance(source, Canvas)]
                restart = True
        if not self.views:
            if restart:
                queue.clear()
            return []
        if restart:
            due = list(self.views)
            queue.clear()
        else:
            ripe = queue.bisect_left((time_ms, float("inf")))  # type: ignore[arg-type]
            due = [*self._canvases, *(source for _, _, source in queue[:ripe])]
            del queue[:ripe]
        marks, upcoming = [], []
        for source in due:
            view = self.views[source]
            for part in view.advance(time_ms):
                self.redrawn.append((source, part))
                marks += self._marks_for(source, part)
            if (when := view.next_change(time_ms)) is not None:
                upcoming.append((when, next(self._tickets), source))
        queue.update(upcoming)
        return marks

    def caret_marks(self, frames: Container[Node]) -> list[Mark]:
        return [mark for chunk in self._display.carets if chunk.node in frames for mark in self._blink_marks(chunk)]

    def next_due(self) -> float | None:
        """When something that can be seen next changes."""
        if any(self.views[canvas].is_behind and self._shows(canvas) for canvas in self._canvases):
            return self._time
        blink = self._next_blink()
        for when, _, source in self._queue:
            if blink is not None and when >= blink:
                break
            if self._shows(source):
                return when
        return blink

    def _blink_marks(self, chunk: PaintChunk) -> list[Mark]:
        return item_marks(self._display, chunk, [chunk.drawing.bounds], "caret blink")

    def _next_blink(self) -> float | None:
        carets = [(next_blink(chunk.node.starts.caret, self._time), chunk) for chunk in self._display.carets]
        for when, chunk in sorted(carets, key=itemgetter(0)):
            if self._any_shows(self._blink_marks(chunk)):
                return when
        return None

    def _new_view(self, source: ImageSource) -> ImageView:
        view = source.view()
        view.advance(self._time)  # its items are new too, and are damaged whole
        return view

    def _shows(self, source: ImageSource) -> bool:
        return self._any_shows(self._marks_for(source, DeviceRect((0, 0, source.width, source.height))))

    def _any_shows(self, marks: list[Mark]) -> bool:
        return bool(
            marks and drop_hidden(self._display, marks, self._display.under([mark.rect for mark in marks]).chunks)
        )

    def _marks_for(self, source: ImageSource, part: DeviceRect) -> list[Mark]:
        marks = self._marks.get((source, part))
        if marks is None:
            if len(self._marks) > _PARTS_KEPT * len(self.views):
                self._marks = {}
            reason = "image" if isinstance(source, Canvas) else "animation"
            marks = self._marks[source, part] = [
                mark
                for chunk in self._display.changing_images[source]
                for mark in item_marks(self._display, chunk, pixels_showing(chunk.drawing.items, source, part), reason)
            ]
        return marks
