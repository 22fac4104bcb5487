"""Random edits of a scene whose files are written again and then named. It stays equal to its reloaded self."""

import random

import pytest

from compositor import Frame, Scene
from tests.media.picture_files import gif, gif_loop, gif_step, rgba, saved
from tests.painting import assert_same_pixels, repaint, shown

SPELLINGS = {"a": ["a", "./a", "link"], "b": ["b"]}
PATHS = [*SPELLINGS["a"], *SPELLINGS["b"]]
STILL = [
    "background: url({})", "background: url({}), url({})", "background: url({}) var(--x, 0) 0", "mask: url({})",
    "background: inherit", "mask: inherit", "background: none", "mask: none", "display: none", "display: flex",
    "opacity: .5", "margin-top: 900px", "margin-top: 0",
]  # fmt: skip
MOVING = [*STILL, "transition: all 1s", "animation: shows 1s infinite", "animation: none"]
KEYFRAMES = "from {{ background: url({}) }} to {{ mask: url({}) }}"


def any_file(rng):
    width, height = rng.choice([(3, 2), (3, 2), (4, 4)])
    first, second = (" ".join("".join(rng.choices("rgb.", k=width)) for _ in range(height)) for _ in range(2))
    svg = f'<svg width="{width}" height="{height}"><circle r="{rng.uniform(0, 4)}"/></svg>'.encode()
    return rng.choice(
        [saved(rgba(first), "PNG"), gif(width, height, gif_loop(0), gif_step(first), gif_step(second)), svg]
    )


class Editor:
    def __init__(self, rng, folder, styles):
        self.rng, self.folder, self.styles, self.removed = rng, folder, styles, []
        for name in SPELLINGS:
            (folder / name).write_bytes(any_file(rng))
        (folder / "link").symlink_to("a")
        root = Frame(children=[self.new_frame() for _ in range(3)])
        self.scene = Scene(root, 20, 40, base=folder, keyframes={"shows": self.with_paths(KEYFRAMES)})

    def with_paths(self, css):
        return css.format(*self.rng.choices(PATHS, k=2))

    def new_frame(self):
        style = self.with_paths(self.rng.choice(self.styles))
        return Frame(style=f"min-height: 3px; padding: 1px; {style}", image=self.rng.choice([None, None, *PATHS]))

    def edit(self):
        rng, scene = self.rng, self.scene
        frame = rng.choice(list(scene))
        match rng.randrange(9):
            case 0:
                frame.append(self.removed.pop() if self.removed else self.new_frame())
            case 1:
                frame.append(self.new_frame())
            case 2 if frame is not scene.root:
                frame.remove()
                self.removed.append(frame)
            case 3:
                frame.set_style(self.with_paths(rng.choice(self.styles)))
            case 4:
                frame.image = rng.choice([None, *PATHS])
            case 5:
                scene.time_ms += rng.choice([30, 130, 700])
            case 6:
                scene.define_keyframes("shows", self.with_paths(KEYFRAMES))
            case _:
                name = rng.choice(list(SPELLINGS))
                (self.folder / name).write_bytes(any_file(rng))
                if rng.random() < 0.5:
                    frame.image = rng.choice(SPELLINGS[name])
                else:
                    frame.set_style(background=f"url({rng.choice(SPELLINGS[name])})")


@pytest.mark.parametrize("seed", [0, 1, *(pytest.param(seed, marks=pytest.mark.slow) for seed in range(2, 40))])
def test_a_scene_equals_its_reloaded_self(tmp_path, seed):
    editor = Editor(random.Random(seed), tmp_path, MOVING if seed % 2 else STILL)
    screen, scene = shown(editor.scene), editor.scene
    for _ in range(15):
        for _ in range(editor.rng.randint(1, 4)):
            editor.edit()
        repaint(screen, scene.time_ms)
        assert_same_pixels(screen.pixels, shown(Scene.from_dict(scene.to_dict(), tmp_path), scene.time_ms).pixels)
