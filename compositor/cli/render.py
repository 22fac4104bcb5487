"""`compositor render` and `compositor dump`: a scene at one moment."""

from pathlib import Path

import click

from compositor.cli.options import FILE, takes_scene
from compositor.output.dump import dump as dump_text
from compositor.output.images import save_image
from compositor.public.player import Player
from compositor.public.scene import Scene, tree_of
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


def scene_at(scene: Scene, time_ms: float) -> Scene:
    """A copy, with the timeline played to that time."""
    played = scene.copy()
    player = Player(played.timeline, played)
    time: float | None = 0.0
    while time is not None and time <= time_ms:
        player.play_until(time)
        tree_of(played).update()  # as a paint would: content that shrinks for a while clamps a scroll for good
        time = player.next_time
    return played
