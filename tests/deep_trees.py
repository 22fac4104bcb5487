"""Everything that can be done to the deepest tree, in a small thread that is already far down its stack.

An overflow would kill the process, so this is run as one: `python -m tests.deep_trees FOLDER STYLE...`.
The frames take the styles in turn.
"""

import gc
import sys
import threading
from concurrent.futures import ThreadPoolExecutor
from itertools import cycle, islice
from pathlib import Path

from compositor import Compositor, Frame, Scene
from compositor.frames.admission import MAX_DEPTH
from compositor.output.dump import dump
from compositor.profiling import profile

STACK_BYTES = 256 << 10
CALLS_ABOVE = 400
KEYFRAMES = {"fade": "to { opacity: 0.999 }", "slide": "to { transform: translateX(0.4px) }"}
DEEP_SVG = (
    b'<svg viewBox="0 0 9 9">'
    + b'<g opacity="0.99">' * 126
    + b'<rect width="0.1" height="1"/>'
    + b"</g>" * 126
    + b"</svg>"
)
LEAF = "position: absolute; align-self: start; width: 200px; height: 9px; background: blue; visibility: visible"


def work_out(folder, styles):
    top = leaf = Frame("leaf", LEAF, image=DEEP_SVG)
    for style in islice(cycle(styles), MAX_DEPTH - 2):
        top = Frame(style=f"min-width: 20px; min-height: 20px; {style}", children=[top])
    scene = Scene(Frame("root", children=[top]), 40, 30, scrollbar=2, keyframes=KEYFRAMES)
    screen = Compositor(scene, threads=1)
    screen.paint(0)
    assert screen.pixels[3, 3].tolist() == [0, 0, 255, 255]
    assert scene.frame_at(3, 3) is leaf
    assert leaf.bounding_rect.width == 200
    assert top.ink_overflow.width >= 20

    top.set_style("color: red; --ink: red; transform: translateX(1px)")
    leaf.set_style("background: currentcolor")
    screen.paint(100)
    assert screen.pixels[3, 3].tolist() == [255, 0, 0, 255]

    assert scene.explain_scrolling()
    assert " 200x9 " in dump(scene)
    assert profile(scene, 0).paints
    scene.copy().save(folder / "deep.json")
    assert len(list(Scene.load(folder / "deep.json"))) == MAX_DEPTH
    top.remove()
    screen.paint(200)
    assert (screen.pixels == 255).all()


def from_far_down(calls, *arguments):
    return from_far_down(calls - 1, *arguments) if calls else (work_out(*arguments), gc.collect())


if __name__ == "__main__":
    limit = sys.getrecursionlimit()
    threading.stack_size(STACK_BYTES)
    with ThreadPoolExecutor(1) as pool:
        pool.submit(from_far_down, CALLS_ABOVE, Path(sys.argv[1]), sys.argv[2:]).result()
    assert sys.getrecursionlimit() == limit
