"""`compositor view`."""

import math
import os
from importlib.util import find_spec

import click

from compositor.cli.options import duration_option, fps_option, takes_scene
from compositor.cli.pages import PageCommand
from compositor.cli.terminal import print_lines, print_unmeasured
from compositor.errors import OutputError
from compositor.public.scene import Scene, unmeasured_in


@click.command(cls=PageCommand)
@takes_scene
@duration_option
@fps_option
def view(scene: Scene, fps: float) -> None:
    """Show a scene in a window, to scroll, type in and inspect."""
    if find_spec("pygame") is None:
        raise OutputError('a window needs the `view` extra: in the project\'s folder, run pip install ".[view]"')
    os.environ.setdefault("PYGAME_HIDE_SUPPORT_PROMPT", "1")
    from compositor.viewer.window import KEYS, Window

    click.echo(KEYS)
    print_unmeasured(unmeasured_in(scene, math.inf), err=True)
    Window(scene, print_lines, fps=fps).run()
