"""A profile of a captured page, in the terms of the browser that it came from."""

from collections.abc import Iterable, Mapping

import attrs

from compositor.profiling.findings.movers import mover_findings
from compositor.profiling.ranking import Account
from compositor.profiling.records import Finding, FrameCost
from compositor.profiling.result import Profile
from compositor.scenefile.page import PageRecord

_OF_THE_CAPTURE = ("layout", "no-change")  # these would describe the recorded steps, and not the page
_TRUE_IN_BROWSERS = ("sideways", "layout-animation", "large-animation", "unseen-animation", "repainting")
_OURS = "That cost is this renderer's; a browser's was not measured."
_OURS_IN_SCROLLING = "That cost is this renderer's: a browser scrolls by compositing, and may paint nothing for it."


def for_page(profile: Profile, page: PageRecord, accounts: Mapping[str | None, Account], until_ms: float) -> Profile:
    """What a browser would repaint comes before what it would only composite, and before our own costs."""
    costs = [attrs.evolve(cost, selector=page.selector_of(cost.frame)) for cost in profile.frames]
    frames = sorted(costs, key=_rank)
    findings = [*_kept(profile.findings), *mover_findings(frames, page, accounts, profile)]
    places = {cost.frame: place for place, cost in enumerate(frames)}
    findings.sort(
        key=lambda f: (f.kind != "sideways", f.kind not in _TRUE_IN_BROWSERS, places.get(f.frame, len(frames)))
    )
    unmeasured = page.caveats(until_ms, counts_pixels=True)
    return attrs.evolve(profile, frames=tuple(frames), findings=tuple(findings), unmeasured=unmeasured)


def _rank(cost: FrameCost) -> tuple[bool, bool, bool]:
    return not cost.paints, cost.reasons == ("caret blink",), cost.stage == "composite"


def _kept(findings: Iterable[Finding]) -> Iterable[Finding]:
    for finding in findings:
        if finding.kind in _TRUE_IN_BROWSERS:
            yield finding
        elif finding.kind not in _OF_THE_CAPTURE:
            caveat = _OURS_IN_SCROLLING if finding.kind == "scroll" else _OURS
            yield attrs.evolve(finding, message=f"{finding.message} {caveat}")
