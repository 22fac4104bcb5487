"""What the commands that take a scene have in common."""

import functools
from collections.abc import Callable
from pathlib import Path
from typing import Any

import click

from compositor.cli.pages import (
    DEFAULT_VIEWPORT,
    PageOptions,
    is_page,
    page_options,
    refuse_page_options,
    viewport_size,
    widths,
)
from compositor.public.proofs import current_page_of
from compositor.public.scene import Scene, set_page
from compositor.public.screen import FRAME_RATES
from compositor.support import checks

FILE = click.Path(path_type=Path, readable=False)
_USUAL_RECORDING_MS = 3000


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


def takes_scene(command: Callable[..., None]) -> Callable[..., None]:
    """Adds the SCENE argument and its options, and passes the loaded scene first. A web page is captured.

    It is recorded for as long as the command will play it, by its `duration`, `record_ms` or `time_ms`.
    """

    @functools.wraps(command)
    def load(path: str, page: PageOptions, confine: bool, **options: Any) -> None:
        command(open_scene(path, page, confine), **options)

    return _scene_options(load)


def takes_scene_opener(command: Callable[..., None]) -> Callable[..., None]:
    """As `takes_scene`, but passes the path, and a function that loads the scene each time it is called."""

    @functools.wraps(command)
    def defer(path: str, page: PageOptions, confine: bool, **options: Any) -> None:
        command(path, functools.partial(open_scene, path, page, confine), **options)

    return _scene_options(defer)


def takes_scenes(command: Callable[..., None]) -> Callable[..., None]:
    """As `takes_scene`, but passes a list: the scene at each of `--widths`."""

    @click.option("--widths", type=widths, metavar="W,W,...", help="Try each of these widths, such as 320,375,768.")
    @functools.wraps(command)
    def load(path: str, page: PageOptions, confine: bool, widths: list[int] | None, **options: Any) -> None:
        if widths is None:
            command([open_scene(path, page, confine)], **options)
            return
        if "viewport" in page:
            height = page["viewport"][1]
        else:
            height = viewport_size(DEFAULT_VIEWPORT)[1] if is_page(path) else None  # a scene keeps its own
        command([open_scene(path, page | {"viewport": (width, height)}, confine) for width in widths], **options)

    return _scene_options(load)


def _scene_options(command: Callable[..., None]) -> Callable[..., None]:
    @click.argument("path", metavar="SCENE_OR_PAGE")
    @page_options
    @click.option("--confine", is_flag=True, help="Refuse images and fonts from outside the scene file's folder.")
    @functools.wraps(command)
    def with_duration(path: str, page: PageOptions, record_ms: float | None = None, **options: Any) -> None:
        if record_ms is not None:
            page["duration_ms"] = record_ms
        elif is_page(path):
            page["duration_ms"] = _time_played(page, options)
        command(path=path, page=page, **options)

    return with_duration


def open_scene(path: str, page: PageOptions, confine: bool) -> Scene:
    if is_page(path):
        if confine:
            raise click.UsageError("--confine is for scene files: a page runs in a browser, and loads what it likes")
        return _captured(path, page)
    refuse_page_options(page)
    scene = Scene.load(path, confine=confine)
    if page:
        scene.resize(*page.get("viewport", ()), scale=page.get("scale"))
    set_page(scene, current_page_of(scene))
    if past := sum(step["at"] < scene.time_ms for step in scene.timeline) if scene.time_ms else 0:
        click.echo(
            f"Warning: the scene's time_ms is {scene.time_ms:,.10g}, so earlier timeline steps are not played. "
            f"It has {past:,}.",
            err=True,
        )
    return scene


def _time_played(page: PageOptions, options: dict[str, Any]) -> float:
    """Or as much of it as can be recorded."""
    from compositor.capture.motion.cues import time_for
    from compositor.capture.settings import LONGEST_RECORDING_MS, Action

    played: float | None = options["duration"] if "duration" in options else max(0, options.get("time_ms") or 0)
    if played is None:
        played = _USUAL_RECORDING_MS + time_for([Action(*words) for words in page.get("actions", ())])
    return min(played, LONGEST_RECORDING_MS)


def _captured(address: str, page: PageOptions) -> Scene:
    """Its files last as long as the command."""
    from tempfile import TemporaryDirectory

    from compositor.capture import capture

    folder = click.get_current_context().with_resource(TemporaryDirectory(prefix="compositor-"))
    return capture(address, Path(folder, "page.json"), **page).scene
