"""Stepping a page through its duration, and sampling it when it changes."""

import attrs

from compositor.capture.acting import Actor
from compositor.capture.loading import Visit
from compositor.capture.motion.cues import Cues
from compositor.capture.motion.cutting import Cutter, Take
from compositor.capture.motion.keyframes import Playable, playable_animations
from compositor.capture.motion.stepping import Stepper, clock_paused
from compositor.capture.motion.touches import Touch
from compositor.capture.sampling import Sample, Sampler
from compositor.capture.selecting import Selectors
from compositor.capture.tracking import Source

# A sample's work is reckoned in elements and not in time, so that a page gives the same scene on any machine.
_WORK_OF_ANY_SAMPLE = 60
_WORK_OF_STILLS = 200
_WORK_PER_TICK = 130
_TICKS_SAVED_UP = 30


@attrs.frozen
class Footage:
    first: Sample
    cutter: Cutter
    recorded_ms: float
    longest_gap_ms: float  # between samples, while something was changing
    unmeasured: tuple[str, ...]


def record(visit: Visit, sampler: Sampler, selectors: Selectors, actor: Actor) -> Footage:
    with clock_paused(visit) as has_all_timers:
        footage = _Recorder(visit, sampler, selectors, actor).run()
    if has_all_timers:
        return footage
    note = "Timers that the page set before the capture ran in real time. Call page.clock.install() before it loads."
    return attrs.evolve(footage, unmeasured=(*footage.unmeasured, note))


class _Recorder:
    def __init__(self, visit: Visit, sampler: Sampler, selectors: Selectors, actor: Actor) -> None:
        self._visit, self._sampler, self._selectors = visit, sampler, selectors
        self._stepper = Stepper(visit)
        self._cues = Cues(visit, actor, self._stepper)
        self._touches: dict[tuple[Source, str], Touch] = {}
        self._credit: float = _WORK_PER_TICK * _TICKS_SAVED_UP

    def run(self) -> Footage:
        from playwright.sync_api import Error

        stepper, duration = self._stepper, self._visit.settings.duration_ms
        stepper.tick()
        self._cues.lead_in()
        stepper.start_here()
        first = last = self._take()
        cutter, top, longest_gap, notes = Cutter(first, self._sampler.names), self._visit.trackers.top, 0.0, []
        calm_until = 0.0
        try:
            while stepper.now < duration:
                self._step()
                if self._visit.trackers.top is not top:
                    break
                # The last is taken in any case, since a change to a style sheet's rules cannot be watched for.
                if stepper.now >= duration or (self._touches and self._credit > 0):
                    last = self._take()
                    cutter.add(last, self._touches.values())
                    longest_gap = max(longest_gap, stepper.now - calm_until)
                    self._touches = {}
                if not self._touches:
                    calm_until = stepper.now
        except Error as error:
            if "navigat" not in str(error):
                raise
        if last.at < duration:
            notes.append(f"The recording ends at {last.at:,.10g} ms, after which the page went to another address.")
        else:
            self._cues.require_all_done()
            self._selectors.renew()
        notes += [f"A timer of the page's threw {message}" for message in list(stepper.script_errors)[:1]]
        return Footage(first.sample, cutter, last.at, longest_gap, tuple(notes))

    def _step(self) -> None:
        self._stepper.run_timers(self._visit.settings.duration_ms)
        self._cues.act()
        for touch in self._stepper.tick():
            key = touch.source, touch.cause
            self._touches[key] = touch.after(self._touches[key]) if key in self._touches else touch
        self._credit = min(self._credit + _WORK_PER_TICK, _WORK_PER_TICK * _TICKS_SAVED_UP)

    def _take(self) -> Take:
        now, animations, kept = self._stepper.now, dict[Source, list[Playable]](), {}
        for tracker in self._visit.trackers.all():
            own = playable_animations(tracker, now)
            kept[tracker.number] = [each.id for playing in own.values() for each in playing]
            tracker.call("watcher.keep", kept[tracker.number])
            animations |= own
        sample = self._sampler.take(kept)
        self._selectors.add(sample)
        if now:
            self._credit -= _WORK_OF_ANY_SAMPLE + len(sample.places) + _WORK_OF_STILLS * bool(sample.new_stills)
        return Take(sample, now, animations)
