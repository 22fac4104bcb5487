"""An image file."""

from pathlib import Path

from compositor import Frame, Scene
from tests.guarantee import scenes
from tools.fuzz.playing import play


def read(folder: Path, data: bytes) -> None:
    (folder / "input").write_bytes(data)
    play(Scene(Frame(children=[Frame(image="input"), Frame(style="width: 21px", image="input")]), 40, 40, base=folder))


def seeds(folder: Path) -> list[bytes]:
    return [(folder / name).read_bytes() for name in scenes.IMAGES]
