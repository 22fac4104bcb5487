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
class Film:
    data: dict[str, Any]  # the scene's, but for its "page"
    page: PageRecord
    first: Sample
    stills: tuple[Still, ...]


def film(visit: Visit, folder: AssetFolder) -> Film:
    """Afterwards the page stands still, as it was at the end."""
    actor, sampler, selectors = Actor(visit), Sampler(visit, folder), Selectors(visit.trackers)
    try:
        if visit.is_borrowed:
            actor.pin_hover()
        filmed = (_moving if visit.settings.duration_ms else _still)(visit, actor, sampler, selectors)
        return _with_sideways(filmed, visit, sampler)
    finally:
        if visit.is_borrowed:
            actor.unpin_hover()


def _still(visit: Visit, actor: Actor, sampler: Sampler, selectors: Selectors) -> Film:
    act_in_real_time(visit, actor)
    visit.renew_timeout()
    if not visit.is_borrowed:
        for tracker in visit.trackers.all():
            tracker.run("freeze")
    sample = sampler.take({})
    selectors.add(sample)
    page = PageRecord(selectors.by_frame(sampler.names), dropped=sampler.job.losses.listed())
    return Film(_settings(visit, sample) | {"root": sample.frames}, page, sample, tuple(sampler.stills))


def _moving(visit: Visit, actor: Actor, sampler: Sampler, selectors: Selectors) -> Film:
    footage = record(visit, sampler, selectors, actor)
    cutter, names = footage.cutter, sampler.names
    page = PageRecord(
        selectors.by_frame(names),
        visit.settings.duration_ms,
        cutter.movers.listed(names),
        tuple(each for each in sampler.job.losses.listed() if each.property != "animation-name"),
        tuple(motion_gaps(footage, sampler)),
    )
    parts = {"keyframes": cutter.playlist.keyframes, "root": cutter.root, "timeline": cutter.steps}
    data = _settings(visit, footage.first) | {key: part for key, part in parts.items() if part}
    return Film(data, page, footage.first, tuple(sampler.stills))


def _with_sideways(filmed: Film, visit: Visit, sampler: Sampler) -> Film:
    sideways, unmeasured = find_sideways(visit, filmed.first.root.name, sampler.names)
    page = attrs.evolve(
        filmed.page,
        unmeasured=(*filmed.page.unmeasured, *unmeasured),
        sideways=sideways,
        layout_digest=layout_digest(filmed.data),
    )
    return attrs.evolve(filmed, page=page)


def _settings(visit: Visit, sample: Sample) -> dict[str, Any]:
    return {
        "version": 2,
        "width": sample.size[0],
        "height": sample.size[1],
        "scale": visit.settings.scale,
        "scrollbar": SCROLLBAR if visit.settings.scrollbars else 0,
        "units_per_px": UNITS_PER_PX,
    }
