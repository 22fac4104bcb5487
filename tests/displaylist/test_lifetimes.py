"""What painting keeps of a frame goes when the frame does, and without the garbage collector."""

import gc
import random
import weakref
from types import FunctionType, ModuleType

import numpy as np
import pytest
from PIL import Image

from compositor import Frame
from compositor.displaylist import hits
from compositor.frames.node import Node
from compositor.frames.starts import images_of
from compositor.frames.tree import Tree
from compositor.public.frame import node_of
from compositor.raster import pictures
from tests.depth import seeds
from tests.guarantee import scenes
from tests.guarantee.machine import MIXES, Editor
from tests.painting import box, page, shown

pytestmark = pytest.mark.usefixtures("no_collector")

STYLES = [
    "",
    "overflow: auto",
    "position: sticky; top: 0",
    "position: fixed",
    "transform: rotate(5deg)",
    "opacity: 0.5",
    "backdrop-filter: blur(1px)",
    "background-attachment: fixed",
]


def held_by(owner):
    """All that it refers to, directly or not, but not by way of the tree."""
    found, waiting = {}, [owner]
    while waiting:
        each = waiting.pop()
        if id(each) not in found and not isinstance(each, type | ModuleType | FunctionType):
            found[id(each)] = each
            waiting += [] if isinstance(each, Node | Tree) else gc.get_referents(each)
    return list(found.values())


@pytest.mark.parametrize("style", STYLES)
@pytest.mark.parametrize("others", [0, 60], ids=["alone", "in an R-tree"])
def test_a_paint_lets_go_of_removed_frames(tmp_path, style, others):
    steps = [Image.new("RGB", (4, 4), color) for color in ("red", "blue")]
    steps[0].save(tmp_path / "steps.gif", save_all=True, append_images=steps[1:], duration=100, loop=0)
    steps[0].save(tmp_path / "still.png")
    parts = [Frame(image="steps.gif"), Frame(image=np.zeros((2, 2, 3), np.uint8)), Frame(text="Hi", caret=1)]
    card = Frame(style=f"width: 50px; background: url(still.png) 0 0 / 9px; {style}", children=parts)
    scene = page(Frame(children=[card]), *(Frame(style="height: 1px") for _ in range(others)), base=tmp_path)
    screen = shown(scene)
    screen.paint(100)
    screen.paint(500)
    screen.next_paint_ms()
    assert card in scene.frames_at(5, 5)
    nodes = [node_of(frame) for frame in card.walk()]
    doomed = {*nodes, *(image for node in nodes for image, _ in images_of(node))}
    assert len([each for each in held_by(screen) if any(each is one for one in doomed)]) == len(doomed) == 7

    card.remove()
    screen.paint()
    assert [each for each in held_by(screen) if any(each is one for one in doomed)] == []


@pytest.mark.parametrize("edit", ["left: 1px", "background: blue"])
def test_a_container_that_is_edited_too_lets_go_of_its_removed_box(edit):
    gone = box(None, 0, 0, 5, 5)
    container = box(None, 0, 0, 50, 50, "position: relative", children=[Frame(children=[gone, Frame()])])
    screen = shown(page(container))
    container.set_style(edit)
    gone.remove()
    screen.paint()
    assert not any(each is node_of(gone) for each in held_by(screen))


def test_a_scaled_copy_goes_with_its_image(tmp_path, monkeypatch):
    copies, real_blit = [], pictures.kernel.blit
    monkeypatch.setattr(
        pictures.kernel, "blit", lambda *given: copies.append(weakref.ref(given[2])) or real_blit(*given)
    )
    Image.new("RGB", (4, 4)).save(tmp_path / "still.png")
    screen = shown(page(Frame(style="width: 30px; height: 30px", image="still.png"), base=tmp_path))
    assert [copy().shape for copy in copies] == [(30, 30, 4)]
    screen.scene.root.children[0].remove()
    screen.paint()
    assert copies[0]() is None


def test_an_idle_hit_tester_stops_following_the_paints():
    screen = shown(scene := page(Frame("card", "height: 10px; background: red")))
    scene.frame_at(1, 1)
    built = []
    for number in range(hits._IDLE_PAINTS + 2):
        before = scene.counters
        scene["card"].set_style(height=11 + number)
        screen.paint()
        built.append((scene.counters - before).items_built)
    assert built == [2] * hits._IDLE_PAINTS + [1, 1]
    assert scene.frame_at(1, 35) is scene["card"]


@seeds(2, 10)
def test_no_record_of_painting_is_in_a_cycle(assets, seed):
    gc.collect()  # what earlier tests left
    rng = random.Random(seed)
    tables = rng.choice(MIXES)
    scene = scenes.scene(rng, assets, tables)
    screen, editor = shown(scene), Editor(scene, rng, tables)
    for step in range(15):
        editor.any_edit()
        screen.paint(150 * step)
    del screen
    gc.set_debug(gc.DEBUG_SAVEALL)
    try:
        gc.collect()
        modules = {type(each).__module__ for each in gc.garbage}
    finally:
        gc.set_debug(0)
        gc.garbage.clear()
    assert {name for name in modules if name.startswith(("compositor.displaylist", "compositor.invalidation"))} == set()
