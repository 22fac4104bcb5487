"""Coverage-guided fuzzing: `python -m tools.fuzz scene|style|keyframes|image -max_total_time=600`. It needs atheris.

Whatever a reader accepts is then painted, so the kernel is reached too. Anything but a CompositorError is a finding.
"""

import contextlib
import json
import random
import sys
import warnings
from collections.abc import Callable
from pathlib import Path
from tempfile import TemporaryDirectory

import atheris

with atheris.instrument_imports(include=["compositor"]):
    import compositor.media.images.decode  # noqa: F401 (or it would load later, with no coverage)
    from compositor import AssetWarning, Compositor, CompositorError, Frame, Scene, StyleWarning
    from compositor.media.images import limits

from tests.guarantee import scenes

_LARGEST_PAINTED = 1 << 18  # pixels
_TABLES = scenes.LAYOUT, scenes.PAINT, scenes.EFFECTS, scenes.MOTION


def play(scene: Scene) -> None:
    scene.explain_scrolling()
    if scene.width * scene.height * scene.scale**2 <= _LARGEST_PAINTED:
        screen = Compositor(scene, threads=1)
        for time_ms in (0, 150, 600, 99_999):
            screen.paint(time_ms)
            due = screen.next_paint_ms()
            assert due is None or due > time_ms
            scene.root.scroll_by(3, 9)


def read_scene(folder: Path, data: bytes) -> None:
    (folder / "input").write_bytes(data)
    scene = Scene.load(folder / "input", confine=True)
    scene.to_dict()
    play(scene)


def read_style(folder: Path, data: bytes) -> None:
    frame = Frame(style=data.decode("utf-8", "replace"), text="fi W", caret=1, children=[Frame(text="x")])
    saved = frame.style
    assert Frame(style=saved).style == saved
    keyframes = dict.fromkeys(scenes.KEYFRAMES, "50% { width: 9px; rotate: 9deg }")
    scene = Scene(Frame(children=[frame]), 60, 50, keyframes=keyframes, base=folder, confine=True)
    play(scene)
    scene.time_ms = 99_000
    frame.style = "transition: all 1s"  # each of its values must be spelt, to start from
    play(Scene.from_dict(scene.to_dict(), folder, confine=True))


def read_keyframes(folder: Path, data: bytes) -> None:
    frame = Frame(style="animation: k 1s infinite alternate, k 400ms 200ms", text="fi W", children=[Frame(text="x")])
    keyframes = {"k": data.decode("utf-8", "replace")}
    play(Scene(Frame(children=[frame]), 60, 50, keyframes=keyframes, base=folder, confine=True))


def read_image(folder: Path, data: bytes) -> None:
    (folder / "input").write_bytes(data)
    play(Scene(Frame(children=[Frame(image="input"), Frame(style="width: 21px", image="input")]), 40, 40, base=folder))


def seeds(target: str, folder: Path) -> list[bytes]:
    rng = random.Random(0)
    if target == "image":
        return [(folder / name).read_bytes() for name in scenes.IMAGES]
    if target == "style":
        return [";".join(scenes.declaration(rng, _TABLES) for _ in range(3)).encode() for _ in range(300)]
    if target == "keyframes":
        return [scenes.keyframes(rng, _TABLES).encode() for _ in range(300)]
    samples = [path.read_bytes().replace(b"pictures/", b"") for path in Path("tests/scenefile").glob("version_*.json")]
    return [*samples, json.dumps({"width": 9, "height": 9, "root": {"id": "a", "text": "b"}}).encode()]


def main() -> None:
    readers: dict[str, Callable[[Path, bytes], None]] = {
        "scene": read_scene,
        "style": read_style,
        "keyframes": read_keyframes,
        "image": read_image,
    }
    if len(sys.argv) < 2 or sys.argv[1] not in readers:
        sys.exit(__doc__)
    warnings.simplefilter("ignore", AssetWarning)
    warnings.simplefilter("ignore", StyleWarning)
    # Under atheris the result of every array comparison stays in memory, so large images would soon fill it.
    limits.MAX_PIXELS = 1 << 14
    with TemporaryDirectory() as name:
        folder = scenes.write_assets(Path(name))
        (folder / "corpus").mkdir()
        for number, data in enumerate(seeds(sys.argv[1], folder)):
            (folder / "corpus" / str(number)).write_bytes(data)

        def try_input(data: bytes) -> None:
            with contextlib.suppress(CompositorError):
                readers[sys.argv[1]](folder, data)

        atheris.Setup(
            [sys.argv[0], str(folder / "corpus"), "-rss_limit_mb=4096", "-timeout=30", *sys.argv[2:]], try_input
        )
        atheris.Fuzz()


main()
