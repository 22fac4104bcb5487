"""Endless animations that lay out, repaint much, or show nothing, and what to write instead."""

from collections.abc import Callable, Iterable, Iterator

import attrs

from compositor.animation.stages import browser_stage
from compositor.profiling.findings.note import Note
from compositor.profiling.findings.remedies import instead_of
from compositor.profiling.findings.watching import Watch
from compositor.style.longhands import Longhand
from compositor.support.wording import listed

_LARGE_PIXELS = 10_000
_LARGE_PART = 0.05  # of the surface
_ALWAYS_LARGE_PIXELS = 40_000
_LARGE_PART_TO_COMPOSITE = 0.5


def endless_notes(watch: Watch, now: float, name: Callable[[str], str]) -> Iterator[Note]:
    """`name` gives what to call a frame."""
    hiding = watch.hiding and watch.hiding._replace(frame=name(watch.hiding.frame))
    named = attrs.evolve(watch, frame=name(watch.frame), hiding=hiding, cover=watch.cover and name(watch.cover))
    return (note._replace(frame=watch.frame) for note in _notes(named, now))


def _notes(watch: Watch, now: float) -> Iterator[Note]:
    if unseen := _unseen(watch, min(now, watch.end_ms)):
        where, advice = unseen
        message = f"{_opening(watch, watch.longhands)}, and nobody can see it: {where}."
        yield Note("unseen-animation", watch.frame, watch.most_pixels * watch.steps, message, advice)
    if laying_out := [longhand for longhand in watch.longhands if browser_stage(longhand.name) == "layout"]:
        cost = f" Here a step repaints up to {watch.most_pixels:,} px." if watch.most_pixels else ""
        message = f"{_opening(watch, laying_out)}, so a browser does layout at every step.{cost}"
        advice = (
            f"{instead_of(each.name for each in laying_out)} A browser then only composites. This renderer may repaint "
            "more, since it repaints all of what moves."
        )
        yield Note("layout-animation", watch.frame, watch.most_pixels * watch.steps, message, advice)
    elif note := _large_note(watch):
        yield note


def _unseen(watch: Watch, until: float) -> tuple[str, str] | None:
    """Where it is, and what to do. One that merely changed no pixel is judged only after a whole iteration."""
    if until < watch.begin_ms:
        return None
    stop = f"Give {watch.frame} `animation: none` or `animation-play-state: paused`"
    if (hiding := watch.hiding) is not None and watch.end_ms > until:
        since = f" from {hiding.since_ms:,.0f} ms on" if hiding.since_ms > watch.begin_ms else ""
        advice = f"{stop} while it is hidden, or hide {hiding.frame} with `display: none`, which stops it."
        return f"{hiding.frame} has `{hiding.declaration}`{since}", advice
    if watch.has_shown or watch.awaits_showing:
        return None
    if not watch.could_show:
        where = "hidden" if hiding else "out of view"
        return f"it is {where} for all of its time in this run", f"{stop} until it comes into view."
    if watch.steps < 2 or until - watch.begin_ms < watch.duration_ms:
        return None
    where = f"it is covered by {watch.cover}" if watch.cover else "it is out of view, covered, or draws nothing"
    return f"{where}, and none of its {watch.steps:,} steps changed a pixel", f"{stop} while it cannot be seen."


def _large_note(watch: Watch) -> Note | None:
    surface = watch.surface_pixels
    if watch.most_by_paint_stage >= min(_ALWAYS_LARGE_PIXELS, max(_LARGE_PIXELS, surface * _LARGE_PART)):
        stage, pixels = "paint", watch.most_by_paint_stage
    elif watch.most_pixels >= max(_ALWAYS_LARGE_PIXELS, surface * _LARGE_PART_TO_COMPOSITE):
        stage, pixels = "composite", watch.most_pixels
    else:
        return None
    longhands = [longhand for longhand in watch.longhands if browser_stage(longhand.name) == stage]
    message = (
        f"{_opening(watch, longhands)}, and a step repaints up to {pixels:,} px, {pixels / surface:.0%} of the surface."
    )
    lessen = f"animate a smaller box, or end it, as in `animation-iteration-count: 3` on {watch.frame}"
    if stage == "paint":
        advice = (
            f"{instead_of(each.name for each in longhands)} A browser then only composites. This renderer still "
            f"repaints what fades or moves; to cut its pixels, {lessen}."
        )
    else:
        message += " That count is this renderer's: a browser would only composite."
        advice = f"To repaint less, {lessen}."
    return Note("large-animation", watch.frame, pixels * watch.steps, message, advice)


def _opening(watch: Watch, longhands: Iterable[Longhand]) -> str:
    names = listed(longhand.name for longhand in longhands)
    return f"@keyframes {watch.keyframes} animates {names} of {watch.frame} without end"
