"""`compositor view`."""

import math
import os
from importlib.util import find_spec
from pathlib import Path

import click

from compositor.cli.options import duration_option, fps_option
from compositor.cli.pages import PageCommand, is_page
from compositor.cli.panels import panel_options
from compositor.cli.scene_argument import SceneArgument, takes_scene
from compositor.cli.terminal import print_lines, print_unmeasured
from compositor.errors import OutputError
from compositor.output.panel import PanelMaker
from compositor.public.scene import Scene, unmeasured_in


@click.command(cls=PageCommand)
@panel_options
@takes_scene
@duration_option
@fps_option
def view(source: SceneArgument, fps: float, panel: PanelMaker | None) -> None:
    """Show a scene in a window, to scroll, type in and inspect. A scene file is loaded again when it changes."""
    if find_spec("pygame") is None:
        raise OutputError('a window needs the `view` extra: in the project\'s folder, run pip install ".[view]"')
    os.environ.setdefault("PYGAME_HIDE_SUPPORT_PROMPT", "1")
    from compositor.viewer.source import Source
    from compositor.viewer.window import KEYS, Window

    def load() -> Scene:
        scene = source.open()
        print_unmeasured(unmeasured_in(scene, math.inf), err=True)
        return scene

    is_watched = not is_page(source.path) and os.path.isfile(source.path)  # a pipe can be read only once
    window = Window(Source(load, Path(source.path) if is_watched else None), print_lines, fps=fps, panel=panel)
    click.echo(KEYS)
    window.run()
