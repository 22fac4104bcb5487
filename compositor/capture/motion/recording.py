"""Stepping a page through its duration, and sampling it when it changes."""

import attrs

from compositor.capture.acting import Actor
from compositor.capture.decor import DEPTH
from compositor.capture.loading import Visit
from compositor.capture.motion.actions import ActionSchedule
from compositor.capture.motion.keyframes import Playable, playable_animations
from compositor.capture.motion.stepping import Stepper, clock_paused
from compositor.capture.motion.timeline import TimedSample, TimelineBuilder
from compositor.capture.motion.touches import Touch
from compositor.capture.sampling import Sample, Sampler
from compositor.capture.selecting import Selectors
from compositor.capture.tracking import Source

# A sample's work is reckoned in elements and not in time, so that a page gives the same scene on any machine.
_WORK_OF_ANY_SAMPLE = 60
_WORK_OF_STILLS = 150
_STILL_PIXELS_PER_WORK = 1500
_WORK_PER_TICK = 130
_TICKS_SAVED_UP = 30
_MOST_ERRORS = 5  # a message that holds a count or a time is new at every tick


@attrs.frozen
class Recording:
    first: Sample
    timeline: TimelineBuilder
    longest_gap_ms: float  # between samples, while something was changing
    unmeasured: tuple[str, ...]


def record(visit: Visit, sampler: Sampler, selectors: Selectors, actor: Actor) -> Recording:
    with clock_paused(visit) as has_all_timers:
        recording = _Recorder(visit, sampler, selectors, actor).run()
    if has_all_timers:
        return recording
    note = "Timers that the page set before the capture ran in real time. Call page.clock.install() before it loads."
    return attrs.evolve(recording, unmeasured=(*recording.unmeasured, note))


def _error_notes(messages: list[str]) -> tuple[str, ...]:
    notes = [f"A timer of the page's threw {message}" for message in messages[:_MOST_ERRORS]]
    if len(messages) > _MOST_ERRORS:
        notes.append(f"The page's timers threw {len(messages):,} different errors in all.")
    return tuple(notes)


class _Recorder:
    def __init__(self, visit: Visit, sampler: Sampler, selectors: Selectors, actor: Actor) -> None:
        self._visit, self._sampler, self._selectors = visit, sampler, selectors
        self._stepper = Stepper(visit)
        self._actions = ActionSchedule(visit, actor, self._stepper)
        self._touches: dict[tuple[Source, str], Touch] = {}
        self._credit: float = _WORK_PER_TICK * _TICKS_SAVED_UP

    def run(self) -> Recording:
        stepper, duration = self._stepper, self._visit.settings.duration_ms
        stepper.tick()
        self._actions.lead_in()
        stepper.start_here()
        first = self._take()
        timeline, longest_gap, calm_until = TimelineBuilder(first, self._sampler.names), 0.0, 0.0
        while stepper.now < duration:
            self._step()
            # The last is taken in any case, since a change to a style sheet's rules cannot be watched for.
            if stepper.now >= duration or (self._touches and self._credit > 0):
                timeline.add(self._take(), self._touches.values())
                self._touches, longest_gap = {}, max(longest_gap, stepper.now - calm_until)
            if not self._touches:
                calm_until = stepper.now
        self._actions.require_all_done()
        self._selectors.renew()
        return Recording(first.sample, timeline, longest_gap, _error_notes(list(stepper.script_errors)))

    def _step(self) -> None:
        self._stepper.run_timers(self._visit.settings.duration_ms)
        self._actions.act()
        for touch in self._stepper.tick():
            key = touch.source, touch.cause
            self._touches[key] = touch.after(self._touches[key]) if key in self._touches else touch
        self._credit = min(self._credit + _WORK_PER_TICK, _WORK_PER_TICK * _TICKS_SAVED_UP)

    def _take(self) -> TimedSample:
        now, animations, kept = self._stepper.now, dict[Source, list[Playable]](), {}
        for tracker in self._visit.trackers.all():
            own = playable_animations(tracker, now)
            kept[tracker.number] = [each.id for playing in own.values() for each in playing]
            tracker.call("watcher.keep", kept[tracker.number])
            animations |= own
        sample = self._sampler.take(kept)
        self._selectors.add(sample)
        for source, playing in animations.items():
            if source in self._sampler.names and any(each.is_flattened for each in playing):
                self._sampler.job.losses.note(self._sampler.names[source], [DEPTH])
        if now:
            self._credit -= self._work_of(sample)
        return TimedSample(sample, now, animations)

    def _work_of(self, sample: Sample) -> float:
        work: float = _WORK_OF_ANY_SAMPLE + len(sample.places)
        if sample.new_stills:
            drawn = {touch.source for touch in self._touches.values() if touch.is_picture} & sample.places.keys()
            areas = filter(None, (sample.places[source].element.area for source in drawn))
            pixels = sum(area.width * area.height for area in areas) * self._visit.settings.scale**2
            work += _WORK_OF_STILLS + pixels / _STILL_PIXELS_PER_WORK
        return work
