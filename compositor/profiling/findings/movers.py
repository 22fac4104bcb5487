"""What keeps a browser laying out or painting a captured page, and what to write instead."""

from collections.abc import Iterator, Mapping, Sequence

from compositor.animation.stages import browser_stage
from compositor.profiling.findings.remedies import instead_of
from compositor.profiling.ranking import Account, BrowserCost
from compositor.profiling.records import Finding, FindingKind, FrameCost
from compositor.profiling.result import Profile
from compositor.scenefile.page import Mover, PageRecord, acts_indirectly
from compositor.support.wording import listed

_OFTEN = 3  # changes in a run
_WORK = {"layout": "lay out and paint", "paint": "paint"}
_WHEN_UNSEEN = "stop it while it is out of view or the tab is hidden"
_BY_ASPECT = {
    "text": "Give it a fixed size and `contain: strict`, so that layout stops at its edge. Write only new text.",
    "children": "Add and remove its children in batches, and give it a fixed size and `contain: strict`.",
    "presence": "Give it `position: fixed`, so that it pushes nothing, or keep it and animate its opacity.",
    "drawing": f"Draw only when the picture changes, and {_WHEN_UNSEEN}.",
}
_FOR_SVG = f"Animate only the transform or opacity of the part that moves, and in CSS. Or {_WHEN_UNSEEN}."
_FOR_IMAGES = "An animated image is painted at each step. Use a video, or a still image with a CSS transform."
_OTHERWISE = "Change only its transform or opacity, and give it `will-change` for those; or change it less often."


def mover_findings(
    costs: Sequence[FrameCost], page: PageRecord, accounts: Mapping[str | None, Account], profile: Profile
) -> Iterator[Finding]:
    """For those that no finding about keyframes has named."""
    named = {finding.frame for finding in profile.findings if finding.kind.endswith("-animation")}
    costly = (mover for mover in page.movers if mover.stage != "composite")
    movers = {mover.frame: mover for mover in sorted(costly, key=lambda mover: mover.changes)}
    charged = {cost.frame for cost in costs if cost.paints}
    for cost in costs:
        is_notable = cost.browser_paints >= _OFTEN and cost.reasons != ("caret blink",)
        if is_notable and cost.frame not in named:
            yield _repainting(cost, movers.get(cost.frame or ""), accounts[cost.frame].costly, profile.duration_ms)
    for mover in movers.values() if profile.duration_ms >= page.recorded_ms else ():
        if mover.frame not in charged and mover.changes >= _OFTEN:
            yield Finding(
                "unseen-animation",
                mover.frame,
                f"{page.selector_of(mover.frame)} changes {mover.changes:,} times ({mover.reason}), and no repaint in "
                f"view is owed to it. A browser may still have to {_WORK[mover.stage]} for it.",
                "Write only what is new, and stop while it is out of view, as with an IntersectionObserver.",
                0,
            )


def _repainting(cost: FrameCost, mover: Mover | None, costly: BrowserCost, duration_ms: float) -> Finding:
    is_endless = mover is not None and mover.is_endless
    kind: FindingKind = "layout-animation" if is_endless and cost.stage == "layout" else "repainting"
    changes = max(costly.paints, mover.changes if mover else 0)  # not all may have been sampled
    by = f", by @keyframes {mover.keyframes}" if mover is not None and mover.keyframes else ""
    message = (
        f"{cost.selector} changes {changes:,} times in {duration_ms:,.10g} ms ({listed(costly.reasons, '; ')}{by})"
        f"{', without end' * is_endless}, and makes a browser {_WORK[cost.stage]}. "
        f"Here a step repaints up to {costly.most_pixels:,} px."
    )
    properties = list(dict.fromkeys(name for names in costly.reasons.values() for name in names))
    return Finding(kind, cost.frame, message, _advice(cost, mover, properties), costly.worst_paint, costly.paints)


def _advice(cost: FrameCost, mover: Mover | None, properties: list[str]) -> str:
    if aspects := [advice for aspect, advice in _BY_ASPECT.items() if aspect in properties]:
        return aspects[0]
    if mover is not None and mover.is_picture:
        return _FOR_SVG
    known = [name for name in properties if not acts_indirectly(name)]
    if costly := [name for name in known if browser_stage(name) != "composite"]:
        return f"{instead_of(costly)} A browser then only composites."
    if known and known == properties:
        return (
            f"Give it `will-change: {', '.join(known)}`, or move it by a CSS animation. A browser then only composites."
        )
    return _FOR_IMAGES if cost.reasons == ("animation",) else _OTHERWISE
