"""From a page that has loaded to a scene's data."""

from typing import Any

import attrs

from compositor.capture.acting import Actor, act_in_real_time
from compositor.capture.area import UNITS_PER_PX
from compositor.capture.browser import SCROLLBAR
from compositor.capture.folder import AssetFolder
from compositor.capture.gaps import motion_gaps
from compositor.capture.loading import Visit
from compositor.capture.motion.recording import record
from compositor.capture.report import Still
from compositor.capture.sampling import Sample, Sampler
from compositor.capture.selecting import Selectors
from compositor.capture.sideways.finding import find_sideways
from compositor.scenefile.page import PageRecord
from compositor.scenefile.sideways import layout_digest


@attrs.frozen
class Conversion:
    data: dict[str, Any]  # the scene's, but for its "page"
    page: PageRecord
    first: Sample
    stills: tuple[Still, ...]


def convert(visit: Visit, folder: AssetFolder) -> Conversion:
    """Afterwards the page stands still, as it was at the end."""
    actor, sampler, selectors = Actor(visit), Sampler(visit, folder), Selectors(visit.trackers)
    try:
        if visit.is_borrowed:
            actor.pin_hover()
        converted = (_moving if visit.settings.duration_ms else _still)(visit, actor, sampler, selectors)
        return _with_sideways(converted, visit, sampler)
    finally:
        if visit.is_borrowed:
            actor.unpin_hover()


def _still(visit: Visit, actor: Actor, sampler: Sampler, selectors: Selectors) -> Conversion:
    act_in_real_time(visit, actor)
    visit.renew_timeout()
    if not visit.is_borrowed:
        for tracker in visit.trackers.all():
            tracker.run("freeze")
    sample = sampler.take({})
    selectors.add(sample)
    page = PageRecord(selectors.by_frame(sampler.names), dropped=sampler.job.losses.listed())
    return Conversion(_settings(visit, sample) | {"root": sample.frames}, page, sample, tuple(sampler.stills))


def _moving(visit: Visit, actor: Actor, sampler: Sampler, selectors: Selectors) -> Conversion:
    recording = record(visit, sampler, selectors, actor)
    timeline, names = recording.timeline, sampler.names
    page = PageRecord(
        selectors.by_frame(names),
        visit.settings.duration_ms,
        timeline.movers.listed(names),
        tuple(each for each in sampler.job.losses.listed() if each.property != "animation-name"),
        tuple(motion_gaps(recording, sampler)),
    )
    parts = {"keyframes": timeline.playlist.keyframes, "root": timeline.root, "timeline": timeline.steps}
    data = _settings(visit, recording.first) | {key: part for key, part in parts.items() if part}
    return Conversion(data, page, recording.first, tuple(sampler.stills))


def _with_sideways(converted: Conversion, visit: Visit, sampler: Sampler) -> Conversion:
    sideways, unmeasured = find_sideways(visit, converted.first.root.name, sampler.names)
    page = attrs.evolve(
        converted.page,
        unmeasured=(*converted.page.unmeasured, *unmeasured),
        sideways=sideways,
        layout_digest=layout_digest(converted.data),
    )
    return attrs.evolve(converted, page=page)


def _settings(visit: Visit, sample: Sample) -> dict[str, Any]:
    return {
        "version": 2,
        "width": sample.size[0],
        "height": sample.size[1],
        "scale": visit.settings.scale,
        "scrollbar": SCROLLBAR if visit.settings.scrollbars else 0,
        "units_per_px": UNITS_PER_PX,
    }
