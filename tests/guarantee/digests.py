"""Prints a digest of each picture of the gallery and of random scenes, so that two machines can be compared."""

import hashlib
import random
import sys
from pathlib import Path

from compositor import Compositor, Panel, Scene
from tests.guarantee import scenes
from tests.guarantee.machine import MIXES, MOVING_MIXES, Editor

GALLERY = Path(__file__).parents[2] / "examples" / "gallery.json"
RANDOM_SCENES = 60
TIMES_MS = (0, 130, 770)
PANELS = (
    *({"format": format} for format in ("rgb565", "grey", "1-bit", "2-bit", "4-bit")),
    {"palette": ["black", "white", "red"]},
    {"palette": ["black", "white", "green", "blue", "red", "yellow", "orange"]},
)


def digest(pixels):
    return hashlib.sha256(pixels.tobytes()).hexdigest()[:16]


def main(assets):
    """The folder is filled if it is new. Share it, since two machines may encode an image differently."""
    if not assets.exists():
        assets.mkdir()
        scenes.write_assets(assets)
    gallery = Compositor(Scene.load(GALLERY))
    for time in TIMES_MS:
        gallery.paint(time)
        print("gallery", time, digest(gallery.pixels))
    for options in PANELS:
        print("gallery", options, digest(Panel(gallery, **options).patches()[0].pixels))
    for seed in range(RANDOM_SCENES):
        rng = random.Random(seed)
        tables = rng.choice(MIXES + MOVING_MIXES)
        screen = Compositor(scenes.scene(rng, assets, tables))
        for time in TIMES_MS:
            screen.scene.time_ms = time
            screen.paint()
            print("seed", seed, time, digest(screen.pixels))
            Editor(screen.scene, rng, tables).any_edit()


if __name__ == "__main__":
    main(Path(sys.argv[1]))
