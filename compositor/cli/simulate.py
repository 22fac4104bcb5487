"""`compositor simulate`."""

from collections import Counter
from math import ceil
from pathlib import Path
from typing import Any

import attrs
import click
import numpy as np

from compositor.cli.options import FILE, fps_option
from compositor.cli.pages import PageCommand
from compositor.cli.panels import sending_options
from compositor.cli.scene_argument import SceneArgument, takes_scene
from compositor.cli.terminal import print_json, print_table, print_unmeasured, print_warning
from compositor.output.panel import PanelMaker
from compositor.output.recording import Recording
from compositor.profiling import simulation
from compositor.public.scene import unmeasured_in
from compositor.support.overwrites import declare_outputs

_CAUSES_SHOWN = 3
_MOST_LISTED = 200  # paints; those of a longer run are summed
_SUMMED_ROWS = 40
_TOTALLED = ("items_painted", "pixels_painted", "pixels_copied", "bytes_sent", "wrong_pixels")


@click.command(cls=PageCommand)
@sending_options
@takes_scene
@click.option("--duration", type=float, required=True, metavar="MS", help="How long to play.")
@click.option("--verify", is_flag=True, help="Compare every paint with one from scratch; exit with 1 if any differs.")
@click.option("--json", "as_json", is_flag=True, help="Print JSON in place of a table.")
@click.option("-o", "--record", type=FILE, help="Write the paints as an animation: a .gif, .png or .webp file.")
@click.option("--flash", is_flag=True, help="Mark each paint's damage in the recording.")
@fps_option
def simulate(
    source: SceneArgument,
    duration: float,
    verify: bool,
    as_json: bool,
    record: Path | None,
    flash: bool,
    fps: float,
    panel: PanelMaker | None,
) -> None:
    """Play the timeline, carets and animations, and report each paint."""
    if flash and record is None:
        raise click.UsageError("--flash marks a recording, so it needs --record")
    declare_outputs(*filter(None, [record]))
    recording = None if record is None else Recording(record)
    scene = source.open()
    paints: list[dict[str, Any]] = []
    for paint in simulation.simulate(scene, duration, verify=verify, fps=fps, panel=panel):
        if recording is not None:
            pixels = paint.pixels if paint.panel is None else np.asarray(paint.panel.to_image())
            recording.add(paint.repaint.time_ms, pixels, paint.repaint.damage if flash and paints else ())
        paints.append(_paint_data(paint))
    if recording is not None:
        recording.save(scene.time_ms + duration)
        for loss in recording.losses(needs_exact_colors=panel is not None):
            print_warning(loss)
    unmeasured = unmeasured_in(scene, scene.time_ms + duration, counts_pixels=True)
    if as_json:
        print_json(
            {"paints": paints, "total": _total_data(paints)} | ({"unmeasured": unmeasured} if unmeasured else {})
        )
    else:
        _print_paints(paints)
        print_unmeasured(unmeasured)
    wrong = [data for data in paints if data.get("wrong_pixels")]
    if wrong:
        raise click.ClickException(
            f"{len(wrong)} paints differ from a paint from scratch; the first, at {wrong[0]['time_ms']:g} ms, "
            f"in {wrong[0]['wrong_pixels']:,} pixels"
        )
    if verify and not as_json:
        click.echo(f"All {len(paints):,} paints equal a paint from scratch, byte for byte.")


def _paint_data(paint: simulation.SimulatedPaint) -> dict[str, Any]:
    repaint = paint.repaint
    data = {
        "time_ms": repaint.time_ms,
        "items_painted": repaint.items_painted,
        "pixels_painted": repaint.pixels_painted,
        "pixels_copied": repaint.pixels_copied,
        "damage": [attrs.asdict(rect) for rect in repaint.damage],
        "causes": [
            {"frame": cause.frame and cause.frame.name, "reason": cause.reason, "rect": attrs.asdict(cause.rect)}
            | ({} if cause.spread_by is None else {"spread_by": cause.spread_by.name})
            | ({"properties": list(cause.properties)} if cause.properties else {})
            for cause in repaint.causes
        ],
    }
    if paint.panel is not None:
        data["patches"] = [attrs.asdict(patch.rect) for patch in paint.patches]
        data["bytes_sent"] = sum(patch.pixels.nbytes for patch in paint.patches)
    return data if paint.wrong_pixels is None else data | {"wrong_pixels": paint.wrong_pixels}


def _total_data(paints: list[dict[str, Any]]) -> dict[str, int]:
    keys = [key for key in _TOTALLED if key in paints[0]]
    return {"paints": len(paints)} | {key: sum(paint[key] for paint in paints) for key in keys}


def _print_paints(paints: list[dict[str, Any]]) -> None:
    each = 1 if len(paints) <= _MOST_LISTED else ceil(len(paints) / _SUMMED_ROWS)
    groups = [paints[:1], *(paints[start : start + each] for start in range(1, len(paints), each))]
    rows = [(round(group[0]["time_ms"]), *_costs(group), _causes(group)) for group in groups]
    summary: tuple[str | int, ...] = ("total", *_costs(paints), f"{len(paints):,} paints")
    sent = ("patches", "bytes sent") if "patches" in paints[0] else ()
    print_table(("ms", "rects", "items", "painted px", "copied px", *sent, "why"), [*rows, summary])
    if each > 1:
        click.echo(f"After the first, each row sums up to {each:,} paints from its time on. --json lists every one.")


def _costs(paints: list[dict[str, Any]]) -> tuple[int, ...]:
    total, rects = _total_data(paints), sum(len(paint["damage"]) for paint in paints)
    sent = (sum(len(paint["patches"]) for paint in paints), total["bytes_sent"]) if "patches" in paints[0] else ()
    return rects, total["items_painted"], total["pixels_painted"], total["pixels_copied"], *sent


def _causes(paints: list[dict[str, Any]]) -> str:
    areas: Counter[str] = Counter()
    for cause in (cause for paint in paints for cause in paint["causes"]):
        label = cause["reason"] if cause["frame"] is None else f"{cause['frame']}: {cause['reason']}"
        areas[label] += cause["rect"]["width"] * cause["rect"]["height"]
    more = len(areas) - _CAUSES_SHOWN
    return ", ".join(label for label, _ in areas.most_common(_CAUSES_SHOWN)) + (
        f", and {more} more" if more > 0 else ""
    )
