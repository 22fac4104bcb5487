"""One set of keyframes."""

import random
from pathlib import Path

from compositor import Frame, Scene
from tests.guarantee import scenes
from tools.fuzz.playing import play


def read(folder: Path, data: bytes) -> None:
    frame = Frame(style="animation: k 1s infinite alternate, k 400ms 200ms", text="fi W", children=[Frame(text="x")])
    keyframes = {"k": data.decode("utf-8", "replace")}
    play(Scene(Frame(children=[frame]), 60, 50, keyframes=keyframes, base=folder, confine=True))


def seeds(folder: Path) -> list[bytes]:
    rng, tables = random.Random(0), (scenes.LAYOUT, scenes.PAINT, scenes.EFFECTS, scenes.MOTION)
    return [scenes.keyframes(rng, tables).encode() for _ in range(300)]
