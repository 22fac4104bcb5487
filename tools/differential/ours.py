"""What page.js reads in a browser, read through our public API."""

import warnings
from pathlib import Path

from compositor import Scene, StyleWarning
from tools.differential.model import Readings, SceneData, walk


def read(data: SceneData, assets: Path) -> Readings:
    with warnings.catch_warnings(action="ignore", category=StyleWarning):  # some variables are unset on purpose
        return _read(data, assets)


def _read(data: SceneData, assets: Path) -> Readings:
    scene, frames = Scene.from_dict(dict(data), base=assets), list(walk(data["root"]))
    readings: Readings = {}
    for frame in scene.root.walk():
        frame.scroll_to(0, 0)
    for held in frames:
        frame = scene[held["id"]]
        readings[held["id"]] = {
            quantity: list(getattr(frame, quantity))
            for quantity in ("bounding_rect", "client_size", "scroll_size", "scroll_range", "scrollable_overflow")
        }
    for held in frames:
        scene[held["id"]].scroll_to(*held.get("scroll", (0, 0)))
    for held in frames:
        frame = scene[held["id"]]
        readings[held["id"]] |= {"scroll_offset": list(frame.scroll_offset), "scrolled_rect": list(frame.bounding_rect)}
    return readings
