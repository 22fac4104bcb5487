"""The edits that turn one sample's frames into the next's."""

import re
from collections.abc import Iterator
from difflib import SequenceMatcher
from typing import Any, NamedTuple, TypeAlias

from compositor.animation.stages import Stage, browser_stage, most
from compositor.style import declarations
from compositor.style.longhands import Longhand
from compositor.style.specified import Specified

FrameData: TypeAlias = dict[str, Any]

_CONTENT: dict[str, tuple[object, Stage]] = {  # each key's value when it is left out
    "text": (None, "layout"),
    "caret": (None, "paint"),
    "selection": (None, "paint"),
    "image": (None, "paint"),
    "scroll": ([0, 0], "composite"),
}
_NO_WORK = ("isolation",)  # which comes and goes with the effects that are the real change
_NUMBER = re.compile(r"(?<![\w#.])(-?\d*\.?\d+(?:e[-+]?\d+)?)(px)?")
_CONTINUOUS = re.compile(
    "(min-)?width|height|left|top|margin.*|padding|opacity|transform.*|translate|rotate|scale|box-shadow"
)


class Edit(NamedTuple):
    """To a frame that stays."""

    frame: str
    step: dict[str, Any]  # it may be empty
    stage: Stage
    old_style: str


class TreeEdit(NamedTuple):
    """A frame that comes, or with no `index_in_parent` goes."""

    frame: FrameData
    parent: str
    index_in_parent: int | None = None


def compare(old: FrameData, new: FrameData) -> tuple[list[Edit], list[TreeEdit]]:
    """There is an edit for every frame that stays. Those that go come first, as an id may turn up elsewhere."""
    edits, gone, come, waiting = [], [], [], [(old, new)]
    while waiting:
        old, new = waiting.pop()
        edits.append(_edit(old, new))
        before, after = ({child["id"]: child for child in frame.get("children", ())} for frame in (old, new))
        staying = _staying(list(before), list(after))
        gone += [TreeEdit(child, old["id"]) for id, child in before.items() if id not in staying]
        come += [TreeEdit(after[id], new["id"], index) for index, id in enumerate(after) if id not in staying]
        waiting += [(before[id], after[id]) for id in after if id in staying]
    return edits, gone + come


def frames_in(top: FrameData) -> Iterator[FrameData]:
    waiting = [top]
    for frame in waiting:
        yield frame
        waiting += frame.get("children", ())


def between(edit: Edit, share: float) -> str:
    """Its declarations that change only in their numbers, that much of the way from old to new."""
    old = {each.name: each.text for each in declarations.parse(edit.old_style)}
    found = []
    for new in declarations.parse(edit.step.get("style", "")):
        start = old.get(new.name, "")
        if _CONTINUOUS.fullmatch(new.name) and _NUMBER.subn("", start) == _NUMBER.subn("", new.text):
            found.append(_mixed(start, new.text, share))
    return "; ".join(found)


def _mixed(old: str, new: str, share: float) -> str:
    starts = iter(_NUMBER.findall(old))

    def mix(end: re.Match[str]) -> str:
        start, unit = next(starts)
        return f"{round(float(start) + (float(end[1]) - float(start)) * share, 4):.10g}{unit or end[2] or ''}"

    return _NUMBER.sub(mix, new)


def _staying(before: list[str], after: list[str]) -> set[str]:
    if before == after:
        return set(after)
    blocks = SequenceMatcher(None, before, after, autojunk=False).get_matching_blocks()
    return {id for block in blocks for id in before[block.a : block.a + block.size]}


def _edit(old: FrameData, new: FrameData) -> Edit:
    step: dict[str, Any] = {}
    stages: list[Stage] = []
    if old["style"] != new["style"]:
        before, after = _values(old["style"]), _values(new["style"])
        changed = [each for each in before | after if before.get(each, each) != after.get(each, each)]
        stages += [browser_stage(longhand.name) for longhand in changed if longhand.name not in _NO_WORK]
        if changed:
            step["style"] = _restyling(new["style"], changed, after)
    for key, (absent, stage) in _CONTENT.items():
        if old.get(key, absent) != new.get(key, absent):
            step[key] = new.get(key, absent)
            stages.append(stage)
    return Edit(new["id"], step, most(stages), old["style"])


def _values(style: str) -> dict[Longhand, Specified]:
    return {
        longhand: value
        for each in declarations.parse(style)
        for longhand, value in zip(each.sets.longhands, each.values, strict=True)
    }


def _restyling(style: str, changed: list[Longhand], declared: dict[Longhand, Specified]) -> str:
    """A step's style is merged, so what is no longer declared is set back, and what a shorthand undoes is redone."""
    texts = [f"{longhand.name}: {longhand.default}" for longhand in changed if longhand not in declared]
    stale = set(changed)
    for each in declarations.parse(style):
        if not stale.isdisjoint(each.sets.longhands):
            texts.append(each.text)
            stale.update(each.sets.longhands)
    return "; ".join(texts)
