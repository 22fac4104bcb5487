"""Check a profile of a page against Chromium's own trace: python -m tools.motion_check PAGE [--click SELECTOR]...

The page is profiled, and then played in real time under tracing, twice: as it is, and without the elements that the
profile says a browser would repaint. The first must reach the worst stage that the profile gives, and the second
must only composite. Only files and this machine's servers are reached.
"""

import json
import sys
import tempfile
from collections import Counter
from collections.abc import Sequence
from pathlib import Path
from time import perf_counter
from typing import Any

import attrs
import click

from compositor.animation.stages import Stage, most
from compositor.capture import capture
from compositor.capture.browser import new_tab
from compositor.capture.loading import address_of
from compositor.capture.settings import Settings
from compositor.cli.pages import PageCommand, PageOptions, page_options
from compositor.profiling import profile
from compositor.public.scene import page_of

_CATEGORIES = ["devtools.timeline", "blink"]
_CANVAS = "CanvasRenderingContext2D::FinalizeFrame"
DURATION_MS = 3000
_OFTEN = 5  # frames; starting or ending a composited animation also takes a paint or two
_FRAME_US = 16_667


def busy_frames(trace: bytes) -> Counter[str]:
    """For each kind of event, in how many frames it happened."""
    events = json.loads(trace)["traceEvents"]
    return Counter(name for name, _ in {(event["name"], event["ts"] // _FRAME_US) for event in events})


def traced(page: str, settings: Settings, actions: Sequence[Any], without: Sequence[str]) -> Counter[str]:
    with new_tab(attrs.evolve(settings, offline=True)) as (tab, _):
        browser = tab.context.browser
        assert browser is not None
        tab.goto(address_of(page))
        if without:
            tab.add_style_tag(content=f"{', '.join(without)} {{ display: none !important }}")
        tab.wait_for_timeout(100)
        browser.start_tracing(page=tab, categories=_CATEGORIES)
        for kind, selector, *_ in actions:
            if (target := tab.locator(selector).first).is_visible():
                (target.click if kind == "click" else target.hover)(force=True)
        tab.wait_for_timeout(DURATION_MS)
        return busy_frames(browser.stop_tracing())


def stage_in(frames: Counter[str]) -> Stage:
    return "layout" if frames["Layout"] >= _OFTEN else "paint" if frames["Paint"] >= _OFTEN else "composite"


@click.command(cls=PageCommand, help=__doc__)
@click.argument("address")
@page_options
def main(address: str, page: PageOptions) -> None:
    started, page["offline"] = perf_counter(), True
    with tempfile.TemporaryDirectory() as folder:
        scene = capture(address, Path(folder, "page.json"), duration_ms=DURATION_MS, **page).scene
        costs = [cost for cost in profile(scene, pictures=False).frames if cost.paints]
    seconds, record = perf_counter() - started, page_of(scene)
    assert record is not None
    repainted = [(cost.frame, cost.stage) for cost in costs if cost.browser_paints >= _OFTEN]
    repainted += [(m.frame, m.stage) for m in record.movers if m.stage != "composite" and m.changes >= _OFTEN]
    settings, actions = Settings(page.get("viewport", Settings().viewport)), page.get("actions", ())
    whole = traced(address, settings, actions, ())
    rest = (
        traced(address, settings, actions, [record.selector_of(frame) or "" for frame, _ in repainted])
        if repainted
        else whole
    )
    whole["Paint"] = max(whole["Paint"], whole[_CANVAS])  # only here, since a script draws on a hidden canvas too
    ours = most(stage for _, stage in repainted)
    agrees = (stage_in(whole), stage_in(rest)) == (ours, "composite")
    counts = (f"{frames['Layout']} / {frames['Paint']}" for frames in (whole, rest))
    cells = (Path(address).name, f"{seconds:.0f} s", costs[0].selector if costs else "", ours, *counts)
    click.echo(f"| {' | '.join(map(str, cells))} | {'ok' if agrees else 'DIFFERS'} |")
    sys.exit(not agrees)


if __name__ == "__main__":
    main()
