"""A scene file."""

import json
from pathlib import Path

from compositor import Scene
from tools.fuzz.playing import play


def read(folder: Path, data: bytes) -> None:
    (folder / "input").write_bytes(data)
    scene = Scene.load(folder / "input", confine=True)
    scene.to_dict()
    play(scene)


def seeds(folder: Path) -> list[bytes]:
    samples = [path.read_bytes().replace(b"pictures/", b"") for path in Path("tests/scenefile").glob("version_*.json")]
    return [*samples, json.dumps({"width": 9, "height": 9, "root": {"id": "a", "text": "b"}}).encode()]
