"""Asking an open page which of its scrollers go sideways by mistake, and for the fixes."""

import json
from collections.abc import Mapping
from time import monotonic
from typing import Any

from compositor.capture.loading import Visit
from compositor.capture.sideways.cascade import Cascade
from compositor.capture.tracking import Source
from compositor.scenefile.sideways import Fix, Sideways

_SCRIPTS = ("overhangs", "sizes", "contents", "places", "suspects", "trials")
_SEARCH_SECONDS = 12
_MOST_INNER = 24
_MOST_TRACED = 100  # fixes whose declarations are looked up
_NO_VIEWPORT_TAG = (
    "The page has no viewport tag, so a phone lays it out 980 px wide and shrinks it. Add "
    '<meta name="viewport" content="width=device-width, initial-scale=1">, and measure again.'
)


def find_sideways(visit: Visit, root: str, names: Mapping[Source, str]) -> tuple[tuple[Sideways, ...], list[str]]:
    """With sentences on what was not measured. `root` and `names` are those of the scene's frames."""
    visit.renew_timeout()
    tracker = visit.trackers.top
    scrolling = tracker.run("sideways/scrollers", visit.settings.phone)
    unmeasured = [_NO_VIEWPORT_TAG] if scrolling["lacksViewportTag"] else []
    inner = [each for each in scrolling["inner"] if Source(tracker.number, each["number"]) in names]
    if not scrolling["page"] and not inner:
        return (), unmeasured
    if len(inner) > _MOST_INNER:
        unmeasured.append(f"Of {len(inner):,} inner scrollers that go sideways, the first {_MOST_INNER} were examined.")
    cascade = Cascade(visit)
    faulty: dict[str, int | None] = {root: None} if scrolling["page"] else {}
    for each in inner[:_MOST_INNER]:
        # overflow-y alone makes a box scroll both ways, which nobody asked for.
        if each["isBody"] or not cascade.winners(each["path"], ["overflow-x"]):
            faulty[names[Source(tracker.number, each["number"])]] = each["number"]
    for name in _SCRIPTS if faulty else ():
        tracker.run(f"sideways/{name}")
    end, found = monotonic() + min(_SEARCH_SECONDS, visit.settings.timeout / 3), []
    for frame, number in faulty.items():
        visit.renew_timeout()
        given = {"number": number, "ms": (end - monotonic()) * 1000, "isPhone": visit.settings.phone}
        answer = json.loads(tracker.run("sideways/fixes", given))
        if "failure" in answer:
            unmeasured.append(f"The search for fixes stopped at an error: {answer['failure'][:200]}")
        mended = (names.get(Source(tracker.number, each)) for each in answer["numbers"])
        found.append(_sideways(answer, cascade, frame, tuple(filter(None, mended))))
    return tuple(found), unmeasured


def _sideways(found: dict[str, Any], cascade: Cascade, frame: str, mended: tuple[str, ...]) -> Sideways:
    fixes = tuple(_fix(each, cascade if at < _MOST_TRACED else None) for at, each in enumerate(found["fixes"]))
    left = found["remaining"], tuple(found["unmended"]), found["isOutOfTime"]
    return Sideways(frame, found["edge"], found["amount"], fixes, *left, mended)


def _fix(found: dict[str, Any], cascade: Cascade | None) -> Fix:
    causes, declarations = [], []
    for fault in found["faults"]:
        own = cascade.winners(fault["path"], fault["blame"], fault["pseudo"], fault["isRtl"]) if cascade else []
        causes.append(fault["why"] + (f" ({'; '.join(each.css for each in own)})" if own else ""))
        declarations += own
    within = f"in its shadow root, at {found['inside']}: " if found["inside"] else ""
    _, rule, url, line = declarations[0] if declarations else ("", "", "", 0)
    cause, note = within + "; and ".join(causes), " ".join(found["notes"])
    return Fix(found["selector"], cause, found["fix"], found["elements"], rule, url, line, note)
