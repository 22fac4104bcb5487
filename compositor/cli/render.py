"""`compositor render` and `compositor dump`: a scene at one moment."""

from pathlib import Path

import click

from compositor.cli.options import FILE, duration_option, takes_scene, time_option
from compositor.cli.pages import PageCommand
from compositor.cli.panels import panel_options
from compositor.cli.terminal import print_unmeasured
from compositor.output.dump import dump as dump_text
from compositor.output.images import save_image
from compositor.output.panel import PanelMaker
from compositor.public.player import Player
from compositor.public.scene import Scene, unmeasured_in
from compositor.public.screen import Compositor


@click.command(cls=PageCommand)
@panel_options
@takes_scene
@duration_option
@click.option("-o", "--output", type=FILE, required=True, help="A .png, .webp, .jpg or .bmp file.")
@time_option
@click.option("--transparent", is_flag=True, help="Start from a clear surface, not a white one.")
def render(scene: Scene, output: Path, time_ms: float | None, transparent: bool, panel: PanelMaker | None) -> None:
    """Paint a scene to an image file."""
    if transparent and panel is not None:
        raise click.UsageError("a panel is opaque, so --transparent cannot go with --panel or --palette")
    screen = Compositor(scene_at(scene, time_ms), transparent=transparent)
    screen.paint(screen.scene.time_ms)
    save_image((screen if panel is None else panel(screen)).to_image(), output)
    print_unmeasured(unmeasured_in(scene, screen.scene.time_ms), err=True)


@click.command(cls=PageCommand)
@takes_scene
@duration_option
@time_option
def dump(scene: Scene, time_ms: float | None) -> None:
    """Print the frame tree and the display list, in device pixels."""
    played = scene_at(scene, time_ms)
    click.echo(dump_text(played))
    print_unmeasured(unmeasured_in(scene, played.time_ms), err=True)


def scene_at(scene: Scene, time_ms: float | None) -> Scene:
    """A copy, with the timeline played to that time and the clock set to it. By default, that is the scene's own."""
    time_ms = scene.time_ms if time_ms is None else time_ms
    played = scene.copy()
    Player(played.timeline, played).play_until(time_ms)
    played.time_ms = time_ms
    return played
