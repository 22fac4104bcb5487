"""Following each endless animation through a run: what its steps repaint, and whether any of it shows."""

import math
from collections.abc import Iterator
from itertools import takewhile
from typing import NamedTuple

import attrs

from compositor.animation.effects import Effect
from compositor.animation.motion import Motion
from compositor.animation.stages import browser_stage
from compositor.frames.node import Node, lineage
from compositor.frames.overflow.ink import ink_overflow
from compositor.frames.overflow.mapping import to_viewport
from compositor.frames.styling.census import holds_visible
from compositor.geometry.rects import DeviceRect, contains, intersection, is_empty
from compositor.geometry.snapping import Grid
from compositor.invalidation.marks import on_surface
from compositor.media.images.pixels import part
from compositor.profiling.instruments import Measurement
from compositor.profiling.regions import pixels_in
from compositor.style.computed import Style
from compositor.style.longhands import LONGHANDS, Longhand


class Hiding(NamedTuple):
    """A style that hides a frame, and which no animation is going to lift."""

    frame: str
    declaration: str
    since_ms: float


@attrs.define
class Watch:
    """Of one frame's use of one set of keyframes."""

    frame: str
    keyframes: str
    longhands: tuple[Longhand, ...]
    begin_ms: float  # when its delay is over, or when it was first met if that is later
    duration_ms: float  # of an iteration
    worst_paint: int  # until one costs anything, the paint at which it was first met
    end_ms: float = math.inf  # when it was found removed or paused
    steps: int = 0  # paints in which its values changed
    most_pixels: int = 0
    most_by_paint_stage: int = 0  # likewise, counting only what a browser would paint again too
    surface_pixels: int = 0
    could_show: bool = False  # whether it was ever awake and not hidden
    has_shown: bool = False  # whether any pixel has changed where it could have done it
    hiding: Hiding | None = None
    awaits_showing: bool = False  # it is hidden, by a style that some animation has yet to change
    cover: str | None = None


class Watcher:
    def __init__(self) -> None:
        self.now = 0.0
        self._watches: dict[tuple[Node, str], Watch] = {}
        self._playing: dict[Node, list[Watch]] = {}
        self._edits = -1
        self._styles: dict[Node, Style] = {}

    @property
    def watches(self) -> list[Watch]:
        return list(self._watches.values())

    def examine(self, paint: Measurement, number: int) -> None:
        self.now = paint.repaint.time_ms
        is_edited, self._edits = self._edits != paint.tree.edits, paint.tree.edits
        if is_edited:
            self._follow_edits(paint, number)
        if not self._playing:
            return
        if not paint.changes.everything:
            self._charge(paint, number)
        self._look(paint)

    def _follow_edits(self, paint: Measurement, number: int) -> None:
        for watches in self._playing.values():
            for watch in watches:
                watch.end_ms = self.now
        self._playing = {}
        for node, motion in paint.tree.motions().items():
            for name, effect, longhands in _endless(motion):
                if (node, name) not in self._watches:
                    begin = max(self.now, effect.begin)
                    self._watches[node, name] = Watch(
                        node.label, name, longhands, begin, effect.timing.duration, number
                    )
                watch = self._watches[node, name]
                watch.end_ms, watch.longhands, watch.duration_ms = math.inf, longhands, effect.timing.duration
                self._playing.setdefault(node, []).append(watch)

    def _charge(self, paint: Measurement, number: int) -> None:
        owed: dict[Node, dict[tuple[Longhand, ...], list[DeviceRect]]] = {}
        for mark in paint.damage.marks:
            if (attribution := paint.attribution_of(mark)) is not None and attribution.node in self._playing:
                owed.setdefault(attribution.node, {}).setdefault(attribution.longhands, []).append(mark.rect)
        for node, by_longhands in owed.items():
            for watch in self._playing[node]:
                own = [longhands for longhands in by_longhands if not set(longhands).isdisjoint(watch.longhands)]
                rects = [rect for longhands in own for rect in by_longhands[longhands]]
                watch.has_shown = watch.has_shown or _has_changed(paint, rects)
                # What a transition or another animation repaints at the same time says nothing of this one.
                alone = [longhands for longhands in own if set(longhands).issubset(watch.longhands)]
                pixels = pixels_in(rect for longhands in alone for rect in by_longhands[longhands])
                if pixels > watch.most_pixels:
                    watch.most_pixels, watch.worst_paint, watch.surface_pixels = pixels, number, paint.draws.size
                painting = [
                    longhands for longhands in alone if any(browser_stage(x.name) == "paint" for x in longhands)
                ]
                pixels = pixels_in(rect for longhands in painting for rect in by_longhands[longhands])
                watch.most_by_paint_stage = max(watch.most_by_paint_stage, pixels)

    def _look(self, paint: Measurement) -> None:
        unshown = [node for node, watches in self._playing.items() if not all(each.has_shown for each in watches)]
        asleep = paint.tree.out_of_sight(unshown)
        for node, watches in self._playing.items():
            old, self._styles[node] = self._styles.get(node, node.style), node.style
            is_hidden = not (node.style.ink.visible and all(frame.style.effects.opacity for frame in lineage(node)))
            hiding = _hiding(paint, node) if is_hidden else None
            for watch in watches:
                watch.steps += old is not node.style and any(
                    longhand.of_style(old) != longhand.of_style(node.style) for longhand in watch.longhands
                )
                watch.hiding = hiding and (watch.hiding or hiding)
                watch.awaits_showing = is_hidden and not hiding
                if watch.has_shown or hiding or node in asleep:
                    continue
                # Its marks may be owed to an ancestor that moves, so any change where it lies counts as its own.
                watch.could_show, ink = True, _ink_in_view(paint, node)
                written = [intersection(ink, rect) for rect in paint.damage.rects]
                watch.has_shown = not paint.changes.everything and _has_changed(paint, written)
                if watch.steps < 2:
                    watch.cover = _cover_of(paint, node, ink)


def _endless(motion: Motion) -> Iterator[tuple[str, Effect, tuple[Longhand, ...]]]:
    """With its keyframes' name, and the properties that it changes."""
    for effect in motion.effects:
        longhands = tuple(track.longhand for track in effect.tracks if not track.is_constant)
        if effect.name is not None and effect.timing.end == math.inf and not effect.is_paused and longhands:
            yield effect.name, effect, longhands


def _hiding(paint: Measurement, node: Node) -> Hiding | None:
    now = paint.repaint.time_ms

    def is_animated(frame: Node, name: str) -> bool:
        """Or was, while paints passed the frame over, so that its style is behind."""
        motion, longhand = paint.tree.motion_of(frame), LONGHANDS[name]
        return motion is not None and (
            any(track.longhand is longhand for track in motion.unfinished_tracks(now))
            or bool(motion.values_at(now).get(longhand, longhand.of_style(motion.underlying)))
        )

    for frame in lineage(node):
        if not frame.style.effects.opacity and not is_animated(frame, "opacity"):
            return Hiding(frame.label, "opacity: 0", now)
    hidden = list(takewhile(lambda frame: not frame.style.ink.visible, lineage(node)))
    if hidden and not holds_visible(node) and not any(is_animated(frame, "visibility") for frame in hidden):
        return Hiding(hidden[-1].label, "visibility: hidden", now)
    return None


def _ink_in_view(paint: Measurement, node: Node) -> DeviceRect:
    pixel = paint.tree.units.per_device_px
    ink = Grid(pixel, pixel).snap(to_viewport(node).bounds(ink_overflow(node)))
    return intersection(ink, paint.display.draw_properties[paint.display.root].visible)


def _has_changed(paint: Measurement, painted: list[DeviceRect]) -> bool:
    return any(part(paint.changed, rect).any() for rect in painted if not is_empty(rect))


def _cover_of(paint: Measurement, node: Node, ink: DeviceRect) -> str | None:
    """The first frame that is painted later and spans all of its ink."""
    chunks = [] if is_empty(ink) else paint.display.under([ink]).chunks
    last = max((index for index, chunk in enumerate(chunks) if chunk.node.is_within(node)), default=len(chunks))
    for chunk in chunks[last + 1 :]:
        if chunk.shows and contains(on_surface(paint.display, chunk.space, chunk.bounds), ink):
            return chunk.node.label
    return None
