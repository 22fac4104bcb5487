"""Options that several commands share."""

from pathlib import Path

import click

from compositor.public.screen import FRAME_RATES
from compositor.support import checks

FILE = click.Path(path_type=Path, readable=False)

fps_option = click.option(
    "--fps",
    type=float,
    default=60,
    show_default=True,
    metavar="N",
    callback=lambda _, __, fps: checks.number(fps, "--fps", *FRAME_RATES),
    help="Paints a second while a transition or an animation moves smoothly.",
)
time_option = click.option(
    "--time", "time_ms", type=float, metavar="MS", help="Play to this time. By default, the scene's own time_ms."
)
duration_option = click.option(
    "--duration", "record_ms", type=float, metavar="MS", help="Keep what moves in a page for this long."
)
