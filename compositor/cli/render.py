"""`compositor render` and `compositor dump`: a scene at one moment."""

from pathlib import Path

import click

from compositor.cli.options import FILE, takes_scene
from compositor.output.dump import dump as dump_text
from compositor.output.images import save_image
from compositor.profiling.simulation import scene_at
from compositor.public.scene import Scene
from compositor.public.screen import Compositor

_time_option = click.option(
    "--time", "time_ms", type=float, default=0, metavar="MS", help="Play the timeline this far."
)


@click.command()
@takes_scene
@click.option("-o", "--output", type=FILE, required=True, help="A .png, .webp, .jpg or .bmp file.")
@_time_option
@click.option("--transparent", is_flag=True, help="Start from a clear surface, not a white one.")
def render(scene: Scene, output: Path, time_ms: float, transparent: bool) -> None:
    """Paint a scene to an image file."""
    screen = Compositor(scene_at(scene, time_ms), transparent=transparent)
    screen.paint(time_ms)
    save_image(screen.to_image(), output)


@click.command()
@takes_scene
@_time_option
def dump(scene: Scene, time_ms: float) -> None:
    """Print the frame tree and the display list, in device pixels."""
    click.echo(dump_text(scene_at(scene, time_ms)))
