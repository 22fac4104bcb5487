"""`compositor simulate`."""

from collections import Counter
from pathlib import Path
from typing import Any

import attrs
import click

from compositor.cli.options import FILE, takes_scene
from compositor.cli.terminal import print_json, print_table
from compositor.output.recording import Recording
from compositor.profiling import simulation
from compositor.public.scene import Scene

_CAUSES_SHOWN = 3


@click.command()
@takes_scene
@click.option("--duration", type=float, required=True, metavar="MS", help="How long to play.")
@click.option("--verify", is_flag=True, help="Compare every paint with one from scratch; exit with 1 if any differs.")
@click.option("--json", "as_json", is_flag=True, help="Print JSON in place of a table.")
@click.option("-o", "--record", type=FILE, help="Write the paints as an animation: a .gif, .png or .webp file.")
@click.option("--flash", is_flag=True, help="Mark each paint's damage in the recording.")
def simulate(scene: Scene, duration: float, verify: bool, as_json: bool, record: Path | None, flash: bool) -> None:
    """Play the timeline, carets and animations, and report each paint."""
    if flash and record is None:
        raise click.UsageError("--flash marks a recording, so it needs --record")
    recording = None if record is None else Recording(record)
    paints: list[dict[str, Any]] = []
    for paint in simulation.simulate(scene, duration, verify=verify):
        if recording is not None:
            recording.add(paint.repaint.time_ms, paint.pixels, paint.repaint.damage if flash and paints else ())
        paints.append(paint_data(paint))
    if recording is not None:
        recording.save(duration)
    total = total_data(paints)
    if as_json:
        print_json({"paints": paints, "total": total})
    else:
        rows = [(round(p["time_ms"]), len(p["damage"]), *_costs(p), _causes(p)) for p in paints]
        summary = ("total", sum(row[1] for row in rows), *_costs(total), f"{len(paints):,} paints")
        print_table(("ms", "rects", "items", "painted px", "copied px", "why"), [*rows, summary])
    wrong = [data for data in paints if data.get("wrong_pixels")]
    if wrong:
        raise click.ClickException(
            f"{len(wrong)} paints differ from a paint from scratch; the first, at {wrong[0]['time_ms']:g} ms, "
            f"in {wrong[0]['wrong_pixels']:,} pixels"
        )
    if verify and not as_json:
        click.echo(f"All {len(paints):,} paints equal a paint from scratch, byte for byte.")


def paint_data(paint: simulation.SimulatedPaint) -> dict[str, Any]:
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
            for cause in repaint.causes
        ],
    }
    return data if paint.wrong_pixels is None else data | {"wrong_pixels": paint.wrong_pixels}


def total_data(paints: list[dict[str, Any]]) -> dict[str, int]:
    keys = [key for key in ("items_painted", "pixels_painted", "pixels_copied", "wrong_pixels") if key in paints[0]]
    return {"paints": len(paints)} | {key: sum(paint[key] for paint in paints) for key in keys}


def _costs(data: dict[str, Any]) -> tuple[int, int, int]:
    return data["items_painted"], data["pixels_painted"], data["pixels_copied"]


def _causes(paint: dict[str, Any]) -> str:
    areas: Counter[str] = Counter()
    for cause in paint["causes"]:
        label = cause["reason"] if cause["frame"] is None else f"{cause['frame']}: {cause['reason']}"
        areas[label] += cause["rect"]["width"] * cause["rect"]["height"]
    more = len(areas) - _CAUSES_SHOWN
    return ", ".join(label for label, _ in areas.most_common(_CAUSES_SHOWN)) + (
        f", and {more} more" if more > 0 else ""
    )
