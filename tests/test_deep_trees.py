"""The deepest tree needs neither a higher recursion limit nor a large stack."""

import subprocess
import sys
from pathlib import Path

import pytest

from compositor import Compositor, Frame, Scene, SceneError
from compositor.frames.admission import MAX_DEPTH
from compositor.raster import kernel
from tests.painting import page, repaint, shown

FILTERS = "filter: " + "brightness(1) drop-shadow(0 0 transparent) " * 8
STYLES = {
    "plain": "",
    "wrapping": "flex-flow: row wrap; padding: 0.001%",
    "baselines": "flex-direction: row; align-items: last baseline",
    "fitted": "width: fit-content; min-height: min-content",
    "ratios": "aspect-ratio: 1; align-self: start",
    "static": "position: static",
    "absolute": "position: absolute",
    "fixed": "position: fixed",
    "sticky": "position: sticky; top: 0",
    "scrollers": "overflow: auto; height: 100%; flex: none; scrollbar-width: none",
    "rounded clips": "overflow: hidden; border-radius: 1px",
    "inherited": "background-color: inherit; width: inherit",
    "variables": "color: var(--ink, black)",
    "hidden": "visibility: hidden",
    "opacity": "opacity: 0.999",
    "blending": "isolation: isolate; mix-blend-mode: darken",
    "masks": "mask: linear-gradient(black, black)",
    "clip paths": "clip-path: inset(0); overflow: clip; transform: translateX(0)",
    "backdrops": "backdrop-filter: brightness(1)",
    "filters": "filter: brightness(1) blur(0) contrast(1) blur(0); opacity: 0.999; clip-path: inset(0)",
    "fading": "animation: fade 1s linear infinite",
    "sliding": "animation: slide 1s linear infinite",
}


def work_out(folder, *styles):
    command = [sys.executable, "-X", "faulthandler", "-m", "tests.deep_trees", folder, *styles]
    done = subprocess.run(command, cwd=Path(__file__).parent.parent, capture_output=True, text=True, check=False)
    assert done.returncode == 0, done.stderr[-3000:]


def test_the_deepest_tree_works_in_a_small_thread(tmp_path):
    work_out(tmp_path, STYLES["opacity"], STYLES["wrapping"], "filter: brightness(1)")


@pytest.mark.slow
@pytest.mark.parametrize("style", STYLES.values(), ids=STYLES)
def test_so_does_one_with_any_style_throughout(tmp_path, style):
    work_out(tmp_path, style)


@pytest.mark.slow
def test_every_frame_may_have_every_effect():
    style = f"{FILTERS}; opacity: 0.999; mask: linear-gradient(black, black); clip-path: inset(0); height: 4px"
    top = Frame(style="background: blue; height: 4px")
    for _ in range(MAX_DEPTH - 2):
        top = Frame(style=style, children=[top])
    assert (shown(page(top, size=(4, 4)), threads=4).pixels == (0, 0, 255, 255)).all()


def test_layers_that_need_too_much_memory_are_named_and_can_be_undone(monkeypatch):
    def run_out(*_):
        raise MemoryError

    scene = page(Frame(style="opacity: 0.5", children=[Frame("inner", "opacity: 0.5; height: 9px; background: red")]))
    screen = Compositor(scene)
    with monkeypatch.context() as patch:
        patch.setattr(kernel, "paint", run_out)  # to do so in earnest takes 2 GiB
        with pytest.raises(SceneError, match="frame 'inner': there is not enough memory for layers that nest 2 deep"):
            screen.paint()
    repaint(screen)


def test_a_timeline_may_add_the_deepest_tree(tmp_path):
    added = {"id": "leaf"}
    for _ in range(MAX_DEPTH - 2):
        added = {"children": [added]}
    page(timeline=[{"at": 1, "frame": "root", "add": added}]).save(tmp_path / "deep.json")
    (step,) = Scene.load(tmp_path / "deep.json").timeline
    added = step["add"]
    for _ in range(MAX_DEPTH - 2):
        (added,) = added["children"]
    assert added == {"id": "leaf"}
