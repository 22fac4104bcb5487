"""When, in a recording, each action is done."""

from collections.abc import Iterator, Sequence
from itertools import takewhile
from time import monotonic

from compositor.capture.acting import Actor, failure
from compositor.capture.loading import Visit
from compositor.capture.motion.stepping import Stepper
from compositor.capture.settings import Action

_BEFORE_FIRST_MS = 100
_BETWEEN_ACTIONS_MS = 500
_BETWEEN_KEYS_MS = 100
_CAUSES = {"hover": "hover", "click": "click", "type": "focus"}


def time_for(actions: Sequence[Action]) -> int:
    """About how long these take, if nothing has to be waited for."""
    return sum(_BETWEEN_ACTIONS_MS + _BETWEEN_KEYS_MS * len(each.text) for each in actions if each.kind != "wait_for")


class ActionSchedule:
    def __init__(self, visit: Visit, actor: Actor, stepper: Stepper) -> None:
        self._visit, self._actor, self._stepper = visit, actor, stepper
        self._lead_in = list(takewhile(lambda action: action.kind == "wait_for", visit.settings.actions))
        self._waiting = list(visit.settings.actions[len(self._lead_in) :])
        self._due: float = _BEFORE_FIRST_MS
        self._pauses = self._perform()

    def lead_in(self) -> None:
        """Run the page until the first selectors show. The recording starts then."""
        timeout = self._visit.settings.timeout
        end = monotonic() + timeout
        for action in self._lead_in:
            while not self._actor.is_ready(action):
                if monotonic() > end or self._stepper.now > timeout * 1000:
                    raise failure(action, f"nothing that it selects showed within {timeout:g} s")
                self._stepper.run_timers()
                self._stepper.tick()

    def act(self) -> None:
        """Do what is due."""
        if self._waiting and self._stepper.now >= self._due:
            self._due = self._stepper.now + next(self._pauses, 0)

    def require_all_done(self) -> None:
        if self._waiting:
            action = self._waiting[0]
            problem = "its turn did not come" if self._actor.is_ready(action) else "nothing that it selects showed"
            raise failure(action, f"{problem} in the {self._stepper.now:,.10g} ms that were recorded")

    def _perform(self) -> Iterator[float]:
        """Yields how long to pause."""
        for action in list(self._waiting):
            while not self._actor.is_ready(action):
                yield 0
            if action.kind != "wait_for":
                note = "(element, [tracker, cause]) => tracker.watcher.act(element, cause)"
                self._actor.target(action).evaluate(note, [self._visit.trackers.top.handle, _CAUSES[action.kind]])
                self._actor.perform(action)
            for key in action.text:
                yield _BETWEEN_KEYS_MS
                self._visit.tab.keyboard.type(key)
            del self._waiting[0]
            if action.kind != "wait_for":
                yield _BETWEEN_ACTIONS_MS
