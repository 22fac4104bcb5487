"""What the commands that take a scene have in common."""

import functools
from collections.abc import Callable
from pathlib import Path
from typing import Any

import click

from compositor.scene import Scene

FILE = click.Path(path_type=Path, readable=False)


def takes_scene(command: Callable[..., None]) -> Callable[..., None]:
    """Adds the SCENE argument and its options, and passes the loaded scene first."""

    @click.argument("path", metavar="SCENE", type=FILE)
    @click.option("--scale", type=float, help="Device pixels for each CSS pixel, in place of the scene's own.")
    @click.option("--confine", is_flag=True, help="Refuse images and fonts from outside the scene file's folder.")
    @functools.wraps(command)
    def load(path: Path, scale: float | None, confine: bool, **options: Any) -> None:
        scene = Scene.load(path, confine=confine)
        if scale is not None:
            scene.resize(scale=scale)
        command(scene, **options)

    return load
