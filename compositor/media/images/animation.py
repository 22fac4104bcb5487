"""Animations, played as browsers play them."""

import threading
from collections.abc import Sequence
from weakref import WeakValueDictionary

from compositor.errors import AssetError
from compositor.geometry.rects import DeviceRect, is_empty, moved
from compositor.media.images.compositing import PICTURES, Picture, Projector
from compositor.media.images.delayed import Delayed
from compositor.media.images.limits import check_animated_size
from compositor.media.images.pixels import changed_box, part
from compositor.media.images.salvage import Warn, shown_in_part
from compositor.media.images.source import ImageSource, ImageView, Still
from compositor.media.images.steps import Reel
from compositor.media.images.timeline import Timeline

_SMALL_BYTES = 32 * 1024  # up to here, copying everything is quicker than slicing


def play(reel: Reel, warn: Warn) -> ImageSource:
    """An animation, or a still if there is only one step."""
    if len(reel.steps) > 1:
        check_animated_size(reel.width, reel.height)
    projector = Projector(reel)
    if reel.flaw and len(reel.steps) > 1 and not projector.decode(len(reel.steps) - 1)[1]:
        reel.steps.pop()  # a browser would wait for the rest of it
    if not reel.steps:
        raise AssetError(reel.flaw or "it holds no picture")
    first = projector.picture(0)
    if projector.flaw and len(reel.steps) == 1 and projector.decode(0)[0] is None:
        raise AssetError(projector.flaw)
    animation = Animation(projector, warn, opaque=projector.stays_opaque(first))
    animation.warn_if_damaged()
    return animation if len(reel.steps) > 1 else Still(first.pixels)


class Animation(ImageSource):
    changes = True

    def __init__(self, projector: Projector, warn: Warn, *, opaque: bool) -> None:
        reel = projector.reel
        self.width, self.height, self.opaque = reel.width, reel.height, opaque
        self.projector = projector
        self.timeline = Timeline((step.delay_ms for step in reel.steps), reel.plays)
        self._warn = warn
        self._delayed: WeakValueDictionary[float, Delayed] = WeakValueDictionary()
        self._warned = threading.Lock()  # taken once, by the thread that warns

    def view(self) -> ImageView:
        return _AnimationView(self)

    def plays_after(self, time_ms: float) -> bool:
        return self.timeline.next_change(time_ms) is not None

    def starting_at(self, time_ms: float) -> ImageSource:
        return self._delayed.setdefault(time_ms, Delayed(self, time_ms)) if time_ms else self

    def warn_if_damaged(self) -> None:
        if self.projector.flaw and self._warned.acquire(blocking=False):
            self._warn(shown_in_part(self.projector.flaw))


class _AnimationView(ImageView):
    __slots__ = ("_animation", "_count", "_first_key", "_held", "_index", "_is_small", "_timeline")

    def __init__(self, animation: Animation) -> None:
        self._animation = animation
        self._timeline = animation.timeline
        self._first_key = animation.projector.first_key
        self._count = len(animation.projector.reel.steps)
        self._held = animation.projector.picture(0)  # play goes on from here, whatever the cache drops
        self._index = 0
        super().__init__(self._held.pixels.copy())
        self._is_small = self.pixels.nbytes <= _SMALL_BYTES

    def advance(self, time_ms: float) -> Sequence[DeviceRect]:
        index = self._timeline.index_at(time_ms)
        if index == self._index:
            return ()
        picture = PICTURES.get(self._first_key + index) or self._decode(index)
        if index == (self._index + 1) % self._count:
            change = picture.change
            if change is None:
                change = picture.change = self._difference(picture, self._animation.projector.reach(index))
        else:
            change = self._difference(picture, DeviceRect((0, 0, self._animation.width, self._animation.height)))
        if self._is_small:
            self.pixels[...] = picture.pixels
        elif change:
            part(self.pixels, change[0])[...] = part(picture.pixels, change[0])
        self._index, self._held = index, picture
        return change

    def next_change(self, time_ms: float) -> float | None:
        return self._timeline.next_change(time_ms)

    def _decode(self, index: int) -> Picture:
        self._held = self._animation.projector.picture(index, self._held)
        self._animation.warn_if_damaged()  # before `pixels` is touched, because warnings may be errors
        return self._held

    def _difference(self, picture: Picture, within: DeviceRect) -> Sequence[DeviceRect]:
        box = changed_box(part(self.pixels, within), part(picture.pixels, within))
        return () if is_empty(box) else (moved(box, within[0], within[1]),)
