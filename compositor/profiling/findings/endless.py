"""Endless animations that lay out, repaint much, or show nothing, and what to write instead."""

from collections.abc import Iterable, Iterator

from compositor.animation.stages import stage_of
from compositor.profiling.findings.note import Note
from compositor.profiling.findings.watching import Watch
from compositor.profiling.wording import listed
from compositor.style.longhands import Longhand

_LARGE_PIXELS = 10_000
_LARGE_PART = 0.05  # of the surface
_ALWAYS_LARGE_PIXELS = 40_000
_LARGE_PART_TO_COMPOSITE = 0.5
_FADE = "and animate the opacity of that"
# By how the property's name begins. The first that fits is used.
_INSTEAD = {
    ("left", "right", "margin-left", "margin-right"): "animate translate, as in `to { translate: 40px 0 }`",
    ("top", "bottom", "margin-"): "animate translate, as in `to { translate: 0 40px }`",
    ("width", "min-width", "max-width"): (
        "fix the width at its largest and animate scale, as in `from { scale: 0.2 1 }` with `transform-origin: left`"
    ),
    ("height", "min-height", "max-height"): (
        "fix the height at its largest and animate scale, as in `from { scale: 1 0.2 }` with `transform-origin: top`"
    ),
    ("box-shadow",): f"put the full shadow on an absolute frame of the same size behind it, {_FADE}",
    ("background-position",): (
        "put the background on a larger absolute child, give this frame `overflow: hidden`, and animate the child's "
        "translate"
    ),
    ("background-size",): "put the background on an absolute child, and animate the child's scale",
    ("visibility",): "animate opacity",
}
_INSTEAD_BY_STAGE = {
    "layout": "keep it fixed and animate scale or translate, as in `to { scale: 1.2 }`",
    "paint": f"lay an absolute frame with the other look over it, {_FADE}",
}


def endless_notes(watch: Watch, now: float) -> Iterator[Note]:
    if unseen := _unseen(watch, min(now, watch.end_ms)):
        where, advice = unseen
        message = f"{_opening(watch, watch.longhands)}, and nobody can see it: {where}."
        yield Note("unseen-animation", watch.frame, watch.most_pixels * watch.steps, message, advice)
    if laying_out := [longhand for longhand in watch.longhands if stage_of(longhand) == "layout"]:
        cost = f" Here a step repaints up to {watch.most_pixels:,} px." if watch.most_pixels else ""
        message = f"{_opening(watch, laying_out)}, so a browser does layout at every step.{cost}"
        advice = f"{_instead(laying_out)} A browser then only composites."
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
    longhands = [longhand for longhand in watch.longhands if stage_of(longhand) == stage]
    message = (
        f"{_opening(watch, longhands)}, and a step repaints up to {pixels:,} px, {pixels / surface:.0%} of the surface."
    )
    lessen = f"animate a smaller frame, or end it, as in `animation-iteration-count: 3` on {watch.frame}"
    if stage == "paint":
        advice = (
            f"{_instead(longhands)} A browser then only composites. The pixel counts are this renderer's, which still "
            f"repaints what fades or moves; to cut those, {lessen}."
        )
    else:
        message += " That count is this renderer's: a browser would only composite."
        advice = f"To repaint less, {lessen}."
    return Note("large-animation", watch.frame, pixels * watch.steps, message, advice)


def _opening(watch: Watch, longhands: Iterable[Longhand]) -> str:
    names = listed(longhand.name for longhand in longhands)
    return f"The keyframes {watch.keyframes} animate {names} of {watch.frame} without end"


def _instead(longhands: Iterable[Longhand]) -> str:
    names: dict[str, list[str]] = {}
    for longhand in longhands:
        fitting = (remedy for starts, remedy in _INSTEAD.items() if longhand.name.startswith(starts))
        names.setdefault(next(fitting, _INSTEAD_BY_STAGE[stage_of(longhand)]), []).append(longhand.name)
    return " ".join(f"In place of {listed(each)}, {remedy}." for remedy, each in names.items())
