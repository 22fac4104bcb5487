"""One set of keyframes."""

import random
from pathlib import Path

from compositor import Frame, Scene
from tests.guarantee import scenes
from tools.fuzz.playing import check_saved, play


def read(folder: Path, data: bytes) -> None:
    style = "--Ink: lime; --size: 2em; animation: k 1s infinite alternate, k 400ms 200ms cubic-bezier(0, -2, 1, 3)"
    frame = Frame(style=style, text="fi W", children=[Frame(text="x")])
    keyframes = {"k": data.decode("utf-8", "replace")}
    scene = Scene(Frame(children=[frame]), 60, 50, keyframes=keyframes, base=folder, confine=True)
    check_saved(scene, play(scene), folder)


def seeds(folder: Path) -> list[bytes]:
    rng, tables = random.Random(0), (scenes.LAYOUT, scenes.PAINT, scenes.EFFECTS, scenes.MOTION)
    return [scenes.keyframes(rng, tables).encode() for _ in range(300)]
