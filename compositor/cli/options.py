"""What the commands that take a scene have in common."""

from __future__ import annotations

import functools
import re
from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from compositor.cli.terminal import printable
from compositor.public.scene import Scene
from compositor.public.screen import FRAME_RATES
from compositor.support import checks

if TYPE_CHECKING:
    from compositor.capture import Capture

FILE = click.Path(path_type=Path, readable=False)
DEFAULT_VIEWPORT = "1280x800"
_PAGE = re.compile(r"(?is)(https?|file)://.*|.*\.(html?|xhtml)")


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


def viewport_size(spelled: str) -> tuple[int, int]:
    found = re.fullmatch(r"([0-9]{1,9})[xX]([0-9]{1,9})", spelled)
    if found is None:
        raise click.BadParameter(f"expected a width and a height, such as 375x667, not {spelled!r}")
    return int(found[1]), int(found[2])


def takes_scene(command: Callable[..., None]) -> Callable[..., None]:
    """Adds the SCENE argument and its options, and passes the loaded scene first. A web page is captured."""

    @click.argument("path", metavar="SCENE_OR_PAGE")
    @click.option(
        "--viewport",
        type=viewport_size,
        metavar="WxH",
        help=f"In CSS pixels, in place of the scene's own. For a page, {DEFAULT_VIEWPORT} unless given.",
    )
    @click.option("--scale", type=float, help="Device pixels for each CSS pixel, in place of the scene's own.")
    @click.option("--confine", is_flag=True, help="Refuse images and fonts from outside the scene file's folder.")
    @functools.wraps(command)
    def load(path: str, viewport: tuple[int, int] | None, scale: float | None, confine: bool, **options: Any) -> None:
        if not _PAGE.fullmatch(path):
            scene = Scene.load(path, confine=confine)
            if viewport is not None or scale is not None:
                scene.resize(*viewport or (), scale=scale)
        elif confine:
            raise click.UsageError("--confine is for scene files: a page runs in a browser, and loads what it likes")
        else:
            scene = _captured(path, viewport or viewport_size(DEFAULT_VIEWPORT), 1 if scale is None else scale)
        if past := sum(step["at"] < scene.time_ms for step in scene.timeline) if scene.time_ms else 0:
            click.echo(
                f"Warning: the scene's time_ms is {scene.time_ms:,.10g}, so earlier timeline steps are not played. "
                f"It has {past:,}.",
                err=True,
            )
        command(scene, **options)

    return load


def warn_of_flaws(result: Capture) -> None:
    differences = [
        "{} has a scroll size of {:,} x {:,}, and in the browser {:,} x {:,}".format(
            each.frame, *each.ours, *each.browser
        )
        for each in result.scroll_differences
    ]
    for warning in (*result.warnings, *differences):
        click.echo(f"Warning: {printable(warning)}", err=True)


def _captured(page: str, viewport: tuple[int, int], scale: float) -> Scene:
    """Its files last as long as the command."""
    from tempfile import TemporaryDirectory

    from compositor.capture import capture

    folder = click.get_current_context().with_resource(TemporaryDirectory(prefix="compositor-"))
    result = capture(page, Path(folder, "page.json"), viewport=viewport, scale=scale)
    warn_of_flaws(result)
    if result.stills or result.dropped:
        click.echo(
            f"Still pictures: {len(result.stills):,}. Dropped values: {len(result.dropped):,}. "
            "`compositor capture` lists them.",
            err=True,
        )
    return result.scene
