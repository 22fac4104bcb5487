"""The scene file or web page that a command takes, and its options."""

import functools
from collections.abc import Callable
from pathlib import Path
from typing import Any

import attrs
import click

from compositor.cli.pages import DEFAULT_VIEWPORT, PageOptions, is_page, page_options, refuse_page_options
from compositor.cli.terminal import print_warning
from compositor.public.proofs import current_page_of
from compositor.public.scene import Scene, set_page
from compositor.support.overwrites import note_input, refuse_overwrites

_USUAL_RECORDING_MS = 3000


@attrs.frozen
class SceneArgument:
    """Not yet opened, so that a command can first check its other options and declare its outputs."""

    path: str
    page: PageOptions
    confine: bool

    def open(self, width: int | None = None) -> Scene:
        """As `load`, but without what a browser proved of a scene that has changed since."""
        scene = self.load(width)
        if not is_page(self.path):
            set_page(scene, current_page_of(scene))
        return scene

    def load(self, width: int | None = None) -> Scene:
        """A web page is captured. `width` takes the place of the viewport's."""
        page = self.page if width is None else self.page | {"viewport": (width, self._height)}
        scene = self._capture(page) if is_page(self.path) else self._read(page)
        refuse_overwrites()
        return scene

    @property
    def _height(self) -> int | None:
        """None if a scene keeps its own."""
        viewport = self.page.get("viewport", DEFAULT_VIEWPORT if is_page(self.path) else None)
        return None if viewport is None else viewport[1]

    def _read(self, page: PageOptions) -> Scene:
        refuse_page_options(page)
        note_input(self.path)
        refuse_overwrites()
        scene = Scene.load(self.path, confine=self.confine)
        if page:
            scene.resize(*page.get("viewport", ()), scale=page.get("scale"))
        if past := sum(step["at"] < scene.time_ms for step in scene.timeline) if scene.time_ms else 0:
            print_warning(
                f"the scene's time_ms is {scene.time_ms:,.10g}, so earlier timeline steps are not played. "
                f"It has {past:,}."
            )
        return scene

    def _capture(self, page: PageOptions) -> Scene:
        """Its files last as long as the command."""
        if self.confine:
            raise click.UsageError("--confine is for scene files: a page runs in a browser, and loads what it likes")
        from tempfile import TemporaryDirectory

        from compositor.capture import capture

        folder = click.get_current_context().with_resource(TemporaryDirectory(prefix="compositor-"))
        return capture(self.path, Path(folder, "page.json"), **page).scene


def takes_scene(command: Callable[..., None]) -> Callable[..., None]:
    """Passes a `SceneArgument` first. The command must be a PageCommand.

    A page is recorded for as long as the command will play it, by its `duration`, `record_ms` or `time_ms`.
    """

    @click.argument("path", metavar="SCENE_OR_PAGE")
    @page_options
    @click.option("--confine", is_flag=True, help="Refuse images and fonts from outside the scene file's folder.")
    @functools.wraps(command)
    def gather(path: str, page: PageOptions, confine: bool, record_ms: float | None = None, **options: Any) -> None:
        if record_ms is not None:
            page["duration_ms"] = record_ms
        elif is_page(path):
            page["duration_ms"] = _time_played(page, options)
        command(SceneArgument(path, page, confine), **options)

    return gather


def _time_played(page: PageOptions, options: dict[str, Any]) -> float:
    """Or as much of it as can be recorded."""
    from compositor.capture.motion.actions import time_for
    from compositor.capture.settings import LONGEST_RECORDING_MS, Action

    played: float | None = options["duration"] if "duration" in options else max(0, options.get("time_ms") or 0)
    if played is None:
        played = _USUAL_RECORDING_MS + time_for([Action(*words) for words in page.get("actions", ())])
    return min(played, LONGEST_RECORDING_MS)
