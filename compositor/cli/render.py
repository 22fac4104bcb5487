"""`compositor render` and `compositor dump`: a scene at one moment."""

from pathlib import Path

import click

from compositor.cli.options import FILE, duration_option, time_option
from compositor.cli.pages import PageCommand
from compositor.cli.panels import panel_options
from compositor.cli.scene_argument import SceneArgument, takes_scene
from compositor.cli.terminal import print_unmeasured, print_warning
from compositor.output.dump import dump as dump_text
from compositor.output.images import check_still_format, save_image
from compositor.output.panel import PanelMaker
from compositor.public.player import Player
from compositor.public.scene import Scene, unmeasured_in
from compositor.public.screen import Compositor
from compositor.support.overwrites import declare_outputs


@click.command(cls=PageCommand)
@panel_options
@takes_scene
@duration_option
@click.option("-o", "--output", type=FILE, required=True, help="A .png, .webp, .jpg or .bmp file.")
@time_option
@click.option("--transparent", is_flag=True, help="Start from a clear surface, not a white one.")
def render(
    source: SceneArgument, output: Path, time_ms: float | None, transparent: bool, panel: PanelMaker | None
) -> None:
    """Paint a scene to an image file."""
    if transparent and panel is not None:
        raise click.UsageError("a panel is opaque, so --transparent cannot go with --panel or --palette")
    declare_outputs(output)
    check_still_format(output, needs_alpha=transparent, needs_exact_colors=panel is not None)
    scene = _open_at(source, time_ms)
    screen = Compositor(scene, transparent=transparent)
    screen.paint(scene.time_ms)
    save_image((screen if panel is None else panel(screen)).to_image(), output)
    if transparent and screen.pixels[..., 3].min() == 255:
        print_warning("--transparent changed nothing, since the scene paints every pixel opaque.")
    print_unmeasured(unmeasured_in(scene, scene.time_ms), err=True)


@click.command(cls=PageCommand)
@takes_scene
@duration_option
@time_option
def dump(source: SceneArgument, time_ms: float | None) -> None:
    """Print the frame tree and the display list, in device pixels."""
    scene = _open_at(source, time_ms)
    click.echo(dump_text(scene))
    print_unmeasured(unmeasured_in(scene, scene.time_ms), err=True)


def _open_at(source: SceneArgument, time_ms: float | None) -> Scene:
    scene = scene_at(source.open(), time_ms)
    if time_ms is None and source.page.get("duration_ms"):
        print_warning("this is the start of what --duration recorded; pass --time for a later moment.")
    return scene


def scene_at(scene: Scene, time_ms: float | None) -> Scene:
    """A copy, with the timeline played to that time and the clock set to it. By default, that is the scene's own."""
    time_ms = scene.time_ms if time_ms is None else time_ms
    played = scene.copy()
    Player(played.timeline, played).play_until(time_ms)
    played.time_ms = time_ms
    return played
