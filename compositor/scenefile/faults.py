"""Every declaration in a scene's data that is refused, for one error that lists them all."""

from collections.abc import Callable, Iterator, Mapping
from itertools import islice
from typing import TypeAlias

from compositor.animation import keyframes
from compositor.errors import StyleError
from compositor.frames.admission import MAX_DEPTH, MAX_FRAMES
from compositor.style import declarations
from compositor.style.refusals import MAX_LISTED, refusal_of
from compositor.style.spans import faults_in_span
from compositor.style.tokens import quoted
from compositor.support.wording import listed

_Check: TypeAlias = Callable[[str], Iterator[str]]
_Source: TypeAlias = tuple[str, object, _Check]  # a place, its CSS, and what finds the faults in that


def all_refusals(data: object) -> StyleError | None:
    """None unless there are several. The data may be wrong in other ways too, and those are passed over."""
    places: dict[str, dict[str, None]] = {}
    for place, fault in _faults(data if isinstance(data, Mapping) else {}):
        places.setdefault(fault, {})[place] = None
        if len(places) > MAX_LISTED:
            break
    if sum(map(len, places.values())) < 2:
        return None
    return refusal_of(f"{listed(where)}: {fault}" for fault, where in places.items())


def _faults(scene: Mapping[str, object]) -> Iterator[tuple[str, str]]:
    """Each after its place."""
    known: dict[tuple[str, _Check], list[str]] = {}
    for place, css, check in _sources(scene):
        if isinstance(css, str):
            if (css, check) not in known:
                known[css, check] = list(islice(check(css), MAX_LISTED + 1))
            yield from ((place, fault) for fault in known[css, check])


def _sources(scene: Mapping[str, object]) -> Iterator[_Source]:
    yield from _in_frames(scene.get("root"), "(root)", "")
    for number, step in _objects(scene.get("timeline")):
        owner, name = f"timeline[{number}] ", str(step.get("frame"))
        yield from _in_frames(step, name, owner)
        yield from _in_frames(step.get("add"), f"{name}/(added)", owner)
    named = scene.get("keyframes")
    for name, css in named.items() if isinstance(named, Mapping) else ():
        yield f"keyframes {quoted(str(name))}", css, keyframes.faults_in


def _in_frames(top: object, top_name: str, prefix: str) -> Iterator[_Source]:
    """In document order. Data that holds itself ends at the limits."""
    waiting = [(top, top_name, 0)] if isinstance(top, Mapping) else []
    for _ in range(MAX_FRAMES):
        if not waiting:
            return
        frame, name, depth = waiting.pop()
        name = given if isinstance(given := frame.get("id"), str) and given else name
        place = f"{prefix}frame {quoted(name)}"
        yield place, frame.get("style"), declarations.faults_in
        for index, span in _objects(frame.get("text")):
            yield f"{place} text[{index}]", span.get("style"), faults_in_span
        children = _objects(frame.get("children")) if depth < MAX_DEPTH else []
        waiting += [(child, f"{name}/{index}", depth + 1) for index, child in reversed(children)]


def _objects(given: object) -> list[tuple[int, Mapping[str, object]]]:
    entries = enumerate(given) if isinstance(given, list | tuple) else ()
    return [(index, each) for index, each in entries if isinstance(each, Mapping)]
