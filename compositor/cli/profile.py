"""`compositor profile`."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from time import monotonic

import attrs
import click
from rich.console import Console
from rich.progress import Progress

from compositor import profiling
from compositor.cli.options import FILE, fps_option
from compositor.cli.pages import PageCommand
from compositor.cli.scene_argument import SceneArgument, takes_scene
from compositor.cli.terminal import print_json, print_table, print_unmeasured, print_warning, printable
from compositor.profiling.budgets import broken_budget, too_many_repaints
from compositor.profiling.records import Phases
from compositor.public.scene import page_of
from compositor.support.overwrites import declare_outputs, refuse_overwrites
from compositor.support.wording import counted, listed

_ROWS = 10
_PATIENCE_S = 0.5  # a shorter run shows no progress bar
_BUDGET = click.IntRange(min=0)


@click.command(cls=PageCommand)
@takes_scene
@click.option(
    "--duration", type=float, metavar="MS", help="How long to play. By default 1 s past the timeline, and at least 3 s."
)
@click.option("-o", "--output", type=FILE, help="Write a report, as one HTML file.")
@click.option("--trace", type=FILE, help="Write a trace that Perfetto opens.")
@click.option("--json", "as_json", is_flag=True, help="Print JSON in place of tables.")
@click.option("--max-pixels", type=_BUDGET, metavar="N", help="Exit with 1 if a paint after the first paints more.")
@click.option("--max-items", type=_BUDGET, metavar="N", help="The same, for items.")
@click.option(
    "--max-repaints",
    type=_BUDGET,
    metavar="N",
    help="Exit with 1 if one frame makes a browser lay out or paint more times. Compositing is free.",
)
@fps_option
def profile(
    source: SceneArgument,
    duration: float | None,
    output: Path | None,
    trace: Path | None,
    as_json: bool,
    max_pixels: int | None,
    max_items: int | None,
    max_repaints: int | None,
    fps: float,
) -> None:
    """Play a scene, and say what each paint costs and what to change."""
    declare_outputs(*filter(None, (output, trace)))
    scene = source.load()  # the profiler itself finds what is no longer proved
    with _progress_bar() as progress:
        result = profiling.profile(scene, duration, pictures=output is not None, progress=progress, fps=fps)
    refuse_overwrites()  # installed fonts are read only as they are needed
    end_ms = scene.time_ms + result.duration_ms
    if duration is None and any(step["at"] > end_ms for step in scene.timeline):
        print_warning(f"stopped at {end_ms:,.10g} ms; pass --duration to play it all.")
    if output is not None:
        result.save_report(output, title=Path(source.path).name)
    if trace is not None:
        result.save_trace(trace)
    if as_json:
        print_json(result.to_dict())
    else:
        # Of a page, our own times and paints say little, and are left to the report.
        for show in (_print_phases, _print_paints, _print_frames) if page_of(scene) is None else (_print_elements,):
            show(result)
        _print_findings(result)
        if result.unmeasured:
            click.echo()
            print_unmeasured(result.unmeasured)
        if output is not None:
            click.echo(f"\nOpen {printable(str(output))} in a browser.")
    broken = [
        None if max_pixels is None else broken_budget(result, "pixels", max_pixels),
        None if max_items is None else broken_budget(result, "items", max_items),
        None if max_repaints is None else too_many_repaints(result, max_repaints),
    ]
    if {max_pixels, max_items, max_repaints} != {None} and result.unmeasured:
        click.echo("The budget covers only what was measured.", err=True)
        print_unmeasured(result.unmeasured if as_json else (), err=True)
    if any(broken):
        raise click.ClickException("\n".join(printable(message) for message in broken if message))


@contextmanager
def _progress_bar() -> Iterator[Callable[[float], None]]:
    console, start = Console(stderr=True), monotonic()
    bar = Progress(console=console, transient=True, auto_refresh=False)  # a thread to redraw it would be timed too
    task, due = bar.add_task("Profiling", total=1), start + _PATIENCE_S

    def advance(fraction: float) -> None:
        nonlocal due
        if console.is_terminal and monotonic() >= due:
            bar.start()
            bar.update(task, completed=fraction, refresh=True)
            due = monotonic() + 0.1

    try:
        yield advance
    finally:
        if bar.live.is_started:
            bar.stop()


def _print_phases(result: profiling.Profile) -> None:
    first, *later = result.paints
    count = result.totals.paints
    played = f"{counted(count + 1, 'paint')} in {result.duration_ms:,.10g} ms, of {result.width} x {result.height} px."
    if not later and result.next_paint_ms is None:
        played += " Nothing changes after the first."
    elif not later:
        played += f" The next is due at {result.next_paint_ms:,.10g} ms; pass a longer --duration to measure it."
    click.echo(f"{played}\n")
    rows: list[tuple[str | int, ...]] = [("first paint", *_microseconds(first.phases_ms))]
    if later:
        slowest = max(later, key=lambda paint: paint.phases_ms.total)
        rows.append(("mean of the rest", *_microseconds(result.totals.phases_ms, count)))
        rows.append((f"slowest, paint {slowest.number}", *_microseconds(slowest.phases_ms)))
    print_table(("microseconds", "layout", "ink", "display list", "query", "raster", "total"), rows)


def _microseconds(phases: Phases, count: int = 1) -> list[int]:
    return [round(ms * 1000 / count) for ms in (*attrs.astuple(phases), phases.total)]


def _print_paints(result: profiling.Profile) -> None:
    first, *later = result.paints
    largest = sorted(later, key=lambda paint: -paint.pixels_painted)[:_ROWS]
    rows = [
        (
            paint.number,
            round(paint.time_ms),
            paint.items_painted,
            paint.pixels_painted,
            paint.pixels_copied,
            paint.pixels_changed,
            listed(map(str, paint.causes), "; "),
        )
        for paint in (first, *sorted(largest, key=lambda paint: paint.number))
    ]
    click.echo()
    print_table(("paint", "ms", "items", "painted", "copied", "changed", "why"), rows)
    if (others := result.totals.paints - len(largest)) > 0:
        click.echo(f"and {counted(others, 'other paint')}")
    if result.paints_left_out:
        click.echo(
            f"This run is too long to list: {result.paints_left_out:,} paints count in totals and findings only."
        )


def _print_frames(result: profiling.Profile) -> None:
    rows: list[tuple[str | int, ...]]
    if charged := [cost for cost in result.frames if cost.paints]:
        headings = ["frame", "paints", "painted", "copied", "stage", "why"]
        rows = [
            (c.frame or "(none)", c.paints, c.pixels_painted, c.pixels_copied, c.stage, listed(c.reasons, "; "))
            for c in charged
        ]
    else:
        headings = ["frame", "px in the first paint"]
        rows = [(cost.frame or "(none)", cost.first_paint_pixels) for cost in result.frames]
    if rows:
        click.echo()
        print_table(headings, rows[:_ROWS])
    if len(rows) > _ROWS:
        click.echo(f"and {counted(len(rows) - _ROWS, 'cheaper frame')}")


def _print_elements(result: profiling.Profile) -> None:
    paints = counted(result.totals.paints + 1, "paint")
    click.echo(f"{paints} in {result.duration_ms:,.10g} ms, of {result.width} x {result.height} px.")
    if not result.totals.pixels_painted:
        click.echo("Of what was measured, nothing in view changes.")
    for heading, is_composited in (("A browser would repaint", False), ("A browser would only composite", True)):
        rows = [
            (
                c.selector or c.frame or "(none)",
                c.stage,
                c.browser_paints or c.paints,
                c.pixels_painted,
                listed(c.reasons, "; "),
            )
            for c in result.frames
            if c.paints and (c.stage == "composite") == is_composited
        ]
        if rows:
            click.echo(f"\n{heading}")
            print_table(("element", "stage", "times", "our pixels", "why"), rows[:_ROWS])
        if len(rows) > _ROWS:
            click.echo(f"and {counted(len(rows) - _ROWS, 'cheaper element')}")


def _print_findings(result: profiling.Profile) -> None:
    click.echo("\nFindings" if result.findings else "\nNo findings.")
    for number, finding in enumerate(result.findings[:_ROWS], 1):
        seen = "in a trial scroll" if finding.paint is None else f"paint {finding.paint}"
        also = f", and {counted(finding.paints - 1, 'other')}" if finding.paints > 1 else ""
        click.echo(f"{number:>2}. {printable(finding.message)} ({seen}{also})\n    {printable(finding.advice)}")
    if len(result.findings) > _ROWS:
        click.echo(f"and {len(result.findings) - _ROWS:,} more, in the report and in --json")
