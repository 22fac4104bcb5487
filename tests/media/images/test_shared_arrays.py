"""What is marked as changed in one frame shows in every frame that has the same memory."""

import os
import signal
import threading
import weakref

import numpy as np
import pytest
from PIL import Image

from compositor import Frame
from compositor.media.images import canvas
from compositor.media.images.memory import Extent, ExtentIndex
from tests.painting import assert_damage, box, page, repaint, shown

VIEWS = {
    "itself": (lambda array: array, [(2, 1, 3, 2)]),
    "all of it": (lambda array: array[:], [(2, 1, 3, 2)]),
    "a part": (lambda array: array[2:, 3:], [(0, 0, 2, 1)]),
    "a part beside it": (lambda array: array[:, 5:], []),
    "upside down": (lambda array: array[::-1], [(2, 3, 3, 2)]),
    "transposed": (lambda array: array.swapaxes(0, 1), [(1, 2, 2, 3)]),
    "every other column": (lambda array: array[:, 1::2], [(1, 1, 1, 2)]),
    "one channel": (lambda array: array[..., 1], [(2, 1, 3, 2)]),
    "one row repeated": (lambda array: np.broadcast_to(array[1], (4, 8, 3)), [(2, 0, 3, 4)]),
    "through its buffer": (lambda array: np.frombuffer(array.data, np.uint8).reshape(6, 24), [(6, 1, 9, 2)]),
    "a copy": (np.copy, []),
}


@pytest.mark.parametrize(("view", "damage"), VIEWS.values(), ids=VIEWS)
def test_a_view_in_another_scene(view, damage):
    array = np.zeros((6, 8, 3), np.uint8)
    marked, other = Frame(image=array), view(array)
    screen = shown(page(box(None, 0, 0, *other.shape[1::-1], image=other), size=(24, 8)))
    array[1:3, 2:5] = 200
    marked.mark_changed(2, 1, 3, 2)
    assert (screen.next_paint_ms() is not None) == bool(damage)
    assert_damage(repaint(screen), *damage)


@pytest.mark.parametrize("as_image", [np.asarray, Image.fromarray])
def test_two_frames_of_one_scene(as_image):
    image = as_image(np.zeros((4, 4, 3), np.uint8))
    screen = shown(page(box("one", 0, 0, 4, 4, image=image), box("two", 10, 0, 4, 4, image=image)))
    if isinstance(image, np.ndarray):
        image[2, 1] = 200
    else:
        image.putpixel((1, 2), (200, 200, 200))
    screen.scene["two"].mark_changed(1, 2, 1, 1)
    assert_damage(repaint(screen), (1, 2, 1, 1), (11, 2, 1, 1))


def test_assigning_an_array_copies_it_for_that_frame_alone():
    """So one array can serve to draw the pictures of many frames."""
    scratch = np.zeros((4, 4, 3), np.uint8)
    screen = shown(page(box("one", 0, 0, 4, 4, image=scratch), box("two", 10, 0, 4, 4, image=scratch)))
    scratch[...] = 200
    screen.scene["two"].image = scratch
    assert_damage(screen.paint(), (10, 0, 4, 4))


@pytest.mark.skipif(not hasattr(os, "fork"), reason="there is no fork")
@pytest.mark.filterwarnings("ignore:.*multi-threaded")
def test_a_fork_waits_for_a_change_that_another_thread_is_marking(monkeypatch):
    frame, write, is_writing = Frame(image=np.zeros((2, 2))), canvas.write_premultiplied, threading.Event()

    def slowly(*arguments):
        is_writing.set()
        threading.Event().wait(0.02)
        write(*arguments)

    monkeypatch.setattr(canvas, "write_premultiplied", slowly)
    (thread := threading.Thread(target=frame.mark_changed)).start()
    is_writing.wait()
    if (child := os.fork()) == 0:
        signal.signal(signal.SIGALRM, signal.SIG_DFL)
        signal.alarm(20)
        frame.mark_changed()
        os._exit(0)
    thread.join()
    assert os.waitpid(child, 0)[1] == 0


def test_the_index_finds_what_overlaps_and_keeps_nothing_alive():
    index, extents = ExtentIndex(), [Extent(start, start + length) for start in (0, 7, 64) for length in (1, 8, 100)]
    things = [{extent} for extent in extents]
    for thing, extent in zip(things, extents, strict=True):
        index.add(thing, extent)
    for start, end in extents:
        expected = {each for each in extents if each.start < end and start < each.end}
        assert set().union(*index.overlapping(Extent(start, end))) == expected
    last = weakref.ref(things.pop())
    del thing
    assert last() is None
