"""`compositor scroll`."""

from pathlib import Path
from typing import Any

import attrs
import click

from compositor.cli.options import FILE, duration_option, takes_scene, time_option
from compositor.cli.pages import PageCommand
from compositor.cli.render import scene_at
from compositor.cli.terminal import print_json, print_lines
from compositor.output.images import save_image
from compositor.public.frame import Frame
from compositor.public.scene import Scene
from compositor.public.screen import Compositor
from compositor.public.scroll_report import ScrollReport


@click.command(cls=PageCommand)
@takes_scene
@duration_option
@click.option("--json", "as_json", is_flag=True, help="Print JSON, with every scroll container.")
@click.option("-o", "--output", type=FILE, help="Also write a picture, with the boxes and overflows outlined.")
@time_option
def scroll(scene: Scene, as_json: bool, output: Path | None, time_ms: float | None) -> None:
    """Say how far each scroller scrolls, and which frame makes it."""
    if time_ms is not None:
        scene = scene_at(scene, time_ms)
    reports = scene.explain_scrolling()
    notable = [report for report in reports if report.overflows or report.scrollbars or report.frame is scene.root]
    if output is not None:
        from compositor.output.outlines import overflow_picture

        screen = Compositor(scene)
        screen.paint(scene.time_ms)
        frames = [frame for report in notable for frame in (report.frame, *(edge.frame for edge in report.overflows))]
        save_image(overflow_picture(screen, frames), output)
    if as_json:
        print_json({"scrollers": [_data(report) for report in reports]})
        return
    for report in notable:
        print_lines(str(report))
    if len(notable) < len(reports) or not reports:
        click.echo(
            f"Other scroll containers, with nothing to scroll: {len(reports) - len(notable):,}"
            if reports
            else "Nothing scrolls."
        )


def _data(report: ScrollReport) -> dict[str, Any]:
    return attrs.asdict(report, value_serializer=lambda _, __, value: value.name if isinstance(value, Frame) else value)
