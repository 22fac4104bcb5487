"""The reference shares nothing with the scene that it judges, so it cannot share a fault."""

import gc

import numpy as np
import pytest
from PIL import Image

from compositor import Frame
from compositor.media.images.canvas import Canvas
from compositor.media.text.fonts import Font
from compositor.profiling import simulate
from compositor.public.frame import node_of
from compositor.support.cache import Cache
from tests.painting import MEMOISED, box, empty_caches, page, process_caches, repaint, shown


@pytest.fixture(params=[(Frame, "mark_changed"), (Canvas, "mark_changed")], ids=["Frame", "Canvas"])
def stale_screen(request, monkeypatch):
    """Its array has been written to, while `mark_changed` did nothing."""
    array = np.zeros((8, 8, 3), np.uint8)
    screen = shown(page(box("plot", 0, 0, 8, 8, image=array)))
    with monkeypatch.context() as patch:
        patch.setattr(*request.param, lambda *arguments: None)
        array[2:4, 2:5] = 200
        screen.scene["plot"].mark_changed(2, 2, 3, 2)
    return screen


def test_a_mark_changed_that_does_nothing_is_caught(stale_screen):
    with pytest.raises(AssertionError, match="6 pixels differ"):
        repaint(stale_screen)


def test_verify_catches_it_too(stale_screen):
    assert [paint.wrong_pixels for paint in simulate(stale_screen.scene, 0, verify=True)] == [6]


def test_files_are_decoded_again(tmp_path):
    Image.new("RGB", (4, 4), "red").save(tmp_path / "dot.png")
    scene = page(box("dot", 0, 0, 4, 4, image="dot.png"), base=tmp_path)
    node_of(scene["dot"]).image.view().pixels[...] = (0, 0, 255, 255)
    screen = shown(scene)
    with pytest.raises(AssertionError, match="16 pixels differ"):
        repaint(screen)


def test_a_wrong_value_in_a_shared_cache_is_caught(monkeypatch):
    coverage = Font.coverage
    empty_caches()
    with monkeypatch.context() as patch:
        patch.setattr(Font, "coverage", lambda *arguments: coverage(*arguments) // 2)
        screen = shown(page(Frame(text="faint")))
    with pytest.raises(AssertionError, match="pixels differ"):
        repaint(screen, cold=True)


def test_every_cache_in_the_process_is_known():
    alive = [
        found
        for found in gc.get_objects()
        if type(found) is Cache or (type(found) is MEMOISED and found.__module__.startswith("compositor."))
    ]
    known = set(map(id, process_caches()))
    assert alive
    assert [cache for cache in alive if id(cache) not in known] == []
