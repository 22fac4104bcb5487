"""What a removed frame lets go of, without the garbage collector's help."""

import weakref

import numpy as np
import pytest
from PIL import Image

from compositor import Frame, Scene
from compositor.frames.starts import images_of
from compositor.public.frame import node_of
from tests.depth import slow
from tests.painting import assert_art, page, repaint, shown

pytestmark = pytest.mark.usefixtures("no_collector")

RED = np.array([[[255, 0, 0]]], np.uint8)


def from_array(folder, number):
    return Frame(image=np.full((4, 4, 3), number, np.uint8))


def from_file(folder, number):
    Image.new("RGB", (4, 4), (number, 0, 0)).save(folder / f"{number}.png")
    return Frame(image=f"{number}.png")


def from_background(folder, number):
    return Frame(style=f"height: 4px; background: url({from_file(folder, number).image})")


@pytest.mark.parametrize("make", [from_array, from_file, from_background])
@pytest.mark.parametrize("in_a_card", [False, True])
@pytest.mark.parametrize("length", [5, slow(40)])
def test_a_feed_holds_only_its_own_pictures(tmp_path, make, in_a_card, length):
    scene = page(base=tmp_path)
    screen, pictures = shown(scene), []
    for number in range(length + 50):
        frame = make(tmp_path, number)
        scene.root.append(Frame(children=[frame, Frame()]) if in_a_card else frame)
        pictures.append(weakref.ref(images_of(node_of(frame))[0][0]))
        if number >= length:
            scene.root.children[0].remove()
        screen.paint()
        if number % 20 == 0:
            scene.frame_at(1, 1)
    assert sum(picture() is not None for picture in pictures) == length


def removed_card():
    card = Frame("card", children=[Frame("picture", image=RED.copy()), Frame("caption")])
    scene = page(card, size=(1, 1))
    card.remove()
    return scene, card


def assert_shows_red(scene, card):
    scene.root.append(card)
    assert_art(shown(scene), "r")


def test_any_frame_of_a_removed_subtree_keeps_its_arrays():
    scene, card = removed_card()
    caption = card.children[1]
    del card
    assert caption.parent is caption.parent
    assert_shows_red(scene, caption.parent)


def test_a_frame_added_to_a_removed_subtree_keeps_its_arrays():
    scene, card = removed_card()
    card.append(newcomer := Frame())
    del card
    assert_shows_red(scene, newcomer.parent)


def test_a_removed_subtree_keeps_its_arrays_in_a_new_parent_or_as_a_root():
    scene, card = removed_card()
    wrapper = Frame(children=[card])
    del card
    assert_shows_red(scene, wrapper)
    other = Scene(removed_card()[1], 1, 1, scrollbar=0)
    assert_art(shown(other), "r")
    assert other["picture"] is other["picture"]


def test_a_removed_subclass_keeps_its_attributes():
    class Tagged(Frame):
        pass

    card = Frame(children=[Tagged(image=RED)])
    card.children[0].tag = "kept"
    page(card)
    card.remove()
    assert card.children[0].tag == "kept"


def test_a_removed_frame_opens_its_file_again_when_it_comes_back(tmp_path):
    Image.fromarray(RED).save(tmp_path / "red.png")
    frame = Frame(image="red.png")
    screen = shown(page(frame, size=(1, 1), base=tmp_path))
    frame.remove()
    repaint(screen)
    assert frame.image == "red.png"
    screen.scene.root.append(frame)
    repaint(screen)
    assert_art(screen, "r")
