"""A frame's declarations."""

import random
from pathlib import Path

from compositor import Frame, Scene
from tests.guarantee import scenes
from tools.fuzz.playing import play


def read(folder: Path, data: bytes) -> None:
    frame = Frame(style=data.decode("utf-8", "replace"), text="fi W", caret=1, children=[Frame(text="x")])
    saved = frame.style
    assert Frame(style=saved).style == saved
    keyframes = dict.fromkeys(scenes.KEYFRAMES, "50% { width: 9px; rotate: 9deg }")
    scene = Scene(Frame(children=[frame]), 60, 50, keyframes=keyframes, base=folder, confine=True)
    play(scene)
    scene.time_ms = 99_000
    frame.style = "transition: all 1s"  # each of its values must be spelt, to start from
    play(Scene.from_dict(scene.to_dict(), folder, confine=True))


def seeds(folder: Path) -> list[bytes]:
    rng, tables = random.Random(0), (scenes.LAYOUT, scenes.PAINT, scenes.EFFECTS, scenes.MOTION)
    return [";".join(scenes.declaration(rng, tables) for _ in range(3)).encode() for _ in range(300)]
