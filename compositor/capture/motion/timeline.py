"""From a series of samples to a scene's root, keyframes and timeline."""

from collections.abc import Iterable, Mapping, Sequence

from compositor.capture.motion.changes import Changes
from compositor.capture.motion.edits import Edit, FrameData, TreeEdit, between, compare, frames_in
from compositor.capture.motion.keyframes import Playable
from compositor.capture.motion.movers import Movers, Suspects
from compositor.capture.motion.playlist import Playlist
from compositor.capture.motion.stepping import ticks_between
from compositor.capture.motion.touches import Touch
from compositor.capture.sampling import Sample
from compositor.capture.tracking import Source
from compositor.capture.walking import walk
from compositor.scenefile.nesting import deep_copy
from compositor.scenefile.timeline import Step


class TimedSample:
    """A sample, with its time and the animations that were left out of it."""

    def __init__(self, sample: Sample, at: float, animations: Mapping[Source, Sequence[Playable]]) -> None:
        self.sample, self.at = sample, at
        boxes = {box.name: box for box in walk(sample.root)}
        self.animations = {
            name: own
            for name, box in boxes.items()
            if box.is_principal and box.source and (own := animations.get(box.source))
        }
        assert sample.root.source is not None
        self.sources = {sample.root.name: sample.root.source}
        for frame in frames_in(sample.frames):
            for child in frame.get("children", ()):
                source = boxes[child["id"]].source if child["id"] in boxes else None
                self.sources[child["id"]] = source or self.sources[frame["id"]]


class TimelineBuilder:
    def __init__(self, first: TimedSample, names: Mapping[Source, str]) -> None:
        self.playlist, self.movers = Playlist(), Movers()
        self.steps: list[Step] = []
        self._last, self._names = first, names
        self.root = self._started(first.sample.frames, first, 0)

    def add(self, timed: TimedSample, touches: Iterable[Touch]) -> None:
        last, steps = self._last, list[Step]()
        edits, tree_edits = compare(last.sample.frames, timed.sample.frames)
        changes = Changes(last.sample, timed.sample)
        named = [touch for touch in touches if touch.source in self._names]
        suspects = Suspects(named, changes, timed.at)

        # Ids pass from frames that go to frames that come, so all that is done at one time.
        sources = [(last if each.index_in_parent is None else timed).sources[each.frame["id"]] for each in tree_edits]
        causes = [suspects.behind(source, "layout") for source in sources]
        tree_edited_at = max((cause.touch.at for cause in causes), default=last.at)
        for tree_edit, cause in zip(tree_edits, causes, strict=True):
            step = self._step_of(tree_edit, timed, tree_edited_at)
            steps.append({"at": tree_edited_at, **step, "mover": self.movers.charge(cause)})
        for edit in edits:
            animations = timed.animations.get(edit.frame, ())
            is_replayed = self.playlist.differs(edit.frame, animations)
            if not edit.step and not is_replayed:
                continue
            cause = suspects.behind(timed.sources[edit.frame], edit.stage)
            touch = cause.touch
            at = max(touch.at, tree_edited_at) if "scroll" in edit.step else touch.at
            step = {"at": at, "frame": edit.frame, **edit.step, "mover": self.movers.charge(cause)}
            if is_replayed:
                step["style"] = _joined(step.get("style"), self.playlist.declaration(edit.frame, animations, at))
            elif touch.ticks > len(skipped := ticks_between(last.at, at)):
                steps += _filled_in(edit, step, skipped)
            steps.append(step)
        places = timed.sample.places
        self.movers.add_idle(each for each in named if each.source in places and places[each.source].element.area)
        self.steps += sorted(steps, key=lambda step: step["at"])
        self._last = timed

    def _step_of(self, tree_edit: TreeEdit, timed: TimedSample, at: float) -> Step:
        if tree_edit.index_in_parent is None:
            return {"frame": tree_edit.frame["id"], "remove": True}
        return {
            "frame": tree_edit.parent,
            "add": self._started(tree_edit.frame, timed, at),
            "index": tree_edit.index_in_parent,
        }

    def _started(self, top: FrameData, timed: TimedSample, at: float) -> FrameData:
        """A copy, whose frames play their animations if it is added at that time."""
        top = deep_copy(top) if timed.animations else top
        for frame in frames_in(top):
            self.playlist.restart(frame["id"])
            if animations := timed.animations.get(frame["id"]):
                frame["style"] = _joined(frame["style"], self.playlist.declaration(frame["id"], animations, at))
        return top


def _filled_in(edit: Edit, step: Step, ticks: Sequence[float]) -> list[Step]:
    """The ticks that a large page's samples pass over, for something that changed in each."""
    styles = {at: between(edit, number / (len(ticks) + 1)) for number, at in enumerate(ticks, 1)}
    return [{"at": at, "frame": edit.frame, "style": css, "mover": step["mover"]} for at, css in styles.items() if css]


def _joined(*styles: str | None) -> str:
    return "; ".join(filter(None, styles))
