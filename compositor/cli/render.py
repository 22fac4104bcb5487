"""`compositor render` and `compositor dump`: a scene at one moment."""

from pathlib import Path

import click

from compositor.cli.options import FILE, takes_scene, time_option
from compositor.output.dump import dump as dump_text
from compositor.output.images import save_image
from compositor.public.player import Player
from compositor.public.scene import Scene
from compositor.public.screen import Compositor


@click.command()
@takes_scene
@click.option("-o", "--output", type=FILE, required=True, help="A .png, .webp, .jpg or .bmp file.")
@time_option
@click.option("--transparent", is_flag=True, help="Start from a clear surface, not a white one.")
def render(scene: Scene, output: Path, time_ms: float | None, transparent: bool) -> None:
    """Paint a scene to an image file."""
    screen = Compositor(scene_at(scene, time_ms), transparent=transparent)
    screen.paint(screen.scene.time_ms)
    save_image(screen.to_image(), output)


@click.command()
@takes_scene
@time_option
def dump(scene: Scene, time_ms: float | None) -> None:
    """Print the frame tree and the display list, in device pixels."""
    click.echo(dump_text(scene_at(scene, time_ms)))


def scene_at(scene: Scene, time_ms: float | None) -> Scene:
    """A copy, with the timeline played to that time and the clock set to it. By default, that is the scene's own."""
    time_ms = scene.time_ms if time_ms is None else time_ms
    played = scene.copy()
    Player(played.timeline, played).play_until(time_ms)
    played.time_ms = time_ms
    return played
