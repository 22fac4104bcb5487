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
_ASK_THE_BROWSER = (
    "For a proved fix, run compositor scroll on the page itself, with --time if it does so only for a while."
)
_IF_OURS = "Only if this renderer will show the page:"
_OURS = "That cost is this renderer's; a browser's was not measured."
_OURS_IN_SCROLLING = "That cost is this renderer's: a browser scrolls by compositing, and may paint nothing for it."


def for_page(profile: Profile, page: PageRecord, accounts: Mapping[str | None, Account], until_ms: float) -> Profile:
    """What a browser would repaint comes before what it would only composite, and before our own costs."""
    costs = [attrs.evolve(cost, selector=page.selector_of(cost.frame)) for cost in profile.frames]
    frames = sorted(costs, key=lambda cost: _rank(cost, accounts[cost.frame]))
    findings = [
        *_sideways(profile.findings, page),
        *_kept(profile.findings),
        *mover_findings(frames, page, accounts, profile),
    ]
    places = {cost.frame: place for place, cost in enumerate(frames)}
    findings.sort(
        key=lambda f: (f.kind != "sideways", f.kind not in _TRUE_IN_BROWSERS, places.get(f.frame, len(frames)))
    )
    unmeasured = page.caveats(until_ms, counts_pixels=True)
    return attrs.evolve(profile, frames=tuple(frames), findings=tuple(findings), unmeasured=unmeasured)


def _rank(cost: FrameCost, account: Account) -> tuple[bool, bool, bool, int]:
    return not cost.paints, cost.reasons == ("caret blink",), cost.stage == "composite", -account.costly.pixels


def _sideways(findings: Iterable[Finding], page: PageRecord) -> Iterable[Finding]:
    """The browser's answer if there is one. It was asked at the end of a recording, and ours covers the rest."""
    for fault in page.sideways:
        selector = page.selector_of(fault.frame)
        name = "The page" if selector in (None, "html") else selector
        causes = "".join(f" {fix.subject}: {fix.cause}{fix.source and f', at {fix.source}'}." for fix in fault.fixes)
        fixes = "".join(f"{fix.brief_selector} {{ {fix.fix} }} {fix.note and f'{fix.note} '}" for fix in fault.fixes)
        message = f"{name} scrolls sideways by {fault.amount:,} px.{causes}"
        yield Finding("sideways", next(iter(fault.frames), fault.frame), message, fixes + fault.verdict, 0, 1)
    if not page.sideways and (page.recorded_ms or not page.layout_digest):
        for finding in (each for each in findings if each.kind == "sideways"):
            message = f"{finding.message.partition('. ')[0]}. {page.guess(finding.frame)}"
            yield attrs.evolve(finding, message=message, advice=_ASK_THE_BROWSER)


def _kept(findings: Iterable[Finding]) -> Iterable[Finding]:
    for finding in (each for each in findings if each.kind != "sideways"):
        if finding.kind in _TRUE_IN_BROWSERS:
            yield finding
        elif finding.kind not in _OF_THE_CAPTURE:
            caveat = _OURS_IN_SCROLLING if finding.kind == "scroll" else _OURS
            yield attrs.evolve(finding, message=f"{finding.message} {caveat}", advice=f"{_IF_OURS} {finding.advice}")
